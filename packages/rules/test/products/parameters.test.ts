import { expect, test } from 'vitest';
import { formatParameters, ParameterError, PRESETS, parameterList, withParameters } from '../../src/index.ts';
import { preset } from '../support/fixtures.ts';

test.each(Object.keys(PRESETS))('%s comes back whole from its text', (name) => {
  expect(withParameters(formatParameters(preset(name)))).toEqual(preset(name));
});

test.each([
  ['tick', '.05', '0.05'],
  ['tick', '0.05, 0.1@3', '0.05,0.10@3.00'],
  ['limit_check', '0.5', '0.50'],
  ['limit_check', '2.50%', '2.5%'],
  ['limit_check', '1, 20%', '1.00,20%'],
  ['limit_check', 'none', 'none'],
  ['spread_limit_check', '0', '0.00'],
  ['barred_types', 'box, calendar', 'box,calendar'],
  ['futures_ratios', '1:1, 1:3:3:1', '1:1,1:3:3:1'],
  ['same_underlying', 'TRUE', 'true'],
  ['creation_window', '8:00 - 14:30', '08:00-14:30'],
  ['max_spreads', ' 0 ', '0'],
  ['hours', 'continuous', 'continuous'],
  ['holidays', '2026-03-17, 2026-03-18', '2026-03-17,2026-03-18'],
  ['early_closes', '2026-07-02T12:00', '2026-07-02 12:00'],
])('%s given as "%s" is published as "%s"', (name, given, value) => {
  const p = preset('UX', { [name]: given });
  expect(formatParameters(p)).toContainEqual({ name, value });
  expect(withParameters(formatParameters(p))).toEqual(p);
});

test.each([
  ['UX', { tik: '0.05' }, '"tik" is not a product parameter'],
  ['UX', { constructor: '1' }, '"constructor" is not a product parameter'],
  ['UX', { tick: '0' }, 'tick: "0" is not from 0.0001 to below 100000'],
  ['UX', { tick: '1e-2' }, 'tick: "1e-2" is not a price'],
  ['UX', { tick: '0.05,0.10' }, 'tick: "0.05,0.10" is not a tick such as 0.05'],
  ['UX', { tick: '0.05,0.10@3.05' }, 'ticks that both divide the price where they meet'],
  ['UX', { tick: '0.05,0.10@0' }, 'ticks that meet above zero'],
  ['UX', { tick: '0.005' }, 'tick: must be a multiple of leg_tick, 0.01'],
  ['UX', { spread_tick: '0.015' }, 'spread_tick: must be a multiple of leg_tick'],
  ['UX', { box_tick: '0.005' }, 'box_tick: must be a multiple of leg_tick'],
  ['UX', { buffer_box: '-1' }, 'buffer_box: "-1" is not from 0'],
  ['UX', { limit_check: '10%,1' }, 'is not a band, such as 0.50, 10%'],
  ['UX', { limit_check: '2,5%' }, 'is ambiguous: write 2.5%, or 2.00,5%'],
  ['UX', { limit_check: '401%' }, 'a band of at most 400%'],
  ['VX', { futures_ratios: '2:2' }, 'futures_ratios: "2:2" is not in lowest terms'],
  ['VX', { futures_ratios: '1:0' }, '"1:0" is not 2 to 16 ratios of 1 to 100000'],
  ['VX', { futures_ratios: '1:100001' }, 'is not 2 to 16 ratios of 1 to 100000'],
  ['VX', { futures_ratios: '1:2', list_calendars: 'true' }, 'futures_ratios: list_calendars needs 1:1'],
  ['UX', { allocation: 'fifo' }, 'allocation: "fifo" is not one of price_time, pro_rata'],
  ['UX', { max_legs: '17' }, 'max_legs: "17" is not a whole number from 2 to 16'],
  ['UX', { max_ratio: '1.5' }, 'is not a whole number'],
  ['UX', { min_legs: '4', max_legs: '3' }, 'max_legs: must be at least min_legs, 4'],
  ['UX', { holidays: '2026-02-30' }, 'holidays: "2026-02-30" is not a date'],
  ['UX', { early_closes: '2026-07-02' }, 'is not a date and a time'],
  ['UX', { hours: '08:30-24:00' }, '"24:00" is not a time of day'],
  ['UX', { hours: '17:00-16:00' }, 'hours: must open before they close'],
  ['UX', { hours: '00:30-23:45' }, 'pre_open: must not start before the previous close'],
  ['UX', { hours: '08:30-08:35', cut_off: '300' }, 'cut_off: must be shorter than the hours'],
  ['UX', { list_months: '1' }, 'list_months: only futures list by cycle'],
  ['UX', { list_quarterly: '1' }, 'list_quarterly: only futures list by cycle'],
  ['UX', { tas_root: 'UXT' }, 'tas_root: only futures trade at settlement'],
  ['VX', { price_limits: '70%' }, 'is not a rise and a fall, such as 70%,30%'],
  ['VX', { price_limits: '70,30' }, 'is not a rise and a fall'],
  ['VX', { price_limits: '0%,30%' }, 'price_limits: "0" is not from 0.0001'],
  ['VX', { price_limits: '401%,30%' }, 'a rise of at most 400% and a fall of at most 100%'],
  ['VX', { price_limits: '70%,100.01%' }, 'a rise of at most 400% and a fall of at most 100%'],
  ['UX', { price_limits: '70%,30%' }, 'price_limits: is for futures only'],
  ['UX', { daily_settlement: 'vwap' }, 'daily_settlement: is for futures only'],
  ['UX', { settles_as: 'VX' }, 'settles_as: is for futures only'],
  ['VX', { circuit_breaker: '0' }, 'circuit_breaker: "0" is not a whole number from 1 to 480'],
  ['VX2022', { pre_open: '0' }, 'random_queuing: needs a pre_open'],
  ['VX2022', { extended_close: '14:59' }, 'extended_close: must not be before the end of the hours'],
  ['VX2022', { extended_close: '16:46' }, 'extended_open: its pre-open must follow the close'],
  ['VX', { tas_range: '0.505' }, 'tas_range: must be a multiple of tas_tick'],
  ['VX', { pre_open: '16' }, 'extended_open: its pre-open must follow the close'],
  ['VX', { extended_reopen: '10:35' }, 'extended_reopen: its pre-open must follow the close'],
])('%s refuses %j', (name, changes, message) => {
  expect(() => preset(name, changes)).toThrow(message);
  expect(() => preset(name, changes)).toThrow(ParameterError);
});

test('a change leaves the other parameters, and the old set, as they were', () => {
  const before = preset('SPX');
  expect(withParameters(parameterList({ max_legs: '4' }), before)).toEqual({ ...before, max_legs: 4 });
  expect(before.max_legs).toBe(16);
});

test('price limits are published as two percentages', () => {
  const p = preset('VX', { price_limits: '70.0%, 2.50%' });
  expect(formatParameters(p)).toContainEqual({ name: 'price_limits', value: '70%,2.5%' });
});
