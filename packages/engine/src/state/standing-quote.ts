import type { Side } from '@legwork/protocol';
import type { Tph } from './firm.ts';
import type { Order } from './order.ts';

/** What is open of one TPH's last quote in a contract. A contract's are chained, which is the least that it can hold. */
export class StandingQuote {
  readonly tph: Tph;
  readonly next: StandingQuote | undefined;
  bid: Order | undefined = undefined;
  offer: Order | undefined = undefined;

  constructor(tph: Tph, next: StandingQuote | undefined) {
    this.tph = tph;
    this.next = next;
  }

  set(side: Side, order: Order | undefined): void {
    if (side === 'BUY') this.bid = order;
    else this.offer = order;
  }
}
