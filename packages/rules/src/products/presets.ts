import type { ParameterName } from './parameters.ts';

export type Preset = Readonly<Partial<Record<ParameterName, string>>>;

const FUTURES: Preset = {
  kind: 'futures',
  order_types: 'market,stop_limit,fok',
  threshold_width: '10%',
  limit_check: '10%',
  spread_limit_check: '1.00',
  no_bust_range: '10%',
};

const BOND_FUTURES: Preset = {
  ...FUTURES,
  expiry: 'first_business_day',
  multiplier: '1000',
  limit_check: '1%',
  no_bust_range: '0.25%',
};

const FUTURES_OPTIONS: Preset = {
  kind: 'futures_options',
  multiplier: '1000',
  limit_check: '1.00,20%',
  spread_limit_check: '2.00',
  pre_open: '60',
};

const BOND_OPTIONS: Preset = { ...FUTURES_OPTIONS, barred_types: 'calendar,underlying_calendar,diagonal' };

const VX: Preset = {
  ...FUTURES,
  expiry: 'vix',
  tas_root: 'VXT',
  multiplier: '1000',
  tick: '0.05',
  block_min: '200',
  block_min_other_legs: '100',
  hours: '08:30-15:15',
  cut_off: '1',
  extended_open: '15:30',
  holiday_close: '10:30',
  last_trade_time: '07:00',
};

/** The rules of CFE's 2022 rulebook that guard a day in VX, whatever its hours. */
export const VX_SAFEGUARDS: Preset = {
  reference_check: '10%',
  price_limits: '70%,30%',
  circuit_breaker: '10',
  opening_rule: 'cfe_405a',
  daily_settlement: 'vwap',
  settlement_time: '15:00',
  early_settlement_time: '12:00',
};

/** The like for SPX, whose own opening is in its filings. */
export const SPX_SAFEGUARDS: Preset = { reference_check: '10.00,50%', circuit_breaker: '15' };

const VX_2022: Preset = {
  ...VX,
  ...VX_SAFEGUARDS,
  spread_priority: 'spreads_first',
  market_order_band: '10%',
  block_min_strip: '300',
  hours: '08:30-15:00',
  pre_open: '15',
  cut_off: '0',
  extended_open: '17:00',
  extended_close: '16:00',
  friday_holiday_session: 'true',
  tas_hours: 'until_settlement',
  last_trade_time: '08:00',
  random_queuing: 'true',
};

/** The products of the filings and of the 2022 rulebook, as differences from the defaults. */
export const PRESETS: Readonly<Record<string, Preset>> = {
  VX,
  VX2022: VX_2022,
  VXM: {
    ...VX_2022,
    tas_root: 'VXMT',
    settles_as: 'VX',
    multiplier: '100',
    tick: '0.01',
    block_min: '2000',
    block_min_other_legs: '1000',
    block_min_strip: '3000',
  },
  VA: { ...FUTURES, tick: '0.50', spread_limit_check: '25.00', one_to_one_spreads: 'true' },
  IBHY: BOND_FUTURES,
  IBIG: BOND_FUTURES,
  IBYO: { ...BOND_OPTIONS, underlying: 'IBHY' },
  IBGO: { ...BOND_OPTIONS, underlying: 'IBIG' },
  UX: { ...FUTURES_OPTIONS, underlying: 'VX', block_min: '200', block_min_other_legs: '100' },
  SPX: {
    kind: 'index_options',
    pm_root: 'SPXW',
    multiplier: '100',
    tick: '0.05,0.10@3.00',
    spread_tick: '0.05',
    box_tick: '0.01',
    order_types: 'market,fok,aon',
    spread_order_types: 'market,fok,aon,pnp_plus',
    limit_check: '2.00,10%',
    spread_limit_check: '10.00',
    max_ratio: '3',
    buffer_calendar: '5.00',
    buffer_diagonal: '5.00',
    block_min: 'none',
    combos: 'true',
    hours: '08:30-15:15',
    pre_open: '60',
    last_trade_time: '15:00',
    early_last_trade_time: '12:00',
  },
};

export function presetNamed(name: string): Preset | undefined {
  return Object.hasOwn(PRESETS, name) ? PRESETS[name] : undefined;
}

/** Venue files from before these presets may use their names for products of their own. */
const LATER_PRESETS = ['VX2022', 'VXM'];

/** One for each product of the filings. No two of them share a root. */
export const FILING_PRESETS = Object.fromEntries(
  Object.entries(PRESETS).filter(([name]) => !LATER_PRESETS.includes(name)),
);

/** The preset that a product takes by its name alone, given the names of the parameters that it sets. */
export function presetImpliedBy(name: string, changed: readonly string[]): Preset | undefined {
  const isOwnProduct = LATER_PRESETS.includes(name) && changed.some((parameter) => !parameter.startsWith('list_'));
  return isOwnProduct ? undefined : presetNamed(name);
}
