import type { ParameterName } from './parameters.ts';

export type Preset = Readonly<Partial<Record<ParameterName, string>>>;

const FUTURES: Preset = {
  kind: 'futures',
  order_types: 'market,stop_limit,fok',
  threshold_width: '10%',
  limit_check: '10%',
  spread_limit_check: '1.00',
};

const BOND_FUTURES: Preset = { ...FUTURES, expiry: 'first_business_day', limit_check: '1%' };

const FUTURES_OPTIONS: Preset = {
  kind: 'futures_options',
  limit_check: '1.00,20%',
  spread_limit_check: '2.00',
  pre_open: '60',
};

const BOND_OPTIONS: Preset = { ...FUTURES_OPTIONS, barred_types: 'calendar,underlying_calendar,diagonal' };

/** The products of the filings, as differences from the defaults. */
export const PRESETS: Readonly<Record<string, Preset>> = {
  VX: {
    ...FUTURES,
    expiry: 'vix',
    tas_root: 'VXT',
    tick: '0.05',
    block_min: '200',
    block_min_other_legs: '100',
    hours: '08:30-15:15',
    cut_off: '1',
    extended_open: '15:30',
    holiday_close: '10:30',
    last_trade_time: '07:00',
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
