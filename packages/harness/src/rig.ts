// The engine in this process, set up and fed as the matching thread does it.
import { crc32 } from 'node:zlib';
import { Engine, type Events } from '@legwork/engine';
import {
  type BodyOf,
  type ClientMessage,
  Command,
  type DeskAction,
  type DeskResult,
  type Init,
  type Leg,
  Notice,
  type Price,
  Reader,
  readFrame,
  readFrames,
  reportRuns,
  ServerMessage,
  type Side,
  Writer,
  writeFrame,
} from '@legwork/protocol';
import { PRESETS, parameterList, parseChicagoTime } from '@legwork/rules';

export type Request = Init<ClientMessage>;

/** About what the gateway sends under full load. */
const BATCH_COMMANDS = 1000;
const NOW = parseChicagoTime('2026-03-16 09:00');

/** SPX with every check on, and open at any hour. Its quotas are lifted, so that one firm can create all the spreads. */
export const SPX = {
  ...PRESETS.SPX,
  hours: 'continuous',
  quota_per_tph: '1000000',
  quota_per_efid: '1000000',
  max_spreads: '1000000',
};

/** Calls on neighbouring strikes, with expiries far enough out never to have expired. */
export function seriesSymbols(count: number, perExpiry = 500): string[] {
  return Array.from({ length: count }, (_, index) => {
    const month = Math.floor(index / perExpiry);
    const expiry = `${60 + Math.floor(month / 12)}${String((month % 12) + 1).padStart(2, '0')}15`;
    return `SPXW${expiry}C${String((1000 + 50 * (index % perExpiry)) * 1000).padStart(8, '0')}`;
  });
}

export function limitOrder(
  instrumentId: number,
  side: Side,
  quantity: number,
  price: Price,
  timeInForce: 'DAY' | 'IOC' = 'DAY',
): Request {
  return { requestId: 0, kind: 'order', body: { instrumentId, side, quantity, price, type: 'LIMIT', timeInForce } };
}

export function reportsIn({ reports }: Pick<Events, 'reports'>): ServerMessage[] {
  const messages: ServerMessage[] = [];
  const reader = new Reader(reports);
  for (const { start, end } of reportRuns(reports)) {
    for (reader.position = start; reader.position < end; ) messages.push(readFrame(reader, ServerMessage));
  }
  return messages;
}

/** Requests of one session, numbered and encoded into batches. */
export class Script {
  lastRequestId = 0;
  private batches: Uint8Array[] = [];
  private readonly writer = new Writer();
  private count = 0;

  /** Returns its request id. */
  add(request: Request): number {
    request.requestId = ++this.lastRequestId;
    writeFrame(this.writer, Command, {
      session: 1,
      kind: 'request',
      body: request,
    });
    if (++this.count % BATCH_COMMANDS === 0) this.batches.push(this.writer.take());
    return this.lastRequestId;
  }

  take(): Uint8Array[] {
    const batches = [...this.batches, this.writer.take()];
    this.batches = [];
    return batches;
  }
}

/** A venue with one product, one firm and one session. */
export class Rig {
  readonly engine = Engine.empty();
  readonly script = new Script();
  private readonly writer = new Writer();

  /** The contracts get the ids 1, 2, 3 and so on. */
  constructor(product: string, parameters: Record<string, string>, symbols: readonly string[]) {
    this.command({ kind: 'start', body: { seed: 1, journalId: 'bench' } });
    this.desk('setProduct', { name: product, parameters: parameterList(parameters) });
    this.desk('list', { symbols });
    this.desk('setFirm', { tph: 'FIRM', efids: ['FIRM'] });
    this.desk('setSession', { name: 'FIRM', tph: 'FIRM', role: 'TRADING' });
  }

  command(command: Init<Command>): Events {
    this.writer.length = 0;
    writeFrame(this.writer, Command, command);
    return this.engine.run(NOW, this.writer.written());
  }

  /** Returns its instrument id. */
  createSpread(legs: readonly Leg[]): number {
    const body = { requestId: ++this.script.lastRequestId, kind: 'createSpread', body: { legs } } as const;
    let events = this.command({ session: 1, kind: 'request', body });
    const [wanted] = readFrames(Notice, events.notices);
    if (wanted?.kind === 'quotaWanted')
      events = this.command({ kind: 'quotaDecision', body: { ticket: wanted.body.use?.ticket, verdict: 'GRANTED' } });
    const [answer] = reportsIn(events);
    if (answer?.kind !== 'spread' || answer.body.inverted)
      throw new Error(`a spread was not created as asked: ${JSON.stringify(answer)}`);
    return answer.body.instrument?.id ?? 0;
  }

  /** Returns the engine's own time, in milliseconds. `inspect` sees each batch's events, outside that time. */
  run(batches: readonly Uint8Array[], inspect: (events: Events) => void): number {
    let elapsedMs = 0;
    for (const commands of batches) {
      const startedMs = performance.now();
      const events = this.engine.run(NOW, commands);
      elapsedMs += performance.now() - startedMs;
      inspect(events);
    }
    return elapsedMs;
  }

  /** As `run`, with a checksum of every event. */
  runSummed(
    batches: readonly Uint8Array[],
    inspect?: (events: Events) => void,
  ): { elapsedMs: number; checksum: number } {
    let checksum = 0;
    const elapsedMs = this.run(batches, (events) => {
      for (const bytes of [events.reports, events.updates, events.clearing])
        if (bytes.length > 0) checksum = crc32(bytes, checksum);
      inspect?.(events);
    });
    return { elapsedMs, checksum };
  }

  /** Runs the script so far, and counts its reports by kind. A rejection throws. */
  play(): { elapsedMs: number; reports: Record<string, number> } {
    const reports: Record<string, number> = {};
    const elapsedMs = this.run(this.script.take(), (events) => {
      for (const { kind = '', body } of reportsIn(events)) {
        if (kind === 'rejected') throw new Error(`a request was rejected: ${JSON.stringify(body)}`);
        reports[kind] = (reports[kind] ?? 0) + 1;
      }
    });
    return { elapsedMs, reports };
  }

  private desk<Kind extends NonNullable<DeskAction['kind']>>(kind: Kind, body: Init<BodyOf<DeskAction, Kind>>): void {
    const notices = [
      ...readFrames(Notice, this.command({ kind: 'desk', body: { kind, body } as Init<DeskAction> }).notices),
    ];
    const { rejected } = (notices.at(-1) as Notice).body as DeskResult;
    if (rejected) throw new Error(rejected.text);
  }
}
