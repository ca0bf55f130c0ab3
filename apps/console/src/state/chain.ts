import type { Listing, Price } from '@legwork/client';
import { expiryName } from '../words.ts';
import { midOf, touchOf } from './prices.ts';

export interface Strike {
  expiry: Expiry;
  strike: Price;
  CALL?: Listing;
  PUT?: Listing;
}

export interface Expiry {
  name: string;
  date: string;
  amSettled: boolean;
  /** The symbol of its future, if it has one. */
  underlying: string;
  strikes: Strike[];
  /** Of its heading, among the chain's rows. */
  row: number;
}

/** One product's options as rows: each expiry's heading, then its strikes. */
export interface Chain {
  expiries: Expiry[];
  rows: (Expiry | Strike)[];
  series: number;
  /** Each series' row, in the order of the rows. */
  strikeOf: Map<Listing, Strike>;
}

export function chainOf(options: readonly Listing[]): Chain {
  const byName = new Map<string, Expiry>();
  for (const listing of options.toSorted((a, b) => (a.definition.strike ?? 0) - (b.definition.strike ?? 0))) {
    const { strike = 0, type, expiry: date, amSettled, underlying } = listing.definition;
    const name = expiryName(listing.definition);
    const expiry = byName.get(name) ?? { name, date, amSettled, underlying, strikes: [], row: 0 };
    byName.set(name, expiry);
    if (expiry.strikes.at(-1)?.strike !== strike) expiry.strikes.push({ expiry, strike });
    (expiry.strikes.at(-1) as Strike)[type === 'CALL' ? 'CALL' : 'PUT'] = listing;
  }
  const expiries = [...byName.values()].sort((a, b) => a.date.localeCompare(b.date) || a.name.localeCompare(b.name));
  const rows: Chain['rows'] = [];
  const strikeOf: Chain['strikeOf'] = new Map();
  for (const expiry of expiries) {
    expiry.row = rows.length;
    rows.push(expiry, ...expiry.strikes);
    for (const row of expiry.strikes)
      for (const listing of [row.CALL, row.PUT]) if (listing) strikeOf.set(listing, row);
  }
  return { expiries, rows, series: options.length, strikeOf };
}

/** The feed has no underlying price. The money is at the strike where the call and the put cost most nearly the same. */
export function moneyOf({ strikes }: Expiry): Strike | undefined {
  let [money, least] = [undefined as Strike | undefined, Infinity];
  for (const each of strikes) {
    const [call, put] = [each.CALL && midOf(touchOf(each.CALL)), each.PUT && midOf(touchOf(each.PUT))];
    if (call !== undefined && put !== undefined && Math.abs(call - put) < least)
      [money, least] = [each, Math.abs(call - put)];
  }
  return money;
}
