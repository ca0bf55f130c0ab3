import type { FeedClient } from '@legwork/client';
import { POINT } from '@legwork/protocol';
import { byExpiry, forwardOf, type Priced, strikeOf } from './expiries.ts';

const EXPIRIES = 5;
const STRIKES_NEAR_THE_MONEY = 12;

/** The calls, or the puts, of one expiry, by strike. */
export type Strip = readonly Priced[];

/** For the first few expiries of each product, the calls and the puts nearest the money that have a bid and an offer. */
export function liquidStrips(feed: FeedClient): Strip[] {
  const expiries = byExpiry(
    feed.books().flatMap(({ listing: { definition, bids, offers } }): Priced | [] => {
      const [bid, offer] = [bids.best, offers.best];
      return definition.strike === undefined || bid === undefined || offer === undefined
        ? []
        : { definition, bid, offer };
    }),
  );
  const nearest = feed.products.flatMap(({ name }) =>
    expiries.filter(({ definition }) => definition.product === name).slice(0, EXPIRIES),
  );
  return nearest.flatMap((expiry) => {
    const money = forwardOf(expiry, 0).forward * POINT;
    return [expiry.calls, expiry.puts]
      .filter((strip) => strip.length > 0)
      .map((strip) => {
        const below = strip.filter((each) => strikeOf(each) < money).length;
        const start = Math.max(0, below - STRIKES_NEAR_THE_MONEY / 2);
        return strip.slice(start, start + STRIKES_NEAR_THE_MONEY);
      });
  });
}

/** Every way to take that many evenly spaced strikes. */
export function evenRuns(strip: Strip, length: number): Strip[] {
  const byStrike = new Map(strip.map((option) => [strikeOf(option), option]));
  return strip.flatMap((first, index) =>
    strip
      .slice(index + 1)
      .map((second) => {
        const step = strikeOf(second) - strikeOf(first);
        return Array.from({ length }, (_, place) => byStrike.get(strikeOf(first) + place * step) ?? []).flat();
      })
      .filter((run) => run.length === length),
  );
}
