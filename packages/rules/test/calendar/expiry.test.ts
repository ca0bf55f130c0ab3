import { expect, test } from 'vitest';
import {
  futureExpiry,
  futureSymbol,
  hasExpired,
  monthOf,
  monthsInCycle,
  parseChicagoTime,
  tradingDayAt,
} from '../../src/index.ts';
import { contract, preset } from '../support/fixtures.ts';

test.each([
  ['VX', '2026-03-18', 'thirty days before the next third Friday'],
  ['VX', '2026-12-16', 'counted from the next year'],
  ['VX', '2025-03-18', 'that Friday is Good Friday'],
  ['VX', '2026-05-19', 'that Friday is Juneteenth'],
  ['VX', '2024-06-18', 'the Wednesday is Juneteenth'],
  ['VA', '2026-05-15', 'the third Friday'],
  ['VA', '2026-06-18', 'the day before a holiday'],
  ['IBHY', '2026-06-01', 'the first business day'],
  ['IBHY', '2025-09-02', 'after Labor Day'],
  ['IBIG', '2027-01-04', 'after a holiday and a weekend'],
])('%s expires on %s: %s', (name, date) => {
  expect(futureExpiry(monthOf(date), preset(name))).toBe(date);
});

test.each([
  ['VX/H6', '2026-03-18 07:00'],
  ['VXT/H6', '2026-03-18 07:00'],
  ['VA/H6', '2026-03-20 15:00'],
  ['AmC6620', '2026-03-19 15:15'],
  ['PmC6620', '2026-03-20 15:00'],
  ['C20', '2026-05-19 15:00'],
])('%s stops trading at %s', (name, text) => {
  const expiring = contract(name);
  const end = parseChicagoTime(text);
  const expired = (time) => hasExpired(expiring, tradingDayAt(time, preset(expiring.product)), time);
  expect([expired(end - 1), expired(end)]).toEqual([false, true]);
});

test.each([
  ['2026-03-18 06:59', '3', '2', 'H6 J6 K6 Q6 X6'],
  ['2026-03-18 07:00', '3', '2', 'J6 K6 M6 Q6 X6'],
  ['2026-03-16 09:00', '9', '5', 'H6 J6 K6 M6 N6 Q6 U6 V6 X6 G7 K7 Q7 X7 G8'],
  ['2026-12-31 16:00', '0', '1', 'G7'],
  ['2026-03-16 09:00', '0', '0', ''],
])('1202(b): at %s, %s serial and %s quarterly months are %s', (text, serial, quarterly, expected) => {
  const p = preset('VX', { list_months: serial, list_quarterly: quarterly });
  const now = parseChicagoTime(text);
  const months = monthsInCycle(tradingDayAt(now, p), now, p);
  expect(months.map((month) => futureSymbol('VX', month).slice(3)).join(' ')).toBe(expected);
});
