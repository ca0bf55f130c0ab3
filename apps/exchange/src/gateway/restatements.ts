import type { Journal } from '@legwork/journal';
import { monotonicMs } from '../host/clock.ts';

/** Of one session. Its logins then grow the journal no faster than its orders could. */
const RESTATED_PER_SECOND = 100_000;

/** What a login without `last_report` must wait for, and know, if its session has had orders restated before. */
export class Restatements {
  private readonly journal: Journal;
  /** By session: when it may next have its orders restated. */
  private readonly nextMs = new Map<number, number>();

  /** By session: its login is with the engine, and these wait to hear how much it restated. */
  private readonly waiting = new Map<number, (() => void)[]>();

  constructor(journal: Journal) {
    this.journal = journal;
  }

  begin(session: number): void {
    if (!this.waiting.has(session)) this.waiting.set(session, []);
  }

  end(session: number, restated: number): void {
    if (restated > 0) this.nextMs.set(session, monotonicMs() + (1000 * restated) / RESTATED_PER_SECOND);
    for (const goOn of this.waiting.get(session) ?? []) goOn();
    this.waiting.delete(session);
  }

  /** Resolves with the oldest batch from which the last restatement could be sent again, or with 0. */
  async prepare(session: number): Promise<number> {
    const waiting = this.waiting.get(session);
    if (waiting) await new Promise<void>((goOn) => waiting.push(goOn));
    const nextMs = this.nextMs.get(session);
    if (nextMs === undefined) return 0;
    const waitMs = nextMs - monotonicMs();
    if (waitMs >= 1) await new Promise((resolve) => setTimeout(resolve, waitMs));
    // A journal that cannot be read only means that the orders are restated afresh.
    return this.journal.firstSequence().catch(() => 0);
  }
}
