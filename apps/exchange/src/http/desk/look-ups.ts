// Orders, trades, positions and rejects: any firm's for the Trade Desk, and its own for a firm.

import { quoted, type Rejected, rejected } from '@legwork/protocol';
import { z } from 'zod';
import type { Core } from '../../core/core.ts';
import type { Filter } from '../../history/views/filter.ts';
import type { AnswerOf, LookUp, QueryOf } from '../../history/views/look-ups.ts';
import { CallerTurns, NEXT, PAGING, PERIOD, periodOf } from '../questions.ts';
import type { Route } from '../route.ts';
import { accepted, Refusal, route, TEXT } from '../route.ts';
import { Rows } from '../rows.ts';
import type { ViewParts } from './views.ts';

/** The firms' look-ups take turns, so one firm may have only so many waiting. */
const WAITING_PER_FIRM = 4;

const ORDER = z.object({
  time: z.iso.datetime(),
  orderId: z.number().optional().describe('Left out of an order that was rejected'),
  tph: z.string(),
  efid: z.string(),
  session: z.string(),
  tag: z.string().describe('For a FIX order, its latest ClOrdID'),
  symbol: z.string(),
  side: z.string(),
  quantity: z.number(),
  price: z.string().optional(),
  type: z.string(),
  timeInForce: z.string(),
  filled: z.number().describe('Without what has been busted'),
  open: z.number(),
  status: z.enum(['OPEN', 'FILLED', 'CANCELED', 'EXPIRED', 'BUSTED', 'QUOTE', 'REJECTED']),
});
const STORY = ORDER.extend({
  life: z.array(z.object({ time: z.iso.datetime(), event: z.string(), text: z.string() })),
  omitted: z.number().describe('How many lines of a long life are left out of its middle'),
});
const TRADE = z.object({
  time: z.iso.datetime(),
  tradeId: z.number(),
  packageId: z.number().optional(),
  businessDay: z.string(),
  symbol: z.string(),
  side: z.string(),
  quantity: z.number(),
  price: z.string().describe('As it now stands. For a TAS trade, its difference from the settlement price'),
  condition: z.string(),
  tph: z.string(),
  efid: z.string(),
  account: z.string(),
  orderId: z.number().optional(),
  status: z.enum(['STANDS', 'ADJUSTED', 'BUSTED']),
});
const POSITION = z.object({
  tph: z.string(),
  efid: z.string(),
  symbol: z.string(),
  bought: z.number().describe('In the period'),
  sold: z.number(),
  net: z.number().describe("At the period's end"),
});
const COST = z.object({
  symbol: z.string(),
  product: z.string(),
  net: z.number().describe("Over all the firm's EFIDs"),
  cost: z
    .string()
    .optional()
    .describe('The average price times net, without tas. Left out if the journal no longer has the trades'),
  realised: z
    .string()
    .optional()
    .describe('In the business day, as price times contracts. Left out if it is not known'),
  tas: z.number().describe('The part of net that was traded at a settlement price which is not yet known'),
  tasCost: z.string().describe('Its TAS prices times its contracts'),
});
const REJECT = z.object({
  time: z.iso.datetime(),
  tph: z.string(),
  session: z.string(),
  tag: z.string(),
  request: z.string(),
  reason: z.string(),
  text: z.string(),
});

const FLAGS = new Map<unknown, boolean>([
  ['true', true],
  ['false', false],
]);
const FLAG = z.preprocess((given) => FLAGS.get(given) ?? given, z.boolean().default(false));
const WHAT = {
  efid: TEXT.optional().describe("Only this EFID's"),
  product: TEXT.toUpperCase().optional().describe('Only in this product'),
  symbol: TEXT.optional().describe('Only in this instrument'),
};

type Asked = Omit<Filter, 'from' | 'to'> & { from?: string; to?: string };

/** A name that is misspelt must not read as a firm or a product that has done nothing. */
function checkNames({ directory, publisher }: Core, { tph, efid, product }: Asked): Rejected | undefined {
  const firms = tph === undefined ? [...directory.firms.values()] : [directory.firms.get(tph)];
  if (tph !== undefined && !firms[0]) return rejected('UNKNOWN_FIRM', `${quoted(tph)} is not a TPH`);
  if (efid !== undefined && !firms.some((firm) => firm?.efids.some(({ name }) => name === efid)))
    return rejected('UNKNOWN_EFID', `${quoted(efid)} is not an EFID${tph ? ` of ${tph}` : ''}`);
  if (product === undefined || publisher.market.products.has(product)) return undefined;
  return rejected('UNKNOWN_PRODUCT', `${quoted(product)} is not a product`);
}

export function lookUpRoutes({ core, history, clock }: ViewParts, audience: 'desk' | 'firm'): Route[] {
  const isForFirm = audience === 'firm';
  const turns = new CallerTurns(WAITING_PER_FIRM);
  const whose: Record<never, never> = isForFirm ? {} : { tph: TEXT.optional().describe("Only this firm's") };
  const own = isForFirm ? "the firm's " : '';

  async function ask<Name extends LookUp>(name: Name, asked: Asked, caller: string): Promise<AnswerOf<Name>> {
    const filter = isForFirm ? { ...asked, tph: caller } : asked;
    const problem = checkNames(core, filter);
    if (problem) throw new Refusal(problem);
    const now = Math.max(clock.now(), core.publisher.time);
    const query = { ...filter, isForFirm, ...periodOf(asked, now) };
    const work = async (): Promise<AnswerOf<Name>> => accepted(await history.ask(name, query as QueryOf<Name>));
    return isForFirm ? turns.run(caller, work) : work();
  }

  const costs = route({
    method: 'GET',
    path: '/firm/costs',
    summary: "Shows what the firm's positions cost, and the profit or loss that it has realised in the business day",
    input: z.strictObject({}),
    output: z.object({
      costs: z.array(COST),
      ready: z
        .boolean()
        .describe('If not, there are no rows yet: ask again, and the count goes on from where it stopped'),
    }),
    handle: (query, caller) => ask('costs', query, caller),
  });

  return [
    route({
      method: 'GET',
      path: `/${audience}/orders`,
      summary: `Shows ${own}orders, newest first, and how each stands`,
      input: z.strictObject({
        ...whose,
        ...WHAT,
        ...PERIOD,
        open: FLAG.describe('Only those that are still open'),
        ...PAGING,
      }),
      output: z.object({ orders: z.array(ORDER), next: NEXT }),
      handle: (query, caller) => ask('orders', query, caller).then(({ rows, next }) => ({ orders: rows, next })),
    }),
    route({
      method: 'GET',
      path: `/${audience}/order`,
      summary: "Tells one order's whole life, from its request to its clearing records",
      input: z.strictObject({ id: TEXT.describe("The order's id, its tag or any of its ClOrdIDs"), ...whose }),
      output: z.object({ orders: z.array(STORY), more: z.boolean().describe('Older orders may have the same tag') }),
      handle: (query, caller) => ask('order', query as Asked, caller),
    }),
    route({
      method: 'GET',
      path: `/${audience}/trades`,
      summary: `Shows ${own}trades, newest first, with one row for each leg and side`,
      input: z.strictObject({
        ...whose,
        ...WHAT,
        ...PERIOD,
        spreads: FLAG.describe("Also a row for each fill of a spread order, beside its legs' rows"),
        ...PAGING,
      }),
      output: z.object({ trades: z.array(TRADE), next: NEXT }),
      handle: (query, caller) => ask('trades', query, caller).then(({ rows, next }) => ({ trades: rows, next })),
    }),
    route({
      method: 'GET',
      path: `/${audience}/positions`,
      summary: `Shows ${own}net positions by EFID and contract, and what was bought and sold in the business day, or in another period`,
      input: z.strictObject({ ...whose, ...WHAT, ...PERIOD }),
      output: z.array(POSITION),
      handle: (query, caller) => ask('positions', query, caller).then(({ rows }) => new Rows(rows)),
    }),
    ...(isForFirm ? [costs] : []),
    route({
      method: 'GET',
      path: `/${audience}/rejects`,
      summary: `Counts ${own}rejects by ${isForFirm ? '' : 'firm and '}reason, in the business day or in another period, and shows the latest`,
      input: z.strictObject({ ...whose, ...PERIOD, ...PAGING }),
      output: z.object({
        counts: z.array(z.object({ tph: z.string(), reason: z.string(), count: z.number() })),
        rejects: z.array(REJECT),
        next: NEXT,
      }),
      handle: (query, caller) =>
        ask('rejects', query, caller).then(({ counts, rows, next }) => ({ counts, rejects: rows, next })),
    }),
  ];
}
