// The engine against the naive venue, under the rules of the 2022 rulebook.
import { chicagoTime, MINUTE, PRESETS, SECOND } from '@legwork/rules';
import { expect, test } from 'vitest';
import { nextMoment } from './day.ts';
import { Duel } from './duel.ts';
import { safeguardCommand } from './safeguard-flow.ts';
import { SEEDS } from './seeds.ts';

/** The bands are a few ticks wide, so that ordinary flow runs into them. */
const TIGHT = {
  ...{ threshold_width: '0.50', reference_check: '0.30', price_limits: '1%,1%', market_order_band: '0.05' },
  ...{ circuit_breaker: '1', opening_retries: '2', block_min: '2', block_min_other_legs: '2', block_min_strip: '6' },
};
const VX = { ...PRESETS.VX2022, ...TIGHT };
const EVERY_TYPE = { order_types: 'market,stop_limit,fok,aon', spread_order_types: 'market,fok,aon,pnp_plus' };
const FUTURES = ['VX/J6', 'VX/K6', 'VX/M6'];

const FLOWS = [
  {
    title: 'protections and corrections',
    products: { VX: { ...VX, ...EVERY_TYPE, price_limits: 'none', limit_check: '0.30' } },
    weights: { negotiate: 6, protect: 8, sweep: 6, haltFor: 0.1, change: 0.1, within: { change: 3, marketOrder: 8 } },
  },
  {
    title: 'price limits',
    start: '2026-03-16 14:59:30',
    products: { VX: { ...VX, ...EVERY_TYPE } },
    weights: { settle: 3, stop: 5, sweep: 5, protect: 1, correct: 2, narrowLimits: 2 },
  },
  {
    title: 'halts and reopenings under 405A',
    products: { VX: { ...VX, market_order_band: 'none', threshold_width: '0.60', opening_retry_seconds: '3' } },
    symbols: ['VX/J6', 'VX/K6', 'VXT/J6'],
    weights: {
      ...{ haltFor: 4, moveProductOn: 3, protect: 8, change: 0.1 },
      ...{ outsideImplied: 20, narrowMarkets: 8, forceSpread: 4, thinOut: 12 },
      within: { crossing: 60, quotes: 30, reopen: 14 },
    },
  },
  {
    title: 'market orders that wait, as extended hours begin',
    start: '2026-03-16 14:58',
    products: { VX: { ...VX, opening_rule: 'cfe_405b', market_order_band: 'none', threshold_width: '0.15' } },
    symbols: ['VX/J6', 'VX/K6'],
    weights: {
      ...{ settle: 5, haltFor: 2, change: 0, switchOpening: 5 },
      within: { marketOrder: 40, takeDuringRequest: 10, change: 0 },
    },
    commands: 400,
  },
  {
    title: 'circuit breakers, round the clock',
    start: '2026-03-16 15:54',
    products: { VX: { ...VX, hours: 'continuous', settlement_time: 'close' }, SPX: { circuit_breaker: '2' } },
    symbols: ['VX/J6', 'VX/K6', 'SPX260320C06620000'],
    weights: { breaker: 2, haltFor: 2, moveProductOn: 2, within: { crossing: 10 } },
    commands: 600,
  },
];

const COVERS = [
  "too far from the day's last trade",
  'too far from the nearest month',
  'stop canceled LIMIT_CHECK',
  'stop canceled PRICE_LIMIT',
  'quote rejected LIMIT_CHECK',
  'quote rejected PRICE_LIMIT',
  'quote rejected PROTECTION',
  'LIMIT_CHECK at a report',
  'PRICE_LIMIT at a report',
  'rejected PRICE_LIMIT',
  'price limits borrowed',
  'price limits cancel a resting order',
  'price limits cancel a market order',
  'a leg is beyond its price limit',
  'market order stops at its band',
  'market order after regular hours',
  'settled at the average',
  'a timed halt ends, halted',
  'a timed halt ends, resumed',
  "a contract's halt outlasts its product's",
  'circuit breaker 1',
  'circuit breaker 2',
  'circuit breaker 3',
  'circuit breaker spent',
  'canceled PROTECTION',
  'rejected PROTECTION',
  'fills leave the count',
  'new figures leave it tripped',
  'tripped protection reset',
  'tripped protection lifted',
  'protection waits for a whole order',
  'protection waits for an auction',
  'protection trips in legging',
  'canceled DESK',
  'simple trade busted',
  'simple trade adjusted',
  'spread trade busted',
  'negotiated trade busted',
  'negotiated trade adjusted',
  'net price adjusted',
  'net price follows a leg',
  'corrected again',
  'a bust is final',
  'adjustment refused',
  'trades during a review',
  '405A contract reopening',
  '405A spread reopening',
  '405A imbalance decides',
  '405A spread tries again',
  '405A retry succeeds',
  '405A spread opens with no auction',
  '405A spread forced',
  '405A releases a spread order',
  '405A cancels a market order',
];

const missing = (features, counts) => features.filter((feature) => !counts[feature]);

/** A rare case is missing from most seeds. Each test starts from one that has them all. */
const FIRST_SEED = { flows: 6, weeks: 8 };
const seedsFrom = (first) => SEEDS.map((seed) => seed + first - 1);

test.each(seedsFrom(FIRST_SEED.flows))('the safeguards agree: seed %i', { timeout: 300_000 }, (seed) => {
  const counts = {};
  for (const { title, start = '2026-03-16 09:00', products, symbols = FUTURES, weights, commands = 800 } of FLOWS) {
    const duel = new Duel(title, seed, start, products, counts, safeguardCommand);
    duel.desk('list', { symbols });
    duel.desk('settle', { symbol: 'VX/J6', price: 215_123, businessDay: '2026-03-13' });
    duel.flow(commands, weights);
    duel.comparePositions();
  }
  expect(counts['contract trade']).toBeGreaterThan(200);
  if (seed === FIRST_SEED.flows) expect(missing(COVERS, counts)).toEqual([]);
});

const WEEK_COVERS = [
  'too far from the settlement price',
  "too far from an earlier day's trade",
  'price limits start',
  'price limits lift',
  'circuit breaker out of hours',
  'queuing starts at a random moment',
  'TAS is out of hours',
  '405A contract opening',
  '405A spread opening',
  'settled at a pooled average',
  'too few Mini VX for an average',
  'settled at the midpoint',
  'settled as the nearest month',
  "the desk's price stands",
  'corrected in the last 30 seconds',
  "an earlier day's trade corrected",
  'too old to correct',
  'review ended by the close',
  'TAS cleared',
  'TAS clears at once',
  'TAS restated',
  'TAS is too old to restate',
  'TAS busted before it cleared',
  'TAS busted after it cleared',
  'TAS adjusted before it cleared',
  'TAS adjusted after it cleared',
];

const BUSY = { take: 30, inSpread: 25, narrowMarkets: 12, within: { crossing: 40 } };

/** Trades on both sides of each change in the timetable, and most of all just before the settlement time. */
function tradeUntil(duel, end, weights) {
  const [vx] = duel.naive.products;
  for (let moment = nextMoment(duel.naive); moment < end; moment = nextMoment(duel.naive)) {
    const settles = moment === vx.day.settlement;
    const isFar = moment - duel.now > MINUTE;
    duel.play(Math.max(duel.now, moment - (settles ? 33 : 2) * SECOND));
    if (isFar) duel.flow(settles ? 50 : 14, { ...weights, ...BUSY }, SECOND);
    duel.play(Math.max(duel.now, moment));
    if (isFar) duel.flow(10, weights, SECOND / 4);
  }
  duel.play(Math.max(duel.now, end));
}

// Over the expiry of VX/M6, and Juneteenth on a Friday. The second venue has no settlement prices but the desk's.
const WEEKS = [
  {
    products: { VX, VXM: { ...TIGHT, tick: '0.05' } },
    symbols: ['VX/M6', 'VX/N6', 'VX/Q6', 'VXT/M6', 'VXT/N6', 'VXM/N6', 'VXM/Q6', 'VXM/U6'],
    weights: { breaker: 0.3, haltFor: 0.3, protect: 1, correct: 14, tas: 14, settle: 7, change: 0.2 },
  },
  {
    products: { VX: { ...VX, daily_settlement: 'none', tas_hours: 'session', random_queuing: 'false' } },
    symbols: ['VX/N6', 'VX/Q6'],
    weights: {
      usual: 10,
      intoEmptyBook: 15,
      breaker: 2,
      settle: 0,
      haltFor: 0,
      protect: 0,
      correct: 25,
      change: 0,
      sweep: 8,
    },
  },
];

test.each(seedsFrom(FIRST_SEED.weeks))('a week of the 2022 rulebook agrees: seed %i', { timeout: 300_000 }, (seed) => {
  const counts = {};
  for (const { products, symbols, weights } of WEEKS) {
    const duel = new Duel('a week of 2022', seed, '2026-06-15 14:50', products, counts, safeguardCommand);
    duel.desk('list', { symbols });
    duel.desk('createSpread', { legs: ['VX/N6', 'VX/Q6'].map((symbol, index) => ({ symbol, ratio: 2 * index - 1 })) });
    tradeUntil(duel, chicagoTime('2026-06-22', 16 * 60 + 1), weights);
    for (const businessDay of ['2026-06-15', '2026-06-16'])
      duel.desk('settle', { symbol: 'VX/N6', price: 230_000, businessDay });
    duel.comparePositions();
  }
  expect(counts['contract trade']).toBeGreaterThan(100);
  if (seed === FIRST_SEED.weeks) expect(missing(WEEK_COVERS, counts)).toEqual([]);
});
