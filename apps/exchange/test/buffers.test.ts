import {
  Batch,
  closeRun,
  complete,
  encode,
  openRun,
  readFrames,
  ServerMessage,
  Writer,
  writeFrame,
} from '@legwork/protocol';
import { expect, test } from 'vitest';
import { missedReports } from '../src/gateway/resend.ts';
import { Outbox } from '../src/net/outbox.ts';

test('small writes to a stalled socket are joined into a few, and arrive in order', () => {
  const waiting = [];
  const wire = {
    get buffered() {
      return waiting.reduce((total, { bytes }) => total + bytes.length, 0);
    },
    send: (bytes, written) => waiting.push({ bytes, written }),
  };
  const outbox = new Outbox(wire);
  const all = Uint8Array.from({ length: 200_000 }, (_, index) => index % 251);
  for (let at = 0; at < all.length; at += 4) outbox.write(all.subarray(at, at + 4));
  expect([outbox.waitingBytes, waiting.length]).toEqual([all.length, 5]);

  const read = [];
  for (let write = waiting.shift(); write; write = waiting.shift()) {
    read.push(write.bytes);
    write.written?.();
  }
  expect(Buffer.concat(read).equals(all)).toBe(true);
});

/** Session 1 has report N in `batches[N - 1]`, and logs in at batch 3,000,000. */
async function resend(batches, firstKept = 1) {
  const batchAt = (sequence) => {
    const [writer, report] = [new Writer(), batches.indexOf(sequence) + 1];
    const start = openRun(writer);
    writeFrame(writer, ServerMessage, { sequence: report, kind: 'fill', body: {} });
    closeRun(writer, start, report === 0 ? 2 : 1, report, 1);
    return complete(Batch, { sequence, reports: writer.take() });
  };
  let batchesRead = 0;
  const journal = {
    firstSequence: async () => firstKept,
    async *read(from, through) {
      for (let sequence = from; sequence <= through; sequence++) {
        if (++batchesRead > 1000) throw new Error('it reads too much of the journal');
        yield { sequence, bytes: encode(Batch, batchAt(sequence)) };
      }
    },
  };
  const marks = batches.map((batch, index) => ({ report: index + 1, batch }));
  const reports = [];
  for await (const chunk of missedReports(journal, {
    session: 1,
    first: 1,
    last: batches.length,
    marks,
    batch: batchAt(3e6),
  }))
    reports.push(...readFrames(ServerMessage, chunk));
  return reports.map(({ sequence }) => sequence);
}

test('a resend skips the stretches of the journal in which its session was quiet', async () => {
  expect(await resend([10, 110, 1e6, 2e6, 3e6])).toEqual([1, 2, 3, 4, 5]);
});

test('a resend of reports that are no longer kept is refused', async () => {
  await expect(resend([10, 110, 3e6], 50)).rejects.toThrow(new RangeError('report 1 is older than the journal keeps'));
});
