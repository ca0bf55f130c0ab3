// Moves a data folder onto a stream, so that at no moment could both be served.
import { createHash } from 'node:crypto';
import { localDisk, writeWhole } from '../files/disk.ts';
import { FileJournal } from '../files/file-journal.ts';
import { DamageError, type Journal, JournalError } from '../journal.ts';
import type { NatsJournal } from './nats-journal.ts';
import { DEFAULT_LEASE_MS, Writer } from './writer.ts';

const MARKER = 'moved.txt';
const APPEND_BYTES = 128 << 10;

export interface Moved {
  firstBatch: number;
  lastBatch: number;
  snapshots: number;
}

export interface MoveListener {
  copied(batches: number): void;
  trouble(cause: string | undefined): void;
  warn(text: string): void;
}

async function holdsRecords(journal: Journal): Promise<boolean> {
  for await (const _ of journal.read(await journal.firstSequence())) return true;
  return (await journal.snapshots()).length > 0;
}

async function wasMoved(folder: string): Promise<boolean> {
  return (await localDisk(folder).list()).includes(MARKER);
}

function movedAlready(folder: string): JournalError {
  return new JournalError(
    `the journal in ${folder} was moved onto a stream on NATS, which ${MARKER} in that folder names; use --journal with that stream's addresses`,
  );
}

/** Refuses what would silently start a second history: a folder that was moved, or an empty stream beside a journal. */
export async function checkChoiceOfJournal(folder: string, chosen: Journal): Promise<void> {
  if (await wasMoved(folder)) {
    if (chosen instanceof FileJournal) throw movedAlready(folder);
  } else if (!(chosen instanceof FileJournal)) {
    if (!(await holdsRecords(new FileJournal(localDisk(folder)))) || (await holdsRecords(chosen))) return;
    throw new JournalError(
      `${chosen.location} is empty, and ${folder} holds a journal. Move that journal with \`legwork journal move\`, or name an empty folder with --data`,
    );
  }
}

async function digestOf(journal: Journal): Promise<string> {
  const hash = createHash('sha256');
  for await (const { sequence, bytes } of journal.read(await journal.firstSequence()))
    hash.update(`${sequence} ${bytes.length} `).update(bytes);
  for (const sequence of await journal.snapshots())
    hash.update(`${sequence} `).update(await journal.loadSnapshot(sequence));
  return hash.digest('hex');
}

/** Returns the number of the last. */
async function copyRecords(source: Journal, first: number, writer: Writer, listener: MoveListener): Promise<number> {
  let [last, size] = [first - 1, 0];
  const records: Uint8Array[] = [];
  for await (const { sequence, bytes } of source.read(first)) {
    records.push(bytes);
    [last, size] = [sequence, size + bytes.length];
    if (size < APPEND_BYTES) continue;
    await writer.append(records.splice(0));
    size = 0;
    listener.copied(last - first + 1);
  }
  if (records.length > 0) await writer.append(records);
  return last;
}

/** The stream must be empty, or hold only an earlier move that was cut short, which is thrown away. */
export async function moveJournal(folder: string, target: NatsJournal, listener: MoveListener): Promise<Moved> {
  const disk = localDisk(folder);
  const source = new FileJournal(disk);
  const { stream } = target;
  if (!(await holdsRecords(source))) throw new JournalError(`${folder} holds no journal`);
  const unlock = await disk.lock();
  const writer = new Writer(stream, DEFAULT_LEASE_MS, { trouble: listener.trouble, lost() {} });
  try {
    await target.checkCluster('write', listener.warn);
    const last = await stream.connection.patiently(() => stream.last());
    if (!last?.isMoving && (await wasMoved(folder))) throw movedAlready(folder);
    if (last && !last.isMoving) throw new JournalError(`${target.location} already holds a journal`);
    if (last) await target.destroy();
    await target.createIfMissing();

    const firstBatch = await source.firstSequence();
    writer.isMoving = true;
    if (!(await writer.claim(0, firstBatch)))
      throw new JournalError(
        `${target.location} did not take the first message of the move; check that no server is using the stream, and run the move again`,
      );
    const lastBatch = await copyRecords(source, firstBatch, writer.begin(1), listener);
    const snapshots = await source.snapshots();
    for (const sequence of snapshots) await target.saveSnapshot(sequence, await source.loadSnapshot(sequence));
    if ((await digestOf(target)) !== (await digestOf(source)))
      throw new DamageError(
        `${target.location} does not read back as ${folder} does: the copy differs from the original, so the move was not completed`,
      );

    await writeWhole(disk, MARKER, Buffer.from(`Batches ${firstBatch} to ${lastBatch} moved to ${target.location}\n`));
    writer.isMoving = false;
    await writer.beat();
    return { firstBatch, lastBatch, snapshots: snapshots.length };
  } finally {
    await writer.close();
    await unlock();
  }
}
