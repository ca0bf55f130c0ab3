// Shares the matching thread among senders by the work that they cause, and ends a batch by its work and its output.
// What it chooses is written into the batch, so it may choose by anything, a clock included, and replay is still exact.
import type { Batch, Command } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Product } from '../state/product.ts';
import { countLooks, workDone } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { CommandReader } from '../wire/command-reader.ts';
import { bytesOfEvents, closeBatch, openBatch } from './batch.ts';
import { Lane, type Run, type Sender } from './lane.ts';
import { cancelsAhead } from './look-ahead.ts';
import { Performer } from './performer.ts';
import { type Scope, scopeOf, scopeOfTimer } from './scope.ts';
import type { Tasks } from './tasks.ts';
import { Turns } from './turns.ts';

/** A batch takes no more work once it has reached either. */
export const WORK_PER_BATCH = 160_000;
export const BYTES_PER_BATCH = 1 << 19;
/** Of those, while a command is in steps. Its events cost the main thread more than they cost to make. */
const SHARE_IN_STEPS = 1 / 4;

/** A sender's turn, while others wait. */
const WORK_PER_TURN = 4000;
/** The batch's limits are checked this often. */
const WORK_PER_CHECK = 2000;
const LOOKS_PER_COMMAND = 4;
/** A snapshot needs a batch that leaves no task. After this many that did, large commands wait until one does. */
const LONGEST_BUSY_SPELL = 200;
/** A command that has paused so often is a large one. */
const MANY_PAUSES = 4;
/** Timers go ahead of every command. */
const BEFORE_ANY_ARRIVAL = -(2 ** 52);

export interface Scheduled {
  /** Its bytes last until the next batch. The caller sets `hostTimeMs`. */
  batch: Batch;
  /** The ids of the runs whose last command has ended. */
  finished: number[];
  work: number;
  /** Something is left for the next batch. */
  hasBacklog: boolean;
  /** No timer is overdue, or part of the way through. */
  isOnTime: boolean;
  /** No command is paused, so a snapshot can follow. */
  isAtRest: boolean;
}

/** These are never held back for a snapshot. */
function isUrgent({ kind, body }: Command): boolean {
  if (kind === 'request') return body.kind === 'cancel' || body.kind === 'massCancel' || body.kind === 'killSwitch';
  return kind === 'disconnect' || (kind === 'desk' && (body.kind === 'killSwitch' || body.kind === 'halt'));
}

export class Scheduler {
  private readonly venue: Venue;
  private readonly tasks: Tasks;
  private readonly performer: Performer;
  private readonly turns: Turns;
  private readonly lanes = new Map<Sender | Product, Lane>();
  private readonly withTasks = new Set<Lane>();
  /** Those that have had a large command in this busy spell. */
  private readonly large = new Set<Lane>();
  private activeTimerLanes = 0;
  private busySpell = 0;
  private time: Time = 0;
  private finished: number[] = [];
  private isLate: () => boolean = () => false;

  constructor(venue: Venue, tasks: Tasks, workPerTurn = WORK_PER_TURN) {
    this.venue = venue;
    this.tasks = tasks;
    this.turns = new Turns(workPerTurn);
    this.performer = new Performer(venue, tasks, { slice: workPerTurn, mustPause: () => this.isFull() });
  }

  add(sender: Sender, run: Run): void {
    const lane = this.laneOf(sender);
    lane.runs.push(run);
    if (lane.isActive) return;
    lane.arrival = run.id;
    this.turns.add(lane);
  }

  /** Makes one batch. `isLate` may end it sooner than its work would. */
  run(time: Time, isLate: () => boolean): Scheduled {
    const { venue, tasks, turns, performer } = this;
    openBatch(venue);
    performer.commands.length = 0;
    this.time = Math.max(time, venue.latest);
    this.finished = [];
    this.isLate = isLate;
    this.noteTimers();
    turns.wakeParked();
    for (let lane = turns.take(); lane; lane = turns.take()) {
      if (!this.serve(lane)) continue;
      if (this.isFull() || (this.busySpell >= LONGEST_BUSY_SPELL && tasks.size === 0)) break;
    }
    this.busySpell = tasks.size === 0 ? 0 : this.busySpell + 1;
    if (tasks.size === 0 && this.large.size > 0) this.large.clear();
    // Not by a spread, for which V8 makes a new hidden class each time, and keeps it until a full collection.
    const { sequence, time: now, reports, updates, clearing, notices, revision } = closeBatch(venue, this.time);
    const commands = performer.commands.written();
    return {
      batch: {
        sequence,
        time: now,
        commands,
        reports,
        updates,
        clearing,
        notices,
        revision,
        scheduled: true,
        hostTimeMs: 0,
      },
      finished: this.finished,
      work: workDone(),
      hasBacklog: !turns.isEmpty,
      isOnTime: this.activeTimerLanes === 0,
      isAtRest: tasks.size === 0,
    };
  }

  /** `unwritten` is the size of the commands that have run and are not yet written down. */
  private isFull(unwritten = 0): boolean {
    const bytes = bytesOfEvents(this.venue) + this.performer.commands.length + unwritten;
    const share = this.tasks.size > 0 ? SHARE_IN_STEPS : 1;
    return workDone() >= share * WORK_PER_BATCH || bytes >= share * BYTES_PER_BATCH || this.isLate();
  }

  private laneOf(key: Sender | Product): Lane {
    const lane = this.lanes.get(key) ?? new Lane(typeof key === 'object' ? key : undefined);
    this.lanes.set(key, lane);
    return lane;
  }

  /** Gives a lane to each product that has a timer due. */
  private noteTimers(): void {
    const { timers, products } = this.venue;
    if ((timers.nextDue ?? Infinity) > this.time) return;
    for (const product of products.values()) {
      const lane = this.laneOf(product);
      if (lane.isActive || !this.hasMore(lane)) continue;
      this.activeTimerLanes++;
      this.turns.add(lane);
    }
  }

  /** Returns whether it made progress. */
  private serve(lane: Lane): boolean {
    const { turns, tasks } = this;
    const [workBefore, tasksBefore] = [workDone(), tasks.size];
    const ran = lane.tasks.length > 0 ? this.resume(lane) : lane.product ? this.runTimer(lane) : this.runCommands(lane);
    const { readThrough } = lane;
    if (!ran || lane.tasks.length > 0) this.cancelAhead(lane);
    lane.used += workDone() - workBefore;
    if (!ran) {
      if (this.hasMore(lane)) turns.park(lane);
      else this.retire(lane);
      return lane.readThrough > readThrough;
    }
    if (lane.tasks.length > 0) this.withTasks.add(lane);
    else if (lane.runs[0]?.commands.length === 0) this.finished.push((lane.runs.shift() as Run).id);
    const hasMore = this.hasMore(lane);
    // A task or a timer that has ended may have freed a product, or set a timer that is already due.
    if (tasks.size < tasksBefore || lane.product) {
      this.noteTimers();
      if (tasks.size < tasksBefore || !hasMore) turns.wakeParked();
    }
    if (hasMore) turns.add(lane);
    else this.retire(lane);
    return true;
  }

  /** It also sets the lane's place in the order of arrival. */
  private hasMore(lane: Lane): boolean {
    if (lane.tasks.length > 0) return true;
    const due = lane.product && this.venue.timers.firstOf(lane.product)?.due;
    const arrival = due !== undefined && due <= this.time ? BEFORE_ANY_ARRIVAL + due : lane.runs[0]?.id;
    lane.arrival = arrival ?? 0;
    return arrival !== undefined;
  }

  private retire(lane: Lane): void {
    if (lane.product) this.activeTimerLanes--;
    this.turns.retire(lane);
  }

  private resume(lane: Lane): boolean {
    const left = this.performer.resume(lane.tasks);
    if (!left) return false;
    lane.tasks = left;
    if (++lane.pauses >= MANY_PAUSES) this.large.add(lane);
    if (left.length === 0) this.withTasks.delete(lane);
    return true;
  }

  private runTimer(lane: Lane): boolean {
    const { venue, tasks, performer } = this;
    const timer = venue.timers.firstOf(lane.product as Product);
    if (!timer || timer.due > this.time) return false;
    const scope = scopeOfTimer(venue, timer);
    if (!scope.every((product) => tasks.isFreeForTimer(product, timer))) return false;
    const command: Command = { session: 0, fix: undefined, kind: 'timer', body: timer };
    countLooks(LOOKS_PER_COMMAND * venue.products.size);
    lane.tasks = performer.beginAndRecord(command, scope);
    lane.pauses = 0;
    return true;
  }

  /** What is left of these cancels has a lane of its own, since the session's is held up. */
  private cancelAhead(held: Lane): void {
    for (const command of cancelsAhead(this.venue, held)) {
      const lane = new Lane();
      this.venue.moveTo(this.time);
      lane.tasks = this.performer.beginAndRecord(command, []);
      if (lane.tasks.length > 0) this.turns.add(lane);
    }
  }

  /** Runs the lane's next commands, for one turn. Most end at once, and are written down together. */
  private runCommands(lane: Lane): boolean {
    const { venue, tasks, performer, time } = this;
    if (lane.waitsFor && !tasks.isFree(lane.waitsFor, time)) return false;
    lane.waitsFor = undefined;
    const isHeldBack = this.isHeldBack(lane);
    const run = lane.runs[0] as Run;
    const { commands } = run;
    const reader = new CommandReader(commands);
    const isAllFree = tasks.size === 0 && this.activeTimerLanes === 0;
    // A lane that is alone needs no turns.
    const endOfTurn = isAllFree && this.turns.isEmpty ? Infinity : workDone() + this.turns.workPerTurn;
    let nextCheck = workDone() + WORK_PER_CHECK;
    let taken = 0;
    for (let command = reader.next(); command !== undefined; command = reader.next()) {
      const scope = scopeOf(venue, command);
      if ((isHeldBack && !isUrgent(command)) || (!isAllFree && this.mustWait(lane, scope))) break;
      const end = reader.position;
      countLooks(LOOKS_PER_COMMAND + ((end - taken) >> 3));
      venue.moveTo(time);
      const unfinished = performer.begin(command, scope);
      lane.pauses = 0;
      if (unfinished) {
        performer.commands.raw(commands.subarray(0, taken));
        performer.recordInSteps(commands.subarray(taken, end), unfinished);
        run.commands = commands.subarray(end);
        lane.tasks = unfinished.tasks;
        return true;
      }
      taken = end;
      const work = workDone();
      if (work >= endOfTurn) break;
      if (work < nextCheck) continue;
      if (this.isFull(taken)) break;
      nextCheck = work + WORK_PER_CHECK;
    }
    performer.commands.range(commands, 0, taken);
    run.commands = commands.subarray(taken);
    return taken > 0;
  }

  private mustWait(lane: Lane, scope: Scope): boolean {
    lane.waitsFor = scope.find((product) => !this.tasks.isFree(product, this.time));
    return lane.waitsFor !== undefined;
  }

  /** In a long busy spell, only small commands begin, and only while a large one is keeping it busy anyway. */
  private isHeldBack(lane: Lane): boolean {
    if (this.busySpell < LONGEST_BUSY_SPELL) return false;
    return this.large.has(lane) || ![...this.withTasks].some((each) => this.large.has(each));
  }
}
