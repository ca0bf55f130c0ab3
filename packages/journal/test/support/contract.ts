// What every Journal must do, wherever it keeps its records.
import { createHash } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { JournalError } from '../../src/journal.ts';

/** The bytes of the record with this number. */
export function recordOf(sequence, length = 20 + ((sequence * 37) % 200)) {
  return new Uint8Array(createHash('shake256', { outputLength: length }).update(String(sequence)).digest());
}

export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const hex = ({ sequence, bytes }) => [sequence, Buffer.from(bytes).toString('hex')];
export const expected = (first, last) =>
  range(first, last).map((each) => hex({ sequence: each, bytes: recordOf(each) }));

export async function readAll(journal, from = 1, through = undefined) {
  const records = [];
  for await (const record of journal.read(from, through)) records.push(hex(record));
  return records;
}

/** Takes the lead, and keeps what it hears on the way. */
export async function lead(journal, from = 1) {
  const [replayed, warnings] = [[], []];
  const appender = await journal.lead(from, {
    replay: (record) => replayed.push(hex(record)),
    warn: (text) => warnings.push(text),
    standby() {},
    trouble() {},
    lost() {},
  });
  return { appender, replayed, warnings };
}

/** Appends these records, three at a time, and gives up the lead. */
export async function fill(journal, first, last) {
  const { appender } = await lead(journal, first);
  for (let at = first; at <= last; at += 3)
    await appender.append(range(at, Math.min(last, at + 2)).map((each) => recordOf(each)));
  await appender.close();
}

/** `newPlace` makes an empty place for one test, and gives the way to open a journal there, as often as need be. */
export function journalContract(newPlace) {
  const contract = (name, body) =>
    test(name, async () => {
      const openThere = await newPlace();
      const open = async () => {
        const journal = await openThere();
        onTestFinished(() => journal.close());
        return journal;
      };
      await body(await open(), open);
    });

  contract('a new journal is empty', async (journal) => {
    const { appender, replayed } = await lead(journal);
    expect([replayed, await readAll(journal), await journal.snapshots()]).toEqual([[], [], []]);
    expect(await journal.firstSequence()).toBe(1);
    await appender.close();
  });

  contract('another reader sees a record as soon as its append resolves', async (journal, open) => {
    const [{ appender }, reader] = [await lead(journal), await open()];
    for (const sequence of range(1, 20)) {
      await appender.append([recordOf(sequence)]);
      expect(await readAll(reader, sequence, sequence)).toEqual(expected(sequence, sequence));
    }
    await appender.close();
  });

  contract('the next leader replays from where it asks, and appends after the last', async (journal, open) => {
    await fill(journal, 1, 40);
    for (const from of [1, 17, 40, 41]) {
      const { appender, replayed } = await lead(await open(), from);
      expect(replayed).toEqual(expected(from, 40));
      await appender.close();
    }
    await fill(await open(), 41, 50);
    expect(await readAll(journal)).toEqual(expected(1, 50));
  });

  contract('a read seeks to any record, within an append or at its edge', async (journal) => {
    await fill(journal, 1, 60);
    for (const from of [1, 2, 3, 4, 29, 30, 31, 58, 60]) {
      for (const through of [from - 1, from, Math.min(60, from + 4)])
        expect(await readAll(journal, from, through)).toEqual(expected(from, through));
      expect(await readAll(journal, from)).toEqual(expected(from, 60));
    }
    expect(await readAll(journal, 61)).toEqual([]);
  });

  contract('a record that was never stored is an error, not an early end', async (journal) => {
    await fill(journal, 1, 5);
    await expect(readAll(journal, 3, 6)).rejects.toThrow(JournalError);
    await expect(lead(journal, 8)).rejects.toThrow(JournalError);
  });

  contract('a record of several megabytes comes back whole, among small ones', async (journal, open) => {
    const records = [recordOf(1), recordOf(2, 5_000_001), recordOf(3), recordOf(4)];
    const { appender } = await lead(journal);
    await appender.append(records.slice(0, 3));
    await appender.append(records.slice(3));
    await appender.close();
    const same = [];
    for await (const { sequence, bytes } of (await open()).read(1))
      same.push([sequence, Buffer.compare(bytes, records[sequence - 1]) === 0]);
    expect(same).toEqual(range(1, 4).map((sequence) => [sequence, true]));
    expect(await readAll(journal, 3, 4)).toEqual(expected(3, 4));
  });

  contract('snapshots are listed newest first, and come back whole', async (journal, open) => {
    await fill(journal, 1, 12);
    const large = recordOf(10, 3_000_000);
    await journal.saveSnapshot(10, large);
    await journal.saveSnapshot(9, recordOf(0));
    await journal.saveSnapshot(9, recordOf(9));
    const other = await open();
    expect(await other.snapshots()).toEqual([10, 9]);
    expect(Buffer.compare(await other.loadSnapshot(10), large)).toBe(0);
    expect(Buffer.compare(await other.loadSnapshot(9), recordOf(9))).toBe(0);
  });

  contract('pruning keeps two snapshots, what follows the older, and whatever is recent', async (journal, open) => {
    const future = Date.now() + 3_600_000;
    await fill(journal, 1, 120);
    await journal.saveSnapshot(30, recordOf(30));
    await journal.prune(future);
    expect(await journal.firstSequence()).toBe(1);

    for (const sequence of [80, 110]) await journal.saveSnapshot(sequence, recordOf(sequence));
    await journal.prune(Date.now() - 3_600_000);
    expect([await journal.snapshots(), await journal.firstSequence()]).toEqual([[110, 80], 1]);

    await journal.prune(future);
    const first = await journal.firstSequence();
    expect(first).toBeGreaterThan(30);
    expect(first).toBeLessThanOrEqual(81);
    expect(await readAll(journal, first)).toEqual(expected(first, 120));
    await expect(readAll(journal, first - 1)).rejects.toThrow(JournalError);
    await fill(await open(), 121, 125);
    expect(await readAll(journal, 81)).toEqual(expected(81, 125));
  });
}
