import type { Listing } from '@legwork/client';
import { type Message, reverseRoute } from '@legwork/fix';
import { putInstrument } from '../dialect/values.ts';
import type { Instruments } from '../requests/instruments.ts';
import { nameOf } from '../requests/reading.ts';
import {
  changedLevels,
  differences,
  ENTRY,
  type Entry,
  isNew,
  levelEntries,
  priceEntry,
  putSnapshotEntry,
  saleEntry,
  statisticEntries,
} from './entries.ts';
import { type Increment, type Outlet, Subscription, type Unrecorded, unrecorded } from './subscription.ts';
import type { Change } from './tape.ts';

/** Each change costs a look at this many levels, in the subscriber's own turn. */
export const MOST_LEVELS = 100;

/** MDReqRejReason. */
export const REFUSALS = {
  symbol: '0',
  duplicate: '1',
  bandwidth: '2',
  depth: '5',
  updateType: '6',
  aggregation: '7',
  entryType: '8',
} as const;

export interface BookRefusal {
  code: string | undefined;
  text: string;
}

export function checkBookRequest(message: Message): BookRefusal | undefined {
  const types = message.entries(267).map((entry) => entry.get(269) ?? '');
  const refuse = (code: string, tag: number, wanted: string): BookRefusal => ({
    code,
    text: `${nameOf(tag)} must be ${wanted}`,
  });
  const known: string[] = Object.values(ENTRY);
  if ((message.whole(264) ?? Infinity) > MOST_LEVELS)
    return refuse(REFUSALS.depth, 264, `0 for all, or 1 to ${MOST_LEVELS}`);
  if (!['0', '1'].includes(message.get(265) ?? '1')) return refuse(REFUSALS.updateType, 265, '0 or 1');
  if (message.get(266) === 'N') return refuse(REFUSALS.aggregation, 266, 'Y');
  if (types.length === 0 || types.some((type) => !known.includes(type)))
    return refuse(REFUSALS.entryType, 269, `one of ${known.join(' ')}`);
  return message.entries(146).length === 0 ? refuse(REFUSALS.symbol, 146, 'at least 1') : undefined;
}

/** A MarketDataRequest. */
export class BookSubscription extends Subscription {
  private readonly depth: number;
  private readonly isIncremental: boolean;
  private readonly types: ReadonlySet<string>;

  /** For a request that has passed `checkBookRequest`. Throws a Refusal. */
  constructor(message: Message, instruments: Instruments) {
    const listings = new Set(message.entries(146).map((entry) => instruments.find(entry)));
    super(message.get(262) ?? '', reverseRoute(message), [...listings], message.get(263) === '1');
    this.depth = message.whole(264) || Infinity;
    this.isIncremental = message.get(265) !== '0';
    this.types = new Set(message.entries(267).map((entry) => entry.get(269) ?? ''));
  }

  protected follow(listing: Listing, outlet: Outlet): { snapshot: Unrecorded; hear(change: Change): void } {
    // A whole book's increments come from the tape. Any other view is compared with what was last sent.
    const isFromTape = this.isIncremental && this.depth === Infinity;
    const viewOf = (depth = isFromTape ? 0 : this.depth): Entry[] =>
      this.wanted([...levelEntries(listing, depth), ...statisticEntries(listing)]);
    let view = viewOf();
    let waiting = 0;
    const update = function* (
      this: BookSubscription,
      { levels, sales, close }: Change,
    ): Generator<Unrecorded | Increment, void> {
      waiting--;
      const news = this.wanted([...sales.map(saleEntry), ...priceEntry(ENTRY.close, close)]);
      const was = view;
      view = viewOf();
      const changed = [...this.wanted(isFromTape ? changedLevels(levels) : []), ...differences(was, view)];
      if (this.isEnded || news.length + changed.length === 0) return;
      if (!this.isIncremental) yield this.snapshotOf(listing, [...view, ...news.filter(isNew)]);
      else
        for (const entry of [...news, ...changed])
          yield { subscription: this, symbol: listing.definition.symbol, entry };
    };
    const { statistics, previousClose } = listing;
    const last = this.wanted([
      ...priceEntry(ENTRY.trade, statistics?.last),
      ...priceEntry(ENTRY.close, previousClose?.price),
    ]);
    return {
      snapshot: this.snapshotOf(listing, [...viewOf(this.depth), ...last]),
      hear: (change) => {
        const levels = isFromTape ? change.levels.length : 0;
        const sales = this.types.has(ENTRY.trade) ? change.sales.length : 0;
        // An update that is still waiting will show the book as it then is.
        if (waiting > 0 && levels + sales === 0 && change.close === undefined) return;
        waiting++;
        outlet.add(update.call(this, change), 1 + levels + sales);
      },
    };
  }

  private wanted(entries: readonly Entry[]): Entry[] {
    return entries.filter(({ type }) => this.types.has(type));
  }

  private snapshotOf({ definition: { symbol, id } }: Listing, entries: readonly Entry[]): Unrecorded {
    return unrecorded('W', this.route, (composer) => {
      putInstrument(composer.text(262, this.id), symbol, id).whole(268, entries.length);
      for (const entry of entries) putSnapshotEntry(composer, entry);
    });
  }
}
