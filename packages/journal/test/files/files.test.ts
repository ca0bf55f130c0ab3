import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../../test/support/processes.ts';
import { localDisk } from '../../src/files/disk.ts';
import { FileJournal } from '../../src/files/file-journal.ts';
import { DamageError } from '../../src/journal.ts';
import { expected, fill, journalContract, lead, readAll, recordOf } from '../support/contract.ts';

const SMALL_SEGMENT = 1000;
const open = (folder = scratchFolder()) => new FileJournal(localDisk(folder), SMALL_SEGMENT);
const files = ({ location }, kind) =>
  readdirSync(location)
    .filter((name) => name.startsWith(kind))
    .map((name) => join(location, name));

function flipped(bytes, offset) {
  const copy = Buffer.from(bytes);
  copy[offset] ^= 0x10;
  return copy;
}

describe('the contract', () => {
  journalContract(() => {
    const folder = scratchFolder();
    return () => open(folder);
  });
});

describe('a torn last write', () => {
  const tears = {
    'cut short': (bytes, at) => bytes.subarray(0, at),
    'zeros from there on': (bytes, at) => Buffer.concat([bytes.subarray(0, at), Buffer.alloc(4096)]),
    'zeros up to there': (bytes, at, start) => Buffer.from(bytes).fill(0, start, at),
  };
  test.each(Object.keys(tears))('is dropped whole, at every offset: %s', async (name) => {
    const journal = open();
    await fill(journal, 1, 3);
    const [path] = files(journal, 'journal');
    const start = statSync(path).size;
    const { appender: first } = await lead(journal);
    await first.append([recordOf(4, 9), recordOf(5, 9)]);
    await first.close();
    const bytes = readFileSync(path);
    for (let at = start + 1; at < bytes.length; at++) {
      writeFileSync(path, tears[name](bytes, at, start));
      const { appender, replayed, warnings } = await lead(journal);
      await appender.append([recordOf(4)]);
      await appender.close();
      expect(replayed).toEqual(expected(1, 3));
      expect(warnings).toEqual([`dropped a torn last write at offset ${start} of ${path}`]);
      expect(await readAll(journal)).toEqual(expected(1, 4));
    }
  });

  test('is dropped even if its records hold the frames of another segment', async () => {
    const [journal, other] = [open(), open()];
    await fill(other, 1, 6);
    const { appender } = await lead(journal);
    await appender.append([readFileSync(files(other, 'journal')[0])]);
    await appender.close();
    const [path] = files(journal, 'journal');
    writeFileSync(path, readFileSync(path).subarray(0, -1));
    expect(await readAll(journal)).toEqual([]);
  });
});

describe('damage', () => {
  test('to any byte before the last write is named by file and offset, and left as it is', async () => {
    const journal = new FileJournal(localDisk(scratchFolder()), 140);
    const { appender } = await lead(journal);
    for (let sequence = 1; sequence <= 6; sequence++) await appender.append([recordOf(sequence, 8)]);
    await appender.close();
    const [header, frame] = [32, 40];
    const paths = files(journal, 'journal');
    expect(paths).toHaveLength(2);
    for (const path of paths) {
      const bytes = readFileSync(path);
      for (let at = 0; at < bytes.length - (path === paths[1] ? frame : 0); at++) {
        writeFileSync(path, flipped(bytes, at));
        const offset = at < header ? 0 : at - ((at - header) % frame);
        await expect(lead(journal)).rejects.toThrow(`${path} is damaged at offset ${offset}: `);
        expect(readFileSync(path).equals(flipped(bytes, at))).toBe(true);
      }
      writeFileSync(path, bytes);
    }
  });

  test('to the last write is no tear if a snapshot shows that it was synced', async () => {
    const journal = open();
    await fill(journal, 1, 3);
    const [path] = files(journal, 'journal');
    writeFileSync(path, flipped(readFileSync(path), 100));
    await expect(lead(journal, 4)).rejects.toThrow(`${path} is damaged at offset 32: batch 1 was synced`);
  });

  test('any missing segment is noticed, the newest too', async () => {
    const journal = open();
    await fill(journal, 1, 40);
    for (const [index, path] of files(journal, 'journal').entries()) {
      const bytes = readFileSync(path);
      rmSync(path);
      await expect(lead(journal)).rejects.toThrow(
        index === 0 ? 'no journal segment with batch 1' : `${path} is missing`,
      );
      writeFileSync(path, bytes);
    }
  });

  test('a segment that has lost its last frames is noticed', async () => {
    const journal = open();
    await fill(journal, 1, 40);
    const [path] = files(journal, 'journal');
    writeFileSync(path, readFileSync(path).subarray(0, 32));
    await expect(lead(journal)).rejects.toThrow(`${path} is damaged at offset 32: batch 1 was synced, and is missing`);
  });

  test('to any byte of a snapshot is noticed', async () => {
    const journal = open();
    await journal.saveSnapshot(1, recordOf(1));
    const [path] = files(journal, 'snapshot');
    const bytes = readFileSync(path);
    for (let at = 0; at < bytes.length; at++) {
      for (const damaged of [flipped(bytes, at), bytes.subarray(0, at)]) {
        writeFileSync(path, damaged);
        await expect(journal.loadSnapshot(1)).rejects.toThrow(DamageError);
      }
    }
  });

  test('pruning never keeps a damaged snapshot in place of a whole one', async () => {
    const journal = open();
    await fill(journal, 1, 60);
    for (const sequence of [20, 40, 60]) await journal.saveSnapshot(sequence, recordOf(sequence));
    writeFileSync(files(journal, 'snapshot')[1], 'damaged');
    await journal.prune(Infinity);
    expect(await journal.snapshots()).toEqual([60, 20]);
    expect(await readAll(journal, 21)).toEqual(expected(21, 60));
  });
});

test('a reader follows the leader into segments that began after it did', async () => {
  const journal = open();
  await fill(journal, 1, 3);
  const reading = journal.read(1);
  await reading.next();
  await fill(journal, 4, 60);
  let last = 0;
  for await (const { sequence } of reading) last = sequence;
  expect(last).toBe(60);
});

test('no append follows a failed sync, even if the disk recovers', async () => {
  const disk = localDisk(scratchFolder());
  let failures = 0;
  const openFailing = async (name, mode) => {
    const file = await disk.open(name, mode);
    return { ...file, sync: () => (failures-- > 0 ? Promise.reject(new Error('EIO')) : file.sync()) };
  };
  const { appender } = await lead(new FileJournal({ ...disk, open: openFailing }));
  failures = 1;
  for (const sequence of [1, 2])
    await expect(appender.append([recordOf(sequence)])).rejects.toThrow(`${disk.folder} cannot be written: EIO`);
  await appender.close();
});

test('a file of a later format is refused with both versions, and is not taken for damaged', async () => {
  const journal = open();
  await journal.saveSnapshot(1, recordOf(1));
  const [path] = files(journal, 'snapshot');
  const bytes = readFileSync(path);
  bytes.writeUInt32LE(3, 8);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, 28)), 28);
  writeFileSync(path, bytes);
  await expect(journal.prune(0)).rejects.toThrow(
    `${path} has format version 3, and this release reads versions 1 to 2`,
  );
  expect(files(journal, 'snapshot')).toEqual([path]);
});

test('a stop ends a replay at once, and lets go of the folder', async () => {
  const [journal, stopping, replayed] = [open(), new AbortController(), []];
  await fill(journal, 1, 9);
  const replay = ({ sequence }) => replayed.push(sequence) === 2 && stopping.abort(new Error('stopped'));
  await expect(journal.lead(1, { replay }, stopping.signal)).rejects.toThrow('stopped');
  expect([replayed, files(journal, 'lock')]).toEqual([[1, 2], []]);
});

test('a start clears the half-written files of a crash, and touches no others', async () => {
  const journal = open();
  for (const name of ['snapshot-0000000000000007.snap.partial', 'notes.partial'])
    writeFileSync(join(journal.location, name), 'half');
  await fill(journal, 1, 1);
  expect(readdirSync(journal.location)).toEqual(['journal-0000000000000001.log', 'notes.partial']);
});

test.each(['data', 'long'.repeat(40)])('one leader holds a folder at a time: %s', async (name) => {
  const folder = join(scratchFolder(), name);
  mkdirSync(folder);
  const { appender } = await lead(open(folder));
  await expect(lead(open(folder))).rejects.toThrow(`the data folder ${folder} is in use by another server`);
  await appender.close();
  await fill(open(folder), 1, 1);
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  expect(await readAll(open(copy))).toEqual(expected(1, 1));
});

test.each([0, 3])('an append never joins a segment of format 1, which here holds %i records', async (held) => {
  const journal = open();
  await fill(journal, 1, held);
  const [path] = files(journal, 'journal');
  const bytes = readFileSync(path);
  bytes.writeUInt32LE(1, 8);
  bytes.writeUInt32LE(crc32(bytes.subarray(0, 28)), 28);
  writeFileSync(path, bytes);
  await fill(journal, held + 1, held + 2);
  expect(files(journal, 'journal').map((each) => readFileSync(each).readUInt32LE(8))).toEqual(held > 0 ? [1, 2] : [2]);
  expect(await readAll(journal)).toEqual(expected(1, held + 2));
});
