import { expect, test } from 'vitest';
import {
  businessDayBefore,
  formatChicagoTime,
  isExtendedHours,
  parseChicagoTime,
  tradingDayFrom,
} from '../../src/index.ts';
import { preset } from '../support/fixtures.ts';

const VX2022 = preset('VX2022');
const clock = (time) => formatChicagoTime(time, 'ccc dd HH:mm');

test.each([
  ['a Monday', '2026-03-16', 'Sun 15 17:00 to Mon 16 16:00'],
  ['a Tuesday', '2026-03-17', 'Mon 16 17:00 to Tue 17 16:00'],
  ['Martin Luther King Day', '2026-01-19', 'Sun 18 17:00 to Mon 19 10:30, Mon 19 17:00 to Tue 20 16:00'],
  ['Good Friday', '2026-04-03', 'Sun 05 17:00 to Mon 06 16:00'],
  ['Juneteenth on a Friday', '2026-06-19', 'Thu 18 17:00 to Fri 19 10:30, Sun 21 17:00 to Mon 22 16:00'],
  ['Juneteenth on a Thursday', '2025-06-19', 'Wed 18 17:00 to Thu 19 10:30, Thu 19 17:00 to Fri 20 16:00'],
  ['July 3', '2025-07-03', 'Wed 02 17:00 to Thu 03 12:15'],
  ['July 4 on a Friday', '2025-07-04', 'Thu 03 17:00 to Fri 04 10:30, Sun 06 17:00 to Mon 07 16:00'],
  ['Thanksgiving', '2026-11-26', 'Wed 25 17:00 to Thu 26 10:30, Thu 26 17:00 to Fri 27 12:15'],
  ['Christmas Eve', '2026-12-24', 'Wed 23 17:00 to Thu 24 12:15'],
  ['Christmas on a Friday', '2026-12-25', 'Sun 27 17:00 to Mon 28 16:00'],
  ["New Year's Day", '2026-01-01', 'Thu 01 17:00 to Fri 02 16:00'],
])('the hours of 2022 on %s', (_, date, expected) => {
  const { hours } = tradingDayFrom(date, VX2022);
  expect(hours.map(({ open, close }) => `${clock(open)} to ${clock(close)}`).join(', ')).toBe(expected);
});

test.each([
  ['2026-03-17', {}, '15:00 15:00 16:00'],
  ['2026-11-27', {}, '12:00 12:15 12:15'],
  ['2026-03-17', { early_closes: '2026-03-17 11:00' }, '11:00 11:00 11:00'],
  ['2026-03-17', { early_closes: '2026-03-17 15:30' }, '15:00 15:00 15:30'],
  ['2026-03-17', { settlement_time: 'close' }, '15:00 15:00 16:00'],
  ['2026-03-17', { hours: 'continuous', settlement_time: 'close' }, '16:00 16:00 16:00'],
])('on %s with %j, settlement, the end of regular hours and the close are at %s', (date, changes, expected) => {
  const { settlement, regularClose, close } = tradingDayFrom(date, preset('VX2022', changes));
  expect([settlement, regularClose, close].map((time) => formatChicagoTime(time, 'HH:mm')).join(' ')).toBe(expected);
});

test('extended hours lie on both sides of regular hours', () => {
  const day = tradingDayFrom('2026-03-17', VX2022);
  const times = ['08:29:59', '08:30:00', '14:59:59', '15:00:00'].map((time) => parseChicagoTime(`2026-03-17 ${time}`));
  expect(times.map((time) => isExtendedHours(day, time))).toEqual([true, false, false, true]);
});

test('the business day before skips holidays, unless trading never stops', () => {
  expect(businessDayBefore('2026-06-22', VX2022)).toBe('2026-06-18');
  expect(businessDayBefore('2026-06-22', preset('VX2022', { hours: 'continuous' }))).toBe('2026-06-21');
});
