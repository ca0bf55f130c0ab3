import { describe, expect, test } from 'vitest';
import { Story } from '../support/story.ts';

/** A future with a Threshold Width of 0.50, which `providers` each quote too wide: 10@20.00 by 10@21.00. */
function wideFuture(providers = ['M1', 'M2', 'M3']) {
  const venue = new Story();
  const [x] = venue.list('VX/J6');
  venue.set('VX', { threshold_width: '0.50' });
  for (const tph of providers) venue.quote(tph, x, '10@20.00', '10@21.00');
  return { venue, x };
}

/** M1 answers within the width and at once widens again, before the message ends and the market order can trade. */
function answerAndWiden(venue, instrumentId) {
  const quote = { instrumentId, bid: 200_000, bidQuantity: 10, offerQuantity: 10 };
  venue.request('M1', 'quotes', { quotes: [203_000, 210_000].map((offer) => ({ ...quote, offer })) });
}

describe('Policy and Procedure I', () => {
  test('(a): a market order takes each next price while the width exists', () => {
    const { venue, x } = wideFuture();
    for (const size of ['2@20.20', '2@20.50', '2@20.55']) venue.sell('B', x, size);
    const order = venue.buy('A', x, '7@market');
    expect(venue.fills(order)).toEqual(['2@20.20', '2@20.50']);
    expect(venue.rfqs(x)).toEqual([3]);
  });

  test('(b)(i): without a width it waits unseen, and the request has its size but not its side', () => {
    const { venue, x } = wideFuture();
    const order = venue.sell('A', x, '4@market');
    expect(venue.fills(order)).toEqual([]);
    expect(venue.published(x, 'requestForQuotes')).toEqual([{ quantity: 4 }]);
    expect(venue.depth(x)).toBe('30@20.00 / 30@21.00');
    expect(venue.cancel('A', order)).toBe('canceled');
    venue.wait(60);
    expect(venue.rfqs(x)).toEqual([4]);
  });

  test.each(['IOC', 'FOK'])('(b)(i): an %s market order does not wait', (timeInForce) => {
    const { venue, x } = wideFuture();
    expect(venue.canceled(venue.buy('A', x, '4@market', { timeInForce }))).toBe('UNFILLED 4');
    expect(venue.rfqs(x)).toEqual([]);
  });

  test('(b)(ii)(A): it trades when the market narrows, and asks again for what is left', () => {
    const { venue, x } = wideFuture();
    const order = venue.buy('A', x, '8@market');
    venue.sell('B', x, '3@20.50');
    expect(venue.fills(order)).toEqual(['3@20.50']);
    expect(venue.rfqs(x)).toEqual([8, 5]);
    venue.quote('M1', x, '10@20.00', '10@20.40');
    expect(venue.fills(order)).toEqual(['3@20.50', '5@20.40']);
  });

  test('(b)(ii)(B)(1): before any response, a marketable limit order goes ahead', () => {
    const { venue, x } = wideFuture();
    const order = venue.buy('A', x, '8@market');
    expect(venue.fills(venue.buy('B', x, '5@21.00'))).toEqual(['5@21.00']);
    expect(venue.fills(order)).toEqual([]);
  });

  test('(b)(ii)(B)(1): after a response, the market order goes first', () => {
    const { venue, x } = wideFuture();
    const order = venue.buy('A', x, '28@market');
    answerAndWiden(venue, x);
    expect(venue.fills(order)).toEqual([]);
    expect(venue.fills(venue.buy('B', x, '5@21.00'))).toEqual(['2@21.00']);
    expect(venue.fills(order)).toEqual(['10@21.00', '10@21.00', '8@21.00']);
  });

  test.each([
    ['(x): a quote with enough for both fills them at the limit price', '9@20.10', ['4@20.20'], ['5@20.20']],
    ['(y): a smaller quote fills the market order first, one tick higher', '8@20.10', ['4@20.25'], ['4@20.20']],
  ])('(b)(ii)(B)(2)%s', (_, offer, marketFills, limitFills) => {
    const { venue, x } = wideFuture();
    const limit = venue.buy('B', x, '5@20.20');
    const order = venue.buy('A', x, '4@market');
    venue.quote('M1', x, '10@20.00', offer);
    expect([venue.fills(order), venue.fills(limit)]).toEqual([marketFills, limitFills]);
  });

  test('(b)(ii)(B)(2)(y): a market order to sell gets one tick less', () => {
    const { venue, x } = wideFuture();
    venue.sell('B', x, '5@20.80');
    const order = venue.sell('A', x, '4@market');
    venue.quote('M1', x, '4@20.90', '10@21.00');
    expect(venue.fills(order)).toEqual(['4@20.75']);
  });

  test('(b)(ii)(C): once half the providers have responded, it takes the best price and asks again', () => {
    const { venue, x } = wideFuture(['M1', 'M2']);
    venue.sell('B', x, '5@21.05');
    const order = venue.buy('A', x, '23@market');
    answerAndWiden(venue, x);
    expect(venue.fills(order)).toEqual(['10@21.00', '10@21.00']);
    expect(venue.rfqs(x)).toEqual([23, 3]);
  });

  test('(b)(ii)(C): with fewer responses, it trades when the 30 seconds are up', () => {
    const { venue, x } = wideFuture();
    const order = venue.buy('A', x, '4@market');
    answerAndWiden(venue, x);
    venue.restart();
    venue.wait(29.9);
    expect(venue.fills(order)).toEqual([]);
    venue.wait(0.1);
    expect(venue.fills(order)).toEqual(['4@21.00']);
  });

  test('(b)(iii): market orders on both sides meet at the average, rounded up to a tick', () => {
    const { venue, x } = wideFuture();
    const [buy, sell] = [venue.buy('A', x, '6@market'), venue.sell('B', x, '4@market')];
    venue.quote('M1', x, '10@20.00', '10@20.25');
    expect([venue.fills(buy), venue.fills(sell)]).toEqual([['4@20.15', '2@20.25'], ['4@20.15']]);
  });

  test('(b)(iv): with no response within the width, the cycle repeats', () => {
    const { venue, x } = wideFuture();
    const order = venue.buy('A', x, '4@market');
    venue.quote('M1', x, '10@20.00', '10@20.55');
    venue.wait(29.9);
    expect(venue.rfqs(x)).toEqual([4]);
    venue.wait(30.1);
    expect(venue.rfqs(x)).toEqual([4, 4, 4]);
    expect(venue.fills(order)).toEqual([]);
  });

  test('(b)(v): later market orders wait their turn', () => {
    const { venue, x } = wideFuture();
    const orders = [venue.buy('A', x, '4@market'), venue.buy('B', x, '2@market')];
    venue.sell('C', x, '5@20.30');
    expect(orders.map((order) => venue.fills(order))).toEqual([['4@20.30'], ['1@20.30']]);
  });

  test('(b)(vi): through a halt it waits for the next opening', () => {
    const { venue, x } = wideFuture();
    const order = venue.buy('A', x, '4@market');
    venue.direct('halt', x);
    venue.wait(90);
    expect(venue.rfqs(x)).toEqual([4]);
    venue.direct('resume', x);
    venue.quote('M1', x, '10@20.00', '10@20.30');
    expect(venue.fills(order)).toEqual([]);
    venue.direct('open', x);
    expect(venue.about(order, 'fill')).toMatchObject([{ quantity: 4, price: 203_000, condition: 'OPENING' }]);
  });

  test('(b)(vi): a Day order is purged if that opening is on another day', () => {
    const { venue, x } = wideFuture();
    const [day, gtc] = [venue.buy('A', x, '4@market'), venue.buy('B', x, '2@market', { timeInForce: 'GTC' })];
    venue.direct('halt', x);
    venue.at('2026-03-16 15:25');
    venue.quote('M1', x, '10@20.00', '10@20.30');
    venue.at('2026-03-16 15:31');
    expect([venue.canceled(day), venue.fills(gtc)]).toEqual(['EXPIRED 4', ['2@20.30']]);
  });

  test('(c): a side with less than the minimum size does not make a width', () => {
    const { venue, x } = wideFuture();
    venue.set('VX', { threshold_size: '5' });
    venue.sell('B', x, '4@20.20');
    const order = venue.buy('A', x, '2@market');
    expect(venue.fills(order)).toEqual([]);
    venue.sell('B', x, '1@20.50');
    expect(venue.fills(order)).toEqual(['2@20.20']);
  });
});

describe('without a Threshold Width', () => {
  test('a market order stops at the limit check, and with no opposite price is cancelled', () => {
    const venue = new Story();
    const [x] = venue.list('UX/K6.260417.C20');
    for (const size of ['1@2.00', '1@3.00', '1@3.01']) venue.sell('B', x, size);
    const order = venue.buy('A', x, '5@market');
    expect([venue.fills(order), venue.canceled(order)]).toEqual([['1@2.00', '1@3.00'], 'UNFILLED 3']);
    expect(venue.canceled(venue.sell('A', x, '5@market'))).toBe('UNFILLED 5');
  });

  test.each([
    ['waiting for quotes', false],
    ['that a forced opening passed over', true],
  ])('a market order %s is held to the limit check once the desk takes the width away', (_, forced) => {
    const { venue, x } = wideFuture(['M1']);
    venue.sell('B', x, '5@90.00');
    const order = venue.buy('A', x, '15@market');
    if (forced) for (const action of ['halt', 'resume', 'open']) venue.direct(action, x, { force: true });
    venue.set('VX', { threshold_width: 'none' });
    venue.buy('C', x, '1@19.00');
    expect([venue.fills(order), venue.canceled(order)]).toEqual([['10@21.00'], 'UNFILLED 5']);
  });
});
