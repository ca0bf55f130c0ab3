import type { FeedClient, Listing } from '@legwork/client';

const EXPIRIES = 5;
const STRIKES_NEAR_THE_MONEY = 12;

/** The calls, or the puts, of one expiry, by strike. */
export type Strip = readonly Listing[];

function strikeOf(listing: Listing | undefined): number {
  return listing?.definition.strike ?? 0;
}

/** For each of the first few expiries, the calls and the puts nearest the money that have a bid and an offer. */
export function liquidStrips(feed: FeedClient): Strip[] {
  const byExpiry = new Map<string, Listing[]>();
  for (const { listing } of feed.books()) {
    const { definition, bids, offers } = listing;
    if (definition.strike === undefined || bids.best === undefined || offers.best === undefined) continue;
    const expiry = `${definition.expiry} ${definition.amSettled}`;
    if (!byExpiry.get(expiry)?.push(listing)) byExpiry.set(expiry, [listing]);
  }
  const nearest = [...byExpiry].sort(([a], [b]) => a.localeCompare(b)).slice(0, EXPIRIES);
  return nearest.flatMap(([, listings]) => {
    const [calls = [], puts = []] = ['CALL', 'PUT'].map((type) =>
      listings.filter(({ definition }) => definition.type === type).sort((a, b) => strikeOf(a) - strikeOf(b)),
    );
    const putBids = new Map(puts.map((put) => [strikeOf(put), put.bids.best ?? 0]));
    const money = strikeOf(calls.find((call) => (putBids.get(strikeOf(call)) ?? 0) > (call.bids.best ?? 0)));
    return [calls, puts].map((strip) => {
      const start = Math.max(0, strip.findIndex((each) => strikeOf(each) >= money) - STRIKES_NEAR_THE_MONEY / 2);
      return strip.slice(start, start + STRIKES_NEAR_THE_MONEY);
    });
  });
}

/** Every way to take that many evenly spaced strikes. */
export function evenRuns(strip: Strip, length: number): Strip[] {
  const byStrike = new Map(strip.map((listing) => [strikeOf(listing), listing]));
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

/** The three calls of a true butterfly in the nearest expiry that has one, as wide as its strip allows. */
export function suggestedButterfly(feed: FeedClient): Strip | undefined {
  const width = (run: Strip): number => strikeOf(run[2]) - strikeOf(run[0]);
  return liquidStrips(feed)
    .filter(([first]) => first?.definition.type === 'CALL')
    .flatMap((strip) => evenRuns(strip, 3).sort((a, b) => width(b) - width(a)))[0];
}
