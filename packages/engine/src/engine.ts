import type { Command, RejectReason, VenueStatus } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { assert } from './assert.ts';
import { closeBatch, type Events, openBatch } from './scheduling/batch.ts';
import { replayScheduled } from './scheduling/replay.ts';
import { Scheduler } from './scheduling/scheduler.ts';
import { runAtOnce, runTimersDue, Tasks } from './scheduling/tasks.ts';
import { type Image, imageOf } from './snapshot/image.ts';
import { restoreVenue } from './snapshot/restore.ts';
import { saveVenue } from './snapshot/save.ts';
import { Venue } from './venue.ts';
import { CommandReader } from './wire/command-reader.ts';

export interface EngineStats {
  openOrders: number;
  /** Since they were last taken. */
  rejects: [RejectReason, number][];
}

/** The venue as a deterministic function: the same batches of commands always give the same events. */
export class Engine {
  private readonly venue: Venue;
  private readonly tasks: Tasks;

  private constructor(venue: Venue) {
    this.venue = venue;
    this.tasks = new Tasks(venue);
  }

  static empty(): Engine {
    return new Engine(new Venue());
  }

  static restore(snapshot: Uint8Array): Engine {
    return new Engine(restoreVenue(snapshot));
  }

  get now(): Time {
    return this.venue.latest;
  }

  /** The number of the last batch. */
  get sequence(): number {
    return this.venue.batch;
  }

  get status(): VenueStatus {
    return this.venue.status;
  }

  /** When it next needs a batch, even an empty one. */
  get nextDue(): Time | undefined {
    return this.venue.timers.nextDue;
  }

  /** Whether no command is paused. */
  get isAtRest(): boolean {
    return this.tasks.size === 0;
  }

  /** For an engine at rest. From here on, the scheduler makes its batches. */
  scheduler(workPerTurn?: number): Scheduler {
    return new Scheduler(this.venue, this.tasks, workPerTurn);
  }

  /**
   * Starts a batch in which nothing pauses. Whatever is paused, or due by `time`, runs first, each at its own moment.
   * Time never moves back.
   */
  begin(time: Time): void {
    const { venue } = this;
    const now = Math.max(time, venue.latest);
    openBatch(venue);
    this.tasks.finishAll();
    runTimersDue(venue, now);
    venue.moveTo(now);
  }

  apply(command: Command): void {
    runAtOnce(this.venue, command);
  }

  finish(): Events {
    return closeBatch(this.venue, this.venue.latest);
  }

  /** A whole batch, from length-prefixed commands. One that the scheduler made runs as it did then. */
  run(time: Time, commands: Uint8Array, scheduled = false): Events {
    if (scheduled) {
      openBatch(this.venue);
      replayScheduled(this.venue, this.tasks, time, commands);
      return closeBatch(this.venue, time);
    }
    this.begin(time);
    const reader = new CommandReader(commands);
    for (;;) {
      const command = reader.next();
      if (command === undefined) return this.finish();
      this.apply(command);
    }
  }

  /** Called between batches, at rest. Equal states give equal bytes. */
  snapshot(): Uint8Array {
    assert(this.isAtRest, 'no command is paused at a snapshot');
    return saveVenue(this.venue);
  }

  image(): Image {
    return imageOf(this.venue);
  }

  takeStats(): EngineStats {
    const { orders, reports } = this.venue;
    return { openOrders: orders.count, rejects: reports.takeRejectCounts() };
  }
}
