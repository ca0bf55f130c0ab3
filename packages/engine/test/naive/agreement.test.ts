// The engine against the naive venue, on seeded random flow.
import { readFrames, SnapshotRecord } from '@legwork/protocol';
import { addDays, chicagoTime, SECOND, tradingDayFrom } from '@legwork/rules';
import { expect, test } from 'vitest';
import { nextMoment } from './day.ts';
import { Duel } from './duel.ts';
import { SEEDS } from './seeds.ts';
import { footprint } from './twins.ts';

const FUTURES = ['VX/J6', 'VX/K6', 'VX/M6'];
const INDEX_OPTIONS = ['SPX260320C06620000', 'SPX260320C06622000', 'SPX260320P06622000', 'SPXW260320C06620000'];
const EVERY_TYPE = { order_types: 'market,stop_limit,fok,aon', spread_order_types: 'market,fok,aon,pnp_plus' };
const SPX = { max_spreads: '5', limit_check: '0.30', spread_limit_check: '0.50' };

const FLOWS = [
  {
    title: 'futures and TAS',
    products: { VX: { threshold_width: '0.40' } },
    symbols: [...FUTURES, 'VXT/J6', 'VXT/K6'],
  },
  {
    title: 'market orders in a thin future',
    products: { VX: { threshold_width: '0.20' } },
    symbols: ['VX/J6'],
    weights: {
      marketOrder: 14,
      contractOrder: 6,
      quotes: 20,
      fleetingQuote: 15,
      takeDuringRequest: 40,
      change: 0.5,
      massCancel: 3,
      halt: 0.6,
      reopen: 12,
    },
    commands: 3000,
  },
  {
    title: 'futures with every order type',
    products: { VX: { threshold_width: '2.5%', ...EVERY_TYPE } },
    symbols: FUTURES,
  },
  {
    title: 'options on futures',
    products: {
      UX: {
        max_spreads: '6',
        quota_per_tph: '5',
        quota_per_efid: '4',
        limit_check: '0.05',
        spread_limit_check: '0.10',
      },
    },
    symbols: ['C20', 'C22', 'C24', 'P20', 'P22'].map((series) => `UX/K6.260417.${series}`),
    weights: { create: 6, remove: 1 },
  },
  {
    title: 'index options',
    products: { SPX },
    symbols: INDEX_OPTIONS.slice(0, 3),
    weights: { spreadOrder: 60, change: 5 },
    commands: 2500,
  },
  {
    title: 'round the clock, over the roll',
    start: '2026-03-16 15:50',
    products: { SPX: { ...SPX, hours: 'continuous' }, VX: { threshold_width: '0.40', hours: 'continuous' } },
    symbols: [...INDEX_OPTIONS.slice(0, 2), ...FUTURES.slice(0, 2)],
    commands: 1200,
  },
  {
    title: 'halts and reopenings',
    products: { SPX, VX: { threshold_width: '0.40' } },
    symbols: [...INDEX_OPTIONS.slice(0, 2), ...FUTURES.slice(0, 2)],
    weights: { halt: 4, reopen: 20, heldOrder: 25, crossing: 25, massCancel: 5 },
    commands: 2500,
  },
];

const missing = (features, counts) => features.filter((feature) => !counts[feature]);

const COVERS = [
  'legging',
  'spread against spread',
  'spread order woken',
  'spread queues on width',
  'spread auction',
  'price moved inside the implied market',
  'stop triggered',
  'FOK filled',
  'FOK not filled',
  'replace keeps priority',
  'replace loses priority',
  'quote keeps priority',
  'quote rejected',
  'mass cancel',
  'accepted GTC',
  'accepted GTD',
  'accepted IOC',
  'rejected DESK_ONLY',
  'rejected TICK',
  'restored',
  'I(a)',
  'I(b)(i)',
  'I(b)(ii)(A)',
  'I(b)(ii)(B)(1)',
  'I(b)(ii)(B)(2)(x)',
  'I(b)(ii)(B)(2)(y)',
  'I(b)(ii)(C)',
  'I(b)(iii)',
  'I(b)(iv)',
  'I(b)(v)',
  'delayed opening',
  'forced opening',
  'passed-over market order trades',
  'pro rata',
  'AON filled',
  'AON not filled',
  'AON woken',
  'AON passed over',
  'market spread order',
  'prevention NEWEST',
  'prevention OLDEST',
  'prevention BOTH',
  'prevention in a leg',
  'spread created',
  'spread created, inverted',
  'spread exists',
  'spread exists, inverted',
  'spread removed DESK',
  'rejected PRODUCT_LIMIT',
  'rejected QUOTA',
  'rejected LIMIT_CHECK',
  'banded market order',
  'too many legs to leg',
  'unit across prices',
  'PNP Plus follows',
  'rejected DEBIT_CREDIT',
  'tie legs_first',
  'tie spreads_first',
  'canceled EXPIRED',
  'halt',
  'rejected HALTED',
  '405B(d)(i)(A)',
  'contract opened as announced',
  'spread opened as announced',
  'AON trades at the displayed price',
  'PNP Plus stops at the derived market',
  'halt of a future with TAS',
];

test.each(SEEDS)('continuous trading agrees: seed %i', { timeout: 300_000 }, (seed) => {
  const counts = {};
  for (const { title, start = '2026-03-16 09:00', products, symbols, weights, commands = 2000 } of FLOWS) {
    const duel = new Duel(title, seed, start, products, counts);
    duel.desk('list', { symbols });
    duel.flow(commands, weights);
  }
  expect(counts['contract trade']).toBeGreaterThan(1000);
  // A rare case may be missing from one seed in many. The seed that always runs has them all.
  if (seed === 1) expect(missing(COVERS, counts)).toEqual([]);
});

/** Trades through each change in the timetable until `end`, and for a while in between. */
function tradeUntil(duel, end) {
  for (let moment = nextMoment(duel.naive); moment < end; moment = nextMoment(duel.naive)) {
    duel.play(Math.max(duel.now, moment - SECOND));
    duel.flow(8, {}, SECOND / 2);
    duel.play(Math.max(duel.now, moment + 2 * SECOND));
    duel.flow(16, { crossing: 150 });
  }
  duel.play(end);
}

/** Keeps three futures listed, and three index options that expire within a fortnight. */
function listFor(duel, date) {
  const months = date <= '2026-03-18' ? ['H6', 'J6', 'K6'] : ['J6', 'K6', 'M6'];
  duel.desk('list', { symbols: [...months.map((month) => `VX/${month}`), 'VXT/J6'] });
  const spx = duel.naive.products[1];
  if (duel.naive.books.some((book) => book.product === spx && book.contract?.amSettled)) return;
  const expiry = tradingDayFrom(addDays(date, 11), spx.p).date.replaceAll('-', '').slice(2);
  duel.desk('list', { symbols: [`SPX${expiry}C06620000`, `SPX${expiry}C06622000`, `SPXW${expiry}C06620000`] });
}

/** The pool of orders is as large as the busiest moment needed, and a session's marks have a limit of their own. */
function sizeOf(engine) {
  const records = [...readFrames(SnapshotRecord, engine.snapshot())];
  return {
    records: records.length,
    objects: footprint(engine, ['orders', 'marks']),
    timers: engine.venue.timers.wanted.size,
  };
}

const MONTH_COVERS = [
  '405B(d)(i)(A)',
  '405B(d)(i)(B)',
  '405B(d)(i)(C)',
  '405B(d)(i)(D)',
  'spread auction',
  'contract opened as announced',
  'canceled EXPIRED',
  'GTC carried over',
  'GTD carried over',
  'rejected CLOSED',
  'rejected CREATION_WINDOW',
  'spread removed on its first day',
  'spread removed at the end of a week',
  'spread removed EXPIRED',
  'contract removed EXPIRED',
];

// From before daylight saving time starts, over the expiry of VX/H6, to after Good Friday.
test.each(SEEDS)('a month agrees, and the engine does not grow: seed %i', (seed) => {
  const counts = {};
  const duel = new Duel('a month', seed, '2026-03-04 15:18', { VX: { threshold_width: '0.50' }, SPX }, counts);
  const sizes = [];
  for (let [vx] = duel.naive.products; vx.day.date <= '2026-04-08'; ) {
    const { date } = vx.day;
    listFor(duel, date);
    tradeUntil(duel, chicagoTime(date, 11 * 60));
    duel.flow(80, { create: 6, spreadOrder: 40, cancel: 4, massCancel: 0.2, remove: 0 });
    tradeUntil(duel, chicagoTime(date, 15 * 60 + 19));
    duel.desk('settle', { symbol: 'VX/J6', price: 200_000 });
    sizes.push(sizeOf(duel.harness.engine.lifelong));
  }

  expect(sizes).toHaveLength(24);
  // After each close only the two products' schedules have a timer.
  expect(sizes.map((size) => size.timers)).toEqual(sizes.map(() => 2));
  for (const measure of ['records', 'objects']) {
    const [early, late] = [sizes.slice(2, 10), sizes.slice(-8)].map((days) => days.map((size) => size[measure]));
    expect(Math.min(...late), measure).toBeLessThanOrEqual(Math.max(...early));
  }
  if (seed === 1) expect(missing(MONTH_COVERS, counts)).toEqual([]);
});
