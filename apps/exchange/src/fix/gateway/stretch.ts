import type { Batch, LogoutReason } from '@legwork/protocol';
import type { Gap } from '../../gateway/gap.ts';
import type { Laggard } from '../../gateway/resend.ts';

/** What a stretch needs of the stream that it is in. */
export interface Course {
  readonly hasRoom: boolean;
  /** Called after each batch. */
  goOn(): void;
  fail(reason: LogoutReason, text: string): void;
}

/** How a stretch's reports are written. */
export interface Pen {
  write(reports: Uint8Array, timeMs: number): void;
  /** The journal no longer has the reports from `first` to `last`. */
  lose(first: number, last: number): void;
  finish(): void;
}

/** Reports that are read from the journal: for a resend, or because the send buffer had no room for them. */
export class Stretch implements Laggard {
  readonly gap: Gap;
  readonly pen: Pen;
  private readonly course: Course;

  constructor(gap: Gap, pen: Pen, course: Course) {
    this.gap = gap;
    this.pen = pen;
    this.course = course;
  }

  get hasRoom(): boolean {
    return this.course.hasRoom;
  }

  add(reports: Uint8Array, { hostTimeMs }: Batch): void {
    this.pen.write(reports, hostTimeMs);
  }

  flush(): void {
    this.course.goOn();
  }

  lose(through: number): void {
    this.pen.lose(this.gap.next, Math.min(through, this.gap.last));
    this.gap.next = through + 1;
  }

  fail(reason: LogoutReason, text: string): void {
    this.course.fail(reason, text);
  }
}
