import { expect, test } from 'vitest';
import { HttpClient } from '../../packages/client/src/index.ts';
import { Dice } from '../../packages/harness/src/dice.ts';
import { story } from '../support/story.ts';

async function start(opening) {
  const played = await story(`list J=VX/J6 K=VX/K6 T=VXT/J6 \n desk create S -1 J +1 K \n ${opening}`);
  const login = await played.venue.credentials('A', { session: 'reader', role: 'DROP_COPY' });
  const firm = new HttpClient({ ...login, url: played.venue.urls.http });
  const costs = async () =>
    (await firm.get('/firm/costs')).costs.map(
      ({ symbol, net, cost, realised, tas, tasCost }) =>
        `${symbol} ${net} cost ${cost} realised ${realised}${tas ? ` tas ${tas} ${tasCost}` : ''}`,
    );
  let orders = 0;
  /** A trades with B. Its order's name is `name`. */
  const trade = (side, name, terms) =>
    played.play(`A ${side} ${name} ${terms} \n B ${side === 'buy' ? 'sell' : 'buy'} b${orders++} ${terms}`);
  return { ...played, firm, costs, trade };
}

test('a position is held at its average cost as it grows, shrinks, turns round and is carried', async () => {
  const { costs, trade, play } = await start('');
  expect(await costs()).toEqual([]);
  await trade('buy', 'a1', 'J 6@20.00');
  await trade('buy', 'a2', 'J 4@21.00');
  expect(await costs()).toEqual(['VX/J6 10 cost 204.00 realised 0.00']);
  await trade('sell', 'a3', 'J 5@21.40');
  expect(await costs()).toEqual(['VX/J6 5 cost 102.00 realised 5.00']);
  await trade('sell', 'a4', 'J 8@20.00');
  expect(await costs()).toEqual(['VX/J6 -3 cost -60.00 realised 3.00']);

  await play('at 2026-03-17 09:00');
  expect(await costs()).toEqual(['VX/J6 -3 cost -60.00 realised 0.00']);
  await trade('buy', 'a5', 'J 3@19.50');
  expect(await costs()).toEqual(['VX/J6 0 cost 0.00 realised 1.50']);
  await trade('buy', 'a6', 'J 1@19.00');
  expect(await costs()).toEqual(['VX/J6 1 cost 19.00 realised 1.50']);
  await play('at 2026-04-16 09:00');
  expect(await costs()).toEqual([]);
});

test('a bust or an adjustment changes what later trades realised, and no other contract', async () => {
  const { costs, trade, play } = await start('');
  await trade('buy', 'a1', 'J 2@20.00');
  await trade('buy', 'other', 'K 1@22.00');
  await trade('buy', 'a2', 'J 2@21.00');
  await trade('sell', 'a3', 'J 1@21.50');
  const other = 'VX/K6 1 cost 22.00 realised 0.00';
  expect(await costs()).toEqual(['VX/J6 3 cost 61.50 realised 1.00', other]);
  await play('desk adjust A a2 20.50');
  expect(await costs()).toEqual(['VX/J6 3 cost 60.75 realised 1.25', other]);
  await play('desk bust A a1');
  await trade('buy', 'a4', 'J 1@20.00');
  expect(await costs()).toEqual(['VX/J6 2 cost 40.50 realised 1.00', other]);
});

test('a TAS trade is in the position at once, and has a cost from its settlement', async () => {
  const { costs, trade, play } = await start('');
  await trade('buy', 'kept', 'T 2@0.02');
  await trade('buy', 'wrong', 'T 1@0.05');
  expect(await costs()).toEqual(['VX/J6 3 cost 0.00 realised 0.00 tas 3 0.09']);
  await play('desk bust A wrong \n desk adjust A kept 0.03');
  expect(await costs()).toEqual(['VX/J6 2 cost 0.00 realised 0.00 tas 2 0.06']);
  await play('desk settle J 20.00');
  expect(await costs()).toEqual(['VX/J6 2 cost 40.06 realised 0.00']);
  await play('desk settle J 21.00');
  expect(await costs()).toEqual(['VX/J6 2 cost 42.06 realised 0.00']);
  await play('desk bust A kept');
  expect(await costs()).toEqual([]);
});

test('a spread costs what its legs did, and is listed beside them on request', async () => {
  const { costs, firm, play, feed, id } = await start(
    'M quote J 5@19.50 5@20.10 \n M quote K 5@21.00 5@21.10 \n A buy spread S 2@1.60',
  );
  const trades = async (query) =>
    (await firm.get('/firm/trades', query)).trades.map(
      ({ side, quantity, symbol, price, status }) => `${side} ${quantity} ${symbol} ${price} ${status}`,
    );
  const { symbol } = feed.book(id('S'));
  const legs = ['BUY 2 VX/K6 21.10 STANDS', 'SELL 2 VX/J6 19.50 STANDS'];
  expect(await costs()).toEqual(['VX/J6 -2 cost -39.00 realised 0.00', 'VX/K6 2 cost 42.20 realised 0.00']);
  expect(await trades()).toEqual(legs);
  expect(await trades({ spreads: 'true' })).toEqual([...legs, `BUY 2 ${symbol} 1.60 STANDS`]);
  expect(await trades({ spreads: 'true', symbol })).toHaveLength(3);
  await play('desk bust A spread');
  expect(await costs()).toEqual([]);
  expect(await trades({ spreads: 'true' })).toContain(`BUY 2 ${symbol} 1.60 BUSTED`);
});

test('costs that were kept up through a seeded flow equal a count of the trades that stand', async () => {
  const { venue, firm, client, id } = await start('');
  const [dice, firms] = [new Dice(17), [await client('A'), await client('B')]];
  const standing = async () =>
    (await firm.get('/firm/trades', { limit: '1000' })).trades.filter(({ status }) => status !== 'BUSTED').reverse();
  const order = () =>
    dice.pick(firms).order({
      instrumentId: id(dice.pick(['J', 'K'])),
      side: dice.pick(['BUY', 'SELL']),
      quantity: 1 + dice.below(5),
      price: (20 + 0.05 * dice.below(4)).toFixed(2),
    });
  for (let round = 0; round < 8; round++) {
    await Promise.all(Array.from({ length: 40 }, order));
    const { tradeId } = dice.pick(await standing());
    if (round % 2) await venue.desk.post('/desk/bust', { tradeId, reason: 'x' });
    else await venue.desk.post('/desk/adjust', { tradeId, price: `${21 + round}`, reason: 'x' });

    const answer = await firm.get('/firm/costs');
    expect(answer.costs).toHaveLength(2);
    const trades = await standing();
    for (const { symbol, net, cost, realised } of answer.costs) {
      // One contract at a time, with an average in place of a cost.
      const held = { net: 0, average: 0, realised: 0 };
      for (const { side, quantity, price } of trades.filter((trade) => trade.symbol === symbol)) {
        for (let left = quantity, sign = side === 'BUY' ? 1 : -1; left > 0; left--, held.net += sign) {
          if (held.net * sign < 0) held.realised += sign * (held.average - price);
          else held.average += (price - held.average) / (Math.abs(held.net) + 1);
        }
      }
      expect(net).toBe(held.net);
      expect(Number(cost)).toBeCloseTo(held.net * held.average, 2);
      expect(Number(realised)).toBeCloseTo(held.realised, 2);
    }
  }
});
