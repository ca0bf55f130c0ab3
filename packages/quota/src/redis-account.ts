import type { QuotaUse, QuotaVerdict } from '@legwork/protocol';
import { type Ask, type Claim, holdField, type Reply, TICKETS_PER_CALL } from './redis-script.ts';
import type { Reservation } from './store.ts';

/** Runs the script on the hash of `use`. It gives nothing if Redis did not answer. */
export type RunScript = (use: QuotaUse, ask: Ask) => Promise<Reply | undefined>;

/** One call of the script, which gathers tickets until it is sent. */
class Call {
  readonly released: string[] = [];
  readonly claims: Claim[] = [];
  /** Those of the claims. */
  readonly tickets: number[] = [];
  answer: (reply: Promise<Reply | undefined>) => void = () => {};
  readonly reply = new Promise<Reply | undefined>((resolve) => {
    this.answer = resolve;
  });

  get isFull(): boolean {
    return this.released.length + this.tickets.length >= TICKETS_PER_CALL;
  }

  claim({ use, efid, tphQuota, efidQuota }: Reservation): Promise<QuotaVerdict> {
    const { claims } = this;
    const last = claims.at(-1);
    if (last?.efid !== efid || last.tphQuota !== tphQuota || last.efidQuota !== efidQuota)
      claims.push({ efid, tphQuota, efidQuota, holds: [] });
    const index = claims.length - 1;
    const place = (claims[index] as Claim).holds.push(holdField(use.ticket));
    this.tickets.push(use.ticket);
    return this.reply.then((reply) => {
      const outcome = reply?.[index];
      if (outcome === undefined) return 'UNAVAILABLE';
      return place <= outcome[0] ? 'GRANTED' : outcome[1];
    });
  }
}

/** What this server knows of one product and TPH. All that it is told in one turn goes to Redis in one call. */
export class RedisAccount {
  private readonly run: RunScript;
  private use: QuotaUse;
  /** The tickets that are reserved and not settled, each with the call that reserved it. */
  private readonly live = new Map<number, Call>();
  private gathering: Call | undefined;
  /** Redis may have holds that no one is waiting for. */
  private isInDoubt = true;

  constructor(use: QuotaUse, run: RunScript) {
    this.use = use;
    this.run = run;
  }

  reserve(reservation: Reservation): Promise<QuotaVerdict> {
    const call = this.release(reservation.use);
    this.live.set(reservation.use.ticket, call);
    return call.claim(reservation);
  }

  settle(use: QuotaUse): Promise<unknown> {
    return this.release(use).reply;
  }

  /** As `settle`, while Redis is away. `restore` catches up. */
  note(use: QuotaUse): void {
    this.send();
    this.use = use;
    this.live.delete(use.ticket);
  }

  /** Gives Redis the counts, and has it drop every hold that is not live. */
  restore(): Promise<unknown> {
    this.isInDoubt = true;
    return this.gather().reply;
  }

  /** Sends what has gathered, if anything. */
  send(): void {
    const { gathering: call, live, use } = this;
    if (!call) return;
    this.gathering = undefined;
    // With no earlier ticket live the list is empty, so whatever a deposed leader has left is swept up for free.
    const isSweep = this.isInDoubt || live.size === call.tickets.length;
    this.isInDoubt = false;
    const { released, claims } = call;
    call.answer(
      this.run(use, { live: isSweep ? this.holdsBefore(call) : undefined, released, counts: use.counts, claims }),
    );
  }

  private holdsBefore(call: Call): string[] {
    if (this.live.size === call.tickets.length) return [];
    return [...this.live].filter(([, reservedBy]) => reservedBy !== call).map(([ticket]) => holdField(ticket));
  }

  private release(use: QuotaUse): Call {
    const { gathering, live } = this;
    const reservedBy = live.get(use.ticket);
    const isNewDay = use.businessDay !== this.use.businessDay;
    // A call has one hash, and releases before it reserves.
    if (isNewDay || gathering === reservedBy || gathering?.isFull) this.send();
    this.isInDoubt ||= isNewDay;
    this.use = use;
    const call = this.gather();
    if (reservedBy !== undefined) {
      live.delete(use.ticket);
      call.released.push(holdField(use.ticket));
    }
    return call;
  }

  private gather(): Call {
    if (this.gathering === undefined) {
      this.gathering = new Call();
      queueMicrotask(() => this.send());
    }
    return this.gathering;
  }
}
