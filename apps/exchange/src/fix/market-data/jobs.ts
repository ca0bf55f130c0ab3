import { Composer } from '@legwork/fix';
import type { Turns } from '../../net/turns.ts';
import { putIncrementEntry } from './entries.ts';
import { type Increment, type Job, type Subscription, type Unrecorded, unrecorded } from './subscription.ts';

/** About a millisecond's work, and so also the most entries in one increment. */
const ENTRIES_PER_PIECE = 500;
const BYTES_PER_ENTRY = 32;
/** A job costs this much even if it makes nothing. */
const ENTRIES_PER_JOB = 4;

/** Where a session's market data goes. */
export interface Drain {
  /** Once this is false, the session calls `Jobs.wake` when it has room again. */
  hasRoom(): boolean;
  send(messages: readonly Unrecorded[]): void;
}

const ENTRIES = new Composer();

function incrementOf({ id, route }: Subscription, increments: readonly Increment[]): Unrecorded {
  for (const { symbol, entry } of increments) putIncrementEntry(ENTRIES, symbol, entry);
  return unrecorded('X', route, (composer) => composer.text(262, id).whole(268, increments.length).raw(ENTRIES.take()));
}

/** One session's market data that has yet to be written. It is made in order, in turns, and at the reader's pace. */
export class Jobs {
  /** Of the jobs that have not ended. */
  weight = 0;
  private readonly drain: Drain;
  private readonly turns: Turns;
  private readonly lane: string;
  /** The next job is the last of `front`. New ones join `back`. */
  private front: { job: Job; weight: number }[] = [];
  private back: Jobs['front'] = [];
  private isWaiting = false;

  constructor(drain: Drain, turns: Turns, lane: string) {
    this.drain = drain;
    this.turns = turns;
    this.lane = lane;
  }

  add(job: Job, weight: number): void {
    this.back.push({ job, weight });
    this.weight += weight;
    this.wake();
  }

  clear(): void {
    Object.assign(this, { front: [], back: [], weight: 0 });
  }

  wake(): void {
    if (this.isWaiting || this.weight === 0 || !this.drain.hasRoom()) return;
    this.isWaiting = true;
    this.turns.add(this.lane, () => {
      this.isWaiting = false;
      this.workPiece();
      this.wake();
    });
  }

  private workPiece(): void {
    const messages: Unrecorded[] = [];
    const increments = new Map<Subscription, Increment[]>();
    for (let work = 0; work < ENTRIES_PER_PIECE; work++) {
      if (this.front.length === 0) [this.front, this.back] = [this.back.reverse(), []];
      const next = this.front.at(-1);
      if (!next) break;
      const { done, value } = next.job.next();
      if (done) {
        this.weight -= next.weight;
        this.front.pop();
        work += ENTRIES_PER_JOB;
      } else if (value === undefined) break;
      else if ('bytes' in value) {
        messages.push(value);
        work += value.bytes.length / BYTES_PER_ENTRY;
      } else if (!increments.get(value.subscription)?.push(value)) increments.set(value.subscription, [value]);
    }
    // After the snapshots, since an instrument's increments always follow its own.
    for (const [subscription, own] of increments)
      if (!subscription.isEnded) messages.push(incrementOf(subscription, own));
    if (messages.length > 0) this.drain.send(messages);
  }
}
