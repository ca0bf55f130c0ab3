import { type Decimals, type FeedClient, type Instrument, RejectedError } from '@legwork/client';
import { namedBy, quoted } from '@legwork/protocol';

/** The instruments that a feed has defined, removed ones too, by symbol and by the names given to them. */
export class Instruments {
  private readonly definitions = new Map<number, Decimals<Instrument>>();
  private readonly ids = new Map<string, number>();
  private readonly names = new Map<number, string>();
  private readonly feed: FeedClient;

  constructor(feed: FeedClient) {
    this.feed = feed;
    feed.on('removal', (_, book) => {
      this.definitions.set(book.id, book.definition);
      this.ids.set(book.symbol, book.id);
    });
  }

  name(name: string, id: number): void {
    if (this.names.get(this.ids.get(name) ?? 0) === name) this.names.delete(this.ids.get(name) ?? 0);
    this.ids.set(name, id);
    this.names.set(id, name);
  }

  /** A given name wins over another spelling of a symbol. One that is unknown is refused as the venue would refuse it. */
  idOf(name: string): number {
    const listed = this.feed.find(name);
    if (listed?.symbol === name) return listed.id;
    const id = this.ids.get(name) ?? listed?.id ?? [...this.definitions.values()].findLast(namedBy(name))?.id;
    if (id === undefined)
      throw new RejectedError({ reason: 'UNKNOWN_INSTRUMENT', text: `${quoted(name)} is not listed` });
    return id;
  }

  definitionOf(id: number): Decimals<Instrument> | undefined {
    return this.feed.find(id)?.definition ?? this.definitions.get(id);
  }

  /** A name that stands for nothing is left for the venue to refuse. */
  symbolOf(name: string): string {
    return this.definitionOf(this.ids.get(name) ?? 0)?.symbol ?? name;
  }

  /** Its name if it was given one, and otherwise its symbol. */
  labelOf(id: number): string {
    return this.names.get(id) ?? this.definitionOf(id)?.symbol ?? `instrument ${id}`;
  }
}
