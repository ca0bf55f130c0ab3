// One trade as it now stands, with all that the engine needs to correct it.
import {
  type ClearingRecord,
  complete,
  type Fill,
  LastSale,
  type PastFill,
  type PastPrint,
  type PastTrade,
} from '@legwork/protocol';
import type { Contents, SessionReport } from '../store/contents.ts';
import { KEY } from '../store/keys.ts';
import { NotFound } from './filter.ts';
import { livesOf } from './lives.ts';
import type { Reading } from './reading.ts';

interface Records {
  /** The batch of its first print. */
  batch: number;
  fills: (SessionReport & { fill: Fill })[];
  published: Map<number, LastSale>;
  /** By trade id and side: its first record, and the one that now stands at the clearing house. */
  sides: Map<string, ClearingRecord>;
  cleared: Map<string, ClearingRecord>;
}

function sideKey({ tradeId, side }: Pick<Fill, 'tradeId' | 'side'>): string {
  return `${tradeId} ${side}`;
}

function fillsIn({ reports }: Contents): (SessionReport & { fill: Fill })[] {
  return reports.flatMap((each) =>
    each.report.kind === 'fill' || each.report.kind === 'legFill' ? { ...each, fill: each.report.body } : [],
  );
}

/** The id of the whole trade that a trade id is part of. */
async function wholeOf(reading: Reading, tradeId: number): Promise<number> {
  for await (const contents of reading.batches({ wanted: [[KEY.trade(tradeId)]] })) {
    const { fill } =
      fillsIn(contents).find((each) => each.fill.tradeId === tradeId || each.fill.packageId === tradeId) ?? {};
    if (fill) return fill.packageId || fill.tradeId;
  }
  throw new NotFound('UNKNOWN_TRADE', `the journal has no trade ${tradeId}`);
}

async function recordsOf(reading: Reading, id: number): Promise<Records> {
  const records: Records = { batch: 0, fills: [], published: new Map(), sides: new Map(), cleared: new Map() };
  const isOwn = ({ packageId, tradeId }: Pick<Fill, 'packageId' | 'tradeId'>): boolean => (packageId || tradeId) === id;
  for await (const contents of reading.batches({ wanted: [[KEY.trade(id)]] })) {
    for (const each of fillsIn(contents)) if (isOwn(each.fill)) records.fills.push(each);
    if (records.fills.length > 0) records.batch ||= contents.batch.sequence;
    for (const { kind, body } of contents.updates)
      if (kind === 'lastSale' && isOwn(body)) records.published.set(body.tradeId, body);
    for (const side of contents.sides())
      if (isOwn(side) && side.correction === 'UNSPECIFIED') records.sides.set(sideKey(side), side);
    for (const record of contents.clearing)
      if (isOwn(record) && record.correction !== 'REVERSAL') records.cleared.set(sideKey(record), record);
  }
  return records;
}

function printsOf({ ledger }: Reading, { fills, published }: Records): PastPrint[] {
  const byTrade = new Map(fills.map(({ fill, report }) => [fill.tradeId, { ...fill, time: report.time }]));
  return [...byTrade.values()]
    .sort((a, b) => a.tradeId - b.tradeId)
    .map((fill) => ({
      instrumentId: fill.instrumentId,
      symbol: ledger.symbolOf(fill.instrumentId),
      sale: published.get(fill.tradeId) ?? complete(LastSale, { ...fill, aggressor: 'UNSPECIFIED' }),
      unpublished: !published.has(fill.tradeId),
      revision: 0,
    }));
}

/** `tradeId` may be of the trade, or of any of its legs. */
export async function pastTrade(reading: Reading, tradeId: number): Promise<{ trade: PastTrade; batch: number }> {
  const { ledger } = reading;
  const id = await wholeOf(reading, tradeId);
  const records = await recordsOf(reading, id);
  const { prints = printsOf(reading, records), revision = 0, busted = false } = ledger.corrections.get(id)?.trade ?? {};
  const prices = new Map(prints.map(({ sale }) => [sale?.tradeId, sale?.price]));
  const lives = await livesOf(reading, [...new Set(records.fills.flatMap(({ fill }) => fill.orderId || []))]);
  const fills = records.fills.map(({ session, report, fill }): PastFill => {
    const [leg, life] = [report.kind === 'legFill', lives.get(fill.orderId)];
    const { efid = '', account = '' } = records.sides.get(sideKey(fill)) ?? life?.order ?? {};
    const order = leg ? undefined : life?.fixOrder(ledger.instrument(fill.instrumentId));
    return {
      session,
      tag: report.tag,
      fill: { ...fill, price: prices.get(fill.tradeId) ?? fill.price, openQuantity: 0 },
      leg,
      efid,
      account,
      order: order?.order ? { ...order, order: { ...order.order, efid, account } } : undefined,
      cleared: records.cleared.get(sideKey(fill)),
    };
  });
  const product = prints.map(({ instrumentId }) => ledger.productOf(instrumentId)).find(Boolean) ?? '';
  const businessDay = [...records.sides.values()][0]?.businessDay ?? ledger.dayOfTrade(product, id);
  return { trade: { id, product, businessDay, prints, fills, revision, busted }, batch: records.batch };
}
