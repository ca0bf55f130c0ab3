import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { isNatsBefore, NatsJournal, SUPPORTED_NATS } from '../../packages/journal/src/index.ts';
import { lead } from '../../packages/journal/test/support/contract.ts';
import { NATS, oldNats, sharedNats, startNats } from '../support/nats.ts';
import { READY, STANDING_BY, venueNamed } from '../support/nats-venue.ts';
import { needs } from '../support/needs.ts';
import { freePort } from '../support/processes.ts';

const OLD_NATS = oldNats();
const warnedOf = (lines) => lines.flatMap((line) => /the NATS node (\S+ runs \S+);/.exec(line)?.[1] ?? []).sort();

/** A way to a real node, on which it gives the version in `seeming`. */
async function disguise({ url }, seeming, port = 0) {
  const server = createServer((near) => {
    const far = connect(Number(new URL(url).port), '127.0.0.1').setEncoding('latin1');
    far.on('data', (text) => near.write(text.replace(/"version":"[^"]+"/, `"version":"${seeming.version}"`), 'latin1'));
    far.on('error', () => {}).on('close', () => near.destroy());
    near.on('error', () => far.destroy()).pipe(far);
  }).listen(port, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `nats://127.0.0.1:${server.address().port}`;
}

async function warningsOfLeader(urls, name) {
  const journal = await NatsJournal.open(urls.join(','), name);
  const { appender, warnings } = await lead(journal);
  onTestFinished(() => appender.close().finally(() => journal.close()));
  return { journal, warnings };
}

test('versions are compared by number', () => {
  const versions = ['1.20.0', '2.2.0', '2.9.10', '2.11.17', '2.12.0', '2.12.0-RC.1', '2.15.1', '2.100.0', '3.0.0'];
  expect(versions.filter((version) => isNatsBefore(version, SUPPORTED_NATS))).toEqual(versions.slice(0, 4));
});

needs(OLD_NATS).test('a leader, a standby and a relay warn of each node that is older than 2.12', async () => {
  const { url, version } = await startNats('', OLD_NATS.path);
  const venue = venueNamed('old', { LEGWORK_JOURNAL: url });
  const leader = venue.serve();
  await leader.line(READY);
  const [standby, relay] = [venue.serve(), venue.relay()];
  await Promise.all([standby.line(STANDING_BY), relay.line(READY)]);
  for (const { lines } of [leader, standby, relay]) {
    const warnings = () => warnedOf(lines.filter((line) => line.includes('"level":40')));
    await expect.poll(warnings).toEqual([1, 2, 3].map((number) => `nats${number} runs ${version}`));
  }
});

needs(NATS).describe('in a cluster of mixed versions', () => {
  const nats = sharedNats();

  test('only the old node is warned of, even one that was down at the start', async () => {
    const [first, second, third] = nats.nodes;
    const late = await freePort();
    const urls = [await disguise(first, { version: '2.12.0' }), await disguise(second, { version: '2.15.1' })];
    const { warnings } = await warningsOfLeader([...urls, `nats://127.0.0.1:${late}`], 'late');
    await disguise(third, { version: '2.11.9' }, late);
    await expect.poll(() => warnedOf(warnings)).toEqual(['nats3 runs 2.11.9']);
  });

  test('an old node that is met at a reconnection is warned of', async () => {
    const seeming = { version: '2.12.0' };
    const { journal, warnings } = await warningsOfLeader([await disguise(nats.nodes[0], seeming)], 'again');
    expect(warnings).toEqual([]);
    seeming.version = '2.10.29';
    await journal.stream.connection.nats.reconnect();
    await expect.poll(() => warnedOf(warnings)).toEqual(['nats1 runs 2.10.29']);
  });
});
