// The sales around a trade: where the market was before it, and the day's statistics without it.

import type { Price } from '@legwork/protocol';
import {
  addToStatistics,
  isNegotiated,
  joinStatistics,
  type OtherSales,
  type PastPrint,
  type PastTrade,
  type Statistics,
} from '@legwork/protocol';
import type { Contents } from '../store/contents.ts';
import { KEY } from '../store/keys.ts';
import type { Reading } from './reading.ts';
import { salesIn } from './sales.ts';

/** The id of the first trade of the command that made this one. */
function firstOfCommand({ updates }: Contents, tradeId: number): number {
  const own = updates.findIndex(({ kind, body }) => kind === 'lastSale' && body.tradeId === tradeId);
  const start = updates.findLastIndex(({ kind }, index) => kind === 'end' && index < own);
  const first = updates.find(({ kind }, index) => kind === 'lastSale' && index > start && index <= own);
  return first?.kind === 'lastSale' ? Math.min(first.body.tradeId, tradeId) : tradeId;
}

/** The last sale that stands from before the trade's own command, unless the engine has noted a better guide since. */
export async function marketBefore(
  reading: Reading,
  { instrumentId, sale }: PastPrint,
  batch: number,
): Promise<Price | undefined> {
  const tradeId = sale?.tradeId ?? 0;
  for await (const contents of reading.batches({
    wanted: [[KEY.sales(instrumentId)]],
    last: batch,
    newestFirst: true,
  })) {
    const start = firstOfCommand(contents, tradeId);
    const notes = contents.notices.flatMap(({ kind, body }) =>
      kind === 'marketBefore' && body.instrumentId === instrumentId && body.tradeId <= tradeId ? body : [],
    );
    const note = notes.find((each) => each.tradeId >= start) ?? notes.at(-1);
    const last = salesIn(contents, instrumentId)
      .filter((each) => each.tradeId < start && !isNegotiated(each.condition))
      .flatMap((each) => reading.ledger.standing(each) ?? [])
      .at(-1);
    const latest = note && note.tradeId > (last?.tradeId ?? 0) ? note : last;
    if (latest || reading.isSpent) return latest?.price;
  }
  return undefined;
}

/** Of the trade's business day, up to the trade id `through`. */
export async function otherSales(
  reading: Reading,
  trade: PastTrade,
  instrumentId: number,
  through: number,
): Promise<OtherSales> {
  const { ledger } = reading;
  const { id, product, businessDay } = trade;
  // A chapter's totals will not do if it has the trade itself, a sale that has been corrected, or the last that counts.
  const marks = [
    through + 1,
    ...ledger.correctedIn(instrumentId),
    ...trade.prints.flatMap((print) => (print.instrumentId === instrumentId ? (print.sale?.tradeId ?? []) : [])),
  ];
  const runs: Record<'before' | 'after', (Statistics | undefined)[]> = { before: [], after: [] };
  for (const chapter of reading.chapters) {
    const { afterTradeId, lastTradeId, businessDays } = chapter.head;
    if (afterTradeId >= through || !businessDays.includes(businessDay)) continue;
    if (!marks.some((mark) => mark > afterTradeId && mark <= lastTradeId)) {
      for (const minute of chapter.totals().sales)
        if (minute.instrumentId === instrumentId && minute.statistics?.businessDay === businessDay)
          runs[lastTradeId < id ? 'before' : 'after'].push(minute.statistics);
      continue;
    }
    for await (const contents of reading.batches({ wanted: [[KEY.sales(instrumentId)]], chapters: [chapter] })) {
      for (const sale of salesIn(contents, instrumentId)) {
        const { tradeId, packageId } = sale;
        const counts =
          tradeId <= through && (packageId || tradeId) !== id && ledger.dayOfTrade(product, tradeId) === businessDay;
        const standing = counts ? ledger.standing(sale) : undefined;
        if (standing) runs[tradeId < id ? 'before' : 'after'].push(addToStatistics(undefined, standing, businessDay));
      }
    }
  }
  return {
    instrumentId,
    before: joinStatistics(businessDay, runs.before),
    after: joinStatistics(businessDay, runs.after),
  };
}
