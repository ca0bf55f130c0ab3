// Redis with replicas, sentinels, a cluster or TLS. These announce their own ports, so they are never in Docker.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished } from 'vitest';
import { REDIS_SERVER } from './needs.ts';
import { freePort, scratchFolder, startProgram } from './processes.ts';

/** `settings` are lines of redis.conf. With `certificate`, the port speaks only TLS. `client` is for the test's use. */
export async function startNode({ settings = [], password, certificate, port, isSentinel = false } = {}) {
  port ??= await freePort();
  const cwd = scratchFolder();
  const listening = certificate
    ? [
        ...['port 0', `tls-port ${port}`, 'tls-auth-clients no', 'tls-replication yes', 'tls-cluster yes'],
        ...[`tls-cert-file ${certificate.cert}`, `tls-ca-cert-file ${certificate.cert}`],
        `tls-key-file ${certificate.key}`,
      ]
    : [`port ${port}`];
  const storage = isSentinel ? [] : ['save ""', 'repl-diskless-sync-delay 0'];
  const secrets = password ? [`requirepass "${password}"`, ...(isSentinel ? [] : [`masterauth "${password}"`])] : [];
  writeFileSync(
    join(cwd, 'redis.conf'),
    ['bind 127.0.0.1', ...listening, ...storage, ...secrets, ...settings].join('\n'),
  );
  const server = startProgram(REDIS_SERVER.path, [join(cwd, 'redis.conf'), ...(isSentinel ? ['--sentinel'] : [])], {
    cwd,
  });
  await server.line(/Ready to accept connections|Sentinel ID is/);
  const tls = certificate && { ca: certificate.pem, servername: 'localhost' };
  const client = new Redis({ host: '127.0.0.1', port, password, tls, lazyConnect: true }).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return { port, address: `127.0.0.1:${port}`, client, server };
}

export async function startReplica(master, options = {}) {
  const replica = await startNode({ ...options, settings: [`replicaof 127.0.0.1 ${master.port}`] });
  await replica.server.line(/MASTER <-> REPLICA sync: Finished with success/);
  return replica;
}

/** It knows the master as "quotas", and decides alone. */
export function startSentinel(master, { masterPassword, ...options } = {}) {
  const settings = [
    `sentinel monitor quotas 127.0.0.1 ${master.port} 1`,
    'sentinel down-after-milliseconds quotas 1000',
    'sentinel failover-timeout quotas 2000',
    ...(masterPassword ? [`sentinel auth-pass quotas "${masterPassword}"`] : []),
  ];
  return startNode({ ...options, settings, isSentinel: true });
}

/** The first `masters` nodes share the slots, and the rest have none. */
export async function startCluster(size, masters, options = {}) {
  const nodes = [];
  for (let index = 0; index < size; index++) {
    const bus = await freePort();
    const settings = ['cluster-enabled yes', `cluster-port ${bus}`, 'cluster-node-timeout 2000'];
    const node = await startNode({ ...options, settings: [...settings, 'cluster-announce-ip 127.0.0.1'] });
    const firstSlot = (master) => Math.floor((16384 * master) / masters);
    await node.client.cluster('SET-CONFIG-EPOCH', index + 1);
    if (index < masters) await node.client.cluster('ADDSLOTSRANGE', firstSlot(index), firstSlot(index + 1) - 1);
    for (const other of nodes) await other.client.cluster('MEET', '127.0.0.1', node.port, bus);
    nodes.push(node);
  }
  for (const { client } of nodes) await expect.poll(() => client.cluster('INFO')).toContain('cluster_state:ok');
  return nodes;
}
