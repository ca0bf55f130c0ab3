import type { Sender } from '@legwork/engine';
import {
  Batch,
  type BodyOf,
  Command,
  CommandField,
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
import type { Clock } from '../host/clock.ts';
import type { Tally } from '../monitoring/tally.ts';
import { BATCHES_IN_FLIGHT, type CommandBatch, type DurableBatch } from './messages.ts';

/** The host's clock may step, so a long wait is taken in parts. */
const LONGEST_WAIT_MS = 1000;
const SESSION_TAG = (CommandField.session << 3) | 0;
const REQUEST_TAG = (CommandField.request << 3) | 2;
const NO_NOTICES: readonly Notice[] = [];

export type DeskKind = NonNullable<DeskAction['kind']>;
/** Called once a run's last events have gone out, with the moment at which the matching of their batch began. */
type AfterRun = (startedMs: number) => void;

/** Someone who waits for the commands so far: those of the runs before this one, sent in this batch at the latest. */
interface Barrier {
  run: number;
  batch: number;
  resolve: () => void;
}

/** Sends commands to the matching thread in batches, each sender's in order, and hands on what is durable. */
export class Sequencer {
  /** Names the run that the last command joined: consecutive commands of one sender, in one batch. */
  openRun = -1;
  private readonly clock: Clock;
  private readonly tally: Tally;
  private readonly send: (batch: CommandBatch) => void;
  private readonly deliver: (batch: Batch, notices: readonly Notice[]) => void;
  private readonly commands = new Writer(1 << 16);
  /** As a CommandBatch has them, but for the end of the last. */
  private runs: CommandBatch['runs'] = [];
  private openSender: Sender | undefined;
  /** Oldest first. */
  private readonly unfinished = new Map<number, AfterRun[]>();
  private barriers: Barrier[] = [];
  private batchesSent = 0;
  private batchesDurable = 0;
  /** The matching thread has more to do, or someone waits for it to see the time. */
  private wantsBatch = false;
  private readonly deskResults = new Map<number, DeskResult>();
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
    if (session !== this.openSender) this.beginRun(session, commands.length);
    commands.reserve(16);
    const at = commands.open();
    commands.byte(SESSION_TAG);
    commands.uint(session);
    commands.byte(REQUEST_TAG);
    commands.uint(end - start);
    commands.range(bytes, start, end);
    commands.close(at);
  }

  /** A sender's commands keep their order, and share its turns on the matching thread. */
  command(command: Init<Command>, sender?: Sender): void {
    this.add(command, sender);
    queueMicrotask(() => this.flush());
  }

  /** As `command`, for a caller that calls `flush` after its last. Returns the command's size. */
  add(command: Init<Command>, sender: Sender = command.session ?? 'desk'): number {
    const { commands } = this;
    const start = commands.length;
    try {
      writeFrame(commands, Command, command);
    } catch (error) {
      commands.length = start;
      throw error;
    }
    // A desk action is answered when its run ends, so it has one of its own.
    if (sender !== this.openSender || command.kind === 'desk') this.beginRun(sender, start);
    return commands.length - start;
  }

  /** Actions of one sender keep their order. */
  desk<Kind extends DeskKind>(
    actor: string,
    kind: Kind,
    body: Init<BodyOf<DeskAction, Kind>>,
    sender = 'desk',
  ): Promise<DeskResult> {
    const id = ++this.lastDeskAction;
    this.command({ kind: 'desk', body: { id, actor, kind, body } as Init<DeskAction> }, sender);
    return new Promise((resolve) =>
      this.afterRun(() => {
        resolve(this.deskResults.get(id) as DeskResult);
        this.deskResults.delete(id);
      }),
    );
  }

  /** For the open run. */
  afterRun(callback: AfterRun): void {
    this.unfinished.get(this.openRun)?.push(callback);
  }

  /** Resolves once every command so far has ended and is durable, and the venue has caught up with its clock. */
  sync(): Promise<void> {
    return new Promise((resolve) => {
      this.barriers.push({ run: this.openRun + 1, batch: this.batchesSent + 1, resolve });
      this.wantsBatch = true;
      this.flush();
    });
  }

  flush(): void {
    const { commands, runs } = this;
    if (this.batchesSent - this.batchesDurable >= BATCHES_IN_FLIGHT || this.isStopped) return;
    if (commands.length === 0 && !this.wantsBatch) return;
    if (runs.length > 0) runs.push(commands.length);
    this.runs = [];
    this.openSender = undefined;
    this.wantsBatch = false;
    this.batchesSent++;
    this.send({ kind: 'batch', time: this.clock.now(), commands: commands.written(), runs });
    commands.length = 0;
  }

  onDurable(durable: DurableBatch): void {
    this.batchesDurable++;
    this.wantsBatch ||= durable.hasBacklog;
    // The matching thread gets its next batch before this one's events are sent.
    this.flush();
    const batch = decode(Batch, durable.record);
    const notices = batch.notices.length === 0 ? NO_NOTICES : [...readFrames(Notice, batch.notices)];
    this.count(durable, batch.sequence);
    this.deliver(batch, notices);
    for (const { kind, body } of notices) if (kind === 'deskResult') this.deskResults.set(body.id, body);
    for (const run of durable.finished) {
      const callbacks = this.unfinished.get(run) ?? [];
      this.unfinished.delete(run);
      for (const callback of callbacks) callback(durable.startedMs);
    }
    if (this.barriers.length > 0 && durable.isOnTime) this.passBarriers();
    // With a backlog, another batch is on its way.
    this.wakeAt(durable.hasBacklog ? undefined : durable.nextDue);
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

  private beginRun(sender: Sender, start: number): void {
    if (this.runs.length > 0) this.runs.push(start);
    this.runs.push(sender);
    this.openSender = sender;
    this.unfinished.set(++this.openRun, []);
  }

  private passBarriers(): void {
    const [oldest = Infinity] = this.unfinished.keys();
    const isPassed = ({ run, batch }: Barrier): boolean => run <= oldest && batch <= this.batchesDurable;
    const passed = this.barriers.filter(isPassed);
    this.barriers = this.barriers.filter((barrier) => !isPassed(barrier));
    for (const { resolve } of passed) resolve();
  }

  private count({ record, work, openOrders, rejects, matchingMs, syncMs }: DurableBatch, sequence: number): void {
    const { tally } = this;
    tally.sequence = sequence;
    tally.batches++;
    tally.journalBytes += record.length;
    tally.work += work;
    tally.largestBatchWork = Math.max(tally.largestBatchWork, work);
    tally.largestBatchBytes = Math.max(tally.largestBatchBytes, record.length);
    tally.openOrders = openOrders;
    tally.matching.add(matchingMs);
    if (syncMs !== undefined) tally.journalSync.add(syncMs);
    for (const [reason, count] of rejects) tally.rejects.add(reason, count);
  }
}
