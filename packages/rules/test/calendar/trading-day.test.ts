import { describe, expect, test } from 'vitest';
import {
  addDays,
  formatChicagoTime,
  MINUTE,
  parseChicagoTime,
  SECOND,
  tradingDayAt,
  tradingDayFrom,
} from '../../src/index.ts';
import { preset } from '../support/fixtures.ts';

const VX = preset('VX');
const clock = (time) => formatChicagoTime(time, 'ccc dd HH:mm');
const hours = (day) => day.hours.map(({ open, close }) => `${clock(open)} to ${clock(close)}`).join(', ');

describe('Rule 1202(b)', () => {
  test.each([
    ['a Monday', '2026-03-16', 'Sun 15 17:00 to Mon 16 15:15'],
    ['a Tuesday', '2026-03-17', 'Mon 16 15:30 to Tue 17 15:15'],
    ['a Friday', '2026-03-20', 'Thu 19 15:30 to Fri 20 15:15'],
    ['Martin Luther King Day', '2026-01-19', 'Sun 18 17:00 to Mon 19 10:30, Mon 19 17:00 to Tue 20 15:15'],
    ["Presidents' Day", '2026-02-16', 'Sun 15 17:00 to Mon 16 10:30, Mon 16 17:00 to Tue 17 15:15'],
    ['Memorial Day', '2026-05-25', 'Sun 24 17:00 to Mon 25 10:30, Mon 25 17:00 to Tue 26 15:15'],
    ['Labor Day', '2026-09-07', 'Sun 06 17:00 to Mon 07 10:30, Mon 07 17:00 to Tue 08 15:15'],
    ['Thanksgiving', '2026-11-26', 'Wed 25 15:30 to Thu 26 10:30, Thu 26 17:00 to Fri 27 12:15'],
    ["New Year's Day on a Thursday", '2026-01-01', 'Thu 01 17:00 to Fri 02 15:15'],
    ["New Year's Day on a Friday", '2027-01-01', 'Sun 03 17:00 to Mon 04 15:15'],
    ["the Friday before a Saturday New Year's Day", '2021-12-31', 'Thu 30 15:30 to Fri 31 15:15'],
    ["New Year's Day on a Sunday", '2023-01-01', 'Mon 02 17:00 to Tue 03 15:15'],
    ['Christmas Eve', '2025-12-24', 'Tue 23 15:30 to Wed 24 12:15'],
    ['Christmas on a Monday', '2023-12-25', 'Mon 25 17:00 to Tue 26 15:15'],
    ['Christmas on a Wednesday', '2024-12-25', 'Wed 25 17:00 to Thu 26 15:15'],
    ['Christmas on a Friday', '2026-12-25', 'Sun 27 17:00 to Mon 28 15:15'],
    ['Christmas on a Saturday', '2027-12-24', 'Sun 26 17:00 to Mon 27 15:15'],
    ['Christmas on a Sunday', '2022-12-26', 'Mon 26 17:00 to Tue 27 15:15'],
    ['July 3', '2024-07-03', 'Tue 02 15:30 to Wed 03 12:15'],
    ['Independence Day on a Monday', '2022-07-04', 'Sun 03 17:00 to Mon 04 10:30, Mon 04 17:00 to Tue 05 15:15'],
    ['Independence Day on a Thursday', '2024-07-04', 'Wed 03 17:00 to Thu 04 10:30, Thu 04 17:00 to Fri 05 15:15'],
    ['Independence Day on a Friday', '2025-07-04', 'Sun 06 17:00 to Mon 07 15:15'],
    ['Independence Day on a Saturday', '2026-07-03', 'Sun 05 17:00 to Mon 06 15:15'],
    ['Independence Day on a Sunday', '2027-07-05', 'Sun 04 17:00 to Mon 05 10:30, Mon 05 17:00 to Tue 06 15:15'],
    ['Good Friday', '2026-04-03', 'Sun 05 17:00 to Mon 06 15:15'],
    ['Good Friday 2015', '2015-04-03', 'Thu 02 15:30 to Fri 03 08:15, Sun 05 17:00 to Mon 06 15:15'],
    ['Juneteenth before 2022', '2021-06-18', 'Thu 17 15:30 to Fri 18 15:15'],
    ['the day before Juneteenth', '2024-06-18', 'Mon 17 15:30 to Tue 18 15:15'],
    ['Juneteenth on a Wednesday', '2024-06-19', 'Tue 18 17:00 to Wed 19 10:30, Wed 19 17:00 to Thu 20 15:15'],
    ['Juneteenth on a Friday', '2026-06-19', 'Sun 21 17:00 to Mon 22 15:15'],
    ['the Monday after the clocks go forward', '2026-03-09', 'Sun 08 17:00 to Mon 09 15:15'],
    ['the Monday after they go back', '2026-11-02', 'Sun 01 17:00 to Mon 02 15:15'],
  ])('%s, %s', (_, date, expected) => {
    const day = tradingDayFrom(date, VX);
    expect(hours(day)).toBe(expected);
    expect(day.regularOpen).toBe(parseChicagoTime('08:30', day.date));
    expect(day.hours.map(({ preOpen, open }) => open - preOpen)).toEqual(day.hours.map(() => 10 * MINUTE));
  });

  test.each([
    ['2026-03-16', ['15:14:59']],
    ['2026-12-24', ['12:14:59']],
    ['2026-01-20', ['10:30:00', '15:14:59']],
    ['2015-04-06', ['08:14:59', '15:14:59']],
  ])('the cut-offs of %s are %j', (date, expected) => {
    expect(tradingDayFrom(date, VX).hours.map(({ cutOff }) => formatChicagoTime(cutOff, 'HH:mm:ss'))).toEqual(expected);
  });

  test('market orders are taken from the first second of regular hours', () => {
    expect(tradingDayFrom('2026-03-16', VX).marketOrdersFrom).toBe(parseChicagoTime('2026-03-16 08:30'));
  });
});

test('405B(f): without extended hours, market orders wait 30 seconds', () => {
  const day = tradingDayFrom('2026-03-16', preset('IBHY'));
  expect(day.marketOrdersFrom - day.regularOpen).toBe(30 * SECOND);
});

test.each([
  ['IBYO', {}, '2026-01-19', 'Tue 20 08:30 to Tue 20 15:00'],
  ['SPX', {}, '2026-11-26', 'Fri 27 08:30 to Fri 27 12:15'],
  ['VA', {}, '2015-04-03', 'Mon 06 08:30 to Mon 06 15:00'],
  ['VA', { hours: '07:00-11:00' }, '2026-12-24', 'Thu 24 07:00 to Thu 24 11:00'],
  ['VA', { standard_holidays: 'false' }, '2026-12-24', 'Thu 24 08:30 to Thu 24 15:00'],
  ['VA', { standard_holidays: 'false' }, '2026-12-25', 'Fri 25 08:30 to Fri 25 15:00'],
  ['VA', { early_closes: '2026-07-02 12:00' }, '2026-07-02', 'Thu 02 08:30 to Thu 02 12:00'],
  ['VA', { early_closes: '2026-12-24 13:00' }, '2026-12-24', 'Thu 24 08:30 to Thu 24 13:00'],
  ['VX', { holidays: '2026-03-17' }, '2026-03-17', 'Tue 17 17:00 to Wed 18 15:15'],
  ['VX', { holiday_close: 'none' }, '2026-01-19', 'Mon 19 17:00 to Tue 20 15:15'],
  ['VX', { holiday_close: 'none' }, '2015-04-03', 'Sun 05 17:00 to Mon 06 15:15'],
  ['VX', { hours: 'continuous' }, '2026-12-25', 'Thu 24 16:00 to Fri 25 16:00'],
  ['VX', { hours: 'continuous' }, '2026-03-08', 'Sat 07 16:00 to Sun 08 16:00'],
  ['VX', { hours: 'continuous', roll_time: '00:00' }, '2026-03-14', 'Sat 14 00:00 to Sun 15 00:00'],
])('%s with %j, from %s', (name, changes, date, expected) => {
  expect(hours(tradingDayFrom(date, preset(name, changes)))).toBe(expected);
});

test.each([
  ['08:30-15:15', '2026-03-16 15:14:59.999999', '2026-03-16', false],
  ['08:30-15:15', '2026-03-16 15:15', '2026-03-17', false],
  ['08:30-15:15', '2026-03-20 09:00', '2026-03-20', true],
  ['08:30-15:15', '2026-03-21 12:00', '2026-03-23', false],
  ['08:30-15:15', '2026-01-19 09:00', '2026-01-20', false],
  ['08:30-15:15', '2026-04-02 09:00', '2026-04-02', true],
  ['08:30-15:15', '2026-11-25 09:00', '2026-11-25', false],
  ['continuous', '2026-03-20 15:59', '2026-03-20', true],
  ['continuous', '2026-03-20 16:00', '2026-03-21', false],
])('with hours %s, %s is in %s (last of its week: %s)', (hours, time, date, lastOfWeek) => {
  expect(tradingDayAt(parseChicagoTime(time), preset('VX', { hours }))).toMatchObject({ date, lastOfWeek });
});

test.each([
  ['VX', {}],
  ['SPX', {}],
  ['SPX', { hours: 'continuous', roll_time: '01:30' }],
  ['SPX', { hours: 'continuous', roll_time: '02:30' }],
])('through a year of %s with %j, no time runs backward and each belongs to its day', (name, changes) => {
  const p = preset(name, changes);
  const times = [];
  for (
    let day = tradingDayFrom('2026-01-01', p);
    day.date < addDays('2027-01-01', 7);
    day = tradingDayFrom(day.next, p)
  ) {
    times.push(...day.hours.flatMap(({ preOpen, open, cutOff, close }) => [preOpen, open, cutOff, close]));
    expect([day.hours[0].preOpen, day.close - 1].map((time) => tradingDayAt(time, p).date)).toEqual([
      day.date,
      day.date,
    ]);
  }
  expect(times).toEqual(times.toSorted((a, b) => a - b));
});
