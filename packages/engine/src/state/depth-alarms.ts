import type { Agenda } from './agenda.ts';
import type { SpreadBook } from './book.ts';
import type { Ladder } from './ladder.ts';
import { countLooks } from './work.ts';

/** It rings at a change at this key or a better one, once the ladder's `added` has reached this. */
export interface DepthAlarm {
  key: number;
  added: number;
}

/** The spreads that have their price in one side of a leg, and wait for size there. */
export class DepthAlarms {
  private readonly alarms = new Map<SpreadBook, DepthAlarm>();
  /** No alarm rings before this one would. */
  private earliest: DepthAlarm = { key: Infinity, added: Infinity };

  set(spread: SpreadBook, alarm: DepthAlarm): void {
    this.alarms.set(spread, alarm);
    this.note(alarm);
  }

  clear(spread: SpreadBook): void {
    this.alarms.delete(spread);
  }

  ring({ touched, added }: Ladder, agenda: Agenda): void {
    const rings = (alarm: DepthAlarm): boolean => touched >= alarm.key && added >= alarm.added;
    if (!rings(this.earliest)) return;
    this.earliest = { key: Infinity, added: Infinity };
    countLooks(this.alarms.size);
    for (const [spread, alarm] of this.alarms) {
      if (rings(alarm)) agenda.wake(spread);
      else this.note(alarm);
    }
  }

  private note({ key, added }: DepthAlarm): void {
    const { earliest } = this;
    earliest.key = Math.min(earliest.key, key);
    earliest.added = Math.min(earliest.added, added);
  }
}
