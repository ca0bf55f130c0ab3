import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { needs } from '../../../test/support/needs.ts';
import { REDIS, startRedis } from '../../../test/support/redis.ts';
import { MemoryQuotaStore, RedisQuotaStore } from '../src/index.ts';

const PERIOD = { product: 'UX', businessDay: '2026-03-16', tph: 'A' };
const KEY = 'legwork:v1:venue:quota:UX:2026-03-16:A';
const RELEASED_SCRIPT = readFileSync(new URL('format-1.lua', import.meta.url), 'utf8');

const use = (ticket, counts = {}, period = {}) => ({
  ...PERIOD,
  ...period,
  ticket,
  counts: Object.entries(counts).map(([efid, count]) => ({ efid, count })),
});
const range = (first, count) => Array.from({ length: count }, (_, index) => first + index);
const granted = (verdicts) => verdicts.filter((verdict) => verdict === 'GRANTED').length;
const reserveAll = (store, tickets, quota, counts) =>
  Promise.all(
    tickets.map((ticket) => store.reserve({ use: use(ticket, counts), efid: 'X', tphQuota: 1e6, efidQuota: quota })),
  );

async function start() {
  const redis = await startRedis();
  const client = new Redis(redis.url);
  onTestFinished(() => client.disconnect());
  const open = async () => {
    const store = await RedisQuotaStore.open({ url: redis.url, namespace: ['venue'] });
    onTestFinished(() => store.close());
    return store;
  };
  /** A reservation as the first release makes it. */
  const reserveAsReleased = (ticket, live, efidQuota, counts = []) => {
    const ask = { counts, live: live.map(String), ticket: String(ticket), efid: 'X', tphQuota: 1e6, efidQuota };
    return client.eval(RELEASED_SCRIPT, 1, KEY, JSON.stringify(ask));
  };
  /** The commands on the hash that `act` causes, a script's own included. */
  const commandsOf = async (act) => {
    const monitor = await client.monitor();
    const commands = [];
    const ended = new Promise((resolve) =>
      monitor.on('monitor', (_, args) => (args[0] === 'echo' ? resolve() : args.includes(KEY) && commands.push(args))),
    );
    await act();
    await Promise.all([client.echo('end'), ended]);
    monitor.disconnect();
    return commands;
  };
  return { redis, client, open, reserveAsReleased, commandsOf };
}

needs(REDIS).describe('the Redis store', () => {
  test("sends a turn's reservations and settlements in one call", async () => {
    const { open, commandsOf } = await start();
    const store = await open();
    await reserveAll(store, range(1, 100), 150);
    const commands = await commandsOf(async () => {
      for (const ticket of range(1, 100)) void store.settle(use(ticket, { X: ticket }));
      const verdicts = await reserveAll(store, range(101, 100), 150, { X: 100 });
      expect(verdicts).toEqual([...Array(50).fill('GRANTED'), ...Array(50).fill('EFID_SPENT')]);
    });
    expect(commands.filter(([name]) => name.startsWith('eval'))).toHaveLength(1);
    expect(await store.inspect(PERIOD)).toEqual({ created: 100, held: 50 });
  });

  test('neither sends nor reads the tickets that are live, and leaves only counts once they are settled', async () => {
    const { client, open, commandsOf } = await start();
    const store = await open();
    expect(granted(await reserveAll(store, range(1, 10_000), 10_000))).toBe(10_000);
    const commands = await commandsOf(async () => {
      expect(await reserveAll(store, [10_001], 10_000)).toEqual(['EFID_SPENT']);
      await store.settle(use(1));
      expect(await reserveAll(store, [10_002], 10_000)).toEqual(['GRANTED']);
    });
    expect(commands.map(([name]) => name)).not.toContain('HGETALL');
    expect(commands.join().length).toBeLessThan(3000);
    await Promise.all(range(1, 10_002).map((ticket) => store.settle(use(ticket, { X: 7 }))));
    expect(await client.hgetall(KEY)).toEqual({ 'count:X': '7' });
  });

  test('decides as the in-process store does, however the calls fall into turns', async () => {
    const redis = await (await start()).open();
    const step = fc.record({
      ticket: fc.integer({ min: 1, max: 80 }),
      efid: fc.constantFrom('X', 'Y', '1'),
      tphQuota: fc.constantFrom(0, 40, 40, 40, 60),
      efidQuota: fc.constantFrom(12, 20, 20, 20),
      created: fc.boolean(),
    });
    const steps = fc.array(step, { maxLength: 30, size: 'max' });
    const turn = fc.record({ settled: steps, reserved: steps });
    let run = 0;
    const agrees = async (turns) => {
      const [memory, period, counts] = [new MemoryQuotaStore(), { tph: `T${++run}` }, {}];
      for (const { settled, reserved } of turns) {
        // A call releases before it reserves, so a turn that reserves a live ticket again settles it first.
        const uses = [...settled, ...reserved].map(({ ticket, efid, created }) => {
          if (created && ticket % 8 === 0) counts[efid] = (counts[efid] ?? 0) + 1;
          return use(ticket, counts, period);
        });
        const distinct = [...new Map(reserved.map((each) => [each.ticket, each])).values()];
        const play = async (store) => {
          const settling = uses.map((each) => store.settle(each));
          const verdicts = distinct.map((each) => store.reserve({ ...each, use: use(each.ticket, counts, period) }));
          await Promise.all(settling);
          return [await Promise.all(verdicts), await store.inspect({ ...PERIOD, ...period })];
        };
        expect(await play(redis)).toEqual(await play(memory));
      }
    };
    await fc.assert(fc.asyncProperty(fc.array(turn, { maxLength: 12, size: 'max' }), agrees), { numRuns: 60 });
  });

  test('keeps the order of one ticket, and the days apart, within a turn', async () => {
    const store = await (await start()).open();
    const nextDay = { businessDay: '2026-03-17' };
    const reserve = (...args) => store.reserve({ use: use(...args), efid: 'X', tphQuota: 1, efidQuota: 1 });
    const turn = [reserve(1), store.settle(use(1)), reserve(2), reserve(2), reserve(3), reserve(4, {}, nextDay)];
    const [first, , ...others] = await Promise.all(turn);
    expect([first, ...others]).toEqual(['GRANTED', 'GRANTED', 'GRANTED', 'TPH_SPENT', 'GRANTED']);
    expect(await store.inspect({ ...PERIOD, ...nextDay })).toEqual({ created: 0, held: 1 });
  });

  test('sends what it has gathered before it closes', async () => {
    const { client, open } = await start();
    const store = await open();
    void store.settle(use(1, { X: 3 }));
    await store.close();
    expect(await client.hgetall(KEY)).toEqual({ 'count:X': '3' });
  });

  test('after an outage, gives up the places that were settled meanwhile and keeps the others', async () => {
    const { redis, open } = await start();
    const store = await open();
    await reserveAll(store, range(1, 50), 100);
    redis.hang();
    expect(await reserveAll(store, [51, 52], 100)).toEqual(['UNAVAILABLE', 'UNAVAILABLE']);
    for (const ticket of range(31, 22)) await store.settle(use(ticket, { X: 20 }));
    redis.wake();
    await expect.poll(() => store.inspect(PERIOD)).toEqual({ created: 20, held: 30 });
    expect(granted(await reserveAll(store, range(53, 60), 100, { X: 20 }))).toBe(50);
  });

  test('counts no place twice when tickets from before a flush are settled', async () => {
    const { client, open } = await start();
    const store = await open();
    await reserveAll(store, range(1, 50), 100, { X: 10 });
    await client.flushall();
    await reserveAll(store, range(51, 30), 100, { X: 10 });
    await Promise.all(range(1, 50).map((ticket) => store.settle(use(ticket, { X: 60 }))));
    expect(granted(await reserveAll(store, range(81, 30), 100, { X: 60 }))).toBe(10);
  });

  test('gives up the many places of a server that crashed, and one that it takes late', async () => {
    const { open, reserveAsReleased } = await start();
    await reserveAll(await open(), range(1, 50), 60, { X: 10 });
    const next = await open();
    expect(granted(await reserveAll(next, range(41, 60), 60))).toBe(50);
    await Promise.all(range(41, 60).map((ticket) => next.settle(use(ticket))));
    await reserveAsReleased(7, [], 60);
    expect(await reserveAll(next, [101], 11)).toEqual(['GRANTED']);
  });

  test('takes over the hash of the first release, and hands it back', async () => {
    const { client, open, reserveAsReleased } = await start();
    for (const ticket of range(1, 30)) await reserveAsReleased(ticket, range(1, 30), 50, [{ efid: 'X', count: 10 }]);
    expect(granted(await reserveAll(await open(), range(31, 50), 50))).toBe(40);
    expect(await client.hexists(KEY, 'sums')).toBe(1);
    expect([await reserveAsReleased(90, [], 11), await reserveAsReleased(91, [90], 11)]).toEqual([
      'GRANTED',
      'EFID_SPENT',
    ]);
    expect(await client.hgetall(KEY)).toEqual({ 'count:X': '10', 'hold:90': 'X' });
  });
});
