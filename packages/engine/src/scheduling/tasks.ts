// A command that pauses holds its products until it ends, so it is as if it had run at once. Other products trade on.

import type { Command } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { present } from '../assert.ts';
import { leaderOf } from '../instruments/expiry.ts';
import { settle, settlesAtOnce } from '../matching/reactions/settle.ts';
import { Agenda } from '../state/agenda.ts';
import { Parts, type Work } from '../state/parts.ts';
import type { Product } from '../state/product.ts';
import { compareTimers, type Timer } from '../state/timers.ts';
import { checkpoint, countChange, meter, runWhole, type Steps, workDone } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { dispatch } from './dispatch.ts';
import type { Scope } from './scope.ts';

/** A task's first pause comes after so many slices at the earliest, so that an ordinary command has none. */
const FIRST_SLICES = 4;

/** When a task pauses. */
export interface Pace {
  /** It runs for this much work before each time that it asks. */
  readonly slice: number;
  mustPause(): boolean;
}

/** A command's work, or one product's part of it. */
export interface Task {
  readonly products: Scope;
  readonly time: Time;
  readonly steps: Steps;
  /** Set once it has begun. */
  agenda: Agenda | undefined;
  /** For each of its pauses, the slots of the orders that it had closed. */
  readonly closed: Int32Array[];
}

function* thenSettle(venue: Venue, steps: Steps | undefined): Steps {
  if (steps !== undefined) yield* steps;
  if (checkpoint()) yield;
  if (!settlesAtOnce(venue)) yield* settle(venue);
}

/** Returns whether the steps have ended. */
function runFor(steps: Steps, work: number): boolean {
  meter.yieldAtWork = workDone() + work;
  return steps.next().done === true;
}

/** Returns whether the steps ended before the pace said to pause. */
function runOn(steps: Steps, pace: Pace): boolean {
  while (!pace.mustPause()) if (runFor(steps, pace.slice)) return true;
  return false;
}

/** The last part to end finishes the command. */
function stepsOfParts(venue: Venue, { parts, finish }: Parts): Steps[] {
  let left = parts.length;
  return parts.map(function* ([, steps]): Steps {
    yield* steps;
    // The other parts see that this one has ended.
    countChange();
    if (--left === 0) finish();
    yield* settle(venue);
  });
}

export function conclude(venue: Venue): void {
  venue.feed.endCommand();
  venue.orders.recycle();
}

/** Does the rest of a command with no pause. */
export function finishAtOnce(venue: Venue, work: Work): void {
  if (work instanceof Parts) {
    for (const steps of stepsOfParts(venue, work)) {
      runWhole(steps);
      conclude(venue);
    }
    return;
  }
  if (work !== undefined) runWhole(work);
  if (!settlesAtOnce(venue)) runWhole(settle(venue));
  conclude(venue);
}

export function runAtOnce(venue: Venue, command: Command): void {
  const work = dispatch(venue, command);
  if (work === undefined && !venue.agenda.isBusy) conclude(venue);
  else finishAtOnce(venue, work);
}

export function runTimersDue(venue: Venue, time: Time): void {
  for (let timer = venue.timers.first; timer && timer.due <= time; timer = venue.timers.first)
    runAtOnce(venue, { session: 0, fix: undefined, kind: 'timer', body: timer });
}

/** The work that is paused, or in line behind work that is. */
export class Tasks {
  private readonly venue: Venue;
  /** Oldest first. */
  private readonly all = new Set<Task>();
  private readonly lines = new Map<Product, Task[]>();

  constructor(venue: Venue) {
    this.venue = venue;
  }

  get size(): number {
    return this.all.size;
  }

  firstIn(product: Product): Task | undefined {
    return this.lines.get(product)?.[0];
  }

  /** Called right after `dispatch`. It runs nothing. */
  add(scope: Scope, work: Work): Task[] {
    const { venue } = this;
    if (work instanceof Parts) {
      const steps = stepsOfParts(venue, work);
      return work.parts.map(([product], index) => this.join(product.alone, steps[index] as Steps, undefined));
    }
    return [this.join(scope, thenSettle(venue, work), venue.agenda)];
  }

  /**
   * As `add` and then `run`, for work in one piece. Most ends in its first slices, and so never becomes a task.
   * Returns the task if it paused, with the count of its changes.
   */
  start(scope: Scope, work: Steps | undefined, pace: Pace): { task: Task; changes: number } | undefined {
    const { venue } = this;
    const steps = thenSettle(venue, work);
    const before = meter.changes;
    meter.checked = before;
    const isDone = runFor(steps, FIRST_SLICES * pace.slice);
    meter.yieldAtWork = Infinity;
    if (isDone) return void conclude(venue);
    const task = this.join(scope, steps, venue.agenda);
    const changes = this.step(task, () => runOn(steps, pace), before);
    return changes === undefined ? undefined : { task, changes };
  }

  /** Whether a command of this time may begin in the product. */
  isFree(product: Product, time: Time): boolean {
    return this.firstIn(product) === undefined && !this.hasTimerDue(product, time);
  }

  isFreeForTimer(product: Product, timer: Timer): boolean {
    const first = this.firstIn(product);
    if (compareTimers(this.nextTimerOf(product) ?? timer, timer) < 0) return false;
    return first === undefined || (first.agenda === undefined && first.time >= timer.due);
  }

  mayRun(task: Task): boolean {
    const isNext = (product: Product): boolean =>
      this.firstIn(product) === task && !this.hasTimerDue(product, task.time);
    return task.agenda !== undefined || task.products.every(isNext);
  }

  /** Runs the task until it ends, or its pace says to pause. Returns the count of its changes if it paused. */
  run(task: Task, pace: Pace): number | undefined {
    const slices = task.closed.length === 0 ? FIRST_SLICES : 1;
    return this.step(task, () => runFor(task.steps, slices * pace.slice) || runOn(task.steps, pace));
  }

  /** Runs the task as far as it once ran: for this many changes, or to its end. */
  replay(task: Task, changes: number | undefined): void {
    this.step(task, () => {
      meter.yieldAtChanges = meter.changes + (changes ?? Infinity);
      return changes !== 0 && task.steps.next().done === true;
    });
  }

  /** Those that have begun go first. Each of the others waits for the timers that were due before it. */
  finishAll(): void {
    for (const task of this.all) if (task.agenda) this.replay(task, undefined);
    for (const task of this.all) {
      runTimersDue(this.venue, task.time);
      this.replay(task, undefined);
    }
  }

  /** The product's first timer, or the schedule of its leader, if that comes sooner. */
  private nextTimerOf(product: Product): Timer | undefined {
    const { venue } = this;
    const leader = leaderOf(venue, product);
    const [own, schedule] = [venue.timers.firstOf(product), leader && venue.timers.find('SCHEDULE', leader.number)];
    return own && schedule && compareTimers(schedule, own) < 0 ? schedule : (own ?? schedule);
  }

  private hasTimerDue(product: Product, time: Time): boolean {
    return (this.nextTimerOf(product)?.due ?? Infinity) <= time;
  }

  private join(products: Scope, steps: Steps, agenda: Agenda | undefined): Task {
    const task = { products, time: this.venue.now, steps, agenda, closed: [] };
    this.all.add(task);
    for (const product of products) {
      const line = this.lines.get(product) ?? [];
      // A timer goes ahead of the parts that came after it fell due.
      this.lines.set(product, agenda ? [task, ...line] : [...line, task]);
    }
    return task;
  }

  /** `advance` returns whether the task has ended. `before` is the count of changes when the step began. */
  private step(task: Task, advance: () => boolean, before = meter.changes): number | undefined {
    const { venue } = this;
    const { agenda } = venue;
    task.agenda ??= agenda;
    venue.agenda = task.agenda;
    venue.now = task.time;
    meter.checked = meter.changes;
    const isDone = advance();
    meter.yieldAtWork = Infinity;
    meter.yieldAtChanges = Infinity;
    venue.agenda = !isDone && agenda === task.agenda ? new Agenda() : agenda;
    if (isDone) this.leave(task);
    else task.closed.push(venue.orders.keepClosed());
    conclude(venue);
    return isDone ? undefined : meter.changes - before;
  }

  private leave(task: Task): void {
    for (const slots of task.closed) this.venue.orders.giveBack(slots);
    this.all.delete(task);
    for (const product of task.products) present(this.lines.get(product), "a task's line").shift();
  }
}
