// One instrument, for anyone: how it stands now, from the publisher, and its past, from the look-ups' index.

import { Book, withDecimals } from '@legwork/client';
import { type Instrument, quoted, rejected } from '@legwork/protocol';
import { nameOfLegs, type Time } from '@legwork/rules';
import { z } from 'zod';
import type { History } from '../history/history.ts';
import { INTERVALS } from '../history/views/bars.ts';
import type { AnswerOf, LookUp, QueryOf } from '../history/views/look-ups.ts';
import type { Format } from '../history/views/public-pages.ts';
import { impliedOf } from '../market-data/implied.ts';
import type { Publisher } from '../market-data/publisher.ts';
import { csvTable } from '../text/csv.ts';
import { CallerTurns, cursor, NEXT, PAGING, PERIOD, periodOf } from './questions.ts';
import { accepted, INSTRUMENT, oneOf, Prepared, Refusal, type Route, route, TEXT } from './route.ts';

const WAITING_PER_ADDRESS = 32;

export interface MarketParts {
  publisher: Publisher;
  history: History;
  now(): Time;
}

const WHICH = {
  symbol: TEXT.describe("The instrument's symbol, in any usual spelling"),
  format: oneOf('json', 'csv').default('json'),
};
const DECIMAL = z.string().optional();
const LEVEL = z.object({ price: z.string(), quantity: z.number() });
const OF_A_DAY = z.object({ businessDay: z.string(), price: z.string() }).optional();
const DATED = { time: z.iso.datetime(), businessDay: z.string(), symbol: z.string() };

const STANDING = INSTRUMENT.extend({
  legs: z.array(z.object({ instrumentId: z.number(), symbol: z.string(), ratio: z.number() })),
  name: z.string().optional().describe('What traders call a spread'),
  state: z.string().describe('REMOVED once it is no longer listed'),
  bid: LEVEL.optional(),
  offer: LEVEL.optional(),
  statistics: z
    .object({ businessDay: z.string(), open: DECIMAL, high: DECIMAL, low: DECIMAL, last: DECIMAL, volume: z.number() })
    .optional(),
  previousClose: OF_A_DAY,
  settlement: OF_A_DAY,
  priceLimits: z.object({ low: DECIMAL, high: DECIMAL }).optional(),
});
type Standing = z.input<typeof STANDING>;

const BOOK = z.object({
  symbol: z.string(),
  state: z.string(),
  bids: z.array(LEVEL),
  offers: z.array(LEVEL),
  implied: z
    .object({ bid: DECIMAL, bidQuantity: z.number(), offer: DECIMAL, offerQuantity: z.number() })
    .optional()
    .describe("For a spread, what its legs' best prices come to"),
});
const SALE = z.object({
  ...DATED,
  tradeId: z.number(),
  packageId: z.number().optional().describe('The spread trade or negotiated trade that it is a leg of'),
  price: z.string().describe('As it now stands'),
  quantity: z.number(),
  aggressor: z.enum(['BUY', 'SELL']).optional(),
  condition: z.string(),
});
const BAR = z.object({
  ...DATED,
  ...{ open: DECIMAL, high: DECIMAL, low: DECIMAL, close: DECIMAL },
  volume: z.number().describe('Negotiated trades count here, and in no price'),
  trades: z.number(),
});

function described(definition: Instrument, legOf: (id: number) => Instrument | undefined): Omit<Standing, 'state'> {
  const legs = definition.legs.map((leg) => ({ ...leg, symbol: legOf(leg.instrumentId)?.symbol ?? '' }));
  return { ...withDecimals(definition), legs, name: nameOfLegs(legs, legOf) || undefined };
}

function standingAsCsv(standing: Standing): string {
  const { legs, bid, offer, statistics, previousClose, settlement, priceLimits } = standing;
  const { id, symbol, product, type, expiry, strike, underlying, amSettled, strategy, name, state } = standing;
  const { open, high, low, last, volume = 0 } = statistics ?? {};
  const row = {
    ...{ id, symbol, product, type, expiry, strike, underlying, amSettled: String(amSettled), strategy, name },
    legs: legs.map((leg) => `${leg.ratio > 0 ? 'buy' : 'sell'} ${Math.abs(leg.ratio)} ${leg.symbol}`).join(', '),
    ...{ state, bid: bid?.price, bidQuantity: bid?.quantity, offer: offer?.price, offerQuantity: offer?.quantity },
    ...{ open, high, low, last, volume, previousClose: previousClose?.price, settlement: settlement?.price },
    ...{ lowLimit: priceLimits?.low, highLimit: priceLimits?.high },
  };
  return csvTable(Object.keys(row), [row]);
}

function bookAsCsv({ symbol, bids, offers }: z.input<typeof BOOK>): string {
  const rows = Object.entries({ BUY: bids, SELL: offers }).flatMap(([side, levels]) =>
    levels.map((level, index) => ({ symbol, side, level: index + 1, ...level })),
  );
  return csvTable(['symbol', 'side', 'level', 'price', 'quantity'], rows);
}

function inFormat<Answer>(format: Format, answer: Answer, asCsv: (answer: Answer) => string): Answer | Prepared {
  return format === 'csv' ? new Prepared(format, { text: asCsv(answer) }) : answer;
}

export function marketRoutes({ publisher, history, now }: MarketParts): Route[] {
  const { market } = publisher;
  const turns = new CallerTurns(WAITING_PER_ADDRESS);
  const ask = <Name extends LookUp>(name: Name, query: QueryOf<Name>, address: string): Promise<AnswerOf<Name>> =>
    turns.run<AnswerOf<Name>>(address, async (): Promise<AnswerOf<Name>> => accepted(await history.ask(name, query)));

  async function standingOf(symbol: string, address: string): Promise<Standing> {
    const listing = market.find(symbol);
    if (!listing) {
      const { definition, legs } = await ask('pastInstrument', { symbol }, address);
      return { ...described(definition, (id) => legs.find((leg) => leg.id === id)), state: 'REMOVED' };
    }
    const about = described(listing.definition, (id) => market.listings.get(id)?.definition);
    const { state, bid, offer, statistics, previousClose, settlement, priceLimits } = new Book(listing);
    return { ...about, state, bid, offer, statistics, previousClose, settlement, priceLimits };
  }

  return [
    route({
      method: 'GET',
      path: '/market/instrument',
      summary:
        "An instrument's definition, its best prices, the day's statistics, its previous close and its settlement",
      input: z.strictObject(WHICH),
      output: STANDING,
      handle: async ({ symbol, format }, address) => inFormat(format, await standingOf(symbol, address), standingAsCsv),
    }),
    route({
      method: 'GET',
      path: '/market/book',
      summary: "An instrument's bids and offers, best first",
      input: z.strictObject({
        ...WHICH,
        depth: z.coerce.number().int().min(1).max(1000).default(100).describe('How many levels of each side to show'),
      }),
      output: BOOK,
      handle({ symbol, depth, format }) {
        const listing = market.find(symbol);
        if (!listing) throw new Refusal(rejected('UNKNOWN_INSTRUMENT', `${quoted(symbol)} is not listed`));
        const { definition, state, bids, offers } = listing;
        const implied = definition.type === 'SPREAD' ? impliedOf(market, listing) : undefined;
        const book = {
          symbol: definition.symbol,
          state,
          bids: bids.levels(depth),
          offers: offers.levels(depth),
          implied,
        };
        return inFormat(format, withDecimals(book), bookAsCsv);
      },
    }),
    route({
      method: 'GET',
      path: '/market/trades',
      summary: "An instrument's last sales, newest first, with busts and adjustments applied",
      input: z.strictObject({ ...WHICH, ...PERIOD, ...PAGING }),
      output: z.object({ trades: z.array(SALE), next: NEXT }),
      handle: async (query, address) =>
        new Prepared(query.format, await ask('salesPage', { ...query, ...periodOf(query, now()) }, address)),
    }),
    route({
      method: 'GET',
      path: '/market/tape',
      summary: "The last sales of all a product's instruments, newest first, with busts and adjustments applied",
      input: z.strictObject({
        product: TEXT.toUpperCase().describe("The product's name"),
        format: WHICH.format,
        ...PERIOD,
        ...PAGING,
      }),
      output: z.object({ trades: z.array(SALE), next: NEXT }),
      async handle(query, address) {
        if (!market.products.has(query.product))
          throw new Refusal(rejected('UNKNOWN_PRODUCT', `${quoted(query.product)} is not a product`));
        return new Prepared(query.format, await ask('tapePage', { ...query, ...periodOf(query, now()) }, address));
      },
    }),
    route({
      method: 'GET',
      path: '/market/bars',
      summary: "An instrument's open, high, low, close and volume in each interval that has a sale, newest first",
      input: z.strictObject({
        ...WHICH,
        interval: oneOf(...INTERVALS).default('1m'),
        ...PERIOD,
        ...PAGING,
        before: cursor(/^\d{1,9}$/),
      }),
      output: z.object({ bars: z.array(BAR), next: NEXT }),
      handle: async (query, address) =>
        new Prepared(query.format, await ask('barsPage', { ...query, ...periodOf(query, now()) }, address)),
    }),
  ];
}
