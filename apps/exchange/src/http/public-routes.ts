import { productState } from '@legwork/client';
import { formatPrice, rejected, type Unit } from '@legwork/protocol';
import { chicagoClock, explain } from '@legwork/rules';
import { z } from 'zod';
import type { Catalogue } from '../market-data/catalogue.ts';
import type { Publisher } from '../market-data/publisher.ts';
import { INSTRUMENT, LEGS, NOTHING, PRICE, Refusal, type Route, reopeningOf, route, TEXT } from './route.ts';
import { Rows } from './rows.ts';

const BIAS = z.enum(['debit', 'credit']);
const STRINGS = z.array(z.string());

const EXPLANATION = z.object({
  legs: LEGS,
  inverted: z.boolean(),
  strategy: z.string(),
  name: z.string(),
  type: z.string(),
  bias: z.enum(['debit', 'credit', 'none']),
  butterfly: z.boolean(),
  pairs: z.array(z.object({ bought: z.string(), sold: z.string(), count: z.number(), bias: BIAS })),
  loners: z.array(z.object({ symbol: z.string(), count: z.number(), bias: BIAS })),
  tick: z.string(),
  buffer: z.string(),
  maxValue: z.string().optional(),
  accepted: z.object({ low: z.string(), high: z.string() }),
  price: z
    .string()
    .optional()
    .describe('The net price of the spread as the venue defines it, so negated if inverted is true'),
  rejected: z.object({ reason: z.string(), text: z.string(), rule: z.string() }).optional(),
});

const LISTING = INSTRUMENT.extend({ state: z.string() });

function* page(
  catalogue: Catalogue,
  product: string | undefined,
  after: number,
  limit: number,
): Generator<z.input<typeof LISTING>> {
  let listing = catalogue.after(after, product);
  for (let count = 0; listing && count < limit; count++) {
    const { definition, state } = listing;
    // Only the strike is a price, and `withDecimals` would copy every leg.
    const strike = definition.strike === undefined ? undefined : formatPrice(definition.strike);
    const { id, symbol, type, expiry, underlying, amSettled, legs, strategy } = definition;
    yield {
      id,
      symbol,
      product: definition.product,
      type,
      expiry,
      strike,
      underlying,
      amSettled,
      legs,
      strategy,
      state,
    };
    listing = catalogue.after(id, product);
  }
}

export function publicRoutes(publisher: Publisher, units: Unit[]): Route[] {
  const { catalogue } = publisher;
  const { products } = publisher.market;
  return [
    route({
      method: 'GET',
      path: '/products',
      summary: "This server's products, with their parameters",
      input: NOTHING,
      output: z.array(
        z.object({
          name: z.string(),
          phase: z
            .string()
            .describe('HALTED or QUEUING while the Trade Desk holds the whole product, and else its place in the day'),
          reopensAt: z.iso.datetime().optional().describe('When a halt ends by itself'),
          businessDay: z.string(),
          parameters: z.record(z.string(), z.string()),
        }),
      ),
      handle: () =>
        [...products.values()].map(({ name, phase, halt, businessDay, parameters }) => ({
          name,
          phase: productState({ phase, halt }),
          reopensAt: reopeningOf(halt),
          businessDay,
          parameters: Object.fromEntries(parameters.map((p) => [p.name, p.value])),
        })),
    }),
    route({
      method: 'GET',
      path: '/instruments',
      summary: 'Listed instruments in the order of their ids, a page at a time',
      input: z.strictObject({
        product: TEXT.toUpperCase().optional(),
        after: z.coerce.number().default(0).describe('The last id of the previous page'),
        limit: z.coerce.number().int().min(1).max(1000).default(1000),
      }),
      output: z.array(LISTING),
      handle: ({ product, after, limit }) => new Rows(page(catalogue, product, after, limit)),
    }),
    route({
      method: 'GET',
      path: '/units',
      summary: 'The matching units and their addresses; empty where one server trades every product',
      input: NOTHING,
      output: z.array(
        z.object({
          name: z.string(),
          number: z.number(),
          products: STRINGS,
          orderAddresses: STRINGS,
          feedAddresses: STRINGS,
        }),
      ),
      handle: () => units,
    }),
    route({
      method: 'POST',
      path: '/explain',
      summary:
        'How the venue would define a spread, whether the spread is a debit or a credit, and which prices the venue would accept',
      input: z.strictObject({ legs: LEGS, price: PRICE.optional() }),
      output: EXPLANATION,
      handle({ legs, price }) {
        try {
          return explain(catalogue.parameters, legs, price, chicagoClock(publisher.time).date);
        } catch (error) {
          throw error instanceof RangeError ? new Refusal(rejected('INVALID_REQUEST', error.message)) : error;
        }
      },
    }),
  ];
}
