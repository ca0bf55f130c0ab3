// The engine in this process, set up and fed as the matching thread does it.
import { crc32 } from 'node:zlib';
import { type Events as AllEvents, Engine, type Scheduler } from '@legwork/engine';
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
import { PRESETS, parameterList, parseChicagoTime, type Time } from '@legwork/rules';

export type Request = Init<ClientMessage>;

type Events = Omit<AllEvents, 'revision'>;

/** This release's engine, or a frozen one, which has no scheduler. */
export interface RigEngine extends Pick<Engine, 'image' | 'takeStats'> {
  run(time: Time, commands: Uint8Array, scheduled: boolean): Events;
  scheduler?(): Scheduler;
}

/** About what the gateway sends under full load. */
const BATCH_COMMANDS = 1000;
const BATCH_BYTES = 64 * 1024;
const NOW = parseChicagoTime('2026-03-16 09:00');

/** Less what the released engine does not know. No order is checked against either. */
const { multiplier, early_last_trade_time, ...RELEASED_SPX } = PRESETS.SPX ?? {};

/** SPX with every check on, and open at any hour. Its quotas are lifted, so that one firm can create all the spreads. */
export const SPX = {
  ...RELEASED_SPX,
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

/** Requests, numbered and encoded into batches. */
export class Script {
  lastRequestId = 0;
  private readonly batches: Uint8Array[] = [];
  private readonly writer = new Writer();
  private count = 0;

  /** Returns its request id. */
  add(request: Request, session = 1): number {
    request.requestId = ++this.lastRequestId;
    writeFrame(this.writer, Command, { session, kind: 'request', body: request });
    if (++this.count % BATCH_COMMANDS === 0 || this.writer.length >= BATCH_BYTES) this.batches.push(this.writer.take());
    return this.lastRequestId;
  }

  take(): Uint8Array[] {
    if (this.writer.length > 0) this.batches.push(this.writer.take());
    return this.batches.splice(0);
  }
}

/** A venue with one product. It starts with one firm, whose session is number 1. */
export class Rig {
  readonly engine: RigEngine;
  readonly script = new Script();
  private readonly writer = new Writer();
  private readonly scheduler: Scheduler | undefined;
  private runs = 0;

  /** The contracts get the ids 1, 2, 3 and so on. */
  constructor(
    product: string,
    parameters: Record<string, string>,
    symbols: readonly string[],
    engine: RigEngine = Engine.empty(),
  ) {
    this.engine = engine;
    this.scheduler = engine.scheduler?.();
    this.command({ kind: 'start', body: { seed: 1, journalId: 'bench' } });
    this.desk('setProduct', { name: product, parameters: parameterList(parameters) });
    this.desk('list', { symbols });
    this.addFirm('FIRM');
  }

  /** Its one session gets the next number. */
  addFirm(name: string): void {
    this.desk('setFirm', { tph: name, efids: [name] });
    this.desk('setSession', { name, tph: name, role: 'TRADING' });
  }

  command(command: Init<Command>): Events {
    this.writer.length = 0;
    writeFrame(this.writer, Command, command);
    return this.engine.run(NOW, this.writer.written(), false);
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
    const { engine, scheduler } = this;
    let elapsedMs = 0;
    for (const commands of batches) {
      scheduler?.add(1, { id: this.runs++, commands });
      for (let isDone = false; !isDone; ) {
        const startedMs = performance.now();
        const scheduled = scheduler?.run(NOW, () => false);
        const events = scheduled?.batch ?? engine.run(NOW, commands, false);
        elapsedMs += performance.now() - startedMs;
        inspect(events);
        isDone = !scheduled?.hasBacklog;
      }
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
  play(inspect?: (events: Events) => void): { elapsedMs: number; reports: Record<string, number> } {
    const reports: Record<string, number> = {};
    const elapsedMs = this.run(this.script.take(), (events) => {
      inspect?.(events);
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
