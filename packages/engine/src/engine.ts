import type { Batch, Command, RejectReason, VenueStatus } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { assert } from './assert.ts';
import { handleDeskAction } from './desk/actions.ts';
import { CommandReader } from './entry/command-reader.ts';
import { handleRefused, handleRequest } from './entry/requests.ts';
import { cancelOnDisconnect, connect, start } from './entry/sessions.ts';
import { settle } from './matching/settle.ts';
import { REVISION } from './revision.ts';
import { type Image, imageOf } from './snapshot/image.ts';
import { restoreVenue } from './snapshot/restore.ts';
import { saveVenue } from './snapshot/save.ts';
import { decideQuota } from './spreads/creation.ts';
import { Venue } from './state/venue.ts';

/** What a batch caused. The bytes are the engine's own, and last until the next batch begins. */
export type Events = Omit<Batch, 'commands'>;

export interface EngineStats {
  openOrders: number;
  /** Since they were last taken. */
  rejects: [RejectReason, number][];
}

function dispatch(venue: Venue, command: Command): void {
  const { kind, body } = command;
  if (kind === 'request') handleRequest(venue, venue.session(command.session), body);
  else if (kind === 'refused') handleRefused(venue, venue.session(command.session), body);
  else if (kind === 'connect') connect(venue, venue.session(command.session), body);
  else if (kind === 'disconnect') {
    cancelOnDisconnect(venue, venue.session(command.session));
    venue.notices.post('disconnected', body);
  } else if (kind === 'quotaDecision') decideQuota(venue, body);
  else if (kind === 'desk') handleDeskAction(venue, body);
  else {
    assert(kind === 'start', 'every command is known');
    start(venue, body);
  }
}

/** The venue as a deterministic function: the same batches of commands always give the same events. */
export class Engine {
  private readonly venue: Venue;

  private constructor(venue: Venue) {
    this.venue = venue;
  }

  static empty(): Engine {
    return new Engine(new Venue());
  }

  static restore(snapshot: Uint8Array): Engine {
    return new Engine(restoreVenue(snapshot));
  }

  get now(): Time {
    return this.venue.now;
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

  /** Starts a batch. Whatever was due by `time` runs first, each at its own moment. Time never moves back. */
  begin(time: Time): void {
    const { venue } = this;
    venue.batch++;
    for (const writer of [venue.reports.writer, venue.feed.writer, venue.clearing.writer, venue.notices.writer])
      writer.length = 0;
    for (let timer = venue.timers.takeDue(time); timer; timer = venue.timers.takeDue(time)) {
      venue.now = Math.max(venue.now, timer.due);
      timer.run();
      this.conclude();
    }
    venue.now = Math.max(venue.now, time);
  }

  apply(command: Command): void {
    dispatch(this.venue, command);
    this.conclude();
  }

  finish(): Events {
    const { batch: sequence, now: time, reports, feed, clearing, notices } = this.venue;
    reports.endRun();
    return {
      sequence,
      time,
      reports: reports.writer.written(),
      updates: feed.written(),
      clearing: clearing.written(),
      notices: notices.writer.written(),
      revision: REVISION,
    };
  }

  /** A whole batch, from length-prefixed commands. */
  run(time: Time, commands: Uint8Array): Events {
    this.begin(time);
    const reader = new CommandReader(commands);
    for (;;) {
      const command = reader.next();
      if (command === undefined) return this.finish();
      this.apply(command);
    }
  }

  /** Called between batches. Equal states give equal bytes. */
  snapshot(): Uint8Array {
    return saveVenue(this.venue);
  }

  image(): Image {
    return imageOf(this.venue);
  }

  takeStats(): EngineStats {
    const { orders, reports } = this.venue;
    const rejects = [...reports.rejectCounts];
    reports.rejectCounts.clear();
    return { openOrders: orders.count, rejects };
  }

  private conclude(): void {
    const { venue } = this;
    if (venue.agenda.isBusy) settle(venue);
    venue.feed.endCommand();
    venue.orders.recycle();
  }
}
