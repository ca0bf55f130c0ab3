import type { Price } from '@legwork/protocol';
import type { PriceRange } from '@legwork/rules';
import type { Book, ContractBook, SpreadBook } from './book.ts';
import { Heap } from './heap.ts';
import type { Protection } from './protection.ts';
import { countLooks } from './work.ts';

const LOOKS_TO_WAKE = 4;

/** Spreads that compete for a leg go by fewest legs, then lowest sum of ratios, then rank, then id. */
export function compareSpreads(a: SpreadBook, b: SpreadBook): number {
  const byRank = a.rank === b.rank ? 0 : a.rank < b.rank ? -1 : 1;
  return a.legs.length - b.legs.length || a.ratioSum - b.ratioSum || byRank || a.id - b.id;
}

/** What the command in hand has set in motion. It is empty between commands. */
export class Agenda {
  /** Most commands set nothing in motion. */
  isBusy = false;
  readonly changedBooks: Book[] = [];
  /** The lowest and highest trades in books that have stops at those prices. */
  readonly stopTrades = new Map<ContractBook, PriceRange>();
  /** Those with market or AON orders waiting, or with a delayed opening. */
  readonly contracts = new Set<ContractBook>();
  readonly spreads = new Heap(compareSpreads);
  /** Queuing books, whose expected opening may have moved. */
  readonly queuing = new Set<Book>();
  /** Futures whose market may yet give their settlement price. */
  readonly repriced: ContractBook[] = [];
  /** Protections that a fill has tripped, and whose orders are still open. */
  readonly tripped: Protection[] = [];

  changed(book: Book): void {
    if (book.changed || !(book.isSpread || book.hasDependents)) return;
    book.changed = true;
    this.isBusy = true;
    this.changedBooks.push(book);
  }

  wake(spread: SpreadBook): void {
    if (spread.awake) return;
    countLooks(LOOKS_TO_WAKE);
    spread.awake = true;
    this.isBusy = true;
    this.spreads.push(spread);
  }

  trigger(book: ContractBook, price: Price): void {
    const { low = price, high = price } = this.stopTrades.get(book) ?? {};
    this.isBusy = true;
    this.stopTrades.set(book, { low: Math.min(low, price), high: Math.max(high, price) });
  }

  announce(book: Book): void {
    this.isBusy = true;
    this.queuing.add(book);
  }

  get mayTrade(): boolean {
    return this.stopTrades.size > 0 || this.contracts.size > 0 || this.spreads.size > 0;
  }
}
