// Seeded commands of every kind, with desk changes at any moment, beyond what the naive venue follows.
import { addDays, chicagoClock, MINUTE, parameterList, SECOND } from '@legwork/rules';
import { desk, FIRMS, priceFor, randomCommand, request, SESSION_FIRMS } from '../naive/flow.ts';
import { viewOf } from '../naive/view.ts';
import { inFix } from './fix-flow.ts';

export const SYMBOLS = [
  'VX/J6',
  'VX/K6',
  'VXT/J6',
  'VXT/K6',
  'SPX260320C06620000',
  'SPX260320P06620000',
  'SPXW261218C06622000',
  'SPXW261218P06622000',
  'SPXW261218C06620000',
];

function parameterChange(v, d, { now }) {
  const today = chicagoClock(now).date;
  const values = {
    hours: ['08:30-15:15', '08:30-15:15', '06:00-10:00', '12:00-15:00', 'continuous'],
    pre_open: ['0', '10'],
    cut_off: ['0', '1', '600'],
    roll_time: ['00:00', '09:00', '16:00'],
    last_trade_time: ['07:00', 'close'],
    holidays: ['none', 'none', today, addDays(today, 1)],
    early_closes: ['none', `${today} 09:00`],
    tick: ['0.01', '0.05', '0.25', '0.05,0.10@3.00'],
    spread_tick: ['0.01', '0.05', '0.10'],
    leg_tick: ['0.005', '0.01', '0.05'],
    tas_range: ['0.02', '0.50'],
    threshold_width: ['none', '0.30', '10%'],
    limit_check: ['none', '0.20'],
    spread_limit_check: ['none', '0.50'],
    order_types: ['market,stop_limit,fok,aon'],
    spread_order_types: ['market,fok,aon,pnp_plus'],
    list_months: ['0', '2'],
    list_calendars: ['true', 'false'],
    block_min: ['1'],
    confirm_seconds: ['5', '600'],
  };
  const name = d.pick(Object.keys(values));
  return desk('setProduct', {
    name: d.pick(v.products).name,
    parameters: parameterList({ [name]: d.pick(values[name]) }),
  });
}

function negotiatedTrade(v, d) {
  const book = d.pick(v.books.filter((each) => each.contract));
  const leg = {
    instrumentId: book.id,
    side: d.pick(['BUY', 'SELL']),
    quantity: d.int(1, 9),
    price: priceFor(d, book, 'BUY', 0),
  };
  return request(d, 'reportTrade', { condition: d.pick(['BLOCK', 'ECRP']), contraTph: d.pick(FIRMS), legs: [leg] });
}

function limits(_, d) {
  const [tph, limit] = [d.pick(FIRMS), (low, high) => (d.chance(0.3) ? d.int(low, high) : undefined)];
  const values = {
    maxOrderSize: limit(8, 30),
    maxOpenOrders: limit(5, 30),
    maxLong: limit(10, 90),
    maxShort: limit(10, 90),
  };
  return desk('setLimits', { tph, efid: d.pick(['', `${tph}2`]), limits: values });
}

const session = (d) => d.int(1, SESSION_FIRMS.length);

const MOVES = {
  trade: [100, (v, d) => randomCommand(v, d, { create: 5, crossing: 10 })],
  change: [4, parameterChange],
  list: [1, () => desk('list', { symbols: SYMBOLS, skipExpired: true })],
  report: [3, negotiatedTrade],
  answer: [
    4,
    (_, d, { lastReportId }) =>
      request(d, 'answerTrade', {
        reportId: lastReportId,
        answer: d.pick(['CONFIRM', 'CONFIRM', 'DECLINE', 'WITHDRAW']),
      }),
  ],
  decide: [
    3,
    (_, d, { tickets }) => ({
      kind: 'quotaDecision',
      body: { ticket: d.pick([...tickets.keys()]), verdict: d.pick(['GRANTED', 'GRANTED', 'UNAVAILABLE']) },
    }),
  ],
  limits: [1, limits],
  kill: [1, (_, d) => request(d, 'killSwitch', { reset: d.chance(0.9) })],
  connect: [
    1,
    (_, d) => ({ kind: 'connect', session: session(d), body: { cancelOnDisconnect: d.pick(['DAY', 'ALL', 'NONE']) } }),
  ],
  disconnect: [0.5, (_, d) => ({ kind: 'disconnect', session: session(d), body: {} })],
  start: [0.1, (_, d) => ({ kind: 'start', body: { seed: d.int(1, 1000) } })],
  settle: [0.5, (_, d) => desk('settle', { symbol: d.pick(['VX/J6', 'VX/K6']), price: 210_000 })],
};
const WEIGHTS = Object.fromEntries(Object.entries(MOVES).map(([name, [weight]]) => [name, weight]));

/** `weights` changes how often some of the moves are made. */
export function anyCommand(venue, d, weights = {}) {
  return inFix(venue, d, MOVES[d.weighted({ ...WEIGHTS, ...weights })][1](viewOf(venue), d, venue));
}

/** Mostly a moment later. Now and then, and always when everything is closed, to about the next thing due. */
export function nextTime(venue, d, now) {
  const closed = [...venue.products.values()].every((product) => product.phase === 'CLOSED');
  if (d.chance(closed ? 0.3 : 0.02)) return Math.max(now, venue.timers.nextDue + d.int(-1, 1) * SECOND);
  return now + d.int(0, d.chance(0.02) ? MINUTE : SECOND / 5);
}
