import { type Book, type Decimals, FeedClient, type LastSale, type Product, parsePrice } from '@legwork/client';
import { type Parameters, withParameters } from '@legwork/rules';
import { Catalogue, withName } from './catalogue.ts';
import { Packages } from './packages.ts';
import { PriceHistory } from './price-history.ts';

export const TAPE_LENGTH = 40;
const SAMPLE_MS = 1000;
const RETRY_MS = 1000;

export type Print = Decimals<LastSale> & { symbol: string; name: string };

/** The whole venue's market data, kept up through any loss of the connection. */
export class MarketData {
  status: 'connecting' | 'up' | 'down' = 'connecting';
  products: Product[] = [];
  catalogue = new Catalogue();
  /** The venue's time at its last update. */
  time = 0;
  /** It rises with whatever may have changed a firm's positions: a trade, a correction, a settlement or a new day. */
  changes = 0;
  /** It rises when past sales may have changed: at a correction, and after a loss of the connection. */
  revision = 0;
  readonly firstSnapshot: Promise<void>;
  readonly history = new PriceHistory();
  private onFirstSnapshot = (): void => {};
  private readonly parsed = new WeakMap<Product['parameters'], Parameters>();
  private readonly tapes = new Map<string, Packages<Print>>();
  private readonly redraw: () => void;

  constructor(url: string, redraw: () => void) {
    this.redraw = redraw;
    this.firstSnapshot = new Promise((resolve) => {
      this.onFirstSnapshot = resolve;
    });
    this.connect(url.replace('http', 'ws'));
    setInterval(() => this.sample(), SAMPLE_MS);
  }

  tape(product: string): Packages<Print> {
    const tape = this.tapes.get(product) ?? new Packages<Print>(TAPE_LENGTH);
    this.tapes.set(product, tape);
    return tape;
  }

  parameter(product: string, name: string): string | undefined {
    return this.products.find((each) => each.name === product)?.parameters.find((each) => each.name === name)?.value;
  }

  parametersOf(product: string): Parameters {
    const listed = this.products.find(({ name }) => name === product)?.parameters ?? [];
    const parameters = this.parsed.get(listed) ?? withParameters(listed);
    this.parsed.set(listed, parameters);
    return parameters;
  }

  /** An instrument that is no longer listed goes by its symbol. */
  nameOf(symbol: string): string {
    const listing = this.catalogue.find(symbol);
    return listing ? this.catalogue.nameOf(listing.definition.id) : symbol;
  }

  private connect(url: string): void {
    const feed = new FeedClient({ url, implied: true });
    feed.on('up', () => this.onSnapshot(feed));
    feed.on('down', () => this.onDown());
    feed.on('definition', (_, { listing }) => this.catalogue.add(listing));
    feed.on('removal', (_, { listing }) => this.catalogue.remove(listing));
    feed.on('expiry', (_, { listing }) => this.catalogue.shelf(listing.definition.product).reorder());
    feed.on('lastSale', (sale, book) => this.onSale(sale, book));
    feed.on('corrected', ({ sale: { tradeId = 0 } = {}, price }, { symbol, listing }) => {
      this.revision++;
      this.tape(listing.definition.product).correct(tradeId, price);
      this.history.correct(symbol, tradeId, price === undefined ? undefined : parsePrice(price));
    });
    feed.on('implied', this.redraw);
    feed.on('product', () => {
      if (this.status === 'up') this.products = feed.products;
    });
    for (const kind of ['up', 'lastSale', 'corrected', 'settlement', 'removal', 'product'] as const)
      feed.on(kind, () => this.changes++);
    for (const kind of ['end', 'snapshotEnd'] as const) feed.on(kind, ({ time }) => this.onTime(time));
    // The client reconnects by itself, except where it never got through or was sent away.
    void feed
      .connect()
      .then(() => feed.next('closed'))
      .catch(() => undefined)
      .then(() => {
        feed.close();
        this.onDown();
        setTimeout(() => this.connect(url), RETRY_MS);
      });
  }

  private onSnapshot(feed: FeedClient): void {
    const listings = feed.books().map(({ listing }) => listing);
    if (this.revision++ === 0) {
      addEventListener('pagehide', () => this.history.save());
      this.history.restore(this.time);
    }
    this.status = 'up';
    this.products = feed.products;
    this.catalogue = new Catalogue(listings);
    for (const { definition } of listings) if (definition.strike === undefined) this.history.follow(definition.symbol);
    this.sample();
    this.onFirstSnapshot();
  }

  private onDown(): void {
    this.status = 'down';
    this.redraw();
  }

  private onTime(time: number): void {
    this.time = time;
    this.redraw();
  }

  private onSale(sale: Decimals<LastSale>, { id, symbol, listing }: Book): void {
    this.tape(listing.definition.product).add(withName({ ...sale, instrumentId: id, symbol }, this));
    this.history.addTrade(symbol, { ...sale, price: parsePrice(sale.price) });
  }

  private sample(): void {
    if (this.status === 'up') this.history.sample(this.time, (symbol) => this.catalogue.find(symbol));
    this.redraw();
  }
}
