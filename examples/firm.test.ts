// A firm's own tests, each against a whole venue whose clock moves only when told.
//
//   npx tsx --test examples/firm.test.ts
import assert from 'node:assert/strict';
import { afterEach, beforeEach, test } from 'node:test';
import { RejectedError } from 'legwork/client';
import { startTestVenue, type TestVenue } from 'legwork/testing';

let venue: TestVenue;
beforeEach(async () => {
  venue = await startTestVenue({ time: '2026-03-16 09:00' });
});
afterEach(() => venue.close());

test('a vertical trades against its legs', async () => {
  const [low, high] = await venue.list('SPX260417C06600000', 'SPX260417C06650000');
  const [maker, fund] = [await venue.login('MAKER'), await venue.login('FUND')];
  await maker.quote([
    { instrumentId: low, bid: '97.00', bidQuantity: 10, offer: '98.00', offerQuantity: 10 },
    { instrumentId: high, bid: '70.00', bidQuantity: 10, offer: '71.00', offerQuantity: 10 },
  ]);
  const { instrument } = await fund.createSpread([
    { instrumentId: low, ratio: 1 },
    { instrumentId: high, ratio: -1 },
  ]);
  const legs: string[] = [];
  fund.on('legFill', ({ side, quantity, price }) => legs.push(`${side} ${quantity} at ${price}`));

  await fund.order({ instrumentId: instrument.id, side: 'BUY', quantity: 2, price: '28.00' });
  await venue.sync();

  assert.deepEqual(legs, ['BUY 2 at 98.00', 'SELL 2 at 70.00']);
});

test('the close takes a Day order, and leaves a GTC order', async () => {
  const [future] = await venue.list('VX/J6');
  const fund = await venue.login('FUND');
  await fund.order({ instrumentId: future, side: 'BUY', quantity: 1, price: '19.00' });
  const kept = await fund.order({ instrumentId: future, side: 'BUY', quantity: 1, price: '18.00', timeInForce: 'GTC' });

  await venue.advanceTo('2026-03-17 09:00');

  assert.deepEqual([...fund.orders.keys()], [kept.orderId]);
});

test('a price off the tick is rejected', async () => {
  const [future] = await venue.list('VX/J6');
  const fund = await venue.login('FUND');

  await assert.rejects(
    fund.order({ instrumentId: future, side: 'BUY', quantity: 1, price: '19.01' }),
    (error) => error instanceof RejectedError && error.reason === 'TICK',
  );
});
