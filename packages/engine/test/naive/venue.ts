// A slow venue, written from the rules alone, that the engine must agree with. It keeps plain arrays, and scans
// them all again after every step.
import { tradingDayAt, withParameters } from '@legwork/rules';
import { correctTrade, reviewTrade } from './corrections.ts';
import { advance, followTimetable } from './day.ts';
import { circuitBreaker, halt, named, reopen, resume } from './halts.ts';
import { createFuturesSpread, createSpread, legOf, listContract, priceRules, remove } from './listings.ts';
import { confirmTrade, reportTrade } from './negotiated.ts';
import { cancelOrder, deskCancel, massCancel, newOrder, quotes, reject, replaceOrder } from './orders.ts';
import { followLimits } from './price-limits.ts';
import { setProtection } from './protection.ts';
import { settle } from './settle.ts';
import { settleByDesk } from './settlement.ts';

export function naiveVenue(now) {
  const ids = { lastInstrumentId: 0, lastOrderId: 0, lastTradeId: 0, lastPriority: 0 };
  const safeguards = { sales: [], fills: [], negotiations: [], protections: [], toPull: [], trials: 0 };
  return { now, firms: [], sessions: [], products: [], books: [], ...ids, ...safeguards };
}

function setProduct(v, { name, parameters }) {
  const product = v.products.find((each) => each.name === name);
  const p = withParameters(parameters, product?.p);
  if (product) {
    product.p = p;
    for (const book of v.books) book.rules = priceRules(book);
    followTimetable(v, product);
  } else {
    v.products.push({ name, p, day: tradingDayAt(v.now, p), phase: 'CLOSED', creations: [] });
    followTimetable(v, v.products.at(-1));
  }
}

function list(v, { symbols }) {
  for (const symbol of symbols) listContract(v, symbol);
  for (const product of v.products) followLimits(v, product);
}

function protect(v, request) {
  const problem = setProtection(v, request.session, request.body, request);
  if (problem) reject(v, request, problem);
}

const DESK = {
  setProduct,
  settle: (v, action) => settleByDesk(v, named(v, action.symbol)[0], action),
  setFirm: (v, firm) => v.firms.push(firm),
  setSession: (v, { name, tph }) =>
    v.sessions.push({ ...v.firms.find((firm) => firm.tph === tph), name, number: v.sessions.length + 1 }),
  list,
  createSpread: (v, { legs }) =>
    createFuturesSpread(
      v,
      legs.map(({ symbol, ratio }) => legOf(named(v, symbol)[0], ratio)),
    ),
  removeSpreads: (v, { name }) => named(v, name).map((book) => remove(v, book, 'DESK')),
  halt,
  resume,
  open: reopen,
  circuitBreaker,
  cancel: deskCancel,
  setProtection: (v, { tph, protection }) =>
    setProtection(
      v,
      v.firms.find((firm) => firm.tph === tph),
      protection,
    ),
  reviewTrade,
  correctTrade,
  away: (v, { symbol, bid, offer }) => Object.assign(named(v, symbol)[0].away, { BUY: bid, SELL: offer }),
};

const REQUESTS = {
  order: newOrder,
  cancel: cancelOrder,
  replace: replaceOrder,
  massCancel,
  quotes,
  createSpread,
  setProtection: protect,
  reportTrade,
  answerTrade: confirmTrade,
};

/** Runs the clock to `time`, then the command, if any. The `oracle` knows what the rules leave to the engine. */
export function step(v, time, command, oracle) {
  Object.assign(v, { oracle, reports: [], updates: [], clearing: [], seen: [] });
  advance(v, time);
  if (command?.kind === 'desk') DESK[command.body.kind](v, command.body.body);
  if (command?.kind === 'request') {
    REQUESTS[command.body.kind](v, { ...command.body, session: v.sessions[command.session - 1] });
  }
  settle(v);
}
