import { type BodyOf, FeedMessage, type Init, type LastSale, type Price, Writer, writeFrame } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Book } from '../state/book.ts';
import type { Ladder } from '../state/ladder.ts';
import type { Level } from '../state/level.ts';
import type { Product } from '../state/product.ts';
import { countChange } from '../state/work.ts';
import { UPDATE_STAGE } from '../wire/stage.ts';
import { putDepth, putEnd, putLastSale, putUpdateHeader } from './encoders.ts';

type Kind = NonNullable<FeedMessage['kind']>;

/** Numbers market-data updates, and writes them in the form in which they are journaled and sent. */
export class Feed {
  readonly writer = new Writer(1 << 16);
  private readonly clock: { latest: Time };
  /** The last change in depth is held back, so that changes at one price make one update. */
  private ladder: Ladder | undefined = undefined;
  private price: Price = 0;
  private quantity = 0;
  private isEnded = true;

  constructor(clock: { latest: Time }) {
    this.clock = clock;
  }

  levelChanged({ ladder, price, quantity }: Level): void {
    if (this.ladder !== undefined && (ladder !== this.ladder || price !== this.price)) this.flushLevel();
    this.ladder = ladder;
    this.price = price;
    this.quantity = quantity;
  }

  update<K extends Kind>(book: Book, kind: K, body: Init<BodyOf<FeedMessage, K>>): void {
    this.flushLevel();
    this.write(book.id, ++book.sequence, kind, body);
  }

  /** It goes ahead of a change in depth that is held back. */
  lastSale(book: Book, sale: LastSale): void {
    countChange();
    UPDATE_STAGE.keep(putLastSale(this.stageHeader(book), sale));
  }

  product(product: Product): void {
    this.flushLevel();
    this.write(0, ++product.sequence, 'product', product.message);
  }

  endCommand(): void {
    this.flushLevel();
    if (this.isEnded) return;
    UPDATE_STAGE.keep(putEnd(UPDATE_STAGE.claim(this.writer), this.clock.latest));
    this.isEnded = true;
  }

  written(): Uint8Array {
    UPDATE_STAGE.flush();
    return this.writer.written();
  }

  private flushLevel(): void {
    const { ladder } = this;
    if (ladder === undefined) return;
    this.ladder = undefined;
    UPDATE_STAGE.keep(putDepth(this.stageHeader(ladder.book), ladder.side, this.price, this.quantity));
  }

  /** What follows it here is always short. */
  private stageHeader(book: Book): number {
    this.isEnded = false;
    return putUpdateHeader(UPDATE_STAGE.claim(this.writer), book.id, ++book.sequence);
  }

  private write<K extends Kind>(
    instrumentId: number,
    sequence: number,
    kind: K,
    body: Init<BodyOf<FeedMessage, K>>,
  ): void {
    countChange();
    this.isEnded = false;
    UPDATE_STAGE.flush();
    writeFrame(this.writer, FeedMessage, { instrumentId, sequence, kind, body } as Init<FeedMessage>);
  }
}
