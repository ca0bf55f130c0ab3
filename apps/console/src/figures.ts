// How money, averages and past times read on screen.
import { formatPrice } from '@legwork/client';
import { clock, count, date } from './words.ts';

const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });
const CHICAGO_DAY = new Intl.DateTimeFormat('sv', { timeZone: 'America/Chicago' });

export function dollars(amount: number): string {
  return DOLLARS.format(Math.abs(amount));
}

export function wholeDollars(amount: number): string {
  return `$${count(Math.round(amount))}`;
}

/** "+$1,250.00" for a profit, and "−$40.00" for a loss. */
export function profit(amount: number): string {
  return `${Math.abs(amount) < 0.005 ? '' : amount < 0 ? '−' : '+'}${dollars(amount)}`;
}

/** A price that may fall between two that can be written. */
export function average(price: number): string {
  return formatPrice(Math.round(price));
}

/** The time of day, or for an earlier day its date. */
export function when(time: number, now: number): string {
  const day = CHICAGO_DAY.format(time / 1000);
  return day < CHICAGO_DAY.format(now / 1000) ? date(day) : clock(time);
}

/** The routes give UTC, and the console shows Chicago's time: "16 Mar 26 09:00:00.250". */
export function moment(iso: string): string {
  const ms = Date.parse(iso);
  return `${date(CHICAGO_DAY.format(ms))} ${clock(1000 * ms)}.${String(ms % 1000).padStart(3, '0')}`;
}
