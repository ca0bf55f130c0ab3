import { LIMITS, POINT } from '@legwork/protocol';
import { describe, expect, test } from 'vitest';
import { Story } from '../support/story.ts';

const { watchedOrdersPerBook: WATCHED, fillsPerOrder: FILLS } = LIMITS;
const AON = { allOrNone: true };

function options(changes = {}, ratio = -1) {
  const venue = new Story(undefined, ['SPX']);
  venue.set('SPX', { limit_check: 'none', spread_limit_check: 'none', max_ratio: '100000', ...changes });
  const [x, y] = venue.list('SPXW261218C06600000', 'SPXW261218C06700000');
  return { venue, x, y, spread: venue.spread([1, x], [ratio, y]) };
}

/** In one batch, since a batch for each would take long. */
function oneLots(venue, side, instrumentId, count, points) {
  const body = { instrumentId, side, quantity: 1, price: points * POINT, type: 'LIMIT', timeInForce: 'DAY' };
  const [session, request] = [venue.session('M'), () => ({ requestId: ++venue.lastRequestId, kind: 'order', body })];
  venue.run(...Array.from({ length: count }, () => ({ session, kind: 'request', body: request() })));
}

describe("a TPH's resting AON and PNP Plus orders in one book", () => {
  test('stop at the limit, each kind by itself, until one leaves', () => {
    const { venue, x, spread } = options();
    const PNP = { type: 'PNP_PLUS' };
    const [first] = Array.from({ length: WATCHED }, () => venue.buy('A', spread, '5@1.00', AON));
    for (let count = 0; count < WATCHED; count++) expect(venue.buy('A', spread, '5@1.00', PNP)).toBeTypeOf('number');
    expect(venue.order('A', 'SELL', spread, '5@9.00', AON).body).toEqual({
      reason: 'MAX_OPEN_ORDERS',
      text: `A has its limit of 500 AON orders in SPX:${spread}`,
    });
    venue.restart();
    expect(venue.order('A', 'BUY', spread, '5@1.00', PNP).body.text).toContain('500 PNP Plus orders');
    const others = [
      venue.buy('B', spread, '5@1.00', AON),
      venue.buy('A', x, '5@1.00', AON),
      venue.buy('A', spread, '5@1.00'),
      venue.buy('A', spread, '5@1.00', { ...AON, timeInForce: 'IOC' }),
    ];
    expect(others.map((id) => typeof id)).toEqual(Array(4).fill('number'));
    expect(venue.replace('A', first, '9@1.05')).toBe('replaced');
    venue.cancel('A', first);
    expect(venue.buy('A', spread, '5@1.00', AON)).toBeTypeOf('number');
  });
});

describe("one order's fills", () => {
  test.each(['price_time', 'pro_rata'])(
    'under %s, a spread order stops at the limit and does not rest',
    (allocation) => {
      const { venue, x, y, spread } = options({ allocation });
      oneLots(venue, 'SELL', x, 7000, 30);
      oneLots(venue, 'BUY', y, 7000, 20);
      const order = venue.buy('A', spread, '7000@10.00');
      expect([venue.about(order, 'legFill').length, venue.canceled(order)]).toEqual([FILLS, 'FILL_LIMIT 1000']);
      expect([venue.depth(spread), venue.depth(x)]).toEqual(['- / -', '- / 1000@30.00']);
    },
  );

  test('a spread order with nothing more to take at the limit rests', () => {
    const { venue, x, y, spread } = options();
    oneLots(venue, 'SELL', x, FILLS / 2, 30);
    oneLots(venue, 'BUY', y, FILLS / 2, 20);
    const order = venue.buy('A', spread, '7000@10.00');
    expect([venue.canceled(order), venue.depth(spread)]).toEqual([undefined, '1000@10.00 / -']);
  });

  test('one crowded leg may have nearly all of them', () => {
    const { venue, x, y, spread } = options();
    oneLots(venue, 'SELL', x, 11_000, 30);
    venue.buy('B', y, '11000@20.00');
    const order = venue.buy('A', spread, '11000@10.00', { timeInForce: 'FOK' });
    expect([venue.legFills(order, x).length, venue.canceled(order)]).toEqual([11_000, undefined]);
  });

  test('a resting spread order is cancelled there too, and leaves nothing crossed', () => {
    const { venue, x, y, spread } = options();
    const order = venue.buy('A', spread, '13000@10.00');
    oneLots(venue, 'SELL', x, 13_000, 30);
    venue.buy('B', y, '13000@20.00');
    expect(venue.about(order, 'legFill').length).toBeGreaterThanOrEqual(FILLS);
    expect([venue.canceled(order).split(' ')[0], venue.depth(spread)]).toEqual(['FILL_LIMIT', '- / -']);
  });

  test('a single unit that needs more does not trade', () => {
    const { venue, x, y, spread } = options({}, -13_000);
    venue.sell('B', x, '1@30.00');
    oneLots(venue, 'BUY', y, 13_000, 1);
    const order = venue.buy('A', spread, '1@-12970.00');
    expect([venue.fills(order), venue.canceled(order)]).toEqual([[], 'FILL_LIMIT 1']);
  });

  test('a simple order has no limit, unless it is FOK or AON', () => {
    const { venue, x } = options();
    oneLots(venue, 'SELL', x, FILLS + 1, 30);
    const size = `${FILLS + 1}@30.00`;
    const whole = [{ timeInForce: 'FOK' }, AON].map((terms) => venue.buy('A', x, size, terms));
    expect(whole.map((id) => [venue.fills(id), venue.canceled(id)])).toEqual(Array(2).fill([[], 'FILL_LIMIT 12001']));
    expect(venue.fills(venue.buy('A', x, size))).toHaveLength(FILLS + 1);
  });
});

describe('timers that are no longer wanted', () => {
  const timersOf = ({ engine }) =>
    [...engine.venue.timers.heaps.values()].reduce((count, heap) => count + heap.size, 0);

  test.each(['WITHDRAW', 'DECLINE', 'CONFIRM'])("go with a block's %s", (answer) => {
    const venue = new Story(undefined, ['VX']);
    const [instrumentId] = venue.list('VX/J6');
    const legs = [{ instrumentId, side: 'BUY', quantity: 200, price: 20 * POINT }];
    venue.session('B');
    const { nextDue } = venue.engine;
    for (let count = 0; count < 500; count++) {
      const { reportId } = venue.request('A', 'reportTrade', { condition: 'BLOCK', contraTph: 'B', legs }).body;
      expect(venue.ask(answer === 'WITHDRAW' ? 'A' : 'B', 'answerTrade', { reportId, answer })).toBe('negotiation');
    }
    expect(venue.engine.nextDue).toBe(nextDue);
    expect(timersOf(venue)).toBeLessThan(100);
  });

  test('go with a request for quotes that ends early', () => {
    const venue = new Story(undefined, ['VX']);
    const [x] = venue.list('VX/J6');
    const { nextDue } = venue.engine;
    for (let count = 0; count < 500; count++) venue.cancel('A', venue.buy('A', x, '1@market'));
    expect([venue.rfqs(x).length, venue.engine.nextDue]).toEqual([500, nextDue]);
    expect(timersOf(venue)).toBeLessThan(100);
  });
});

test("a deep queuing book's expected opening follows a second after the change", () => {
  const venue = new Story('2026-03-16 08:00', ['SPX']);
  const [x] = venue.list('SPXW261218C06600000');
  for (let level = 0; level < 250; level++) venue.buy('A', x, `1@${10 + level}.00`);
  venue.wait(5);
  venue.sell('B', x, '2@258.00');
  venue.wait(0.9);
  expect(venue.expected(x)).toEqual([]);
  venue.wait(0.1);
  expect(venue.expected(x)).toEqual(['2@258.00']);
});
