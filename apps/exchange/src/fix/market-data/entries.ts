// The entries of snapshots and increments.

import type { Listing } from '@legwork/client';
import { type Composer, formatTime } from '@legwork/fix';
import type { LastSale, Price, SaleCorrected, Side } from '@legwork/protocol';
import { putPrice } from '../dialect/values.ts';
import type { LevelChange } from './tape.ts';

/** MDEntryType. */
export const ENTRY = {
  bid: '0',
  offer: '1',
  trade: '2',
  open: '4',
  close: '5',
  settlement: '6',
  high: '7',
  low: '8',
  volume: 'B',
} as const;
/** MDUpdateAction. */
const [NEW, CHANGE, DELETE] = ['0', '1', '2'];

export interface Entry {
  action: string;
  type: string;
  price?: Price;
  size?: number;
  /** From 1, for the best level. */
  position?: number;
  sale?: LastSale;
}

function typeOfSide(side: Side): string {
  return side === 'BUY' ? ENTRY.bid : ENTRY.offer;
}

export function levelEntries({ bids, offers }: Listing, depth: number): Entry[] {
  return [bids, offers].flatMap((side) => {
    const type = side === bids ? ENTRY.bid : ENTRY.offer;
    return side
      .levels(depth)
      .map(({ price, quantity: size }, index) => ({ action: NEW, type, price, size, position: index + 1 }));
  });
}

export function statisticEntries({ statistics, settlement }: Listing): Entry[] {
  const prices = [
    [ENTRY.open, statistics?.open],
    [ENTRY.settlement, settlement?.price],
    [ENTRY.high, statistics?.high],
    [ENTRY.low, statistics?.low],
  ] as const;
  const entries: Entry[] = prices.flatMap(([type, price]) => (price === undefined ? [] : { action: NEW, type, price }));
  return statistics ? [...entries, { action: NEW, type: ENTRY.volume, size: statistics.volume }] : entries;
}

/** A bust deletes the entry that has its trade's id, and an adjustment changes it. */
export function saleEntry(news: LastSale | SaleCorrected): Entry {
  const sale = 'busted' in news ? (news.sale as LastSale) : news;
  const action = 'busted' in news ? (news.busted ? DELETE : CHANGE) : NEW;
  return { action, type: ENTRY.trade, price: news.price ?? sale.price, size: sale.quantity, sale };
}

export function priceEntry(type: string, price: Price | undefined): Entry[] {
  return price === undefined ? [] : [{ action: NEW, type, price }];
}

/** Deletions come first, so that a book is never crossed, or too deep, while it is brought up to date. */
function deletionsFirst(entries: readonly Entry[]): Entry[] {
  return [...entries.filter(({ action }) => action === DELETE), ...entries.filter(({ action }) => action !== DELETE)];
}

export function changedLevels(levels: readonly LevelChange[]): Entry[] {
  return deletionsFirst(
    levels.map(({ side, price, before, after }) => ({
      action: after === 0 ? DELETE : before === 0 ? NEW : CHANGE,
      type: typeOfSide(side),
      price,
      size: after === 0 ? undefined : after,
    })),
  );
}

/** What turns one view into another. A level is known by its price, and a statistic by its type. */
export function differences(was: readonly Entry[], is: readonly Entry[]): Entry[] {
  const keyOf = ({ type, price, position }: Entry): string => (position === undefined ? type : `${type} ${price}`);
  const left = new Map(was.map((entry) => [keyOf(entry), entry]));
  const changed = is.flatMap((entry): Entry[] => {
    const old = left.get(keyOf(entry));
    left.delete(keyOf(entry));
    return old?.price === entry.price && old?.size === entry.size ? [] : [{ ...entry, action: old ? CHANGE : NEW }];
  });
  return [...[...left.values()].map(({ type, price }) => ({ action: DELETE, type, price })), ...changed];
}

function putValues(composer: Composer, { price, size, sale }: Entry, position: number | undefined): void {
  putPrice(composer, 270, price);
  if (size !== undefined) composer.whole(271, size);
  if (sale) {
    const time = formatTime(Math.floor(sale.time / 1000));
    composer.text(272, time.slice(0, 8)).text(273, time.slice(9));
  }
  if (position !== undefined) composer.whole(290, position);
  if (sale && sale.condition !== 'REGULAR') composer.text(58, sale.condition);
}

export function putSnapshotEntry(composer: Composer, entry: Entry): void {
  putValues(composer.text(269, entry.type), entry, entry.position);
}

export function putIncrementEntry(composer: Composer, symbol: string, entry: Entry): void {
  composer.text(279, entry.action).text(269, entry.type);
  if (entry.sale) composer.whole(278, entry.sale.tradeId);
  putValues(composer.text(55, symbol), entry, undefined);
}

/** A snapshot has no way to say that an earlier entry was wrong. */
export function isNew({ action }: Entry): boolean {
  return action === NEW;
}
