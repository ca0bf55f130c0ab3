import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { needs, REDIS_SERVER } from '../../../test/support/needs.ts';
import { freePort } from '../../../test/support/processes.ts';
import { startCluster, startNode, startReplica, startSentinel } from '../../../test/support/redis-groups.ts';
import { checkRedis, RedisQuotaStore } from '../src/index.ts';

const keyOf = (tph) => `legwork:v1:venue:quota:UX:2026-03-16:${tph}`;
const use = (ticket, count, tph = 'A') => ({
  ...{ product: 'UX', businessDay: '2026-03-16', tph, ticket },
  counts: [{ efid: 'X', count }],
});

async function open(url) {
  const heard = [];
  const onHealth = (problem) => heard.push(problem?.message ?? 'well');
  const store = await RedisQuotaStore.open({ url, namespace: ['venue'], onHealth });
  onTestFinished(() => store.close());
  const reserve = (...args) => store.reserve({ use: use(...args), efid: 'X', tphQuota: 2, efidQuota: 2 });
  return { store, heard, reserve };
}

/** One address whose new connections go to `target`, as with a managed Redis's name. */
async function startEndpoint(target) {
  const endpoint = { target };
  const server = createServer((socket) => {
    const onward = connect(endpoint.target.port, '127.0.0.1').on('error', () => socket.destroy());
    socket.on('error', () => onward.destroy());
    socket.pipe(onward).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(endpoint, { url: `redis://127.0.0.1:${server.address().port}` });
}

needs(REDIS_SERVER).describe('the Redis store', () => {
  test('leaves a master that has become a replica, and gives the new one the counts that it missed', async () => {
    const first = await startNode();
    const second = await startReplica(first);
    const endpoint = await startEndpoint(first);
    const { store, heard, reserve } = await open(endpoint.url);
    await expect.poll(() => second.client.exists('legwork:v1:venue:marker')).toBe(1);
    await second.client.replicaof('NO', 'ONE');
    await store.settle(use(1, 1));
    await first.client.replicaof('127.0.0.1', second.port);
    await expect.poll(() => heard.join()).toContain('READONLY');
    expect(await reserve(2, 1)).toBe('UNAVAILABLE');

    endpoint.target = second;
    await expect.poll(() => heard.at(-1)).toBe('well');
    expect(await second.client.hgetall(keyOf('A'))).toEqual({ 'count:X': '1' });
    expect([await reserve(3, 1), await reserve(4, 1)]).toEqual(['GRANTED', 'TPH_SPENT']);
  });

  test('follows the sentinels to a new master, with passwords, a database and a sentinel that is down', async () => {
    const master = await startNode({ password: 'a%b' });
    const replica = await startReplica(master, { password: 'a%b' });
    const sentinel = await startSentinel(master, { masterPassword: 'a%b', password: 'other' });
    const at = (path) => `redis+sentinel://:a%25b@127.0.0.1:${down},${sentinel.address}/${path}?sentinelPassword=other`;
    const down = await freePort();
    await expect(checkRedis(at('quotas/99'))).rejects.toThrow('names database 99');
    expect((await checkRedis(at('typo'))).message).toContain('No such master with that name');
    const { store, reserve } = await open(at('quotas/2'));
    expect(await reserve(1, 1)).toBe('GRANTED');

    await expect.poll(() => sentinel.client.sentinel('REPLICAS', 'quotas').then(String)).toContain('link-status,ok');
    master.server.child.kill('SIGSTOP');
    await store.settle(use(1, 2));
    await replica.client.select(2);
    await expect.poll(() => replica.client.hgetall(keyOf('A'))).toEqual({ 'count:X': '2' });
    await expect.poll(() => reserve(2, 2)).toBe('TPH_SPENT');
  });

  test('spreads the same keys over a cluster, and outlives a master', async () => {
    const nodes = await startCluster(4, 3, { password: 'secret' });
    const [lost, , , spare] = nodes;
    const id = await lost.client.cluster('MYID');
    await expect.poll(() => spare.client.cluster('REPLICATE', id)).toBe('OK');
    expect((await checkRedis(`redis+cluster://:wrong@${lost.address}`)).message).toContain('WRONGPASS');
    const { store, heard, reserve } = await open(`redis+cluster://:secret@${lost.address},${nodes[1].address}`);
    const firms = [...'ABCDEFGHIJKL'];
    const reserveAll = (ticket, count) => Promise.all(firms.map((tph) => reserve(ticket, count, tph)));
    const keysOn = (some) => Promise.all(some.map(({ client }) => client.keys('*:quota:*')));
    expect(await reserveAll(1, 1)).toEqual(firms.map(() => 'GRANTED'));
    const keys = await keysOn(nodes.slice(0, 3));
    expect(keys.flat().sort()).toEqual(firms.map(keyOf));
    expect(keys.map((some) => some.length)).not.toContain(0);

    await spare.server.line(/MASTER <-> REPLICA sync: Finished with success/);
    await lost.server.stop('SIGKILL');
    await Promise.all(firms.map((tph) => store.settle(use(1, 2, tph))));
    expect(store.healthy).toBe(false);
    await spare.server.line(/Failover election won/);
    await expect.poll(() => heard.at(-1)).toBe('well');
    for (const key of keys[0]) await expect.poll(() => spare.client.hgetall(key)).toEqual({ 'count:X': '2' });
    await expect.poll(() => reserveAll(2, 2)).toEqual(firms.map(() => 'TPH_SPENT'));
  });

  test('writes nothing to database 0 when Redis comes up later and refuses the number', async () => {
    const port = await freePort();
    expect((await checkRedis(`redis://127.0.0.1:${port}/99`)).message).toContain('ECONNREFUSED');
    const { heard, reserve } = await open(`redis://127.0.0.1:${port}/99`);
    const { client } = await startNode({ port });
    await expect.poll(() => heard.at(-1)).toContain('names database 99, which Redis refuses');
    expect([await reserve(1, 0), await client.dbsize()]).toEqual(['UNAVAILABLE', 0]);
  });

  test('keeps the database and the key prefix of its address', async () => {
    const { address, client } = await startNode();
    await (await open(`redis://${address}?db=3&keyPrefix=mine:&protocol=2`)).store.settle(use(1, 1));
    await client.select(3);
    expect(await client.hgetall(`mine:${keyOf('A')}`)).toEqual({ 'count:X': '1' });
  });

  test('does not repeat a password that Redis echoes', async () => {
    const { address } = await startNode({ settings: ['rename-command HELLO ""', 'rename-command AUTH ""'] });
    const { heard } = await open(`redis://:hunter2@${address}`);
    expect(heard).toEqual([expect.stringMatching(/^ERR unknown command .auth.$/)]);
  });
});
