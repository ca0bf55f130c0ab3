// Seeded commands of every kind, with desk changes at any moment, beyond what the naive venue follows.
import { addDays, chicagoClock, formatChicagoTime, MINUTE, PRESETS, parameterList, SECOND } from '@legwork/rules';
import { desk, FIRMS, priceFor, randomCommand, request, SESSION_FIRMS } from '../naive/flow.ts';
import { safeguardCommand } from '../naive/safeguard-flow.ts';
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

export const MINI_SYMBOLS = ['VXM/J6', 'VXM/M6'];

/** The 2022 rulebook, with bands that ordinary flow runs into. */
const TIGHT = {
  reference_check: '0.50',
  price_limits: '1%,1%',
  circuit_breaker: '1',
  opening_retries: '2',
  block_min: '1',
};
export const GUARDED = { VX: { ...PRESETS.VX2022, ...TIGHT }, VXM: { ...PRESETS.VXM, ...TIGHT } };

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
    multiplier: ['1', '100', '1000'],
    reference_check: ['none', '0.30', '10%'],
    market_order_band: ['none', '0.05'],
    price_limits: ['none', '1%,1%', '400%,100%'],
    circuit_breaker: ['none', '1', '480'],
    no_bust_range: ['none', '0.05'],
    block_min_strip: ['none', '5'],
    opening_rule: ['cfe_405a', 'cfe_405b'],
    opening_retries: ['0', '3'],
    opening_retry_seconds: ['1', '60'],
    random_queuing: ['true', 'false'],
    daily_settlement: ['none', 'vwap', 'midpoint'],
    settlement_time: ['close', '15:00', formatChicagoTime(now + MINUTE, 'HH:mm')],
    early_settlement_time: ['close', '08:45'],
    tas_hours: ['session', 'until_settlement'],
    extended_close: ['none', '16:00'],
    friday_holiday_session: ['true', 'false'],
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

/** Those that make sense without the naive venue's own records. */
const GUARDS = { usual: 0, negotiate: 0, correct: 0, change: 0, breaker: 0.3, tas: 2, protect: 3, narrowMarkets: 5 };

const MOVES = {
  trade: [100, (v, d) => randomCommand(v, d, { create: 5, crossing: 10 })],
  guard: [20, (v, d) => safeguardCommand(v, d, GUARDS)],
  correct: [5, (_, d, __, tradeDesk) => tradeDesk?.next(d)],
  evict: [0.2, (_, d) => desk('disconnect', { name: d.pick(FIRMS) })],
  change: [6, parameterChange],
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

/** `weights` changes how often some of the moves are made. With a `TradeDesk`, trades are corrected too. */
export function anyCommand(venue, d, weights = {}, tradeDesk = undefined) {
  const command = MOVES[d.weighted({ ...WEIGHTS, ...weights })][1](viewOf(venue), d, venue, tradeDesk);
  return command ? inFix(venue, d, command) : anyCommand(venue, d, weights, tradeDesk);
}

/** Mostly a moment later. Now and then, and always when everything is closed, to about the next thing due. */
export function nextTime(venue, d, now) {
  const closed = [...venue.products.values()].every((product) => product.phase === 'CLOSED');
  if (d.chance(closed ? 0.3 : 0.02)) return Math.max(now, venue.timers.nextDue + d.int(-1, 1) * SECOND);
  return now + d.int(0, d.chance(0.02) ? MINUTE : SECOND / 5);
}
