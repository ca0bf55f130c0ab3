// How money, averages and past times read on screen.
import { formatPrice } from '@legwork/client';
import { chicagoClock } from '@legwork/rules';
import { clock, count, date } from './words.ts';

const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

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
  const day = chicagoClock(time).date;
  return day < chicagoClock(now).date ? date(day) : clock(time);
}
