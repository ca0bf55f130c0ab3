// Every question that the history thread answers.

import type { CorrectTrade, OtherSales, PastPrint, PastTrade, Price, Side, TradeCorrected } from '@legwork/protocol';
import { marketBefore, otherSales } from './around-a-trade.ts';
import { costs } from './costs.ts';
import { order } from './order-story.ts';
import { orders } from './orders.ts';
import { pastTrade } from './past-trade.ts';
import { positions } from './positions.ts';
import { barsPage, pastInstrument, salesPage, tapePage } from './public-pages.ts';
import type { Reading } from './reading.ts';
import { rejects } from './rejects.ts';
import { trades } from './trades.ts';

export interface FoundTrade {
  trade: PastTrade;
  /** By instrument id: where its market was before the trade, if that is known. */
  markets: Map<number, Price | undefined>;
  /** The firms on each side of each print, by its trade id. */
  parties: Map<number, Partial<Record<Side, string>>>;
  /** Its latest correction. */
  correction: TradeCorrected | undefined;
}

function firstInEachInstrument({ prints }: PastTrade): PastPrint[] {
  return [...new Map(prints.toReversed().map((print) => [print.instrumentId, print])).values()];
}

async function trade(reading: Reading, { tradeId }: { tradeId: number }): Promise<FoundTrade> {
  const { trade, batch } = await pastTrade(reading, tradeId);
  const found: FoundTrade = {
    trade,
    markets: new Map(),
    parties: new Map(),
    correction: reading.ledger.corrections.get(trade.id),
  };
  for (const print of firstInEachInstrument(trade))
    found.markets.set(print.instrumentId, await marketBefore(reading, print, batch));
  for (const { session, fill } of trade.fills)
    if (fill)
      found.parties.set(fill.tradeId, {
        ...found.parties.get(fill.tradeId),
        [fill.side]: reading.session(session).tph,
      });
  return found;
}

/** `through` is the venue's last trade id at the start of the review. */
async function correction(
  reading: Reading,
  { tradeId, through }: { tradeId: number; through: number },
): Promise<Pick<CorrectTrade, 'trade' | 'otherSales'>> {
  const { trade } = await pastTrade(reading, tradeId);
  const others: OtherSales[] = [];
  for (const { instrumentId } of firstInEachInstrument(trade))
    others.push(await otherSales(reading, trade, instrumentId, through));
  return { trade, otherSales: others };
}

export const LOOK_UPS = {
  orders,
  order,
  trades,
  positions,
  costs,
  rejects,
  trade,
  correction,
  salesPage,
  tapePage,
  barsPage,
  pastInstrument,
};

export type LookUp = keyof typeof LOOK_UPS;
export type QueryOf<Name extends LookUp> = Parameters<(typeof LOOK_UPS)[Name]>[1];
export type AnswerOf<Name extends LookUp> = Awaited<ReturnType<(typeof LOOK_UPS)[Name]>>;
