import {
  Batch,
  type BodyOf,
  Command,
  type DeskAction,
  type DeskResult,
  decode,
  type Init,
  Notice,
  readFrames,
  Writer,
  writeFrame,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Clock } from '../clock.ts';
import type { Tally } from '../tally.ts';
import type { CommandBatch, DurableBatch } from './messages.ts';

/** One is matched while the other syncs. Whatever arrives meanwhile makes the next one larger. */
const BATCHES_IN_FLIGHT = 2;
/** The host's clock may step, so a long wait is taken in parts. */
const LONGEST_WAIT_MS = 1000;
const SESSION_TAG = (1 << 3) | 0;
const REQUEST_TAG = (2 << 3) | 2;
const NO_NOTICES: readonly Notice[] = [];

export type DeskKind = NonNullable<DeskAction['kind']>;
/** Called once a batch's events have gone out, with the moment at which its matching began. */
type AfterSync = (startedMs: number) => void;

/** Puts every command in one order, sends them to the matching thread in batches, and hands on what is durable. */
export class Sequencer {
  /** Counts the batches sent, so it tells whether the open batch is still the one that a caller last added to. */
  openBatch = 0;
  private readonly clock: Clock;
  private readonly tally: Tally;
  private readonly send: (batch: CommandBatch) => void;
  private readonly deliver: (batch: Batch, notices: readonly Notice[]) => void;
  private readonly commands = new Writer(1 << 16);
  private waiting: AfterSync[] = [];
  private readonly inFlight: AfterSync[][] = [];
  private readonly deskActions = new Map<number, (result: DeskResult) => void>();
  private lastDeskAction = 0;
  private due: Time | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(clock: Clock, tally: Tally, send: Sequencer['send'], deliver: Sequencer['deliver']) {
    this.clock = clock;
    this.tally = tally;
    this.send = send;
    this.deliver = deliver;
  }

  /** A client's message goes in as the bytes that it came as. The caller calls `flush` after its last. */
  request(session: number, bytes: Uint8Array, start: number, end: number): void {
    const { commands } = this;
    commands.reserve(16);
    const at = commands.open();
    commands.byte(SESSION_TAG);
    commands.uint(session);
    commands.byte(REQUEST_TAG);
    commands.uint(end - start);
    commands.range(bytes, start, end);
    commands.close(at);
  }

  command(command: Init<Command>): void {
    const { commands } = this;
    const start = commands.length;
    try {
      writeFrame(commands, Command, command);
    } catch (error) {
      commands.length = start;
      throw error;
    }
    queueMicrotask(() => this.flush());
  }

  desk<Kind extends DeskKind>(actor: string, kind: Kind, body: Init<BodyOf<DeskAction, Kind>>): Promise<DeskResult> {
    const id = ++this.lastDeskAction;
    this.command({ kind: 'desk', body: { id, actor, kind, body } as Init<DeskAction> });
    return new Promise((resolve) => this.deskActions.set(id, resolve));
  }

  afterSync(callback: AfterSync): void {
    this.waiting.push(callback);
  }

  /** Resolves once every command so far is durable, and the venue has caught up with its clock. */
  sync(): Promise<void> {
    return new Promise((resolve) => {
      this.afterSync(() => resolve());
      this.flush();
    });
  }

  flush(): void {
    if (this.inFlight.length >= BATCHES_IN_FLIGHT || this.isStopped) return;
    if (this.commands.length === 0 && this.waiting.length === 0) return;
    this.inFlight.push(this.waiting);
    this.waiting = [];
    this.openBatch++;
    this.send({ kind: 'batch', time: this.clock.now(), commands: this.commands.take() });
  }

  onDurable(durable: DurableBatch): void {
    const callbacks = this.inFlight.shift() ?? [];
    // The matching thread gets its next batch before this one's events are sent.
    this.flush();
    const batch = decode(Batch, durable.record);
    const notices = batch.notices.length === 0 ? NO_NOTICES : [...readFrames(Notice, batch.notices)];
    this.count(durable, batch.sequence);
    this.deliver(batch, notices);
    for (const { kind, body } of notices) {
      if (kind !== 'deskResult') continue;
      this.deskActions.get(body.id)?.(body);
      this.deskActions.delete(body.id);
    }
    for (const callback of callbacks) callback(durable.startedMs);
    this.wakeAt(durable.nextDue);
  }

  /** The engine has no clock, so an empty batch tells it when something has fallen due. */
  wakeAt(due: Time | undefined): void {
    if (due === this.due) return;
    clearTimeout(this.timer);
    this.due = due;
    if (due === undefined || !this.clock.runs || this.isStopped) return;
    const wake = (): void => {
      this.due = undefined;
      if (this.clock.now() >= due) void this.sync();
      else this.wakeAt(due);
    };
    this.timer = setTimeout(wake, Math.min(LONGEST_WAIT_MS, Math.ceil((due - this.clock.now()) / 1000)));
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  private count({ record, openOrders, rejects, matchingMs, syncMs }: DurableBatch, sequence: number): void {
    const { tally } = this;
    tally.sequence = sequence;
    tally.batches++;
    tally.journalBytes += record.length;
    tally.openOrders = openOrders;
    tally.matching.add(matchingMs);
    if (syncMs !== undefined) tally.journalSync.add(syncMs);
    for (const [reason, count] of rejects) tally.rejects.add(reason, count);
  }
}
