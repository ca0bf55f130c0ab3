// Orders, trades, positions and rejects: any firm's for the Trade Desk, and its own for a firm.

import { quoted, type Rejected, rejected } from '@legwork/protocol';
import { z } from 'zod';
import type { Core } from '../../core/core.ts';
import type { Filter } from '../../history/views/filter.ts';
import type { AnswerOf, LookUp, QueryOf } from '../../history/views/look-ups.ts';
import { CallerTurns, PAGING, PERIOD, periodOf } from '../questions.ts';
import type { Route } from '../route.ts';
import { accepted, Refusal, route, TEXT } from '../route.ts';
import { Rows } from '../rows.ts';
import { ANSWERS } from './answers.ts';
import type { ViewParts } from './views.ts';

/** The firms' look-ups take turns, so one firm may have only so many waiting. */
const WAITING_PER_FIRM = 4;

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
    output: ANSWERS.costs,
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
      output: ANSWERS.orders,
      handle: (query, caller) => ask('orders', query, caller).then(({ rows, next }) => ({ orders: rows, next })),
    }),
    route({
      method: 'GET',
      path: `/${audience}/order`,
      summary: "Tells one order's whole life, from its request to its clearing records",
      input: z.strictObject({ id: TEXT.describe("The order's id, its tag or any of its ClOrdIDs"), ...whose }),
      output: ANSWERS.order,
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
      output: ANSWERS.trades,
      handle: (query, caller) => ask('trades', query, caller).then(({ rows, next }) => ({ trades: rows, next })),
    }),
    route({
      method: 'GET',
      path: `/${audience}/positions`,
      summary: `Shows ${own}net positions by EFID and contract, and what was bought and sold in the business day, or in another period`,
      input: z.strictObject({ ...whose, ...WHAT, ...PERIOD }),
      output: ANSWERS.positions,
      handle: (query, caller) => ask('positions', query, caller).then(({ rows }) => new Rows(rows)),
    }),
    ...(isForFirm ? [costs] : []),
    route({
      method: 'GET',
      path: `/${audience}/rejects`,
      summary: `Counts ${own}rejects by ${isForFirm ? '' : 'firm and '}reason, in the business day or in another period, and shows the latest`,
      input: z.strictObject({ ...whose, ...PERIOD, ...PAGING }),
      output: ANSWERS.rejects,
      handle: (query, caller) =>
        ask('rejects', query, caller).then(({ counts, rows, next }) => ({ counts, rejects: rows, next })),
    }),
  ];
}
