// Positions: what each EFID bought and sold in a period, and its net position at the period's end.

import type { Traded } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import { KEY } from '../store/keys.ts';
import { tradedIn } from '../store/sums.ts';
import type { Filter } from './filter.ts';
import { instrumentsNamed, matches, spanOf } from './filter.ts';
import type { Reading } from './reading.ts';

export interface PositionRow {
  tph: string;
  efid: string;
  symbol: string;
  bought: number;
  sold: number;
  net: number;
}

/** Whether a trade came before the period, in it, or after it. */
type When = -1 | 0 | 1;

function compare<Value>(value: Value, from: Value, to: Value, isEndIncluded: boolean): When {
  return value < from ? -1 : value < to || (isEndIncluded && value === to) ? 0 : 1;
}

function joined(a: When, b: When): When {
  return a === 1 || b === 1 ? 1 : (Math.min(a, b) as When);
}

/** Each firm's trades from the period's start on, with when they were. A chapter's totals serve where they can. */
async function* tradesSince(reading: Reading, filter: Filter): AsyncGenerator<readonly (readonly [Traded, When])[]> {
  const { ledger } = reading;
  const { day, from = 0, to = Infinity } = filter;
  const isTimed = filter.from !== undefined;
  const lastDays = new Map(ledger.currentDays.map(({ product, businessDay }) => [product, businessDay]));
  const dayOf = ({ instrumentId }: Traded): IsoDate | undefined => {
    const product = ledger.productOf(instrumentId);
    return day ?? (isTimed ? undefined : to === Infinity ? lastDays.get(product) : ledger.dayAt(product, to));
  };
  const byDay = (traded: Traded): When => {
    const own = dayOf(traded);
    return own === undefined ? 0 : compare(traded.businessDay, own, own, true);
  };
  const [earliestDay = ''] = day ? [day] : isTimed || to < Infinity ? [] : [...lastDays.values()].sort();
  for (const chapter of reading.chapters) {
    const { head } = chapter;
    const [first, last] = [compare(head.from, from, to, false), compare(head.to, from, to, false)];
    if (head.businessDays.every((own) => own < earliestDay) && last < 1) continue;
    if (first === last) {
      yield chapter.totals().traded.map((traded) => [traded, joined(first, byDay(traded))]);
      continue;
    }
    for await (const contents of reading.batches({ wanted: [[KEY.traded()]], chapters: [chapter] })) {
      yield contents
        .sides()
        .map((side) => [tradedIn(side), joined(compare(side.time, from, to, false), byDay(tradedIn(side)))]);
    }
  }
}

/** Without a period, it is each product's business day. A contract that had expired by then has no position. */
export async function positions(reading: Reading, filter: Filter): Promise<{ rows: PositionRow[] }> {
  const { ledger } = reading;
  const { tph, efid, product, symbol } = filter;
  const ids = symbol === undefined ? undefined : instrumentsNamed(reading, symbol).map(({ id }) => id);
  const rows = new Map<string, PositionRow & { isListed: boolean }>();
  const span = spanOf(reading, filter);
  const rowOf = (traded: Traded): PositionRow | undefined => {
    const { instrumentId } = traded;
    const own = ledger.symbolOf(instrumentId);
    const isWanted =
      matches(tph, traded.tph) && matches(efid, traded.efid) && matches(product, ledger.productOf(instrumentId));
    if (!isWanted || (ids && !ids.includes(instrumentId))) return undefined;
    const key = `${instrumentId} ${traded.efid}`;
    const removedAt = ledger.instruments.get(instrumentId)?.removedAt ?? 0;
    const isListed = removedAt === 0 || removedAt > (span.from || span.to);
    const row = rows.get(key) ?? {
      tph: traded.tph,
      efid: traded.efid,
      symbol: own,
      bought: 0,
      sold: 0,
      net: 0,
      isListed,
    };
    rows.set(key, row);
    return row;
  };
  // The ledger moves on, so its positions are read before the first wait.
  for (const traded of ledger.positions.all) {
    const row = rowOf(traded);
    if (row) row.net += traded.bought - traded.sold;
  }
  for await (const some of tradesSince(reading, filter)) {
    for (const [traded, when] of some) {
      const row = when === -1 ? undefined : rowOf(traded);
      if (row && when === 1) row.net -= traded.bought - traded.sold;
      else if (row) Object.assign(row, { bought: row.bought + traded.bought, sold: row.sold + traded.sold });
    }
  }
  const shown = [...rows.values()].flatMap(({ isListed, ...row }) =>
    row.bought + row.sold > 0 || (isListed && row.net !== 0) ? row : [],
  );
  const keyOf = (row: PositionRow): string => `${row.tph} ${row.efid} ${row.symbol}`;
  return { rows: shown.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)) };
}
