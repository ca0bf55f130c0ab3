import { type BodyOf, FeedMessage, type Init, Writer, writeFrame } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Book } from '../state/book.ts';
import type { Level } from '../state/ladder.ts';
import type { Product } from '../state/product.ts';
import { stageDepth, stageEnd } from './encoders.ts';
import { UPDATE_STAGE } from './stage.ts';

type Kind = NonNullable<FeedMessage['kind']>;

/** Numbers market-data updates, and writes them in the form in which they are journaled and sent. */
export class Feed {
  readonly writer = new Writer(1 << 16);
  private readonly clock: { now: Time };
  /** Held back, so that a sweep through one level's orders makes one update. */
  private changedLevel: Level | undefined = undefined;
  private inCommand = false;

  constructor(clock: { now: Time }) {
    this.clock = clock;
  }

  levelChanged(level: Level): void {
    if (level === this.changedLevel) return;
    this.flushLevel();
    this.changedLevel = level;
  }

  update<K extends Kind>(book: Book, kind: K, body: Init<BodyOf<FeedMessage, K>>): void {
    if (kind !== 'lastSale') this.flushLevel();
    this.write(book.id, ++book.sequence, kind, body);
  }

  product(product: Product): void {
    this.flushLevel();
    this.write(0, ++product.sequence, 'product', product.message);
  }

  endCommand(): void {
    this.flushLevel();
    if (!this.inCommand) return;
    stageEnd(this.writer, this.clock.now);
    this.inCommand = false;
  }

  written(): Uint8Array {
    UPDATE_STAGE.flush();
    return this.writer.written();
  }

  private flushLevel(): void {
    const level = this.changedLevel;
    if (!level) return;
    this.changedLevel = undefined;
    const { book } = level.ladder;
    this.inCommand = true;
    stageDepth(this.writer, book.id, ++book.sequence, level);
  }

  private write<K extends Kind>(
    instrumentId: number,
    sequence: number,
    kind: K,
    body: Init<BodyOf<FeedMessage, K>>,
  ): void {
    this.inCommand = true;
    UPDATE_STAGE.flush();
    writeFrame(this.writer, FeedMessage, { instrumentId, sequence, kind, body } as Init<FeedMessage>);
  }
}
