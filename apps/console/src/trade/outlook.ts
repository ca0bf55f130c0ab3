// The builder's option legs, valued today and at the first of their expiries. Prices here are in points.
import type { Listing } from '@legwork/client';
import { POINT } from '@legwork/protocol';
import { blackGreeks, blackValue, DAYS_A_YEAR, type Greeks, type OptionTerms, sum } from '@legwork/rules';
import type { Chain, Expiry } from '../state/chain.ts';
import type { Holding } from '../state/prices.ts';
import type { Surface, Valuation } from '../state/surface.ts';
import type { OptionLeg } from './payoff.ts';

interface ValuedLeg extends OptionLeg, Partial<Valuation> {
  listing: Listing;
  expiry: Expiry;
}

/** Whatever needs a volatility or a forward that the quotes do not give is undefined. */
export interface Outlook {
  near: Expiry;
  /** The near expiry's. */
  forward: number | undefined;
  /** Those of the legs' other expiries. */
  laterForwards: number[];
  expiresAsOne: boolean;
  atExpiry: OptionLeg[] | undefined;
  today: OptionLeg[] | undefined;
  greeks: Greeks | undefined;
  /** The near expiry is less than a day away, and theta is the change by then. */
  isLastDay: boolean;
  /** One standard deviation of the forward by the near expiry, or 0. */
  move: number;
  /** The legs that have no volatility. */
  unvalued: Listing[];
}

function allOf<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  const present = items.filter((item) => item !== undefined);
  return present.length === items.length ? present : undefined;
}

/** What an option gains as so many years pass, if the forward stays where it is. */
function decayOf(terms: OptionTerms, volatility: number, passed: number): number {
  const years = terms.years - passed;
  const later = { ...terms, years, discount: terms.discount ** (years / terms.years) };
  return blackValue(later, volatility) - blackValue(terms, volatility);
}

/** With only hours left, a whole day at the present rate of decay would be more than an option is worth. */
function netGreeks(legs: readonly ValuedLeg[], lastYears: number | undefined): Greeks | undefined {
  const each = allOf(
    legs.map(({ terms, volatility }) => {
      if (!terms || !volatility) return undefined;
      const greeks = blackGreeks(terms, volatility);
      return lastYears === undefined ? greeks : { ...greeks, theta: decayOf(terms, volatility, lastYears) };
    }),
  );
  if (!each) return undefined;
  const net = (name: keyof Greeks): number => sum(legs.map(({ ratio }, index) => ratio * (each[index]?.[name] ?? 0)));
  return { delta: net('delta'), gamma: net('gamma'), vega: net('vega'), theta: net('theta') };
}

/**
 * The underlying is the near expiry's forward. A later forward follows it point for point, but for interest, and each leg
 * keeps its volatility. Moving in proportion instead would give a plain calendar an unlimited gain or loss.
 */
export function outlookOf(holdings: readonly Holding[], chain: Chain, surface: Surface): Outlook | undefined {
  const legs = holdings.flatMap(({ listing, ratio }): ValuedLeg[] => {
    const row = chain.strikeOf.get(listing);
    const type = listing.definition.type === 'CALL' ? 'CALL' : 'PUT';
    if (!row) return [];
    return [
      { listing, ratio, type, strike: row.strike / POINT, expiry: row.expiry, ...surface.valuationOf(row, type) },
    ];
  });
  const [near, ...later] = [...new Set(legs.map(({ expiry }) => expiry))].sort(
    (a, b) => surface.timeOf(a) - surface.timeOf(b) || a.row - b.row,
  );
  if (!near) return undefined;
  const [start, yearsToNear] = [surface.forwardOf(near), surface.yearsTo(near)];

  const atExpiry = ({ type, strike, ratio, expiry, terms, volatility }: ValuedLeg): OptionLeg | undefined => {
    if (expiry === near) return { type, strike, ratio };
    if (!start || !terms) return undefined;
    const [years, discount] = [terms.years - yearsToNear, terms.discount / start.discount];
    if (years > 0 && !volatility) return undefined;
    return { type, strike, ratio, volatility, years, discount, basis: discount * terms.forward - start.forward };
  };
  // Before the near expiry, what a leg will then be worth is discounted once more.
  const today = (leg: ValuedLeg): OptionLeg | undefined => {
    const [then, { terms, volatility }] = [atExpiry(leg), leg];
    if (!then || !start || !terms || !volatility) return undefined;
    return { ...then, ratio: leg.ratio * start.discount, years: terms.years, volatility };
  };
  const isLastDay = yearsToNear * DAYS_A_YEAR < 1;
  const volatilities = legs.map(({ volatility }) => volatility ?? 0);
  return {
    near,
    forward: start?.forward,
    laterForwards: later.flatMap((expiry) => surface.forwardOf(expiry)?.forward ?? []),
    expiresAsOne: later.length === 0,
    atExpiry: allOf(legs.map(atExpiry)),
    today: allOf(legs.map(today)),
    greeks: netGreeks(legs, isLastDay ? yearsToNear : undefined),
    isLastDay,
    move: ((start?.forward ?? 0) * Math.sqrt(yearsToNear) * sum(volatilities)) / legs.length,
    unvalued: legs.filter(({ volatility }) => !volatility).map(({ listing }) => listing),
  };
}
