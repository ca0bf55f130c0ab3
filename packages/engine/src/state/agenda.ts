import type { Book, ContractBook, SpreadBook } from './book.ts';
import { Heap } from './heap.ts';
import type { Order } from './order.ts';

/** Spreads that compete for a leg go by fewest legs, then lowest sum of ratios, then id. */
function compareSpreads(a: SpreadBook, b: SpreadBook): number {
  return a.legs.length - b.legs.length || a.ratioSum - b.ratioSum || a.id - b.id;
}

/** What the command in hand has set in motion. It is empty between commands. */
export class Agenda {
  /** Most commands set nothing in motion. */
  isBusy = false;
  readonly changedBooks: Book[] = [];
  readonly triggeredStops: Order[] = [];
  /** Those with market or AON orders waiting, or with a delayed opening. */
  readonly contracts = new Set<ContractBook>();
  readonly spreads = new Heap(compareSpreads);
  /** Queuing books, whose expected opening may have moved. */
  readonly queuing = new Set<Book>();

  changed(book: Book): void {
    if (book.changed || !(book.isSpread || book.hasDependents)) return;
    book.changed = true;
    this.isBusy = true;
    this.changedBooks.push(book);
  }

  wake(spread: SpreadBook): void {
    if (spread.awake) return;
    spread.awake = true;
    this.isBusy = true;
    this.spreads.push(spread);
  }

  trigger(stop: Order): void {
    this.isBusy = true;
    this.triggeredStops.push(stop);
  }

  announce(book: Book): void {
    this.isBusy = true;
    this.queuing.add(book);
  }

  get mayTrade(): boolean {
    return this.triggeredStops.length > 0 || this.contracts.size > 0 || this.spreads.size > 0;
  }
}
