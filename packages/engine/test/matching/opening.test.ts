import { parseChicagoTime, SECOND } from '@legwork/rules';
import { describe, expect, test } from 'vitest';
import { Story } from '../support/story.ts';

const series = (count) => Array.from({ length: count }, (_, index) => `UX/K6.260417.C${index + 1}`);

/** The updates that pass `wanted`, each with the time of its command. */
function timed(updates, wanted) {
  return updates.flatMap((update, index) =>
    wanted(update) ? { ...update, time: updates.slice(index).find(({ kind }) => kind === 'end').body.time } : [],
  );
}

const opens = ({ kind, body }) => kind === 'state' && body.state === 'TRADING';

describe('Rule 405B', () => {
  test('(a), (b) and (d): the Pre-Opening, Rotation and Open Trading Notices come in order and on time', () => {
    const venue = new Story('2026-03-16 07:00', ['UX']);
    venue.list('UX/K6.260417.C20');
    const notices = timed(venue.at('2026-03-16 08:31').updates, ({ kind }) => kind !== 'end');
    const [preOpen, open] = ['07:30', '08:30'].map((time) => parseChicagoTime(time, '2026-03-16'));
    expect(notices.map(({ body, time }) => [body.phase ?? body.state, time])).toEqual([
      ['PRE_OPEN', preOpen],
      ['QUEUING', preOpen],
      ['ROTATION', open],
      ['TRADING', open],
      ['OPEN', open],
    ]);
  });

  test('(c)(ii): the expected opening goes out at most once a second, and within a second of a change', () => {
    const venue = new Story('2026-03-16 08:00');
    const [x] = venue.list('UX/K6.260417.C20');
    const buy = venue.buy('A', x, '10@2.10');
    expect(venue.expected(x)).toEqual([]);
    for (const size of ['2@2.10', '3@2.10', '4@2.10']) venue.sell('B', x, size);
    venue.wait(0.9);
    expect(venue.expected(x)).toEqual(['2@2.10']);
    venue.restart();
    venue.wait(0.1);
    expect(venue.expected(x)).toEqual(['2@2.10', '9@2.10']);
    venue.cancel('A', buy);
    venue.wait(10);
    expect(venue.expected(x)).toEqual(['2@2.10', '9@2.10', '-']);
    expect(venue.tape(x)).toEqual([]);
  });

  test('(c)(iii): a large product opens at fixed intervals, within five seconds', () => {
    const venue = new Story('2026-03-16 08:29', ['UX']);
    const ids = venue.list(...series(200));
    const opened = timed(venue.at('2026-03-16 08:31').updates, opens);
    const offsets = [...new Set(opened.map(({ time }) => time - parseChicagoTime('2026-03-16 08:30')))];
    expect(opened.map(({ instrumentId }) => instrumentId).sort((a, b) => a - b)).toEqual(ids);
    expect(offsets).toEqual(offsets.map((_, step) => (step * SECOND) / 10));
    expect(offsets.at(-1)).toBeLessThan(5 * SECOND);
  });

  test('(c)(iii): the order follows the journaled seed and the day, and survives a restart half-way', () => {
    const orderOf = (seed, date, midway = () => {}) => {
      const venue = new Story(`${date} 08:29`, ['UX']);
      venue.run({ kind: 'start', body: { seed } });
      venue.list(...series(20));
      venue.at(`${date} 08:30:01`);
      midway(venue);
      venue.wait(5);
      return venue.updates.filter(opens).map(({ instrumentId }) => instrumentId);
    };
    const order = orderOf(7, '2026-03-16');
    expect(order).toHaveLength(20);
    expect(orderOf(7, '2026-03-16', (venue) => venue.restart())).toEqual(order);
    expect(orderOf(8, '2026-03-16')).not.toEqual(order);
    expect(orderOf(7, '2026-03-17')).not.toEqual(order);
  });

  test('(c)(iv): a contract takes orders for its opening until its turn, and a spread opens after its legs', () => {
    const venue = new Story('2026-03-16 08:29');
    const ids = venue.list(...series(2));
    const spread = venue.spread([1, ids[0]], [-1, ids[1]]);
    venue.at('2026-03-16 08:30');
    const last = ids.find((id) => venue.state(id) === 'QUEUING');
    venue.buy('A', last, '5@2.20');
    venue.sell('B', last, '5@2.10');
    expect([venue.tape(last), venue.state(spread)]).toEqual([[], 'QUEUING']);
    venue.wait(0.1);
    expect([venue.tape(last), venue.state(spread)]).toEqual([['5@2.10'], 'TRADING']);
  });

  test.each([
    ['price_time', [['6@2.00'], [], []]],
    ['pro_rata', [['4@2.00'], ['1@2.00'], ['1@2.00']]],
  ])('(e): the opening is allocated by %s, with no self-trade prevention', (allocation, fills) => {
    const venue = new Story('2026-03-16 08:00');
    const [x] = venue.list('UX/K6.260417.C20');
    venue.set('UX', { allocation });
    const buys = ['10@2.00', '5@2.00', '5@2.00'].map((size) => venue.buy('A', x, size));
    venue.sell('A', x, '6@2.00', { prevention: 'BOTH' });
    venue.at('2026-03-16 08:31');
    expect(buys.map((order) => venue.fills(order))).toEqual(fills);
  });

  test('(f): IOC and FOK orders wait for trading, and market orders for 30 seconds more', () => {
    const venue = new Story('2026-03-16 08:29');
    const [x] = venue.list('UX/K6.260417.C20');
    const taken = () =>
      [['1@2.00', { timeInForce: 'IOC' }], ['1@2.00', { timeInForce: 'FOK' }], ['1@market']].map(
        (order) => venue.buy('A', x, ...order) !== 'ORDER_TYPE',
      );
    expect(taken()).toEqual([false, false, false]);
    venue.at('2026-03-16 08:30:29.9');
    expect(taken()).toEqual([true, true, false]);
    venue.at('2026-03-16 08:30:30');
    expect(taken()).toEqual([true, true, true]);
  });
});

describe('Rule 405B(g): reopenings', () => {
  function resumed() {
    const venue = new Story();
    const [x] = venue.list('VX/J6');
    venue.set('VX', { threshold_width: '0.50' });
    venue.quote('MM', x, '10@20.00', '5@20.10');
    venue.direct('halt', x);
    venue.direct('resume', x);
    return { venue, x };
  }

  test('(ii)(A): market orders go ahead of limit orders', () => {
    const { venue, x } = resumed();
    const [limit, market] = [venue.buy('B', x, '5@20.10'), venue.buy('A', x, '4@market')];
    venue.direct('open', x);
    expect([venue.fills(market), venue.fills(limit)]).toEqual([['4@20.10'], ['1@20.10']]);
  });

  test('(ii)(B): too little quoted size brings a request, and the opening follows the quote that covers it', () => {
    const { venue, x } = resumed();
    const order = venue.buy('A', x, '8@market');
    venue.sell('B', x, '1@20.50');
    venue.direct('open', x);
    expect([venue.state(x), venue.rfqs(x)]).toEqual(['QUEUING', [8]]);
    venue.restart();
    venue.quote('MM2', x, '-', '3@20.20');
    expect([venue.state(x), venue.fills(order)]).toEqual(['TRADING', ['5@20.20', '3@20.20']]);
  });

  test('(ii)(B): quotes outside the width hold it up with no request, until the market order is cancelled', () => {
    const { venue, x } = resumed();
    venue.quote('MM', x, '10@20.00', '10@20.55');
    const order = venue.buy('A', x, '8@market');
    venue.direct('open', x);
    expect([venue.state(x), venue.rfqs(x)]).toEqual(['QUEUING', []]);
    venue.cancel('A', order);
    expect(venue.state(x)).toBe('TRADING');
  });

  test('(h): after a forced opening the market order waits for an arrival, and asks for no quotes', () => {
    const { venue, x } = resumed();
    const order = venue.buy('A', x, '8@market');
    venue.direct('open', x, { force: true });
    venue.wait(60);
    expect([venue.state(x), venue.fills(order)]).toEqual(['TRADING', []]);
    venue.buy('B', x, '1@19.00');
    venue.wait(60);
    expect([venue.fills(order), venue.rfqs(x)]).toEqual([['5@20.10'], []]);
  });

  test('(h): a forced opening fills the market orders that quotes cover, and passes over those behind', () => {
    const { venue, x } = resumed();
    const [covered, behind] = ['3@market', '8@market'].map((size) => venue.buy('A', x, size));
    venue.direct('open', x, { force: true });
    expect([venue.fills(covered), venue.fills(behind)]).toEqual([['3@20.10'], []]);
  });

  test('(i): a market order from the day before does not hold up the opening, and trades once there is a width', () => {
    const { venue, x } = resumed();
    const [y] = venue.list('VX/K6');
    const spread = venue.spread([-1, x], [1, y]);
    const order = venue.buy('A', x, '8@market', { timeInForce: 'GTC' });
    venue.at('2026-03-16 15:35');
    venue.quote('MM', y, '10@21.00', '10@21.10');
    expect([x, y, spread].map((id) => venue.state(id))).toEqual(['TRADING', 'TRADING', 'QUEUING']);
    venue.quote('MM', x, '10@20.00', '10@20.10');
    expect([venue.fills(order), venue.state(spread)]).toEqual([['8@20.10'], 'TRADING']);
  });
});

describe('the expected price is the one that the opening gives', () => {
  test('in a contract', () => {
    const venue = new Story('2026-03-16 15:25');
    const [x] = venue.list('VX/J6');
    for (const size of ['10@20.50', '5@20.00']) venue.buy('A', x, size);
    for (const size of ['10@20.10', '5@20.45']) venue.sell('B', x, size);
    venue.at('2026-03-16 15:31');
    expect([venue.expected(x).at(-1), ...venue.tape(x)]).toEqual(['10@20.25', '10@20.25']);
  });

  test('in a spread, as its legs and other exchanges move the derived market', () => {
    const venue = new Story('2026-03-16 08:00');
    const [x, y] = venue.list('UX/K6.260417.C20', 'UX/K6.260417.C22');
    const spread = venue.spread([1, x], [-1, y]);
    venue.buy('A', spread, '5@1.30');
    venue.sell('B', spread, '5@1.00');
    venue.quote('MM', x, '10@2.00', '10@2.10');
    venue.quote('MM', y, '10@0.90', '10@1.00');
    venue.wait(1);
    venue.desk('away', { symbol: venue.symbol(x), bid: 20_700 });
    venue.at('2026-03-16 08:31');
    expect(venue.expected(spread)).toEqual(['5@1.15', '5@1.10', '5@1.13']);
    expect(venue.tape(spread)).toEqual(['5@1.13']);
  });
});
