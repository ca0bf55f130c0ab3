import type { Price } from '@legwork/protocol';

export interface Offered {
  strike: Price;
  offer: Price | undefined;
}

/**
 * For the calls, or the puts, of one expiry, given from the deepest in the money: the least for which each one's payoff
 * can be bought at the offers, by itself or through its neighbours. A bid above that gives away a vertical or a butterfly.
 */
export function highestBids(strip: readonly Offered[]): number[] {
  const distances = strip.map(({ strike }) => Math.abs(strike - (strip[0]?.strike ?? 0)));
  const costs = strip.map(({ offer }) => offer ?? Infinity);
  const cost = (index: number): number => costs[index] as number;
  const distance = (from: number, to: number): number => (distances[to] as number) - (distances[from] as number);
  const between = (from: number, at: number, to: number): number =>
    cost(from) + ((cost(to) - cost(from)) * distance(from, at)) / distance(from, to);

  // A vertical is worth no less than nothing, and no more than the distance between its strikes.
  for (let at = 1; at < costs.length; at++) costs[at] = Math.min(cost(at), cost(at - 1));
  for (let at = costs.length - 2; at >= 0; at--) costs[at] = Math.min(cost(at), cost(at + 1) + distance(at, at + 1));
  if (costs[0] === Infinity) return costs;

  // A butterfly is worth no less than nothing, so only the lower convex hull of the costs counts.
  const hull: number[] = [];
  for (const next of costs.keys()) {
    while (hull.length >= 2) {
      const [before, last] = hull.slice(-2) as [number, number];
      if (cost(last) <= between(before, last, next)) break;
      hull.pop();
    }
    hull.push(next);
  }
  for (const [place, to] of hull.entries()) {
    const from = hull[place - 1] ?? to;
    for (let at = from + 1; at < to; at++) costs[at] = between(from, at, to);
  }
  return costs;
}
