import type { Listing, Market } from '@legwork/client';
import type { FeedMessage, LastSale, Price, SaleCorrected, Side, TradingState } from '@legwork/protocol';

export interface LevelChange {
  side: Side;
  price: Price;
  before: number;
  after: number;
}

/** What one batch did to one instrument. All who watch the instrument share it. */
export interface Change {
  levels: LevelChange[];
  /** With the corrections of earlier ones. */
  sales: (LastSale | SaleCorrected)[];
  states: TradingState[];
  /** The day's last price, if the day closed. */
  close: Price | undefined;
  isRemoved: boolean;
}

export interface Watcher {
  hear(change: Change): void;
}

interface Open extends Omit<Change, 'levels'> {
  listing: Listing;
  /** By price: the size before the batch. */
  before: Record<'BUY' | 'SELL', Map<Price, number>>;
}

/** Sums up each batch's updates, for the instruments that FIX sessions watch. */
export class Tape {
  private readonly market: Market;
  private readonly watchers = new Map<number, Set<Watcher>>();
  private readonly open = new Map<number, Open>();

  constructor(market: Market) {
    this.market = market;
  }

  watch(instrumentId: number, watcher: Watcher): void {
    this.watchers.set(instrumentId, (this.watchers.get(instrumentId) ?? new Set<Watcher>()).add(watcher));
  }

  unwatch(instrumentId: number, watcher: Watcher): void {
    const watchers = this.watchers.get(instrumentId);
    if (watchers?.delete(watcher) && watchers.size === 0) this.watchers.delete(instrumentId);
  }

  /** Called before the market has taken the update. FIX says whether a level is new, which an update does not. */
  note({ instrumentId, kind, body }: FeedMessage): void {
    if (this.watchers.size === 0 || !this.watchers.has(instrumentId)) return;
    const open = this.open.get(instrumentId) ?? this.begin(instrumentId);
    if (kind === 'depth' && body.side !== 'UNSPECIFIED') {
      const before = open.before[body.side];
      if (!before.has(body.price)) before.set(body.price, sizeAt(open.listing, body.side, body.price));
    } else if (kind === 'lastSale' || kind === 'corrected') open.sales.push(body);
    else if (kind === 'state') open.states.push(body.state);
    else if (kind === 'daySummary') open.close = body.last;
    else if (kind === 'removal') open.isRemoved = true;
  }

  endBatch(): void {
    if (this.open.size === 0) return;
    for (const [id, { listing, before, ...rest }] of this.open) {
      const levels = (['BUY', 'SELL'] as const).flatMap((side) =>
        [...before[side]].map(([price, size]) => ({ side, price, before: size, after: sizeAt(listing, side, price) })),
      );
      const change = { ...rest, levels: levels.filter((level) => level.before !== level.after) };
      for (const watcher of this.watchers.get(id) ?? []) watcher.hear(change);
    }
    this.open.clear();
  }

  private begin(instrumentId: number): Open {
    const listing = this.market.listings.get(instrumentId) as Listing;
    const before = { BUY: new Map(), SELL: new Map() };
    const open = { listing, before, sales: [], states: [], close: undefined, isRemoved: false };
    this.open.set(instrumentId, open);
    return open;
  }
}

function sizeAt({ bids, offers }: Listing, side: Side, price: Price): number {
  return (side === 'BUY' ? bids : offers).sizeAt(price);
}
