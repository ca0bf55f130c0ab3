import { type Instrument, POINT, type Price } from '@legwork/protocol';
import { type Forward, impliedForward, median, rootOf } from '@legwork/rules';

/** An option, with the prices that a file or a book gives it. */
export interface Priced {
  definition: Instrument;
  bid: Price | undefined;
  offer: Price | undefined;
}

/** The calls and the puts of one root and expiry, by strike. */
export interface Expiry<Option extends Priced> {
  /** Any one of them. */
  definition: Instrument;
  calls: Option[];
  puts: Option[];
}

const DEEPEST = 3;

export function strikeOf(option: Pick<Priced, 'definition'> | undefined): Price {
  return option?.definition.strike ?? 0;
}

/** In points. No bid counts as zero, and no offer as the bid. */
export function midpointOf({ bid = 0, offer }: Priced): number {
  return (bid + (offer || bid)) / 2 / POINT;
}

/** The nearest first. */
export function byExpiry<Option extends Priced>(options: readonly Option[]): Expiry<Option>[] {
  const expiries = new Map<string, Expiry<Option>>();
  for (const option of options.toSorted((a, b) => strikeOf(a) - strikeOf(b))) {
    const { definition } = option;
    const key = `${definition.expiry} ${rootOf(definition.symbol)}`;
    const expiry = expiries.get(key) ?? { definition, calls: [], puts: [] };
    (definition.type === 'CALL' ? expiry.calls : expiry.puts).push(option);
    expiries.set(key, expiry);
  }
  return [...expiries].sort(([a], [b]) => a.localeCompare(b)).map(([, expiry]) => expiry);
}

/** By put-call parity. A file may have only calls or only puts: those deepest in the money then tell it roughly. */
export function forwardOf({ calls, puts }: Expiry<Priced>, years: number): Forward {
  const putsByStrike = new Map(puts.map((put) => [strikeOf(put), put]));
  const pairs = calls.flatMap((call) => {
    const put = putsByStrike.get(strikeOf(call));
    return put?.offer && call.offer
      ? { strike: strikeOf(call) / POINT, call: midpointOf(call), put: midpointOf(put) }
      : [];
  });
  const rough = [
    ...calls.slice(0, DEEPEST).map((call) => strikeOf(call) / POINT + midpointOf(call)),
    ...puts.slice(-DEEPEST).map((put) => strikeOf(put) / POINT - midpointOf(put)),
  ];
  return impliedForward(pairs, years) ?? { forward: Math.max(0, median(rough) ?? 0), discount: 1 };
}
