import { UnavailableError } from './connection.ts';

/** A shorter hitch is not worth telling of. */
const TROUBLE_AFTER_MS = 1000;

/** Tells of failures that last, once, and of their end. */
export class Outage {
  private readonly tell: (cause: string | undefined) => void;
  private sinceMs: number | undefined;
  private told: string | undefined;

  constructor(tell: Outage['tell']) {
    this.tell = tell;
  }

  /** Throws any error that trying again cannot mend. */
  failed(error: unknown): void {
    if (!(error instanceof UnavailableError)) throw error;
    this.sinceMs ??= performance.now();
    if (performance.now() - this.sinceMs >= TROUBLE_AFTER_MS) this.say(error.message);
  }

  ended(): void {
    this.sinceMs = undefined;
    this.say(undefined);
  }

  private say(cause: string | undefined): void {
    if (cause !== this.told) this.tell(cause);
    this.told = cause;
  }
}
