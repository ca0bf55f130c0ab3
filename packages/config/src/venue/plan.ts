import {
  type FirmLimits,
  LIMITS,
  type Parameter,
  quoted,
  type SessionDefinition,
  type SymbolLeg,
} from '@legwork/protocol';
import { formatParameters, type Preset, parameterList, withParameters } from '@legwork/rules';

export const PLAN_VERSION = 1;
export const DEFAULT_COMP_ID = 'LEGWORK';

export interface ProductPlan {
  name: string;
  /** All of them, so that a line taken out of the file shows as a change. */
  parameters: Parameter[];
  contracts: string[];
  spreads: SymbolLeg[][];
}

export interface FirmPlan {
  name: string;
  efids: string[];
  /** An empty `efid` is the whole TPH. */
  limits: { efid: string; limits: Partial<FirmLimits> }[];
}

export type SessionPlan = SessionDefinition & { secretHash: string };

/** What a venue file says of the venue itself. It is journaled as JSON, for the next start to compare with. */
export interface VenuePlan {
  version: number;
  products: ProductPlan[];
  firms: FirmPlan[];
  sessions: SessionPlan[];
  /** Left out if it is the default. An export of FIX messages reads it from the journal. */
  compId?: string;
}

export const EMPTY_PLAN: VenuePlan = { version: PLAN_VERSION, products: [], firms: [], sessions: [] };

/** Throws a ParameterError. */
export function productPlan(name: string, values: Preset): ProductPlan {
  return { name, parameters: formatParameters(withParameters(parameterList(values))), contracts: [], spreads: [] };
}

/** Reads "+1 VX/J6 -1 VX/K6". Throws a RangeError. */
export function parseLegs(words: readonly string[]): SymbolLeg[] {
  if (words.length === 0 || words.length % 2 !== 0)
    throw new RangeError('legs are pairs of a signed ratio and a symbol, such as +1 X -2 Y');
  return words.flatMap((ratio, index) => {
    if (index % 2 !== 0) return [];
    if (!/^[+-]?\d+$/.test(ratio) || Math.abs(Number(ratio)) > 1000 * LIMITS.ratio)
      throw new RangeError(`${quoted(ratio)} is not a ratio, such as +1 or -2`);
    return { ratio: Number(ratio), symbol: words[index + 1] as string };
  });
}

export function formatLegs(legs: readonly SymbolLeg[]): string {
  return legs.map(({ ratio, symbol }) => `${ratio > 0 ? '+' : ''}${ratio} ${symbol}`).join(' ');
}
