// Credentials files and TLS, on real NATS nodes.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder as suiteFolder } from '../../packages/harness/src/programs/program.ts';
import { NatsJournal } from '../../packages/journal/src/index.ts';
import { expected, fill, readAll } from '../../packages/journal/test/support/contract.ts';
import { NATS, sharedNats } from '../support/nats.ts';
import { certify, newOperator } from '../support/nats-keys.ts';
import { READY, STANDING_BY, venueNamed } from '../support/nats-venue.ts';
import { needs, OPENSSL } from '../support/needs.ts';
import { freePort, startProgram } from '../support/processes.ts';

const flagsOf = (files) => Object.entries(files).flatMap(([name, path]) => [`--nats-${name}`, path]);
const variablesOf = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, path]) => [`LEGWORK_NATS_${name.toUpperCase()}`, path]));

async function open(url, natsFiles, name = 'login') {
  const journal = await NatsJournal.open(url, name, { natsFiles });
  onTestFinished(() => journal.close());
  return journal;
}

needs(NATS, OPENSSL).describe('logging in to NATS', () => {
  // The body of a skipped suite still runs.
  if (!OPENSSL.isMet) return needs(OPENSSL).test('with certificates and keys');
  const folder = suiteFolder();
  afterAll(() => rmSync(folder, { recursive: true }));
  const written = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const [authority, stranger] = ['authority', 'stranger'].map((name) => certify(folder, name));
  const node = certify(folder, 'node', authority, 'IP:127.0.0.1');
  const client = certify(folder, 'client', authority, 'DNS:client');
  const operator = newOperator();
  const files = { creds: written('user.creds', operator.creds()), ca: authority.cert, ...client };
  const secrets = [files.creds, files.key].flatMap((path) =>
    readFileSync(path, 'utf8').match(/^[\w+/.][\w+/.-]{40,}/gm),
  );
  const shown = (text) => secrets.filter((secret) => text.includes(secret));

  const tls = `tls { cert_file: "${node.cert}", key_file: "${node.key}", ca_file: "${authority.cert}", verify: true, timeout: 30 }`;
  const nats = sharedNats(() => `${operator.settings}\n${tls}`);
  const secure = () => nats.url.replaceAll('nats:', 'tls:');

  /** With no JetStream, so that a client that gets in is told of that. */
  async function loneNode(...args) {
    const port = await freePort();
    await startProgram(NATS.path, ['--addr', '127.0.0.1', '--port', String(port), ...args]).line(/Server is ready/);
    return port;
  }

  test('every command takes the files, as options and as variables', async () => {
    const [typed, set] = [venueNamed('secure'), venueNamed('secure', variablesOf(files))];
    const flags = flagsOf(files);
    const local = set.serve();
    await local.line(READY);
    await local.stop();
    const moved = await set.run('journal', 'move', 'data', '--journal', secure());
    const leader = typed.serve('--journal', secure(), ...flags);
    await leader.line(READY);
    const [standby, relay] = [set.serve('--journal', secure()), typed.relay('--journal', secure(), ...flags)];
    await Promise.all([standby.line(STANDING_BY), relay.line(READY)]);
    const read = await Promise.all([
      typed.run('journal', 'verify', secure(), ...flags),
      set.run('journal', 'export', secure(), '--audit'),
    ]);
    expect([moved, ...read].map(({ code }) => code)).toEqual([0, 0, 0]);
    expect(await Promise.all([standby.stop(), relay.stop(), leader.stop()])).toEqual([0, 0, 0]);
    expect(secrets.length).toBeGreaterThan(2);
    expect(shown(JSON.stringify([moved, read, leader.lines, standby.lines, relay.lines]))).toEqual([]);
  });

  test('a renewed credentials file is used at the next connection, and one that is half written is not', async () => {
    const creds = written('renewed.creds', operator.creds({ name: 'first' }).replaceAll('\n', '\r\n').trim());
    const journal = await open(nats.url, { ...files, creds }, 'renewed');
    const { nats: connection } = journal.stream.connection;
    await fill(journal, 1, 3);
    writeFileSync(creds, '-----BEGIN');
    await connection.reconnect();
    expect(await readAll(journal)).toEqual(expected(1, 3));
    writeFileSync(creds, newOperator().creds());
    await connection.reconnect();
    await expect
      .poll(() => journal.stream.last().catch(({ message }) => message))
      .toMatch(/no longer takes this login/);
    writeFileSync(creds, operator.creds({ name: 'second' }));
    expect(await readAll(journal)).toEqual(expected(1, 3));
  });

  test('a certificate is checked against the host in the address', async () => {
    const named = certify(folder, 'named', authority, 'DNS:localhost');
    const [forName, forAddress] = await Promise.all(
      [named, node].map(({ cert, key }) => loneNode('--tls', '--tlscert', cert, '--tlskey', key)),
    );
    const { ca } = files;
    await expect(open(`tls://localhost:${forName}`, { ca })).rejects.toThrow(/JetStream switched off/);
    await expect(open(`tls://127.0.0.1:${forName}`, { ca })).rejects.toThrow(/IP: 127.0.0.1 is not in the cert's list/);

    // Here it is the node that asks for TLS.
    const venue = venueNamed('upgraded', { NODE_EXTRA_CA_CERTS: ca });
    const [wrong, right] = await Promise.all(
      [forName, forAddress].map((port) => venue.run('journal', 'verify', `nats://127.0.0.1:${port}`)),
    );
    expect(wrong.stderr).toMatch(/IP: 127.0.0.1 is not in the cert's list/);
    expect(right.stderr).toMatch(/JetStream switched off/);
  });

  test('with a CA, a node without TLS is refused', async () => {
    await expect(open(`nats://127.0.0.1:${await loneNode()}`, { ca: files.ca })).rejects.toThrow(/not support 'tls'/);
  });

  test.each([
    ['no CA', { ca: undefined }, /name its authority with --nats-ca$/],
    ['another CA', { ca: stranger.cert }, /name its authority with --nats-ca$/],
    ['no certificate', { cert: undefined, key: undefined }, /wants a client certificate; give --nats-cert/],
    ["a stranger's certificate", certify(folder, 'guest', stranger, 'DNS:guest'), /hung up at the client certificate/],
    ['no credentials', { creds: undefined }, /Authorization Violation$/],
    ["another operator's user", { creds: written('other.creds', newOperator().creds()) }, /Authorization Violation$/],
    ['an expired user', { creds: written('old.creds', operator.creds({ exp: 1 })) }, /old.creds expired at 1970-/],
    ['a missing file', { creds: join(folder, 'absent') }, /credentials file .*absent cannot be read: no such file/],
    ['a folder', { ca: folder }, /CA file .* cannot be read/],
    ['a key as credentials', { creds: files.key }, /credentials file .* does not hold a user's JWT and seed$/],
    ['a damaged seed', { creds: written('bad.creds', operator.creds().replace(/^SU.../m, 'SU')) }, /does not hold/],
    ['credentials as the CA', { ca: files.creds }, /CA file .* does not hold a PEM certificate$/],
    ['a key as the certificate', { cert: files.key }, /client certificate .* does not hold a PEM certificate$/],
    ['a certificate as the key', { key: files.cert }, /client key .* does not hold a PEM private key/],
    ["another's key", { key: node.key }, /node.key is not the key of .*client.pem$/],
    ['no key', { key: undefined }, /needs both --nats-cert and --nats-key$/],
    ['a secret in place of its path', { creds: readFileSync(files.creds, 'utf8') }, /give the path of the NATS cred/],
  ])('%s is refused in one line, which holds no secret', async (_, change, cause) => {
    const { name, message } = await open(secure(), { ...files, ...change }).catch((error) => error);
    expect(message).toMatch(cause);
    expect([name, message.includes('\n'), shown(message)]).toEqual(['JournalError', false, []]);
  });

  test('a certificate that has expired is named', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3 * 86_400_000 });
    onTestFinished(() => void vi.useRealTimers());
    await expect(open(secure(), files)).rejects.toThrow(/client.pem expired at 20/);
  });

  test('a command ends with one line for a bad file, and for a file with no NATS to use it on', async () => {
    const venue = venueNamed('refused');
    const results = await Promise.all([
      venue.run('serve', '--journal', secure(), '--nats-creds', 'absent.creds'),
      venue.run('serve', '--nats-ca', files.ca),
      venue.run('journal', 'verify', 'data', '--nats-creds', files.creds),
    ]);
    expect(results.map(({ code, stderr }) => [code, stderr])).toEqual([
      [1, 'legwork: the NATS credentials file absent.creds cannot be read: no such file or directory\n'],
      [1, 'legwork: --nats-ca is for a journal on NATS, and no NATS address is given\n'],
      [1, 'legwork: --nats-creds is for a journal on NATS, and no NATS address is given\n'],
    ]);
  });

  test('an account without JetStream is named', async () => {
    const creds = written('plain.creds', operator.creds({}, operator.withoutJetStream));
    const { stream } = await open(secure(), { ...files, creds });
    await expect(stream.bounds()).rejects.toThrow(/has no JetStream: it is off for this user's account/);
  });
});
