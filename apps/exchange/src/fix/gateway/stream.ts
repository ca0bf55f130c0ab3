import { Composer } from '@legwork/fix';
import type { Batch, LogoutReason, ReportMark, ReportRun } from '@legwork/protocol';
import { Gap } from '../../gateway/gap.ts';
import type { Resender } from '../../gateway/resend.ts';
import type { Peer } from '../../net/peer.ts';
import type { Recipient } from '../reports/write-report.ts';
import { FirstPen, type Range, ResendPen } from './pens.ts';
import { type Course, type Pen, Stretch } from './stretch.ts';

/** Of reports that wait in memory behind a stretch. Without them a steady flow would never let it catch up. */
const MOST_HELD_BYTES = 512 * 1024;
/** Of those, so much is written in one turn of the event loop. */
const PIECE_BYTES = 64 * 1024;

/** A run of reports that waits in memory. */
interface Held {
  reports: Uint8Array;
  first: number;
  last: number;
  batch: number;
  timeMs: number;
}

function isResend(item: Held | Stretch): item is Stretch {
  return item instanceof Stretch && item.pen instanceof ResendPen;
}

export interface StreamEvents {
  /** Something has been written, or the reader has made room. */
  onProgress(): void;
  /** The Logout has been written. */
  onDone(): void;
}

/**
 * The outgoing half of a FIX connection. Live, it writes each batch's reports. During a resend, or while its send buffer
 * is full, they queue in order: a few in memory, and any more in the journal.
 */
export class FixStream implements Course {
  readonly pen: FirstPen;
  private readonly composer = new Composer(1024);
  private readonly peer: Peer;
  private readonly to: Recipient;
  private readonly resender: Resender;
  private readonly events: StreamEvents;
  private queue: (Held | Stretch)[] = [];
  private heldBytes = 0;
  private isAwaitingRoom = false;
  private isResting = false;

  constructor(peer: Peer, to: Recipient, resender: Resender, events: StreamEvents) {
    this.peer = peer;
    this.to = to;
    this.resender = resender;
    this.events = events;
    this.pen = new FirstPen(this.composer, to, () =>
      this.fail('SLOW_READER', 'its unread reports have left the journal'),
    );
  }

  get hasRoom(): boolean {
    return !this.isAwaitingRoom;
  }

  get isLive(): boolean {
    return this.queue.length === 0 && this.hasRoom;
  }

  /** That have been asked for, and have not ended. */
  get resends(): number {
    return this.queue.filter(isResend).length;
  }

  /** One of its runs in a batch. `goOn` follows the batch's last. */
  deliver({ reports, sequence: batch, hostTimeMs: timeMs }: Batch, { first, count, start, end }: ReportRun): void {
    if (this.isLive) {
      this.pen.write(reports.subarray(start, end), timeMs);
      return;
    }
    this.queue.push({ reports: reports.slice(start, end), first, last: first + count - 1, batch, timeMs });
    this.heldBytes += end - start;
    if (this.heldBytes > MOST_HELD_BYTES) this.letGo();
  }

  resend(range: Range, marks: readonly ReportMark[], lose: Pen['lose']): void {
    const { to, composer } = this;
    const gap = new Gap(to.session, range.base + range.first, range.base + range.last, marks);
    this.queue.push(new Stretch(gap, new ResendPen(composer, to, range, lose), this));
  }

  dropResends(): void {
    const [head] = this.queue;
    if (head && isResend(head)) this.resender.remove(head);
    this.queue = this.queue.filter((item) => !isResend(item));
  }

  /** Writes what it can. */
  goOn(): void {
    const { peer, resender } = this;
    let work = 0;
    for (let [head] = this.queue; head && this.hasRoom && !this.isResting; [head] = this.queue) {
      if (head instanceof Stretch) {
        if (!head.gap.isClosed) {
          resender.add(head);
          break;
        }
        resender.remove(head);
        head.pen.finish();
      } else {
        this.pen.write(head.reports, head.timeMs);
        this.heldBytes -= head.reports.length;
        work += head.reports.length;
      }
      this.queue.shift();
      if (work >= PIECE_BYTES) this.rest();
    }
    if (this.composer.length > 0) peer.write(this.composer.take());
    if (this.pen.isDone) this.events.onDone();
    else if (peer.outbox.waitingBytes > peer.sendBufferBytes / 2) this.awaitRoom();
    this.events.onProgress();
  }

  fail(reason: LogoutReason, text: string): void {
    this.peer.logout(reason, text);
  }

  /** The connection has ended. */
  stop(): void {
    const [head] = this.queue;
    if (head instanceof Stretch) this.resender.remove(head);
    this.queue = [];
    this.pen.isDone = true;
  }

  /** The journal has all that is held, so each row of held runs becomes a stretch, or joins the one before it. */
  private letGo(): void {
    const queue: Stretch[] = [];
    for (const item of this.queue) {
      const before = queue.at(-1);
      if (item instanceof Stretch) queue.push(item);
      else if (before?.pen === this.pen && !before.gap.isClosed) before.gap.last = item.last;
      else {
        const gap = new Gap(this.to.session, item.first, item.last, [{ report: item.first, batch: item.batch }]);
        queue.push(new Stretch(gap, this.pen, this));
      }
    }
    this.queue = queue;
    this.heldBytes = 0;
  }

  private rest(): void {
    this.isResting = true;
    setImmediate(() => {
      this.isResting = false;
      if (this.peer.isOpen) this.goOn();
    });
  }

  private awaitRoom(): void {
    if (this.isAwaitingRoom) return;
    this.isAwaitingRoom = true;
    this.peer.outbox.whenDrained(() => {
      this.isAwaitingRoom = false;
      if (this.peer.isOpen) this.goOn();
    });
  }
}
