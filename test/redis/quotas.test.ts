import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { needs } from '../support/needs.ts';
import { REDIS, startRedis } from '../support/redis.ts';
import { testVenue } from '../support/venue.ts';

const SYMBOLS = Array.from({ length: 100 }, (_, index) => `UX/K6.260417.C${10 + index}`);

async function venueOnRedis(quota) {
  const redis = await startRedis();
  const venue = await testVenue({ redisUrl: redis.url });
  const calls = await venue.list(...SYMBOLS);
  await venue.set('UX', { quota_per_tph: String(quota), quota_per_efid: String(quota) });
  const command = async (run) => {
    const client = new Redis(redis.url);
    onTestFinished(() => client.disconnect());
    return run(client).finally(() => client.disconnect());
  };
  /** The fields of every quota's hash: counts, and any holds. */
  const stored = () =>
    command(async (client) => Promise.all((await client.keys('*:quota:*')).map((key) => client.hgetall(key))));
  /** A vertical for each number from 1 to 99. */
  const create = (client, number) =>
    client
      .createSpread([
        { instrumentId: calls[0], ratio: 1 },
        { instrumentId: calls[number], ratio: -1 },
      ])
      .then(
        ({ created }) => (created ? 'created' : 'existed'),
        (error) => error.reason,
      );
  const listed = async () => (await venue.desk.get('/desk/creations')).length;
  const isHealthy = async () => (await venue.desk.get('/desk/status')).quotaStore.healthy;
  return { redis, venue, calls, command, stored, create, listed, isHealthy };
}

const count = (outcomes, wanted) => outcomes.filter((outcome) => outcome === wanted).length;
const twenty = (make) => Promise.all(Array.from({ length: 20 }, (_, index) => make(index + 1)));

needs(REDIS).describe('with quotas in Redis', () => {
  test('twenty sessions racing create a spread once, and one of them gets the last place in a quota', async () => {
    const { venue, stored, create, listed } = await venueOnRedis(2);
    const sessions = await twenty((number) => venue.login('A', { session: `A${number}` }));

    const forOne = await twenty((number) => create(sessions[number - 1], 99));
    expect([count(forOne, 'created'), count(forOne, 'existed')]).toEqual([1, 19]);
    await expect.poll(stored).toEqual([{ 'count:A': '1' }]);

    const forLast = await twenty((number) => create(sessions[number - 1], number));
    expect([count(forLast, 'created'), count(forLast, 'QUOTA'), await listed()]).toEqual([1, 19, 2]);
    await expect.poll(stored).toEqual([{ 'count:A': '2' }]);
  });

  test('twenty firms racing for one spread have it counted once', async () => {
    const { venue, stored, create } = await venueOnRedis(2);
    const firms = await twenty((number) => venue.login(`F${number}`));
    const outcomes = await twenty((number) => create(firms[number - 1], 1));
    expect([count(outcomes, 'created'), count(outcomes, 'existed')]).toEqual([1, 19]);
    await expect.poll(stored).toEqual([{ [`count:F${outcomes.indexOf('created') + 1}`]: '1' }]);
  });

  test('while Redis hangs, an order is answered before the creation that was sent ahead of it', async () => {
    const { redis, venue, calls, stored, create, isHealthy } = await venueOnRedis(2);
    const a = await venue.login('A');
    await create(a, 1);
    redis.hang();
    const answers = [];
    await Promise.all([
      create(a, 2).then((outcome) => answers.push(outcome)),
      a.order({ instrumentId: calls[0], side: 'BUY', quantity: 1, price: '1.00' }).then(() => answers.push('accepted')),
    ]);
    expect(answers).toEqual(['accepted', 'QUOTA_UNAVAILABLE']);
    expect([await create(a, 1), await create(a, 3), await isHealthy()]).toEqual([
      'existed',
      'QUOTA_UNAVAILABLE',
      false,
    ]);

    // Redis now runs the request that timed out, and holds a place that no one is waiting for.
    redis.wake();
    await expect.poll(isHealthy).toBe(true);
    await expect.poll(stored).toEqual([{ 'count:A': '1' }]);
    expect([await create(a, 3), await create(a, 4)]).toEqual(['created', 'QUOTA']);
  });

  test.each(['killed', 'hung', 'flushed'])(
    '%s in the middle of creations, no quota is exceeded or lost',
    async (fault) => {
      const { redis, venue, command, stored, create, listed, isHealthy } = await venueOnRedis(40);
      const a = await venue.login('A');
      const outcomes = [];
      const createAll = async (from, through) => {
        for (let number = from; number <= through; number += 5)
          outcomes.push(...(await Promise.all([0, 1, 2, 3, 4].map((more) => create(a, number + more)))));
      };
      const flush = () => command((client) => client.flushall());
      await Promise.all([
        createAll(1, 30),
        a.next('spread').then({ killed: redis.kill, hung: redis.hang, flushed: flush }[fault]),
      ]);
      if (fault !== 'flushed') expect(await create(a, 99)).toBe('QUOTA_UNAVAILABLE');
      await { killed: redis.start, hung: redis.wake, flushed: flush }[fault]();

      await expect.poll(isHealthy).toBe(true);
      await expect.poll(stored).toEqual([{ 'count:A': String(await listed()) }]);
      await createAll(31, 90);
      expect([count(outcomes, 'created'), await listed(), outcomes.at(-1)]).toEqual([40, 40, 'QUOTA']);
      await expect.poll(stored).toEqual([{ 'count:A': '40' }]);
    },
  );

  test('a venue starts and trades with Redis down, and creates spreads once it is up', async () => {
    const redis = await startRedis();
    await redis.kill();
    const venue = await testVenue({ redisUrl: redis.url });
    const [low, high] = await venue.list(...SYMBOLS.slice(0, 2));
    const a = await venue.login('A');
    const legs = [
      { instrumentId: low, ratio: 1 },
      { instrumentId: high, ratio: -1 },
    ];
    await a.order({ instrumentId: low, side: 'BUY', quantity: 1, price: '1.00' });
    await expect(a.createSpread(legs)).rejects.toMatchObject({ reason: 'QUOTA_UNAVAILABLE' });
    await redis.start();
    await expect.poll(() => a.createSpread(legs)).toMatchObject({ tphCount: 1 });
  });
});
