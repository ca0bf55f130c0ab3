// A chain file names its series and no more. What else a product needs is taken from their roots and their prices.
import { formatPrice, POINT } from '@legwork/protocol';
import {
  clamp,
  median,
  type Parameters,
  PRESETS,
  type Preset,
  parameterList,
  rootOf,
  rootsOf,
  SPX_SAFEGUARDS,
  tickAt,
  withParameters,
} from '@legwork/rules';
import type { Series } from './series.ts';

export interface ChainProduct {
  name: string;
  values: Preset;
  series: Series[];
}

type Roots = Pick<Preset, 'am_root' | 'pm_root'>;

/** The indexes whose own root is A.M.-settled, with the root of their other expiries. Any other root is P.M.-settled. */
const AM_INDEXES = new Map<string, Roots>([
  ['SPX', { pm_root: 'SPXW' }],
  ['NDX', { pm_root: 'NDXP' }],
  ['RUT', { pm_root: 'RUTW' }],
  ['DJX', { pm_root: 'DJXW' }],
  ['VIX', { am_root: 'VIXW' }],
]);

/** From the coarsest. The last fits any price. */
const TICKS = ['0.05,0.10@3.00', '0.01,0.05@3.00', '0.01', '0.005', '0.001', '0.0001'];
/** They trade in pennies at any price, even if a short file happens to show none. */
const PENNY_ROOTS = ['SPY', 'QQQ', 'IWM', 'XSP'];
const CENT = POINT / 100;
/** About the level for which the amounts of SPX's price checks were chosen. */
const SPX_LEVEL = 5000 * POINT;

function parametersOf(values: Preset): Parameters {
  return withParameters(parameterList(values));
}

/** The coarsest on which every price of the file stands. */
function ticksFor(name: string, series: readonly Series[]): Preset {
  const prices = series.flatMap(({ bid = 0, offer = 0 }) => [bid, offer]);
  const usual = TICKS.slice(PENNY_ROOTS.includes(name) ? TICKS.indexOf('0.01') : 0);
  for (const tick of usual) {
    const ticks = parametersOf({ tick, leg_tick: '0.0001' }).tick;
    if (prices.some((price) => price % tickAt(ticks, price) !== 0)) continue;
    const legTick = formatPrice(Math.min(CENT, ticks.low));
    return { tick, leg_tick: legTick, spread_tick: name === 'SPX' ? formatPrice(ticks.low) : legTick };
  }
  throw new RangeError(`${name} has a price that is not a whole number of the smallest tick`);
}

/** SPX's, in proportion to the strikes: 10.00 is a small slip in NDX, and more than most VIX spreads are worth. */
function checksFor(name: string, series: readonly Series[]): Preset {
  const level = median(series.map(({ strike }) => strike)) ?? SPX_LEVEL;
  const quarters = name === 'SPX' ? 4 : clamp(Math.round((4 * level) / SPX_LEVEL), 1, 40);
  const scaled = (points: number): string => formatPrice((points * POINT * quarters) / 4);
  // Each expiry of VIX has a future of its own behind it, so a later option may well be worth less.
  const buffer = name.startsWith('VIX') ? '100.00' : scaled(5);
  return {
    limit_check: `${scaled(2)},10%`,
    spread_limit_check: scaled(10),
    reference_check: `${scaled(10)},50%`,
    buffer_calendar: buffer,
    buffer_diagonal: buffer,
  };
}

/** The product for a root, as its name and its other roots. It is the root alone if its index's roots are `taken`. */
function homeOf(root: string, taken: ReadonlySet<string>): [string, Roots] {
  const [index, roots] = [...AM_INDEXES].find(([name, own]) => [name, ...Object.values(own)].includes(root)) ?? [];
  if (!index || !roots) return [root, { pm_root: root }];
  if ([index, ...Object.values(roots)].every((each) => !taken.has(each))) return [index, roots];
  return [root, root === roots.pm_root ? { pm_root: root } : {}];
}

export function isAmSettled(root: string): boolean {
  const [, { pm_root }] = homeOf(root, new Set());
  return root !== pm_root;
}

/**
 * A product for each underlying whose root is not `taken`, the largest first. An adjusted root, such as AAPL1, delivers
 * something else, and so is a product of its own.
 */
export function chainProducts(chain: readonly Series[], taken: ReadonlySet<string> = new Set()): ChainProduct[] {
  const homes = new Map<string, { roots: Roots; series: Series[] }>();
  for (const series of chain) {
    const root = rootOf(series.symbol);
    if (taken.has(root)) continue;
    const [name, roots] = homeOf(root, taken);
    if (!homes.get(name)?.series.push(series)) homes.set(name, { roots, series: [series] });
  }
  return [...homes]
    .map(([name, { roots, series }]) => {
      const own = { pm_root: 'none', ...roots, ...ticksFor(name, series), ...checksFor(name, series) };
      return { name, series, values: { ...PRESETS.SPX, ...SPX_SAFEGUARDS, ...own } };
    })
    .sort((a, b) => b.series.length - a.series.length);
}

function describeTicks({ tick: { low, high, from }, spread_tick }: Parameters): string {
  const [small, large, level, spread] = [low, high, from, spread_tick].map((price) => formatPrice(price));
  return `The tick is ${low === high ? small : `${small} below ${level}, ${large} from there`}, and ${spread} for spreads`;
}

/** What was assumed, as sentences. */
export function describeProduct({ name, values, series }: ChainProduct): string {
  const p = parametersOf(values);
  const listed = new Set(series.map(({ symbol }) => rootOf(symbol)));
  const roots = rootsOf(name, p).filter((root) => listed.has(root));
  const [am, pm] = [roots.filter((root) => root !== p.pm_root), roots.filter((root) => root === p.pm_root)];
  const settlements = Object.entries({ 'A.M.': am, 'P.M.': pm })
    .filter(([, own]) => own.length > 0)
    .map(([time, own]) => `${own.join(' and ')} ${own.length > 1 ? 'are' : 'is'} ${time}-settled`);
  const adjusted = /\d$/.test(name) ? ' It looks adjusted, so its real terms may differ.' : '';
  return `${settlements.join(' and ')}, at $${p.multiplier} a point.${adjusted} ${describeTicks(p)}.`;
}
