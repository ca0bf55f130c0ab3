// Looks for requests that cost much and do little. The bound is the one that docs/architecture.md states.
import { LIMITS } from '@legwork/protocol';
import { SECOND, sum } from '@legwork/rules';
import { expect, test } from 'vitest';
import { sizeInReach } from '../../src/matching/markets/size-in-reach.ts';
import { workDone } from '../../src/state/work.ts';
import { dice } from '../naive/flow.ts';
import { SEEDS } from '../naive/seeds.ts';
import { crowdedVenue, someRun } from './crowds.ts';

const VENUES_PER_SEED = 4;
const BOUND = { request: 1000, event: 100, watchedOrder: 20, spreadLeg: 100, orderMet: 30, levelMet: 5 };

const count = (items) => sum(Array.from(items, () => 1));
const withLegs = (book) => [book, ...(book.legs ?? []).map((leg) => leg.book)];
const levelsMet = (book) => BOUND.levelMet * sum(withLegs(book).map(({ bids, offers }) => bids.size + offers.size));

/** What an FOK or AON order may meet before it is known not to fill. */
function lookAhead(book, side, limit, open) {
  const levels = levelsMet(book);
  if (limit !== undefined && sizeInReach(book, side, limit, open) < open) return levels;
  const orders = sum(withLegs(book).map((each) => count(each.orders())));
  return levels + BOUND.orderMet * Math.min(orders, LIMITS.fillsPerOrder) * withLegs(book).length;
}

/** AON and PNP Plus orders, and spreads with orders, wait on the market. A change may have to look at them. */
function waitingOn(book, moves) {
  const watched = [...book.orders()].filter(({ terms }) => terms.allOrNone || terms.pnpLimit !== undefined);
  const allOrNone = watched.filter(({ terms, level }) => terms.allOrNone && level.ladder.place === 'BOOK');
  const couldFill = allOrNone.filter(({ side, price, open }) => sizeInReach(book, side, price, open) >= open);
  const legs = book.isSpread && book.hasOrders ? book.legs.length : 0;
  const levels = allOrNone.length > 0 || book.state === 'QUEUING' ? levelsMet(book) : 0;
  const plans = couldFill.length > 0 ? couldFill.length * lookAhead(book) : 0;
  return (1 + moves) * (BOUND.watchedOrder * watched.length + levels + plans) + BOUND.spreadLeg * legs;
}

function allowanceFor({ body: { kind, body } }, { engine: { venue }, reports }, wasIndexed) {
  const book = venue.books.get(body?.instrumentId);
  const isWholeOnly = kind === 'order' && (body.allOrNone || body.timeInForce === 'FOK');
  const own = isWholeOnly && book ? lookAhead(book, body.side, body.price, body.quantity) : 0;
  const indexing = kind === 'massCancel' && book && !wasIndexed ? BOUND.levelMet * count(book.orders()) : 0;
  const moves = reports.filter((report) => report.kind === 'repriced' || report.kind === 'fill').length;
  return own + indexing + sum([...venue.books.values()].map((each) => waitingOn(each, moves)));
}

test.each(SEEDS)('no request costs more than the stated bound: seed %i', (seed) => {
  const d = dice(seed);
  const found = [];
  const seen = { requests: 0, mostOrders: 0, mostEvents: 0 };
  for (let number = 1; number <= VENUES_PER_SEED; number++) {
    const harness = crowdedVenue(d);
    const { venue } = harness.engine;
    for (let run = 0; run < 120; run++) {
      let dear = 0;
      for (const command of someRun(d, venue, run < 60 && run % 10 === 0)) {
        if (command.kind === 'request') command.body.requestId = ++harness.lastRequestId;
        const wasIndexed = venue.books.get(command.body.body?.instrumentId)?.byList !== undefined;
        Object.assign(harness, { reports: [], updates: [], clearing: [], notices: [] });
        const events = sum(Object.values(harness.run(command)).map((list) => list.length));
        const excess = workDone() - BOUND.request - BOUND.event * events;
        seen.requests++;
        seen.mostOrders = Math.max(seen.mostOrders, venue.orders.count);
        seen.mostEvents = Math.max(seen.mostEvents, events);
        if (excess <= 0) continue;
        const allowance = allowanceFor(command, harness, wasIndexed);
        if (excess > allowance)
          found.push(`venue ${number}, run ${run}: ${excess} over ${allowance}, ${JSON.stringify(command.body)}`);
        if (++dear === 20) break;
      }
      harness.now += d.pick([0, 2 * SECOND]);
      harness.run();
    }
  }
  expect(found.slice(0, 3)).toEqual([]);
  expect(seen.requests).toBeGreaterThan(5000);
  expect(seen.mostOrders).toBeGreaterThan(2000);
  expect(seen.mostEvents).toBeGreaterThan(300);
});
