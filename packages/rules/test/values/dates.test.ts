import { Settings } from 'luxon';
import { afterEach, expect, test, vi } from 'vitest';
import { chicagoClock, formatChicagoTime, isDate, parseChicagoTime } from '../../src/index.ts';

const utc = (text) => Date.parse(`${text}Z`) * 1000;

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  Settings.resetCaches();
});

const TIMES = [
  ['2026-03-06 08:30', '2026-03-06T14:30'],
  ['2026-03-09 08:30', '2026-03-09T13:30'],
  ['2026-10-30 08:30', '2026-10-30T13:30'],
  ['2026-11-02 08:30', '2026-11-02T14:30'],
  ['2006-03-20 08:30', '2006-03-20T14:30'],
  ['2026-03-16 15:14:59.5', '2026-03-16T20:14:59.500'],
  // The clocks skip the first of these, and show the second twice.
  ['2026-03-08 02:30', '2026-03-08T08:30'],
  ['2026-11-01 01:30', '2026-11-01T06:30'],
];

test.each([
  ['UTC', '2026-01-15'],
  ['UTC', '2026-07-15'],
  ['Asia/Tokyo', '2026-01-15'],
  ['Europe/London', '2026-07-15'],
])("Chicago's time is the same on a host in %s on %s", (zone, today) => {
  vi.stubEnv('TZ', zone);
  vi.setSystemTime(today);
  Settings.resetCaches();
  expect(TIMES.map(([local]) => parseChicagoTime(local))).toEqual(TIMES.map(([, time]) => utc(time)));
  expect(chicagoClock(utc('2026-03-17T04:59:59.999'))).toEqual({ date: '2026-03-16', minutes: 23 * 60 + 59 });
  expect(formatChicagoTime(utc('2026-03-17T05:00'))).toBe('2026-03-17 00:00:00');
});

test('a time without a date is on the default date, to the microsecond', () => {
  expect(parseChicagoTime('9:00:01.000002', '2026-03-16')).toBe(utc('2026-03-16T14:00:01') + 2);
});

test.each([
  ['09:00', 'is not a date and time'],
  ['2026-03-16 09:00:60', 'is not a date and time'],
  ['2026-03-16 24:00', 'is not a time of day'],
  ['2026-02-29 09:00', 'is not a date'],
  ['1969-12-31 09:00', 'is not in the years 1970 to 2199'],
  ['2300-01-01 09:00', 'is not in the years 1970 to 2199'],
])('refuses the time %s', (text, message) => {
  expect(() => parseChicagoTime(text)).toThrow(message);
});

test('a date must exist, and be written in full', () => {
  expect(['2028-02-29', '2100-02-29', '2026-13-01', '2026-3-16', ''].filter(isDate)).toEqual(['2028-02-29']);
});
