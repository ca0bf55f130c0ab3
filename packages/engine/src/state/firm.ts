import type { CreationTotals, FirmLimits, FirmStatus, RiskStatus } from '@legwork/protocol';
import { Label } from '../wire/stage.ts';
import type { OrderList } from './order-list.ts';
import type { PendingTrade } from './pending.ts';
import type { Session } from './session.ts';

export const NO_LIMITS: FirmLimits = {
  maxOrderSize: undefined,
  maxOpenOrders: undefined,
  maxLong: undefined,
  maxShort: undefined,
};

/** What risk limits and quotas apply to: a TPH, or one of its EFIDs. */
export abstract class Firm {
  readonly name: string;
  readonly label: Label;
  limits = NO_LIMITS;
  killed = false;
  killedByDesk = false;
  openOrders = 0;

  constructor(name: string) {
    this.name = name;
    this.label = new Label(name);
  }

  get risk(): RiskStatus {
    return { name: this.name, limits: this.limits, killed: this.killed, killedByDesk: this.killedByDesk };
  }
}

/** An executing firm id. */
export class Efid extends Firm {
  readonly tph: Tph;

  constructor(name: string, tph: Tph) {
    super(name);
    this.tph = tph;
  }
}

/** A Trading Privilege Holder. */
export class Tph extends Firm {
  readonly number: number;
  readonly efids = new Map<string, Efid>();
  defaultEfid: Efid | undefined = undefined;
  readonly tradingSessions: Session[] = [];
  readonly dropCopies: Session[] = [];
  /** Those of its drop copies that are FIX sessions. */
  fixCopies: readonly Session[] = [];
  /** Whether it or an EFID has a limit or a kill switch on. Without one, an order skips those checks. */
  restricted = false;
  /** Whether resting orders are counted in positions. Only a position limit needs that. */
  countsResting = false;
  creationSuspended = false;
  creations: CreationTotals = { created: 0, ordered: 0, nearCopies: 0 };
  /** Spread requests and reported trades that are waiting for an answer. */
  pending = 0;
  /** The reported trades in which it is either party, oldest first. */
  readonly negotiations = new Set<PendingTrade>();

  constructor(name: string, number: number) {
    super(name);
    this.number = number;
  }

  addEfid(name: string): Efid {
    const efid = this.efids.get(name) ?? new Efid(name, this);
    this.efids.set(name, efid);
    this.defaultEfid ??= efid;
    return efid;
  }

  /** No name gives the first. */
  efid(name: string): Efid | undefined {
    return name.length === 0 ? this.defaultEfid : this.efids.get(name);
  }

  /** No name gives the TPH itself. */
  firm(efid: string): Firm | undefined {
    return efid === '' ? this : this.efids.get(efid);
  }

  /** Those that hold an order. */
  lists(): OrderList[] {
    return this.tradingSessions.flatMap((session) => session.lists());
  }

  get status(): FirmStatus {
    const efids = [...this.efids.values()].map((efid) => efid.risk);
    return { tph: this.risk, efids, creationSuspended: this.creationSuspended, creations: this.creations };
  }
}
