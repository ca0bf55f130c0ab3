// The readers that are fuzzed in this process. Each may refuse its input only with its own kind of error.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseScenario } from '@legwork/cli';
import { decodeText, packagePath, parseChain, parseVenueFile, SetupError } from '@legwork/config';
import { type Dice, scratchFolder } from '@legwork/harness';
import { type Disk, type DiskFile, FileJournal, JournalError, openJournal } from '@legwork/journal';
import {
  ClientMessage,
  type Codec,
  DecodeError,
  decode,
  encode,
  FeedMessage,
  FeedRequest,
  FrameSplitter,
  faultIn,
  formatPrice,
  frame,
  type Init,
  LIMITS,
  parsePrice,
  Reader,
  ServerMessage,
} from '@legwork/protocol';
import { damaged, OddRequests, some } from './inputs.ts';

/** Tries one input, and returns whether it was accepted. A fault throws. */
export type Target = (dice: Dice) => boolean | Promise<boolean>;

function accepts(refusal: new (message: string) => Error, read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    if (error instanceof refusal) return false;
    throw error;
  }
}

/** However a stream is cut into chunks, it gives the same frames and the same verdict. */
export function framing(dice: Dice): boolean {
  const requests = new OddRequests(dice);
  const stream = damaged(dice, Buffer.concat(some(dice, 4, () => frame(ClientMessage, requests.order()))));
  const split = (chunkSize: () => number): [boolean, string[]] => {
    const [splitter, frames] = [new FrameSplitter(LIMITS.frameBytes), [] as string[]];
    const isAccepted = accepts(DecodeError, () => {
      for (let at = 0, end = chunkSize(); at < stream.length; at = end, end += chunkSize()) {
        splitter.push(stream.subarray(at, end));
        for (let reader = splitter.next(); reader; reader = splitter.next())
          frames.push(reader.bytes.subarray(reader.position, splitter.frameEnd).join());
      }
    });
    return [isAccepted, frames];
  };
  const whole = split(() => stream.length);
  assert.deepEqual(
    split(() => 1 + dice.below(20)),
    whole,
  );
  return whole[0];
}

/** What a decoder accepts is written and read again unchanged, and the venue can judge it if a client sent it. */
function decodes<T>(dice: Dice, codec: Codec<T>, sample: Init<T>, name?: 'ClientMessage' | 'FeedRequest'): boolean {
  const reader = new Reader(damaged(dice, encode(codec, sample)));
  return accepts(DecodeError, () => {
    const message = codec.read(reader, reader.bytes.length);
    const isExact = name ? faultIn(name, reader, 0, reader.bytes.length) === undefined : !reader.oversized;
    if (isExact) assert.deepEqual(decode(codec, encode(codec, message as Init<T>)), message);
  });
}

/** The venue's decoders and the client's. `heard` has messages that a venue really sent. */
export function decoders(heard: { reports: Map<unknown, ServerMessage>; updates: Map<unknown, FeedMessage> }): Target {
  return (dice) =>
    dice.pick([
      () => decodes(dice, ClientMessage, new OddRequests(dice).order(), 'ClientMessage'),
      () => decodes(dice, FeedRequest, new OddRequests(dice).feed(), 'FeedRequest'),
      () => decodes(dice, ServerMessage, dice.pick([...heard.reports.values()]) ?? {}),
      () => decodes(dice, FeedMessage, dice.pick([...heard.updates.values()]) ?? {}),
    ])();
}

function readOnlyDisk(files: ReadonlyMap<string, Buffer>): Disk {
  const open = async (name: string): Promise<DiskFile> => {
    const bytes = files.get(name) as Buffer;
    const read = async (at: number, length: number): Promise<Buffer> => bytes.subarray(at, at + length);
    return { size: async () => bytes.length, read, close: async () => {} } as DiskFile;
  };
  return { folder: 'fuzzed', list: async () => [...files.keys()], open } as unknown as Disk;
}

/** A damaged journal gives only records that were written, in order, and drops none but from its last segment. */
export async function journalReader(): Promise<Target> {
  const location = scratchFolder();
  const journal = await openJournal({ location, name: 'fuzz', segmentBytes: 400 });
  const ignore = (): void => {};
  const appender = await journal.lead(1, {
    replay: ignore,
    standby: ignore,
    trouble: ignore,
    lost: ignore,
    warn: ignore,
  });
  const records = Array.from({ length: 18 }, (_, index) => Buffer.alloc(3 * index, `LWFR${index}`));
  for (let at = 0; at < records.length; at += 2) await appender.append(records.slice(at, at + 2));
  const snapshot = Buffer.concat(records);
  await journal.saveSnapshot(1, snapshot);
  await appender.close();
  const names = readdirSync(location)
    .filter((name) => /\.(log|snap)$/.test(name))
    .sort();
  const files = new Map<string, Buffer>(names.map((name) => [name, readFileSync(join(location, name))]));
  const lastSegment = names.findLast((name) => name.endsWith('.log')) ?? '';
  const beforeLastSegment = Number(/\d+/.exec(lastSegment)?.[0]) - 1;

  return async (dice) => {
    const [name, bytes] = dice.pick([...files]);
    const copy = new FileJournal(readOnlyDisk(new Map(files).set(name, damaged(dice, bytes))));
    try {
      let count = 0;
      for await (const record of copy.read(1))
        assert(records[count]?.equals(record.bytes) && record.sequence === ++count, 'a record changed');
      assert(count >= (name === lastSegment ? beforeLastSegment : records.length), `damage to ${name} was skipped`);
      assert(snapshot.equals(await copy.loadSnapshot(1)), 'the snapshot changed');
      return true;
    } catch (error) {
      if (error instanceof JournalError) return false;
      throw error;
    }
  };
}

const CHAIN = `S&P 500 INDEX,Last: 6600.5,Change: -1.5
"Date: March 13, 2026 at 4:00 PM EDT",Bid: 6600,Ask: 6601
Expiration Date,Calls,Last Sale,Bid,Ask,Strike,Puts,Last Sale,Bid,Ask
Fri Apr 17 2026,SPXW260417C06600000,99.5,99.1,"1,099.9",6600.00,SPXW260417P06600000,0,0,0.05
04/17/2026,SPX260417C06620000,88.5,88.1,88.9,6620.000,SPX260417P06620000,1.5,1.45,1.55
`;

export function chain(dice: Dice): boolean {
  const text = dice.chance(0.8) ? CHAIN : CHAIN.replaceAll(',', ';').replaceAll('.', ',');
  const saved = dice.chance(0.9) ? Buffer.from(text) : Buffer.from(`\ufeff${text}`, 'utf16le');
  return accepts(SetupError, () => parseChain(decodeText(damaged(dice, saved), 'chain'), 'chain'));
}

const HASH = `scrypt:1:${'s'.repeat(22)}:${'k'.repeat(43)}`;
const VENUE = `name: fuzz
order_port: 7001
desk_token_hash: &hash ${HASH}
allowed_origins: [https://console.example]
limits: { connections: 4_000 }
products:
  VX:
    tick: 0.05
    hours: 08:30-15:15
    holidays: [2026-12-24]
    contracts: [VX/J6, VX/K6]
  SPX: { tick: "0.05,0.10@3.00", limit_check: "2.00,10%" }
firms:
  A:
    efids: [A1, A2]
    efid_limits: { A1: { max_long: 100 } }
    sessions:
      a: { secret_hash: *hash, cancel_on_disconnect: all }
units:
  one: { number: 1, products: [VX, SPX], order_addresses: tcp://127.0.0.1:1, feed_addresses: tcp://127.0.0.1:2 }
`;

export function venueFile(dice: Dice): boolean {
  return accepts(SetupError, () => parseVenueFile(decodeText(damaged(dice, Buffer.from(VENUE)), 'venue'), 'venue'));
}

/** Runs of lines from the scenarios that ship. A line that cannot be read is a step that says so, never a throw. */
export function scenario(): Target {
  const names = readdirSync(packagePath('scenarios')).filter((name) => name.endsWith('.scenario'));
  const lines = names.sort().flatMap((name) => readFileSync(packagePath('scenarios', name), 'utf8').split('\n'));
  return (dice) => {
    const from = dice.below(lines.length);
    const text = String(damaged(dice, Buffer.from(lines.slice(from, from + 3).join('\n'))));
    return parseScenario(text, 'fuzz').every(({ steps }) => steps.every(({ kind }) => kind !== 'unreadable'));
  };
}

export function price(dice: Dice): boolean {
  const text = String(
    damaged(dice, Buffer.from(formatPrice(Math.floor((dice.fraction() - 0.5) * 10 ** dice.below(17))))),
  );
  return accepts(RangeError, () => {
    const value = parsePrice(text);
    const [whole = '', fraction = ''] = text.split('.');
    assert.equal(BigInt(value), BigInt(whole + fraction.padEnd(4, '0').slice(0, 4)));
    assert.equal(parsePrice(formatPrice(value)), value);
  });
}
