import { Redis } from 'ioredis';
import { describe, expect, onTestFinished } from 'vitest';
import { needs } from '../../../test/support/needs.ts';
import { REDIS, startRedis } from '../../../test/support/redis.ts';
import { MemoryQuotaStore, RedisQuotaStore } from '../src/index.ts';

const PERIOD = { product: 'UX', businessDay: '2026-03-16', tph: 'A' };
const use = (ticket, counts = {}, period = {}) => ({
  ...PERIOD,
  ...period,
  ticket,
  counts: Object.entries(counts).map(([efid, count]) => ({ efid, count })),
});
const reservation = (efid, ...rest) => ({ use: use(...rest), efid, tphQuota: 3, efidQuota: 2 });

async function redisStore(url, namespace = ['venue']) {
  const store = await RedisQuotaStore.open({ url, namespace });
  onTestFinished(() => store.close());
  return store;
}

describe.each([
  ['in process', async () => new MemoryQuotaStore(), []],
  ['in Redis', async () => redisStore((await startRedis()).url), [REDIS]],
])('quotas %s', (_, open, wanted) => {
  const check = needs(...wanted).test;

  check("places are held up to the EFID's quota and the TPH's, however many ask at once", async () => {
    const store = await open();
    const verdicts = await Promise.all(
      ['X', 'X', 'X', 'Y', 'Y', 'Z'].map((efid, index) => store.reserve(reservation(efid, index + 1))),
    );
    expect(verdicts).toEqual(['GRANTED', 'GRANTED', 'EFID_SPENT', 'GRANTED', 'TPH_SPENT', 'TPH_SPENT']);
    expect(await store.inspect(PERIOD)).toEqual({ created: 0, held: 3 });
  });

  check('a place that is used is counted once, and one that is not is given back', async () => {
    const store = await open();
    for (const ticket of [1, 2, 2]) expect(await store.reserve(reservation('X', ticket))).toBe('GRANTED');
    for (const ticket of [1, 1, 2]) await store.settle(use(ticket, { X: 1 }));
    expect(await store.inspect(PERIOD)).toEqual({ created: 1, held: 0 });
    expect(await store.reserve(reservation('X', 2 ** 53 - 1, { X: 1 }))).toBe('GRANTED');
    expect(await store.reserve(reservation('X', 2 ** 53 - 2, { X: 1 }))).toBe('EFID_SPENT');
  });

  check("an empty store takes the engine's counts, and each product, day and TPH has its own", async () => {
    const store = await open();
    expect(await store.reserve(reservation('Z', 1, { X: 2, Y: 1 }))).toBe('TPH_SPENT');
    expect(await store.reserve({ ...reservation('X', 2, {}, { tph: 'none' }), tphQuota: 0 })).toBe('TPH_SPENT');
    for (const period of [{ product: 'SPX' }, { tph: 'B' }, { businessDay: '2026-03-17' }]) {
      expect(await store.reserve(reservation('X', 3, {}, period))).toBe('GRANTED');
      expect(await store.inspect({ ...PERIOD, ...period })).toEqual({ created: 0, held: 1 });
    }
  });

  check('names with odd characters stay apart', async () => {
    const store = await open();
    const names = [
      'a:b',
      'a%3Ab',
      'a b',
      '*',
      '{a}',
      'a\r\nDEL',
      'a\0b',
      '"]\\',
      'é',
      '😀',
      'count:a',
      'hold:1',
      '__proto__',
      '1',
    ];
    const periods = [
      ...names.map((tph) => ({ tph })),
      { product: 'U', businessDay: 'd:d', tph: 't' },
      { product: 'U:d', businessDay: 'd', tph: 't' },
    ];
    for (const [index, period] of periods.entries()) {
      const efid = names[index % names.length];
      const verdicts = [];
      for (const ticket of [1, 2]) verdicts.push(await store.reserve(reservation(efid, ticket, { [efid]: 1 }, period)));
      expect(verdicts).toEqual(['GRANTED', 'EFID_SPENT']);
      await store.settle(use(1, { [efid]: 2 }, period));
      expect(await store.inspect({ ...PERIOD, ...period })).toEqual({ created: 2, held: 0 });
    }
  });
});

needs(REDIS).test("venues share a Redis, every key expires, and a dead server's holds are dropped", async () => {
  const { url } = await startRedis();
  const [dead, other] = [await redisStore(url, ['a:b', 'c']), await redisStore(url, ['a', 'b:c'])];
  for (const ticket of [1, 2]) await dead.reserve(reservation('X', ticket));
  expect(await other.inspect(PERIOD)).toEqual({ created: 0, held: 0 });
  await dead.close();
  const next = await redisStore(url, ['a:b', 'c']);
  expect(await next.reserve(reservation('X', 3))).toBe('GRANTED');
  expect(await next.inspect(PERIOD)).toEqual({ created: 0, held: 1 });

  const redis = new Redis(url);
  onTestFinished(() => redis.disconnect());
  const keys = await redis.keys('*');
  expect(keys).toContain('legwork:v1:a%3Ab:c:quota:UX:2026-03-16:A');
  for (const key of keys) expect(await redis.ttl(key)).toBeGreaterThan(0);
});
