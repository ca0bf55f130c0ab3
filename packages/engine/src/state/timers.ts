import type { Time } from '@legwork/rules';
import { Heap } from './heap.ts';

/** In the order in which they run when due together. */
const KINDS = ['announcement', 'schedule', 'rfq', 'lapse'] as const;

interface Timer {
  due: Time;
  rank: number;
  id: number;
  run: () => void;
}

/**
 * Things to do at a later venue time. A timer cannot be cancelled: `run` checks that it is still wanted. The order
 * of timers does not depend on when they were set, so a restored venue can set them again from its state.
 */
export class Timers {
  private readonly heap = new Heap<Timer>((a, b) => a.due - b.due || a.rank - b.rank || a.id - b.id);

  set(due: Time, kind: (typeof KINDS)[number], id: number, run: () => void): void {
    this.heap.push({ due, rank: KINDS.indexOf(kind), id, run });
  }

  get nextDue(): Time | undefined {
    return this.heap.peek()?.due;
  }

  takeDue(time: Time): Timer | undefined {
    return (this.nextDue ?? Infinity) <= time ? this.heap.pop() : undefined;
  }
}
