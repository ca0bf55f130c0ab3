import { expect, test } from 'vitest';
import { FILING_PRESETS, formatParameters, PRESETS, presetImpliedBy, presetNamed } from '../../src/index.ts';
import { preset } from '../support/fixtures.ts';

const COLUMNS = [['VX'], ['VA'], ['IBHY', 'IBIG'], ['IBYO', 'IBGO'], ['UX'], ['SPX']];
const BARRED = 'calendar,underlying_calendar,diagonal';
const all = (value) => COLUMNS.map(() => value);
const options = (value) => [undefined, undefined, undefined, value, value, value];

const TABLE = {
  kind: ['futures', 'futures', 'futures', 'futures_options', 'futures_options', 'index_options'],
  expiry: ['vix', 'third_friday', 'first_business_day'],
  pm_root: ['none', 'none', 'none', 'none', 'none', 'SPXW'],
  tas_root: ['VXT', 'none', 'none', 'none', 'none', 'none'],
  tas_tick: ['0.01'],
  tas_range: ['0.50'],
  tick: ['0.05', '0.50', '0.01', '0.01', '0.01', '0.05,0.10@3.00'],
  spread_tick: ['0.01', '0.01', '0.01', '0.01', '0.01', '0.05'],
  box_tick: ['none', 'none', 'none', 'none', 'none', '0.01'],
  leg_tick: all('0.01'),
  allocation: all('price_time'),
  spread_priority: all('legs_first'),
  max_legging_legs: all('4'),
  threshold_width: ['10%', '10%', '10%', 'none', 'none', 'none'],
  threshold_size: all('1'),
  limit_check: ['10%', '10%', '1%', '1.00,20%', '1.00,20%', '2.00,10%'],
  spread_limit_check: ['1.00', '25.00', '1.00', '2.00', '2.00', '10.00'],
  spread_order_types: ['none', 'none', 'none', 'none', 'none', 'market,fok,aon,pnp_plus'],
  one_to_one_spreads: ['false', 'true', 'false'],
  min_legs: options('2'),
  max_legs: options('16'),
  max_ratio: options('10').with(5, '3'),
  barred_types: options('none').with(3, BARRED),
  same_underlying: options('false'),
  creation_window: options('session'),
  max_spreads: options('100000'),
  quota_per_tph: options('5000'),
  quota_per_efid: options('2500'),
  buffer_vertical: options('0.00'),
  buffer_butterfly: options('0.00'),
  buffer_box: options('0.00'),
  buffer_other: options('0.00'),
  buffer_calendar: options('0.00').with(5, '5.00'),
  buffer_diagonal: options('0.00').with(5, '5.00'),
  block_min: ['200', '50', '50', '50', '200', 'none'],
  block_min_other_legs: ['100', '50', '50', '50', '100'],
  reference_check: all('none'),
  market_order_band: all('none'),
  price_limits: all('none'),
  circuit_breaker: all('none'),
  block_min_strip: all('none'),
  opening_rule: all('cfe_405b'),
  random_queuing: all('false'),
  daily_settlement: all('none'),
  tas_hours: all('session'),
  extended_close: all('none'),
  friday_holiday_session: all('false'),
  combos: all('false').with(5, 'true'),
  hours: ['08:30-15:15', '08:30-15:00', '08:30-15:00', '08:30-15:00', '08:30-15:00', '08:30-15:15'],
  pre_open: ['10', '10', '10', '60', '60', '60'],
};

test.each(COLUMNS.flatMap((names, column) => names.map((name) => [name, column])))(
  '%s has its values',
  (name, column) => {
    const actual = Object.fromEntries(formatParameters(preset(name)).map(({ name, value }) => [name, value]));
    const expected = Object.entries(TABLE).map(([name, row]) => [name, row[column]]);
    expect(actual).toMatchObject(Object.fromEntries(expected.filter(([, value]) => value)));
  },
);

test('each option on a future names its future', () => {
  expect(['IBYO', 'IBGO', 'UX'].map((name) => preset(name).underlying)).toEqual(['IBHY', 'IBIG', 'VX']);
});

test('there are no other presets', () => {
  expect(Object.keys(FILING_PRESETS)).toEqual(COLUMNS.flat());
  expect(Object.keys(PRESETS).filter((name) => !FILING_PRESETS[name])).toEqual(['VX2022', 'VXM']);
  expect(presetNamed('toString')).toBeUndefined();
});

test.each([
  ['VX', ['tick'], PRESETS.VX],
  ['VXM', [], PRESETS.VXM],
  ['VXM', ['list_months', 'list_calendars'], PRESETS.VXM],
  ['VXM', ['list_months', 'tick'], undefined],
  ['VX2022', ['hours'], undefined],
  ['OWN', [], undefined],
])(
  "a product called %s that sets %j takes its name's preset only if it cannot be an older product",
  (name, set, expected) => {
    expect(presetImpliedBy(name, set)).toBe(expected);
  },
);
