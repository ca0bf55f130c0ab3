import { withDecimals } from '@legwork/client';
import { rejected, type Unit } from '@legwork/protocol';
import { chicagoClock, withParameters } from '@legwork/rules';
import { z } from 'zod';
import { explain } from '../explain.ts';
import type { Publisher } from '../market-data/publisher.ts';
import { INSTRUMENT, LEGS, NOTHING, PRICE, Refusal, type Route, route, TEXT } from './route.ts';

const BIAS = z.enum(['debit', 'credit']);
const STRINGS = z.array(z.string());

const EXPLANATION = z.object({
  legs: LEGS,
  inverted: z.boolean(),
  strategy: z.string(),
  type: z.string(),
  bias: z.enum(['debit', 'credit', 'none']),
  butterfly: z.boolean(),
  pairs: z.array(z.object({ bought: z.string(), sold: z.string(), count: z.number(), bias: BIAS })),
  loners: z.array(z.object({ symbol: z.string(), count: z.number(), bias: BIAS })),
  tick: z.string(),
  buffer: z.string(),
  maxValue: z.string().optional(),
  accepted: z.object({ low: z.string(), high: z.string() }),
  price: z.string().optional().describe('Of the spread as defined'),
  rejected: z.object({ reason: z.string(), text: z.string(), rule: z.string() }).optional(),
});

export function publicRoutes(publisher: Publisher, units: Unit[]): Route[] {
  const { products, listings } = publisher.market;
  return [
    route({
      method: 'GET',
      path: '/products',
      summary: "This server's products, with their parameters",
      input: NOTHING,
      output: z.array(
        z.object({
          name: z.string(),
          phase: z.string(),
          businessDay: z.string(),
          parameters: z.record(z.string(), z.string()),
        }),
      ),
      handle: () =>
        [...products.values()].map(({ name, phase, businessDay, parameters }) => ({
          name,
          phase,
          businessDay,
          parameters: Object.fromEntries(parameters.map((p) => [p.name, p.value])),
        })),
    }),
    route({
      method: 'GET',
      path: '/instruments',
      summary: 'Listed instruments in the order of their ids, a page at a time',
      input: z.strictObject({
        product: TEXT.optional(),
        after: z.coerce.number().default(0).describe('The last id of the page before'),
        limit: z.coerce.number().int().min(1).max(1000).default(1000),
      }),
      output: z.array(INSTRUMENT.extend({ state: z.string() })),
      handle: ({ product, after, limit }) =>
        [...listings.values()]
          .filter(({ definition }) => definition.id > after && definition.product === (product ?? definition.product))
          .slice(0, limit)
          .map(({ definition, state }) => ({ ...withDecimals(definition), state })),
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
      summary: 'How the venue would define a spread, whether it is a debit or a credit, and which prices it accepts',
      input: z.strictObject({ legs: LEGS, price: PRICE.optional() }),
      output: EXPLANATION,
      handle({ legs, price }) {
        const parameters = new Map([...products].map(([name, product]) => [name, withParameters(product.parameters)]));
        try {
          return explain(parameters, legs, price, chicagoClock(publisher.time).date);
        } catch (error) {
          throw error instanceof RangeError ? new Refusal(rejected('INVALID_REQUEST', error.message)) : error;
        }
      },
    }),
  ];
}
