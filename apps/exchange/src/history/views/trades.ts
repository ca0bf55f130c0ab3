// The list of trades, with one row for each leg and side.

import type { Side, TradeCondition } from '@legwork/protocol';
import { type ClearingRecord, formatPrice, type Instrument } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import { timestamp } from '@legwork/rules';
import type { Contents } from '../store/contents.ts';
import type { Key } from '../store/keys.ts';
import { KEY } from '../store/keys.ts';
import type { Ledger } from '../store/ledger.ts';
import type { Filter, Page, Paging } from './filter.ts';
import { instrumentsNamed, isWithin, matches, pageOf } from './filter.ts';
import type { Reading } from './reading.ts';

export interface TradeRow {
  time: string;
  tradeId: number;
  packageId: number | undefined;
  businessDay: IsoDate;
  symbol: string;
  side: Side;
  quantity: number;
  /** As it now stands. For a TAS trade, its difference from the settlement price. */
  price: string;
  condition: TradeCondition;
  tph: string;
  efid: string;
  account: string;
  orderId: number | undefined;
  status: 'STANDS' | 'ADJUSTED' | 'BUSTED';
}

/** A TAS trade's records are in its future. */
function symbolOf({ symbol, tasPrice }: ClearingRecord, tasBooks: ReadonlyMap<string, string>): string {
  return tasPrice === undefined ? symbol : (tasBooks.get(symbol) ?? symbol);
}

function rowOf(ledger: Ledger, record: ClearingRecord, symbol: string): TradeRow {
  const { tradeId, businessDay, side, quantity, condition, tph, efid, account } = record;
  const price = record.tasPrice ?? record.price;
  const standing = ledger.standing({ tradeId, price });
  return {
    time: timestamp(record.time),
    tradeId,
    packageId: record.packageId || undefined,
    businessDay,
    symbol,
    side,
    quantity,
    price: formatPrice(standing?.price ?? price),
    condition,
    tph,
    efid,
    account,
    orderId: record.orderId || undefined,
    status: standing === undefined ? 'BUSTED' : standing.price === price ? 'STANDS' : 'ADJUSTED',
  };
}

/** For each fill of a spread order, a record like its legs', in the spread itself. */
function spreadsOf({ reports }: Contents, legs: readonly ClearingRecord[], ledger: Ledger): ClearingRecord[] {
  const packages = new Map(legs.map((leg) => [`${leg.packageId} ${leg.orderId}`, leg]));
  return reports.flatMap(({ report: { kind, body } }) => {
    if (kind !== 'fill' || ledger.instrument(body.instrumentId)?.type !== 'SPREAD') return [];
    const { tradeId, orderId, instrumentId, side, quantity, price, condition } = body;
    const [leg, symbol] = [packages.get(`${tradeId} ${orderId}`), ledger.symbolOf(instrumentId)];
    return leg ? { ...leg, tradeId, instrumentId, symbol, side, quantity, price, condition, tasPrice: undefined } : [];
  });
}

/** Which batches have an instrument's trades, and which of a batch's records are of them. A spread's are its legs'. */
function selectionOf(
  reading: Reading,
  typed: string,
): { keys: Key[]; of(contents: Contents): (record: ClearingRecord, symbol: string) => boolean } {
  const named = instrumentsNamed(reading, typed);
  const [{ symbol, type, underlying }] = named as [Instrument];
  if (type !== 'SPREAD') {
    const clearsIn = type === 'TAS' ? instrumentsNamed(reading, underlying) : named;
    return { keys: clearsIn.map(({ id }) => KEY.tradedInInstrument(id)), of: () => (_, own) => own === symbol };
  }
  const [{ id }] = named as [Instrument];
  return {
    keys: [KEY.sales(id)],
    of({ updates }) {
      const packages = new Set(
        updates.flatMap((update) =>
          update.kind === 'lastSale' && update.instrumentId === id ? update.body.tradeId : [],
        ),
      );
      return ({ packageId }) => packages.has(packageId);
    },
  };
}

export function trades(reading: Reading, query: Filter & Paging & { spreads?: boolean }): Promise<Page<TradeRow>> {
  const { ledger } = reading;
  const { tph, efid, product, symbol, day, from = 0, to = Infinity } = query;
  const selection = symbol === undefined ? undefined : selectionOf(reading, symbol);
  const definitions = [...ledger.instruments.values()].flatMap(({ definition }) =>
    definition?.type === 'TAS' ? definition : [],
  );
  const tasBooks = new Map(definitions.map((tas) => [tas.underlying, tas.symbol]));
  const wanted = [
    selection?.keys ?? [product === undefined ? KEY.traded() : KEY.tradedInProduct(product)],
    ...(tph === undefined ? [] : [[KEY.tradedByTph(tph)]]),
  ];
  const chapters = reading.chapters.filter(({ head }) => day === undefined || head.businessDays.includes(day));
  return pageOf(reading, { wanted, chapters, span: { from, to } }, query, (contents) => {
    const isSelected = selection?.of(contents);
    const sides = contents.sides();
    return [...sides, ...(query.spreads ? spreadsOf(contents, sides, ledger) : [])]
      .flatMap((record) => {
        const own = symbolOf(record, tasBooks);
        const isWanted =
          record.correction === 'UNSPECIFIED' &&
          isWithin({ from, to }, record.time) &&
          matches(tph, record.tph) &&
          matches(efid, record.efid) &&
          matches(day, record.businessDay) &&
          matches(product, ledger.productOf(record.instrumentId)) &&
          (isSelected?.(record, own) ?? true);
        return isWanted ? rowOf(ledger, record, own) : [];
      })
      .sort((a, b) => a.tradeId - b.tradeId);
  });
}
