// Mistakes that matching engines have been known to make.
import { describe, expect, test } from 'vitest';
import { Story } from '../support/story.ts';

function options() {
  const venue = new Story();
  const [x, y] = venue.list('SPX260320C06620000', 'SPX260320C06625000');
  return { venue, x, y };
}

/** A one-by-two whose implied market is -0.20 to 0.10. */
function ratioSpread() {
  const { venue, x, y } = options();
  venue.quote('MM', x, '10@2.00', '10@2.10');
  venue.quote('MM', y, '10@1.00', '10@1.10');
  return { venue, x, y, spread: venue.spread([1, x], [-2, y]) };
}

describe('priority', () => {
  test.each([
    ['a partly filled order keeps its place', undefined, ['2@2.00', '1@2.00']],
    ['a smaller size keeps it', '4@2.00', ['2@2.00', '1@2.00']],
    ['a larger size loses it', '6@2.00', ['2@2.00']],
    ['a replace that changes nothing loses it', '5@2.00', ['2@2.00']],
  ])('%s', (_, replacement, fills) => {
    const { venue, x } = options();
    const first = venue.sell('A', x, '5@2.00');
    venue.sell('B', x, '5@2.00');
    venue.buy('C', x, '2@2.00');
    if (replacement) venue.replace('A', first, replacement);
    venue.buy('C', x, '1@2.00');
    expect(venue.fills(first)).toEqual(fills);
  });

  test.each([
    ['5@2.00', []],
    ['6@2.00', ['1@2.00']],
  ])('a quote of 5 that becomes %s leaves the order behind it with %j', (offer, fills) => {
    const { venue, x } = options();
    venue.quote('MM', x, '5@1.90', '5@2.00');
    const behind = venue.sell('B', x, '5@2.00');
    venue.quote('MM', x, '5@1.85', offer);
    venue.buy('C', x, '1@2.00');
    expect(venue.fills(behind)).toEqual(fills);
  });
});

describe('replace', () => {
  test('one that crosses the market trades, and once it has filled a cancel is rejected', () => {
    const { venue, x } = options();
    venue.sell('B', x, '5@2.10');
    const order = venue.buy('A', x, '5@2.00');
    expect(venue.replace('A', order, '5@2.15')).toBe('replaced');
    expect([venue.fills(order), venue.depth(x)]).toEqual([['5@2.10'], '- / -']);
    expect([venue.cancel('A', order), venue.replace('A', order, '6@2.00')]).toEqual(['UNKNOWN_ORDER', 'UNKNOWN_ORDER']);
  });

  test("a spread's quantity is the total in units, whatever its ratios", () => {
    const { venue, y, spread } = ratioSpread();
    const order = venue.buy('A', spread, '3@0');
    venue.sell('B', spread, '1@0');
    venue.replace('A', order, '4@0.10');
    expect(venue.fills(order)).toEqual(['1@0.00', '3@0.10']);
    expect(venue.legFills(order, y).at(-1)).toBe('6@1.00');
  });

  test('one at or below what is filled cancels, and a rejected one changes nothing', () => {
    const { venue, x } = options();
    const order = venue.buy('A', x, '5@2.00');
    venue.sell('B', x, '2@2.00');
    expect([venue.replace('A', order, '9@2.01'), venue.depth(x)]).toEqual(['TICK', '3@2.00 / -']);
    expect([venue.replace('A', order, '2@2.00'), venue.depth(x)]).toEqual(['canceled', '- / -']);
  });
});

describe('a sweep', () => {
  test('checks the limit at every level, and an IOC remainder never rests', () => {
    const { venue, x } = options();
    for (const size of ['1@2.00', '1@2.05', '1@2.10']) venue.sell('B', x, size);
    const order = venue.buy('A', x, '5@2.05', { timeInForce: 'IOC' });
    expect([venue.fills(order), venue.canceled(order)]).toEqual([['1@2.00', '1@2.05'], 'UNFILLED 3']);
    expect(venue.depth(x)).toBe('- / 1@2.10');
  });

  test("through a spread's legs checks the limit at every unit", () => {
    const { venue, y, spread } = ratioSpread();
    for (const size of ['3@1.05', '1@0.95']) venue.buy('B', y, size);
    const order = venue.buy('A', spread, '5@0.05', { timeInForce: 'IOC' });
    expect([venue.fills(order), venue.canceled(order)]).toEqual([['1@0.00', '1@0.05'], 'UNFILLED 3']);
    expect(venue.depth(spread)).toBe('- / -');
  });
});

describe('self-trade prevention', () => {
  test.each(['NEWEST', 'OLDEST', 'BOTH'])(
    '%s: a FOK order does not count the size that it would remove',
    (prevention) => {
      const { venue, x } = options();
      for (const tph of ['B', 'A']) venue.sell(tph, x, '3@2.00');
      const order = venue.buy('A', x, '5@2.00', { timeInForce: 'FOK', prevention });
      expect([venue.canceled(order), venue.depth(x)]).toEqual(['UNFILLED 5', '- / 6@2.00']);
    },
  );

  test.each([
    ['NEWEST', '- / 3@2.00'],
    ['OLDEST', '3@2.00 / -'],
    ['BOTH', '- / -'],
  ])('%s: what is cancelled does not rest', (prevention, depth) => {
    const { venue, x } = options();
    venue.sell('B', x, '2@2.00');
    venue.sell('A', x, '3@2.00');
    const order = venue.buy('A', x, '5@2.00', { prevention });
    expect([venue.fills(order), venue.depth(x)]).toEqual([['2@2.00'], depth]);
  });

  test('by EFID, two EFIDs of one TPH trade', () => {
    const { venue, x } = options();
    venue.sell('A', x, '3@2.00', { efid: 'A2' });
    expect(venue.fills(venue.buy('A', x, '3@2.00', { prevention: 'BOTH', preventByEfid: true }))).toEqual(['3@2.00']);
  });

  test('in a leg, it cancels the spread order and breaks no ratio', () => {
    const { venue, y, spread } = ratioSpread();
    venue.buy('B', y, '3@1.05');
    venue.buy('A', y, '3@1.05');
    const order = venue.buy('A', spread, '3@0', { prevention: 'OLDEST' });
    expect([venue.legFills(order, y), venue.canceled(order)]).toEqual([['2@1.05'], 'SELF_TRADE 2']);
    expect(venue.depth(y)).toBe('10@1.00 4@1.05 / 10@1.10');
  });
});

describe('all or none', () => {
  test('filling one never takes another order past its limit', () => {
    const { venue, x } = options();
    const order = venue.sell('A', x, '10@2.10', { allOrNone: true });
    const [low, high] = [venue.buy('B', x, '6@2.05'), venue.buy('C', x, '6@2.15')];
    expect([venue.fills(order), venue.depth(x)]).toEqual([[], '6@2.05 6@2.15 / -']);
    venue.buy('D', x, '4@2.10');
    expect([order, high, low].map((id) => venue.fills(id))).toEqual([['6@2.15', '4@2.10'], ['6@2.15'], []]);
  });

  test('a spread order wakes when the legs and its own book hold enough together', () => {
    const { venue, spread } = ratioSpread();
    const order = venue.buy('A', spread, '7@0.10', { allOrNone: true });
    venue.sell('B', spread, '1@0.10');
    expect(venue.fills(order)).toEqual([]);
    venue.sell('B', spread, '1@0.10');
    expect(venue.fills(order)).toEqual(['5@0.10', '1@0.10', '1@0.10']);
  });
});

describe('stops', () => {
  function ladder() {
    const venue = new Story();
    const [x] = venue.list('VX/J6');
    for (const size of ['1@20.10', '1@20.20', '1@20.30']) venue.sell('B', x, size);
    const stop = (tph, size, stopPrice) => venue.buy(tph, x, size, { type: 'STOP_LIMIT', stopPrice });
    return { venue, x, stop };
  }

  test('one that has not been triggered is not displayed, and can be cancelled', () => {
    const { venue, x, stop } = ladder();
    const order = stop('C', '1@20.30', 201_000);
    expect([venue.depth(x), venue.cancel('C', order)]).toEqual(['- / 1@20.10 1@20.20 1@20.30', 'canceled']);
    venue.buy('A', x, '1@20.10');
    expect(venue.tape(x)).toEqual(['1@20.10']);
  });

  test('a cascade finishes in the same command', () => {
    const { venue, x, stop } = ladder();
    const [second, first] = [stop('D', '1@20.30', 202_000), stop('C', '1@20.20', 201_000)];
    const ends = () => venue.published(0, 'end').length;
    venue.session('A');
    const before = ends();
    venue.buy('A', x, '1@20.10');
    expect([venue.fills(first), venue.fills(second), ends() - before]).toEqual([['1@20.20'], ['1@20.30'], 1]);
  });

  test('those triggered together go by entry time, after the order that triggered them', () => {
    const { venue, x, stop } = ladder();
    const [first, second] = [stop('C', '1@20.30', 202_000), stop('D', '1@20.30', 201_000)];
    const order = venue.buy('A', x, '2@20.20');
    expect([order, first, second].map((id) => venue.fills(id))).toEqual([['1@20.10', '1@20.20'], ['1@20.30'], []]);
  });
});

describe('spreads', () => {
  test('negative prices pass every check, in an order, a replace and a trade', () => {
    const { venue, spread } = ratioSpread();
    const order = venue.buy('A', spread, '2@-0.15');
    expect(venue.replace('A', order, '2@-0.10')).toBe('replaced');
    venue.sell('B', spread, '1@-0.20');
    expect([venue.tape(spread), venue.depth(spread)]).toEqual([['1@-0.10'], '1@-0.10 / -']);
  });

  test('each leg fills, prints and clears in its own book', () => {
    const { venue, x, y, spread } = ratioSpread();
    const order = venue.sell('A', spread, '2@-0.20');
    const cleared = venue.clearing.filter((record) => record.orderId === order);
    expect(cleared.map(({ instrumentId, side, quantity, price }) => [instrumentId, side, quantity, price])).toEqual([
      [x, 'SELL', 2, 20_000],
      [y, 'BUY', 4, 11_000],
    ]);
    expect([x, y, spread].map((id) => venue.tape(id))).toEqual([['2@2.00'], ['4@1.10'], ['2@-0.20']]);
    expect([venue.depth(x), venue.depth(y)]).toEqual(['8@2.00 / 10@2.10', '10@1.00 / 6@1.10']);
  });

  test('a resting order never meets one new leg and one stale leg of the same quote message', () => {
    const { venue, x, y, spread } = ratioSpread();
    const order = venue.buy('A', spread, '2@0');
    const quote = (instrumentId, bid) => ({ instrumentId, bid, bidQuantity: 10, offer: bid + 1000, offerQuantity: 10 });
    venue.request('MM', 'quotes', { quotes: [quote(x, 18_000), quote(y, 9000)] });
    expect(venue.fills(order)).toEqual([]);
  });
});

test('PNP Plus orders keep their time order as they follow the derived market', () => {
  const { venue, x, spread } = ratioSpread();
  const away = (offer) => venue.desk('away', { symbol: venue.symbol(x), offer });
  away(20_500);
  const orders = ['B', 'A', 'B'].map((tph) => venue.buy(tph, spread, '1@0.05', { type: 'PNP_PLUS' }));
  expect(venue.depth(spread)).toBe('3@0.00 / -');
  venue.restart();
  away(undefined);
  venue.sell('C', spread, '2@0.05');
  expect(orders.map((order) => venue.fills(order))).toEqual([['1@0.05'], ['1@0.05'], []]);
});
