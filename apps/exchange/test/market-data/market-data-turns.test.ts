import { FeedSession } from '@legwork/client';
import { expect, onTestFinished, test } from 'vitest';
import { rawFeed } from '../../../../packages/harness/src/connections/raw-connection.ts';
import { seriesSymbols } from '../../../../packages/harness/src/rig.ts';
import { testVenue } from '../../../../test/support/venue.ts';
import { expectLogout, limit, settled, times, wireVenue } from '../support/wire.ts';

async function follower({ urls }, subscription) {
  const session = new FeedSession({ url: urls.feed, reconnect: false });
  onTestFinished(() => session.close());
  await session.subscribe(subscription);
  return session;
}

/** Runs `look` as soon as each batch has been published, before any turn. */
function afterEachBatch(publisher, look) {
  const { publish } = publisher;
  publisher.publish = (updates, time) => {
    publish.call(publisher, updates, time);
    if (updates.length > 0) look();
  };
}

test('the implied markets of many spreads on one leg go in slices, and all come before a pong', async () => {
  const venue = await testVenue();
  await venue.set('SPX', { quota_per_tph: '10000', quota_per_efid: '10000' });
  const [leg, ...others] = await venue.list(...seriesSymbols(1501));
  const a = await venue.login('A');
  const spreads = [];
  for (const part of [others.slice(0, 750), others.slice(750)]) {
    const legs = (instrumentId) => [
      { instrumentId: leg, ratio: 1 },
      { instrumentId, ratio: 1 },
    ];
    for (const { instrument } of await Promise.all(part.map((id) => a.createSpread(legs(id)))))
      spreads.push(instrument.id);
    await a.quote(part.map((instrumentId) => ({ instrumentId, bid: '1.00', bidQuantity: 100 })));
  }
  const subscriptions = [{}, { instrumentIds: spreads.slice(-100) }, { instrumentIds: spreads.slice(-1) }];
  const followers = await Promise.all(subscriptions.map((each) => follower(venue, { ...each, implied: true })));
  const { publisher } = venue.exchange.core;
  const quantitiesIn = ({ market }) =>
    spreads.filter((id) => market.listings.has(id)).map((id) => market.listings.get(id).implied?.bidQuantity);
  const sentAtOnce = [];
  afterEachBatch(publisher, () => {
    sentAtOnce.push(quantitiesIn(publisher).filter((quantity) => quantity === sentAtOnce.length + 1).length);
    // A new subscriber's snapshot looks at a spread that the others have yet to hear of.
    publisher.implied.forSnapshot(publisher.market.listings.get(spreads.at(-1)));
  });

  for (const quantity of [1, 2, 3]) {
    await a.order({ instrumentId: leg, side: 'BUY', quantity: 1, price: '2.00' });
    const heard = await Promise.all(followers.map((each) => each.sync().then(() => quantitiesIn(each))));
    expect(heard).toEqual([1500, 100, 1].map((count) => times(count, () => quantity)));
  }
  expect(sentAtOnce).toEqual(times(3, () => expect.toSatisfy((count) => count > 0 && count < 500)));
});

test('many different subscriptions each get their own updates, in order, some of them in turns', async () => {
  const venue = await testVenue();
  const [busy, ...own] = await venue.list(...seriesSymbols(300));
  const a = await venue.login('A');
  // Some name so many instruments that they are found by product.
  const idsOf = (index) => [busy, ...own.slice(index, index + (index % 10 === 0 ? 100 : 1))];
  const subscribers = await Promise.all(
    times(299, async (index) => {
      const connection = await rawFeed(venue.urls.feed);
      onTestFinished(() => connection.cut());
      await connection.send({ kind: 'subscribe', body: index === 0 ? {} : { instrumentIds: idsOf(index) } });
      await connection.find('snapshotEnd');
      return connection;
    }),
  );
  const { publisher } = venue.exchange.core;
  const waiting = [];
  afterEachBatch(publisher, () => waiting.push(publisher.turns.waitingIn('updates 127.0.0.1')));
  const quote = (instrumentId, bidQuantity) => ({ instrumentId, bid: '1.00', bidQuantity });
  await a.quote([...own, ...own, ...own].map((id, index) => quote(index % 5 === 0 ? busy : id, 1 + index)));
  await Promise.all(times(20, (index) => a.quote([quote(own[index], 5000)])));
  await Promise.all(subscribers.map(settled));
  expect(Math.max(...waiting)).toBeGreaterThan(30);

  const updatesOf = ({ heard }) =>
    heard
      .filter(({ kind }) => kind === 'depth' || kind === 'end')
      .map(({ instrumentId, sequence }) => ({ instrumentId, sequence }));
  const all = updatesOf(subscribers[0]);
  expect(all.length).toBeGreaterThan(300);
  for (let index = 1; index < subscribers.length; index++) {
    const wanted = new Set([0, ...idsOf(index)]);
    const expected = all
      .filter(({ instrumentId }) => wanted.has(instrumentId))
      .filter(({ instrumentId }, at, kept) => instrumentId !== 0 || kept[at - 1]?.instrumentId > 0);
    expect(JSON.stringify(updatesOf(subscribers[index]))).toBe(JSON.stringify(expected));
  }
});

test('a subscriber that the server falls far behind is told so, and a stop first writes what is owed', async () => {
  const { venue, feed, session } = await wireVenue('TCP');
  const { publisher } = venue.exchange.core;
  const a = await session('A');
  let batch = new Uint8Array();
  const { publish } = publisher;
  publisher.publish = (updates, time) => {
    if (updates.length > 0) batch = updates;
    publish.call(publisher, updates, time);
  };
  await a.ask(limit('BUY', 1, 200_000));
  const subscribe = async () => {
    const connection = await feed();
    await connection.send({ kind: 'subscribe', body: {} });
    await connection.find('snapshotEnd');
    return connection;
  };
  // As a relay does that has many batches to catch up on. Only the End is repeated, since it has no number.
  const end = batch.subarray(batch[0] + 1);
  const many = new Uint8Array(Buffer.alloc(200_000 * end.length, end));
  const catchUp = (count) => {
    publisher.publish(many, publisher.time);
    for (let index = 0; index < count; index++) publisher.publish(end, publisher.time);
  };

  // A batch this large is written at once to one subscriber only.
  const [first, second] = [await subscribe(), await subscribe()];
  first.socket.pause();
  catchUp(3000);
  expect(await expectLogout(second, 'BUSY')).toContain('keep up');

  const third = await subscribe();
  catchUp(5);
  publisher.close('SHUTDOWN', 'the test is over');
  await expectLogout(third, 'SHUTDOWN');
  expect(third.heard.filter(({ kind }) => kind === 'end')).toHaveLength(200_005);
});
