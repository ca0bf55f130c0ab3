// REDIS_URL, as the `legwork` command takes it.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { Site } from '../../apps/exchange/test/recovery/site.ts';
import { NATS, sharedNats } from '../support/nats.ts';
import { needs, OPENSSL, REDIS_SERVER } from '../support/needs.ts';
import { legwork, scratchFolder, startLegwork } from '../support/processes.ts';
import { startCluster, startNode, startSentinel } from '../support/redis-groups.ts';

const serving = (...more) => ['serve', '--venue', new Site().write(), '--as-of', '2026-03-16', ...more];

needs(REDIS_SERVER, NATS).describe('a standby', () => {
  const nats = sharedNats();

  test('refuses a bad address or database at its start, and warns of a wrong password', async () => {
    const { address } = await startNode({ password: 'hunter2' });
    const args = serving('--journal', nats.url);
    await startLegwork(args).line(/"msg":"ready"/);
    const refusal = (REDIS_URL) => legwork(args, { env: { REDIS_URL } });
    const saying = (text) => ({ code: 1, stdout: '', stderr: `legwork: REDIS_URL ${text}\n` });
    expect(await refusal(`redis://:hunter2%@${address}`)).toEqual(
      saying('has a % in its password that begins no valid escape: write % as %25'),
    );
    expect(await refusal(`redis://:hunter2@${address}/99`)).toEqual(
      saying('names database 99, which Redis refuses: ERR DB index is out of range'),
    );

    const standby = startLegwork(args, { env: { REDIS_URL: `redis://:hunter3@${address}` } });
    await standby.line(/standing by/);
    expect(standby.lines[0]).toContain('WRONGPASS');
    expect(standby.lines.join()).not.toContain('hunter');
  });
});

needs(REDIS_SERVER, OPENSSL).describe('over TLS', () => {
  /** For the name localhost, and for no IP address. */
  function newCertificate() {
    const folder = scratchFolder();
    const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
    const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=redis -addext subjectAltName=DNS:localhost';
    execFileSync(OPENSSL.path, [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
    return { cert, key, pem: readFileSync(cert) };
  }

  /** What the server first says of Redis. It must then stop cleanly. */
  async function verdictOn(REDIS_URL, { cert }) {
    const server = startLegwork(serving(), { env: { REDIS_URL, NODE_EXTRA_CA_CERTS: cert } });
    const { msg } = JSON.parse(await server.line(/Redis is/));
    expect(await server.stop()).toBe(0);
    return msg;
  }

  test('the host is sent as SNI, and the certificate must be for it', async () => {
    const [certificate, redis, names] = [newCertificate(), await startNode(), new Set()];
    const proxy = createServer({ cert: certificate.pem, key: readFileSync(certificate.key) }, (socket) => {
      names.add(socket.servername);
      const onward = connect(redis.port, '127.0.0.1').on('error', () => socket.destroy());
      socket.on('error', () => onward.destroy());
      socket.pipe(onward).pipe(socket);
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void proxy.close());
    const { port } = proxy.address();
    expect(await verdictOn(`rediss://localhost:${port}`, certificate)).toBe('Redis is available');
    expect([...names]).toEqual(['localhost']);
    expect(await verdictOn(`rediss://127.0.0.1:${port}`, certificate)).toContain('does not match');
  });

  test('a master or a node that is announced by IP address goes by the name in the address', async () => {
    const certificate = newCertificate();
    const [sentinel, [node]] = await Promise.all([
      startNode({ certificate }).then((master) => startSentinel(master, { certificate })),
      startCluster(1, 1, { certificate }),
    ]);
    for (const url of [
      `rediss+sentinel://localhost:${sentinel.port}/quotas`,
      `rediss+cluster://localhost:${node.port}`,
    ])
      expect(await verdictOn(url, certificate), url).toBe('Redis is available');
  });
});
