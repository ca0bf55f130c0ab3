import { formatPrice, LIMITS, type Parameter, quoted } from '@legwork/protocol';
import {
  amount,
  band,
  choice,
  date,
  dateAndTime,
  flag,
  increment,
  listOf,
  or,
  type ParameterType,
  ratios,
  riseAndFall,
  root,
  ticks,
  timeOfDay,
  timeRange,
  whole,
} from './parameter-types.ts';

const COUNT = whole(0, 1_000_000_000);
const SIZE = whole(1, LIMITS.quantity);

/** Each parameter's type, and its value in a product that starts from nothing. docs/products.md explains them. */
const TABLE = {
  kind: [choice('futures', 'futures_options', 'index_options'), 'futures'],
  expiry: [choice('vix', 'third_friday', 'first_business_day'), 'third_friday'],
  underlying: [or('none', root), 'none'],
  pm_root: [or('none', root), 'none'],
  am_root: [or('none', root), 'none'],
  tas_root: [or('none', root), 'none'],
  settles_as: [or('none', root), 'none'],
  multiplier: [whole(1, 1_000_000), '1'],

  tick: [ticks, '0.01'],
  spread_tick: [increment, '0.01'],
  box_tick: [or('none', increment), 'none'],
  leg_tick: [increment, '0.01'],
  tas_tick: [increment, '0.01'],
  tas_range: [increment, '0.50'],

  allocation: [choice('price_time', 'pro_rata'), 'price_time'],
  spread_priority: [choice('legs_first', 'spreads_first'), 'legs_first'],
  max_legging_legs: [whole(0, LIMITS.legs), '4'],
  order_types: [listOf(choice('market', 'stop_limit', 'fok', 'aon')), 'market,fok'],
  spread_order_types: [listOf(choice('market', 'fok', 'aon', 'pnp_plus')), 'none'],

  threshold_width: [or('none', band), 'none'],
  threshold_size: [SIZE, '1'],
  limit_check: [or('none', band), 'none'],
  spread_limit_check: [or('none', amount), 'none'],
  reference_check: [or('none', band), 'none'],
  market_order_band: [or('none', band), 'none'],
  price_limits: [or('none', riseAndFall), 'none'],
  circuit_breaker: [or('none', whole(1, 480)), 'none'],
  no_bust_range: [or('none', band), 'none'],
  buffer_vertical: [amount, '0'],
  buffer_butterfly: [amount, '0'],
  buffer_box: [amount, '0'],
  buffer_calendar: [amount, '0'],
  buffer_diagonal: [amount, '0'],
  buffer_other: [amount, '0'],

  min_legs: [whole(2, LIMITS.legs), '2'],
  max_legs: [whole(2, LIMITS.legs), '16'],
  max_ratio: [whole(1, LIMITS.ratio), '10'],
  barred_types: [
    listOf(choice('vertical', 'butterfly', 'box', 'calendar', 'underlying_calendar', 'diagonal', 'other')),
    'none',
  ],
  same_underlying: [flag, 'false'],
  futures_ratios: [listOf(ratios), '1:1,1:2,2:1,1:1:1,1:2:1,1:1:1:1'],
  one_to_one_spreads: [flag, 'false'],
  creation_window: [or('session', timeRange), 'session'],
  max_spreads: [COUNT, '100000'],
  quota_per_tph: [COUNT, '5000'],
  quota_per_efid: [COUNT, '2500'],

  block_min: [or('none', SIZE), '50'],
  block_min_other_legs: [SIZE, '50'],
  block_min_strip: [or('none', SIZE), 'none'],
  combos: [flag, 'false'],
  confirm_seconds: [whole(1, 86_400), '600'],

  hours: [or('continuous', timeRange), '08:30-15:00'],
  pre_open: [whole(0, 480), '10'],
  cut_off: [whole(0, 600), '0'],
  extended_open: [or('none', timeOfDay), 'none'],
  extended_reopen: [timeOfDay, '17:00'],
  extended_close: [or('none', timeOfDay), 'none'],
  holiday_close: [or('none', timeOfDay), 'none'],
  friday_holiday_session: [flag, 'false'],
  tas_hours: [choice('session', 'until_settlement'), 'session'],
  last_trade_time: [or('close', timeOfDay), 'close'],
  early_last_trade_time: [or('close', timeOfDay), 'close'],
  roll_time: [timeOfDay, '16:00'],
  standard_holidays: [flag, 'true'],
  holidays: [listOf(date), 'none'],
  early_closes: [listOf(dateAndTime), 'none'],

  opening_rule: [choice('cfe_405b', 'cfe_405a'), 'cfe_405b'],
  opening_retries: [whole(0, 1000), '10'],
  opening_retry_seconds: [whole(1, 3600), '1'],
  random_queuing: [flag, 'false'],
  daily_settlement: [or('none', choice('vwap', 'midpoint')), 'none'],
  settlement_time: [or('close', timeOfDay), 'close'],
  early_settlement_time: [or('close', timeOfDay), 'close'],

  list_months: [whole(0, 36), '0'],
  list_quarterly: [whole(0, 12), '0'],
  list_calendars: [flag, 'false'],
} as const satisfies Record<string, readonly [ParameterType<unknown>, string]>;

export type ParameterName = keyof typeof TABLE;
export type Parameters = { readonly [Name in ParameterName]: ReturnType<(typeof TABLE)[Name][0]['parse']> };

export const PARAMETER_NAMES = Object.keys(TABLE) as ParameterName[];
/** They decide what a symbol means, or tie it to another product, so they are fixed once the product is defined. */
export const FIXED_PARAMETERS: readonly ParameterName[] = [
  'kind',
  'expiry',
  'underlying',
  'pm_root',
  'am_root',
  'tas_root',
  'settles_as',
];

/** A parameter's value is wrong, by itself or beside another. */
export class ParameterError extends RangeError {
  readonly parameter: string;

  constructor(parameter: string, message: string) {
    super(message);
    this.parameter = parameter;
  }
}

export function isParameterName(name: string): name is ParameterName {
  return Object.hasOwn(TABLE, name);
}

function parseValue({ name, value }: Parameter): unknown {
  if (!isParameterName(name)) throw new ParameterError(name, `${quoted(name)} is not a product parameter`);
  try {
    return TABLE[name][0].parse(value.trim());
  } catch (error) {
    throw error instanceof RangeError ? new ParameterError(name, `${name}: ${error.message}`) : error;
  }
}

function checkTogether(p: Parameters): void {
  const require = (holds: boolean, name: ParameterName, rule: string): void => {
    if (!holds) throw new ParameterError(name, `${name}: ${rule}`);
  };
  const legTick = `must be a multiple of leg_tick, ${formatPrice(p.leg_tick)}`;
  require(p.tick.low % p.leg_tick === 0 && p.tick.high % p.leg_tick === 0, 'tick', legTick);
  require(p.spread_tick % p.leg_tick === 0, 'spread_tick', legTick);
  require((p.box_tick ?? 0) % p.leg_tick === 0, 'box_tick', legTick);
  require(p.tas_range % p.tas_tick === 0, 'tas_range', 'must be a multiple of tas_tick');
  require(p.min_legs <= p.max_legs, 'max_legs', `must be at least min_legs, ${p.min_legs}`);
  require(p.kind === 'futures' || p.list_months === 0, 'list_months', 'only futures list by cycle');
  require(p.kind === 'futures' || p.list_quarterly === 0, 'list_quarterly', 'only futures list by cycle');
  require(p.kind === 'futures' || p.tas_root === undefined, 'tas_root', 'only futures trade at settlement');
  require(p.kind === 'index_options' || p.am_root === undefined, 'am_root', 'is for index options only');
  for (const name of ['settles_as', 'price_limits', 'daily_settlement'] as const)
    require(p.kind === 'futures' || p[name] === undefined, name, 'is for futures only');
  require(!p.random_queuing || p.pre_open > 0, 'random_queuing', 'needs a pre_open');
  require(!p.list_calendars || p.futures_ratios.includes('1:1'), 'futures_ratios', 'list_calendars needs 1:1');
  if (p.hours === undefined) return;
  const { start, end: regularEnd } = p.hours;
  const end = p.extended_close ?? regularEnd;
  require(start < regularEnd, 'hours', 'must open before they close; extended_open gives an overnight session');
  require(end >= regularEnd, 'extended_close', 'must not be before the end of the hours');
  require(p.cut_off < (end - start) * 60, 'cut_off', 'must be shorter than the hours');
  require(end - start + p.pre_open <= 24 * 60, 'pre_open', 'must not start before the previous close');
  if (p.extended_open === undefined) return;
  const preOpenFollows = (open: number, close: number): boolean => open - p.pre_open >= close;
  const rule = 'its pre-open must follow the close';
  require(preOpenFollows(p.extended_open, end), 'extended_open', rule);
  require(preOpenFollows(p.extended_reopen, Math.max(end, p.holiday_close ?? 0)), 'extended_reopen', rule);
}

const DEFAULTS = Object.fromEntries(
  PARAMETER_NAMES.map((name) => [name, parseValue({ name, value: TABLE[name][1] })]),
) as Parameters;

/** `base` with the changes made. Throws a ParameterError. */
export function withParameters(changes: readonly Parameter[], base: Parameters = DEFAULTS): Parameters {
  const changed = new Map(changes.map((change) => [change.name, parseValue(change)]));
  // Built one key at a time from a literal's copy, so that V8 keeps it a fast object.
  const parameters: Record<string, unknown> = { ...base };
  for (const [name, value] of changed) parameters[name] = value;
  checkTogether(parameters as Parameters);
  return parameters as Parameters;
}

export function formatParameters(parameters: Parameters): Parameter[] {
  return PARAMETER_NAMES.map((name) => {
    const type: ParameterType<unknown> = TABLE[name][0];
    return { name, value: type.format(parameters[name]) };
  });
}

export function parameterList(values: Readonly<Record<string, string>>): Parameter[] {
  return Object.entries(values).map(([name, value]) => ({ name, value }));
}
