// What one batch adds to the open chapter and to the ledger.

import { crc32 } from 'node:zlib';
import type { JournalRecord } from '@legwork/journal';
import {
  complete,
  type DayStart,
  FeedMessage,
  FeedMessageField,
  KnownInstrument,
  type LastSale,
  Reader,
  readFrame,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { OpenChapter } from './chapter.ts';
import type { SessionReport } from './contents.ts';
import { Contents, orderIdOf, rejectionsIn } from './contents.ts';
import type { Key } from './keys.ts';
import { KEY } from './keys.ts';
import type { Ledger } from './ledger.ts';
import { tradedIn } from './sums.ts';

interface Indexing {
  chapter: OpenChapter;
  ledger: Ledger;
  contents: Contents;
  keys: Set<Key>;
}

function indexSale({ chapter, ledger, keys }: Indexing, instrumentId: number, sale: LastSale): void {
  keys.add(KEY.sales(instrumentId)).add(KEY.trade(sale.packageId || sale.tradeId));
  chapter.sums.addSale(instrumentId, ledger.dayOfTrade(ledger.productOf(instrumentId), sale.tradeId), sale);
  ledger.lastTradeId = Math.max(ledger.lastTradeId, sale.tradeId);
}

/** Most updates are of depth, which the index leaves out. Returns whether the next was, and so has been passed over. */
function skipDepth(reader: Reader): boolean {
  const { bytes, position } = reader;
  const end = reader.endOfBlock();
  let at = reader.position;
  // Its instrument and its sequence are numbers, and come first.
  while (at < end && ((bytes[at] as number) & 7) === 0) for (at += 2; (bytes[at - 1] as number) > 127; ) at++;
  const isDepth = at < end && bytes[at] === ((FeedMessageField.depth << 3) | 2);
  reader.position = isDepth ? end : position;
  return isDepth;
}

function indexUpdates(indexing: Indexing): void {
  const { ledger, contents } = indexing;
  // These wait for the End of their command, which has its time.
  let days: Omit<DayStart, 'time'>[] = [];
  let removed: KnownInstrument[] = [];
  const end = (time: Time): void => {
    for (const day of days) ledger.startDay({ ...day, time });
    for (const known of removed) known.removedAt = time;
    [days, removed] = [[], []];
  };
  for (const reader = new Reader(contents.batch.updates); !reader.done; ) {
    if (skipDepth(reader)) continue;
    const { instrumentId, kind, body } = readFrame(reader, FeedMessage);
    if (kind === 'end') {
      if (days.length + removed.length > 0) end(body.time);
    } else if (kind === 'lastSale') {
      // A day that rolls can open, and trade, in the same command.
      if (days.length > 0) end(body.time);
      indexSale(indexing, instrumentId, body);
    } else if (kind === 'definition') ledger.instruments.set(instrumentId, { definition: body, removedAt: 0 });
    else if (kind === 'product')
      days.push({ product: body.name, businessDay: body.businessDay, afterTradeId: ledger.lastTradeId });
    else if (kind === 'removal') removed.push(ledger.instruments.get(instrumentId) ?? complete(KnownInstrument, {}));
  }
}

/** A rejection does not name the order that its request did. */
function indexRejectedRequests({ contents, keys }: Indexing, rejections: readonly SessionReport[]): void {
  const requestOf = contents.requestsBySession();
  for (const { session, report } of rejections) {
    const request = requestOf(session, report.requestId);
    if (request?.kind !== 'cancel' && request?.kind !== 'replace') continue;
    const { orderId, orderRequestId } = request.body;
    keys.add(orderId === 0 ? KEY.orderRequest(`${session} ${orderRequestId}`) : KEY.order(orderId));
  }
}

function indexReports(indexing: Indexing): void {
  const { chapter, ledger, contents, keys } = indexing;
  const rejections: SessionReport[] = [];
  let placed: { session: number; instrumentId: number } | undefined;
  for (const each of contents.reports) {
    const { session, report } = each;
    const { kind, body, tag, requestId } = report;
    const orderId = orderIdOf(report);
    chapter.cover(report.time);
    if (orderId !== 0) keys.add(KEY.order(orderId));
    if (tag !== '' && requestId !== 0 && (orderId !== 0 || kind === 'rejected')) keys.add(KEY.tag(tag));
    if (kind === 'accepted') {
      if (placed?.session === session && placed.instrumentId === body.instrumentId) continue;
      placed = { session, instrumentId: body.instrumentId };
      keys.add(KEY.placed()).add(KEY.placedBySession(session)).add(KEY.placedInInstrument(body.instrumentId));
      keys.add(KEY.placedInProduct(ledger.productOf(body.instrumentId)));
    } else if (kind === 'fill' || kind === 'legFill') {
      keys.add(KEY.trade(body.tradeId));
      if (body.packageId !== 0) keys.add(KEY.trade(body.packageId));
    } else if (kind === 'rejected' || kind === 'quoted') {
      if (kind === 'rejected') rejections.push(each);
      for (const { reason } of rejectionsIn(report)) {
        keys.add(KEY.rejected()).add(KEY.rejectedInSession(session));
        chapter.sums.addRejects(session, reason);
      }
    }
  }
  if (rejections.length > 0) indexRejectedRequests(indexing, rejections);
}

function indexClearing({ chapter, ledger, contents, keys }: Indexing): void {
  const { clearing, batch } = contents;
  for (const { tradeId, packageId, orderId, tph, instrumentId, tasPrice } of clearing) {
    keys.add(KEY.trade(packageId || tradeId));
    if (orderId !== 0) keys.add(KEY.order(orderId));
    // A TAS trade has a cost only once it clears.
    if (tasPrice !== undefined) keys.add(KEY.tradedByTph(tph)).add(KEY.tradedInInstrument(instrumentId));
  }
  for (const side of contents.sides(clearing)) {
    const traded = tradedIn(side);
    keys.add(KEY.traded()).add(KEY.tradedByTph(side.tph)).add(KEY.tradedInInstrument(side.instrumentId));
    keys.add(KEY.tradedInProduct(ledger.productOf(side.instrumentId))).add(KEY.trade(side.packageId || side.tradeId));
    chapter.cover(side.time);
    chapter.sums.traded.add(traded);
    if (batch.sequence > ledger.positionsAfter) ledger.positions.add(traded, '');
  }
}

export function indexBatch(chapter: OpenChapter, ledger: Ledger, record: JournalRecord): void {
  const contents = new Contents(record);
  const indexing = { chapter, ledger, contents, keys: new Set<Key>() };
  indexUpdates(indexing);
  indexReports(indexing);
  indexClearing(indexing);
  for (const { kind, body } of contents.notices) {
    if (kind === 'corrected') ledger.correct(body);
    else if (kind === 'marketBefore') indexing.keys.add(KEY.sales(body.instrumentId));
  }
  chapter.cover(contents.batch.time);
  chapter.post(indexing.keys, contents.bytes);
  chapter.head.lastTradeId = ledger.lastTradeId;
  ledger.lastBatch = record.sequence;
  ledger.lastCheck = crc32(record.bytes);
}
