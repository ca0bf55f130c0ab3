// A chain's quotes start as its file has them, and then follow a wandering underlying by Black's formula.
import type { FeedClient, QuoteRequest } from '@legwork/client';
import type { Series } from '@legwork/config';
import { POINT, type Price } from '@legwork/protocol';
import {
  blackValue,
  clamp,
  DAYS_A_YEAR,
  expiryTime,
  impliedVolatility,
  intrinsicValue,
  median,
  type OptionTerms,
  type Parameters,
  roundDown,
  roundUp,
  type Ticks,
  type Time,
  tickAt,
  withParameters,
  yearsUntil,
} from '@legwork/rules';
import { quoteAt } from '../chain-quotes.ts';
import { highestBids } from './arbitrage.ts';
import { byExpiry, type Expiry, forwardOf, midpointOf, type Priced, strikeOf } from './expiries.ts';

/** So that there is time to see the file's own prices. A step is about a second. */
export const STILL_STEPS = 10;

const SIZE = 50;
/** The most on average. The underlying of a large chain slows down to keep within it. */
const QUOTES_PER_STEP = 500;
const MOST_SAVED_STEPS = 4;
/** A quote is left alone until its value has moved by a share of its width. That share is least where people look. */
const MOST_SLACK = 0.4;
const SLACK_PER_STRIKE = 0.004;
const SLACK_PER_EXPIRY = 0.004;
/** The underlying is pulled back to where it began over about this many steps, so that a demo can run for days. */
const PULL_STEPS = 300;
/** A step stands for four seconds of a trading year, since a stock's options would hardly move in one. */
const YEARS_PER_STEP = 4 / (252 * 6.5 * 3600);
const LEAST_YEARS = 1 / DAYS_A_YEAR / 24;
const USUAL_VOLATILITY = 0.2;

/** One series' quote: the file's, shifted by what the model says that the series has gained since. */
class MovingQuote {
  readonly strike: Price;
  offer: Price | undefined;
  request: QuoteRequest;
  private readonly first: Priced;
  private readonly terms: OptionTerms;
  private readonly volatility: number;
  private readonly ticks: Ticks;
  private readonly firstValue: number;
  private readonly slack: Price;
  private shift = 0;
  private bid: Price | undefined;
  private shown: [bid: Price | undefined, offer: Price | undefined];

  constructor(first: Priced, terms: OptionTerms, volatility: number, ticks: Ticks, slackShare: number) {
    this.strike = strikeOf(first);
    this.first = first;
    this.terms = terms;
    this.volatility = volatility;
    this.ticks = ticks;
    this.firstValue = blackValue(terms, volatility);
    this.slack = slackShare * ((first.offer ?? 0) - (first.bid ?? 0));
    this.bid = first.bid;
    this.offer = first.offer;
    this.shown = [first.bid, first.offer];
    this.request = quoteAt(first.definition.id, first.bid, first.offer, SIZE);
  }

  /** `level` is the underlying as a multiple of where it began. A side that the file leaves empty stays empty. */
  move(level: number): void {
    const { first, terms, ticks } = this;
    const value = blackValue({ ...terms, forward: terms.forward * level }, this.volatility);
    const shift = Math.round((value - this.firstValue) * POINT);
    if (Math.abs(shift - this.shift) <= this.slack) return;
    this.shift = shift;
    const down = (price: number): Price => roundDown(Math.floor(price), tickAt(ticks, price));
    const up = (price: number): Price => roundUp(Math.ceil(price), tickAt(ticks, price));
    const nearest = (price: Price): Price => down(price + tickAt(ticks, price) / 2);
    // Where the tick grows, rounding could otherwise carry a side past the middle.
    const middle = midpointOf(first) * POINT + shift;
    this.bid = first.bid && Math.max(0, Math.min(nearest(first.bid + shift), down(middle)));
    this.offer = first.offer && Math.max(nearest(first.offer + shift), up(middle), up((this.bid ?? 0) + 1));
  }

  /** Returns whether the request has changed. */
  show(highestBid: number): boolean {
    const { offer } = this;
    const isTooHigh = this.bid !== undefined && this.bid > highestBid;
    const bid = isTooHigh ? roundDown(Math.floor(highestBid), tickAt(this.ticks, highestBid)) : this.bid;
    if (bid === this.shown[0] && offer === this.shown[1]) return false;
    this.shown = [bid, offer];
    this.request = quoteAt(this.first.definition.id, bid, offer, SIZE);
    return true;
  }
}

interface ModelledExpiry {
  /** The calls and the puts, each from the deepest in the money. */
  strips: MovingQuote[][];
  /** At the money. */
  volatility: number;
}

/**
 * `place` counts its product's expiries from the nearest. The call and the put at a strike share a volatility, so that
 * they move in step with put-call parity.
 */
function modelExpiry(expiry: Expiry<Priced>, place: number, p: Parameters, now: Time): ModelledExpiry {
  const years = Math.max(LEAST_YEARS, yearsUntil(expiryTime(expiry.definition, p), now));
  const forward = forwardOf(expiry, years);
  const termsOf = (option: Priced): OptionTerms => ({
    type: option.definition.type === 'CALL' ? 'CALL' : 'PUT',
    strike: strikeOf(option) / POINT,
    years,
    ...forward,
  });
  const volatilities = new Map<Price, number>();
  // The option that is out of the money tells it better, so it has the last word.
  for (const isInTheMoney of [true, false]) {
    for (const option of [...expiry.calls, ...expiry.puts]) {
      const terms = termsOf(option);
      if (intrinsicValue(terms) > 0 !== isInTheMoney) continue;
      const volatility = impliedVolatility(terms, midpointOf(option));
      if (volatility) volatilities.set(strikeOf(option), volatility);
    }
  }
  const fromMoney = (strike: Price): number => Math.abs(strike / POINT - forward.forward);
  const [[, volatility] = [0, USUAL_VOLATILITY]] = [...volatilities].sort(([a], [b]) => fromMoney(a) - fromMoney(b));
  const stripOf = (options: readonly Priced[]): MovingQuote[] => {
    const money = options.filter((option) => intrinsicValue(termsOf(option)) > 0).length;
    return options.map((option, index) => {
      const slack = place * SLACK_PER_EXPIRY + Math.abs(index - money) * SLACK_PER_STRIKE;
      // It never quite reaches the most, since equal slacks would all run out in the same step.
      const share = MOST_SLACK * Math.tanh(slack / MOST_SLACK);
      return new MovingQuote(option, termsOf(option), volatilities.get(strikeOf(option)) ?? volatility, p.tick, share);
    });
  };
  return { strips: [stripOf(expiry.calls), stripOf(expiry.puts.toReversed())], volatility };
}

/** No venue would take a quote whose bid is not below its offer. */
export function isQuotable({ bid, offer }: Pick<Series, 'bid' | 'offer'>): boolean {
  return offer ? (bid ?? 0) < offer : Boolean(bid);
}

export class ChainMarket {
  /** Each with the volatility of its underlying. */
  private readonly products: { strips: MovingQuote[][]; volatility: number }[];
  private readonly random: () => number;
  /** How far the underlyings have moved, in logarithms, for a volatility of 1. They move together, as AAPL and AAPL1 do. */
  private walk = 0;
  private pace: number;
  /** How many quotes it may change. It rests while this is in debt, as it is at the start. */
  private spare = -STILL_STEPS * QUOTES_PER_STEP;

  constructor(chain: readonly Series[], feed: FeedClient, now: Time, random: () => number = Math.random) {
    const options = chain.filter(isQuotable).flatMap(({ symbol, bid, offer }): Priced | [] => {
      const book = feed.find(symbol);
      return book ? { definition: book.listing.definition, bid: bid || undefined, offer: offer || undefined } : [];
    });
    const expiries = byExpiry(options);
    this.random = random;
    this.pace = Math.min(1, (4 * QUOTES_PER_STEP) / options.length);
    this.products = feed.products.map(({ name, parameters }) => {
      const p = withParameters(parameters);
      const own = expiries
        .filter(({ definition }) => definition.product === name)
        .map((each, place) => modelExpiry(each, place, p, now));
      // An old file that is traded today implies far too much.
      const volatility = clamp(median(own.map((each) => each.volatility)) ?? USUAL_VOLATILITY, 0.1, 1);
      return { strips: own.flatMap(({ strips }) => strips), volatility };
    });
  }

  get quotes(): QuoteRequest[] {
    return this.products.flatMap(({ strips }) => strips.flat()).map(({ request }) => request);
  }

  /** Every expiry moves in the same step, since one that lagged would give away calendar spreads. */
  step(): void {
    this.spare = Math.min(this.spare + QUOTES_PER_STEP, MOST_SAVED_STEPS * QUOTES_PER_STEP);
    if (this.spare <= 0) return;
    // The shock is uniform, with a variance of 1.
    this.walk += this.pace * Math.sqrt(12 * YEARS_PER_STEP) * (this.random() - 0.5) - this.walk / PULL_STEPS;
    let changes = 0;
    for (const { strips, volatility } of this.products) {
      const level = Math.exp(volatility * this.walk);
      for (const strip of strips) {
        for (const quote of strip) quote.move(level);
        const ceilings = highestBids(strip);
        for (const [index, quote] of strip.entries()) if (quote.show(ceilings[index] as number)) changes++;
      }
    }
    this.spare -= changes;
    this.pace = Math.min(1, this.pace * (changes > QUOTES_PER_STEP ? 0.8 : 1.05));
  }
}
