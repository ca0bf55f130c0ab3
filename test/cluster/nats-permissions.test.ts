// Every user here has the subjects of docs/cluster.md, or all of them but one.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { NatsJournal, streamName } from '../../packages/journal/src/index.ts';
import { fill, readAll, recordOf } from '../../packages/journal/test/support/contract.ts';
import { NATS, sharedNats } from '../support/nats.ts';
import { READY, STANDING_BY, venueNamed } from '../support/nats-venue.ts';
import { needs } from '../support/needs.ts';
import { ROOT } from '../support/processes.ts';

const manual = readFileSync(join(ROOT, 'docs/cluster.md'), 'utf8');
const GRANTS = [...manual.matchAll(/^\| (.+?) \| (publish|subscribe) \| (.+?) \|/gm)].flatMap(([, who, verb, list]) =>
  list.split(', ').map((subject) => ({ who, verb, subject: subject.slice(1, -1) })),
);
const READING = GRANTS.filter(({ who }) => who === 'Readers');
const SERVING = GRANTS.filter(({ who }) => who === 'Readers' || who === 'Writers');
/** A consumer would need a subject for flow control at this size, and the manual lists none. */
const LARGE_SNAPSHOT = new Uint8Array(12 << 20);

const subjectOf = ({ subject }, venue) => subject.replace(/(?<!API\.)STREAM/, streamName(venue));
const without = (subject) => GRANTS.filter((grant) => grant.subject !== subject);

function userOf(user, venue, grants) {
  const allowed = (verb) => grants.filter((grant) => grant.verb === verb).map((grant) => subjectOf(grant, venue));
  return { user, password: 'hunter2', permissions: { publish: allowed('publish'), subscribe: allowed('subscribe') } };
}

const USERS = [
  { user: 'admin', password: 'hunter2' },
  userOf('server', 'whole', SERVING),
  userOf('reader', 'whole', READING),
  userOf('all', 'all', GRANTS),
  userOf('led', 'led', SERVING),
  userOf('mute', 'led', without('STREAM.append')),
  userOf('deaf', 'led', without('STREAM.stored')),
  userOf('revoked', 'revoked', SERVING),
  userOf('removed', 'removed', SERVING),
  ...GRANTS.map(({ subject }, index) => userOf(`lacks${index}`, `lacks${index}`, without(subject))),
];

/** Everything that Legwork does with a journal. */
async function exercise(journal) {
  await journal.destroy();
  await fill(journal, 1, 9);
  for (const sequence of [3, 6]) await journal.saveSnapshot(sequence, recordOf(sequence));
  await journal.saveSnapshot(9, LARGE_SNAPSHOT);
  await journal.prune(Infinity);
  const records = await readAll(journal, await journal.firstSequence());
  return { batches: records.map(([sequence]) => sequence), snapshots: await journal.snapshots() };
}

needs(NATS).describe('a NATS user', () => {
  const nats = sharedNats(() => `authorization { users: ${JSON.stringify(USERS)} }`);
  const as = (user) => nats.url.replace('//', `//${user}:hunter2@`);
  const refusal = (verb, subject) => new RegExp(`^legwork: the NATS user may not ${verb} to ${subject}, which stream`);

  async function open(user, venue = user) {
    const journal = await NatsJournal.open(as(user), venue);
    onTestFinished(() => journal.close());
    return journal;
  }

  function reconfigure(before, after) {
    for (const { file, pid } of nats.nodes) {
      writeFileSync(file, readFileSync(file, 'utf8').replace(before, after));
      process.kill(pid, 'SIGHUP');
    }
  }

  test("with the manual's subjects moves, leads, stands by, relays, verifies and exports", async () => {
    const venue = venueNamed('whole');
    const local = venue.serve();
    await local.line(READY);
    await local.stop();
    expect(await venue.run('journal', 'move', 'data', '--journal', as('server'))).toMatchObject({ code: 0 });
    const leader = venue.serve('--journal', as('server'));
    await leader.line(READY);
    const [standby, relay] = [venue.serve('--journal', as('server')), venue.relay('--journal', as('reader'))];
    const [, ready] = await Promise.all([standby.line(STANDING_BY), relay.line(READY)]);
    const unknown = await fetch(`${JSON.parse(ready).http}/market/trades?symbol=NONE`);
    expect(await unknown.json()).toMatchObject({ text: 'the journal has no instrument "NONE"' });
    expect(await leader.stop()).toBe(0);
    await standby.line(READY);
    const [verified, exported] = await Promise.all([
      venue.run('journal', 'verify', as('reader')),
      venue.run('journal', 'export', as('reader'), '--audit'),
    ]);
    expect([verified.stdout, exported.code]).toEqual([expect.stringContaining('is whole'), 0]);
    expect([await standby.stop(), await relay.stop()]).toEqual([0, 0]);
  });

  test('with them prunes, reads a large snapshot, and starts a journal afresh', async () => {
    expect(await exercise(await open('all'))).toEqual({ batches: [7, 8, 9], snapshots: [9, 6] });
  });

  test.each(GRANTS.map((grant, index) => [grant.verb, grant.subject, `lacks${index}`]))(
    'who may not %s to %s is told so',
    async (verb, subject, user) => {
      const named = subjectOf({ subject }, user).replace(/>$/, '');
      await expect(exercise(await open(user))).rejects.toThrow(`the NATS user may not ${verb} to ${named}`);
    },
  );

  test('who could not take over, or could not follow, is told so at the start', async () => {
    const venue = venueNamed('led');
    await venue.serve('--journal', as('led')).line(READY);
    const [standby, relay] = [venue.serve('--journal', as('mute')), venue.relay('--journal', as('deaf'))];
    expect([await standby.exited, await relay.exited]).toEqual([1, 1]);
    expect(standby.lines.at(-1)).toMatch(refusal('publish', 'legwork_led.append'));
    expect(relay.lines.at(-1)).toMatch(refusal('subscribe', 'legwork_led.stored'));
    expect([...standby.lines, ...relay.lines].join()).not.toMatch(/hunter2|standing by/);
    expect((await venue.run('journal', 'verify', as('led'))).stdout).toContain('is whole');
  });

  test('whose stream is full is told why it cannot lead, and leads once there is room', async () => {
    const journal = await open('admin', 'full');
    await fill(journal, 1, 3);
    const limit = (max_msgs) => journal.stream.connection.manager.streams.update(streamName('full'), { max_msgs });
    await limit((await journal.stream.bounds()).last);
    const troubles = [];
    const leading = journal.lead(4, { standby() {}, warn() {}, lost() {}, trouble: (cause) => troubles.push(cause) });
    await expect.poll(() => troubles.at(-1)).toMatch(/refuses a request: maximum messages exceeded/);
    await limit(-1);
    await (await leading).close();
    expect(troubles.at(-1)).toBeUndefined();
  });

  test('who loses a subject, or its login, while it leads is told so', async () => {
    const [revoked, removed] = ['revoked', 'removed'].map((name) => venueNamed(name).serve('--journal', as(name)));
    await Promise.all([revoked.line(READY), removed.line(READY)]);
    reconfigure(/"legwork_revoked.append",|"removed"/g, (found) => (found === '"removed"' ? '"other"' : ''));
    expect(await revoked.exited).toBe(1);
    expect(revoked.lines.at(-1)).toMatch(refusal('publish', 'legwork_revoked.append'));
    expect(await removed.line(/no longer takes this login/)).toMatch(/nothing can be acknowledged.*Authorization/);
  });
});
