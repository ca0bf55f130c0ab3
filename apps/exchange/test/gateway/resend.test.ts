// The resender on a real file journal. What it reads is counted.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { openJournal } from '@legwork/journal';
import { Batch, closeRun, encode, openRun, readFrames, ServerMessage, Writer, writeFrame } from '@legwork/protocol';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../../test/support/processes.ts';
import { Gap } from '../../src/gateway/gap.ts';
import { MOST_BOOKMARKS, Resender } from '../../src/gateway/resend.ts';
import { times } from '../support/wire.ts';

/** `sessionsOf` names those that have a report in a batch. */
async function resenderOf(batches, sessionsOf, padding = 0) {
  const journal = await openJournal({ location: scratchFolder(), name: '', segmentBytes: 200_000 });
  const appender = await journal.lead(1, { replay() {}, warn() {} });
  const marks = new Map();
  const records = times(batches, (index) => {
    const [writer, batch] = [new Writer(), index + 1];
    for (const session of sessionsOf(batch)) {
      if (!marks.has(session)) marks.set(session, []);
      const report = marks.get(session).length + 1;
      marks.get(session).push({ report, batch });
      const start = openRun(writer);
      writeFrame(writer, ServerMessage, { sequence: report, kind: 'fill', body: {} });
      closeRun(writer, start, session, report, 1);
    }
    return encode(Batch, { sequence: batch, reports: writer.take(), updates: new Uint8Array(padding) });
  });
  while (records.length > 0) await appender.append(records.splice(0, 2000));
  await appender.close();

  const counts = { read: 0, open: 0, mostOpen: 0, onRead() {} };
  async function* read(from, through) {
    counts.mostOpen = Math.max(counts.mostOpen, ++counts.open);
    try {
      for await (const record of journal.read(from, through)) {
        counts.onRead(++counts.read);
        yield record;
      }
    } finally {
      counts.open--;
    }
  }
  const resender = new Resender({ firstSequence: () => journal.firstSequence(), read }, pino({ level: 'silent' }));
  resender.lastBatch = batches;

  function ask(session, first = 1) {
    const own = marks.get(session);
    const laggard = { gap: new Gap(session, first, own.length, own.slice(first - 1)), hasRoom: true, got: [] };
    laggard.add = (bytes) => laggard.got.push(...[...readFrames(ServerMessage, bytes)].map(({ sequence }) => sequence));
    laggard.ended = new Promise((resolve) => {
      const end = (outcome) => resolve(resender.remove(laggard) ?? outcome);
      laggard.flush = () => laggard.gap.isClosed && end(laggard.got);
      laggard.lose = (through) => end(`lost through ${through}`);
      laggard.fail = (reason, text) => end(`${reason}: ${text}`);
    });
    resender.add(laggard);
    return laggard;
  }
  return { journal, resender, counts, ask };
}

test('a resend skips the stretches of the journal in which its session was quiet', async () => {
  const { ask, counts } = await resenderOf(50_000, (batch) => ([10, 110, 25_000, 50_000].includes(batch) ? [1] : []));
  expect(await ask(1).ended).toEqual([1, 2, 3, 4]);
  expect(counts.read).toBe(103);
});

test('a session is told which of its reports are no longer kept', async () => {
  const { ask, journal } = await resenderOf(20_000, (batch) => (batch % 100 === 0 ? [1] : batch === 1 ? [2] : []), 100);
  for (const sequence of [19_000, 19_001]) await journal.saveSnapshot(sequence, Uint8Array.of(1));
  await journal.prune(Infinity);
  expect(await ask(1).ended).toBe('lost through 180');
  expect(await ask(2).ended).toBe('lost through 1');
  expect(await ask(1, 199).ended).toEqual([199, 200]);
});

test('a resend ends with its connection, even among batches that hold nothing for it', async () => {
  const { ask, counts, resender } = await resenderOf(10_000, (batch) => (batch % 9999 === 1 ? [1] : []));
  const laggard = ask(1);
  counts.onRead = (read) => read === 500 && resender.remove(laggard);
  await expect.poll(() => [counts.read, counts.open]).toEqual([500, 0]);
});

test('sessions that want the same batches share one reading, in pieces between which the thread is free', async () => {
  const sessions = times(17, (index) => index + 1);
  const { ask, counts } = await resenderOf(2000, () => sessions);
  let outcomes = [];
  void Promise.all(sessions.map((session) => ask(session).ended)).then((all) => {
    outcomes = all;
  });
  let mostInTurn = 0;
  while (outcomes.length === 0) {
    const before = counts.read;
    await nextTurn();
    mostInTurn = Math.max(mostInTurn, counts.read - before);
  }
  expect(outcomes).toEqual(sessions.map(() => times(2000, (index) => index + 1)));
  expect(counts.read).toBe(2000);
  expect(mostInTurn).toBeLessThan(100);
});

test('a short resend does not wait for a long one, even if that logs in again and again', async () => {
  const { ask, counts, resender } = await resenderOf(20_000, (batch) => (batch < 20_000 ? [1] : [1, 2]), 1000);
  let long = ask(1);
  await nextTurn();
  counts.onRead = (read) => {
    if (read % 1000 > 0) return;
    resender.remove(long);
    long = ask(1);
  };
  expect(await ask(2).ended).toEqual([1]);
  resender.remove(long);
  expect(counts.read).toBeLessThan(2000);
});

test('readers that stall in many places keep few reads open, and each goes on from its own', async () => {
  const sessions = times(30, (index) => index + 1);
  const { ask, counts, resender } = await resenderOf(300, () => sessions);
  const laggards = sessions.map((session) => ask(session, 5 * session));
  const flushes = laggards.map((laggard) => {
    const { flush } = laggard;
    laggard.flush = () => Object.assign(laggard, { hasRoom: false });
    return flush;
  });
  await expect.poll(() => laggards.every(({ hasRoom }) => !hasRoom)).toBe(true);
  await expect.poll(() => counts.open).toBe(MOST_BOOKMARKS);
  for (const [index, flush] of flushes.entries()) Object.assign(laggards[index], { flush, hasRoom: true });
  resender.wake();
  expect(await Promise.all(laggards.map(({ ended }) => ended))).toEqual(
    sessions.map((session) => times(301 - 5 * session, (index) => 5 * session + index)),
  );
  await expect.poll(() => counts.open).toBe(0);
});
