// What the look-ups know of the whole journal: its instruments, business days, corrections and positions.
import {
  complete,
  type DayStart,
  type Instrument,
  type KnownInstrument,
  type LastSale,
  readFrames,
  SavedLedger,
  SnapshotRecord,
  type TradeCorrected,
} from '@legwork/protocol';
import type { IsoDate, Time } from '@legwork/rules';
import { TradedSums, tradedIn } from './sums.ts';

export class Ledger {
  lastBatch: number;
  lastCheck: number;
  lastTradeId: number;
  /** The positions hold the trades up to this batch already, since they came from its snapshot. */
  readonly positionsAfter: number;
  /** With no business day. */
  readonly positions = new TradedSums();
  readonly instruments = new Map<number, KnownInstrument>();
  /** The latest of each trade that has been corrected, by the trade's id. */
  readonly corrections = new Map<number, TradeCorrected>();
  /** By product, oldest first. */
  private readonly days = new Map<string, DayStart[]>();
  /** The sales of those trades, by their own ids. A busted one is undefined. */
  private readonly correctedSales = new Map<number, LastSale | undefined>();

  constructor(saved: SavedLedger) {
    this.lastBatch = saved.lastBatch;
    this.lastCheck = saved.lastCheck;
    this.lastTradeId = saved.lastTradeId;
    this.positionsAfter = saved.positionsAfter;
    for (const traded of saved.positions) this.positions.add(traded, '');
    for (const known of saved.instruments) this.instruments.set(known.definition?.id ?? 0, known);
    for (const day of saved.days) this.startDay(day);
    for (const correction of saved.corrections) this.correct(correction);
  }

  get saved(): SavedLedger {
    const { lastBatch, lastCheck, lastTradeId, positionsAfter, dayStarts: days } = this;
    const [instruments, corrections] = [[...this.instruments.values()], [...this.corrections.values()]];
    return {
      lastBatch,
      lastCheck,
      lastTradeId,
      positionsAfter,
      instruments,
      days,
      corrections,
      positions: this.positions.all,
    };
  }

  get dayStarts(): DayStart[] {
    return [...this.days.values()].flat();
  }

  /** Each product's business day in progress, or else its next. */
  get currentDays(): DayStart[] {
    return [...this.days.values()].flatMap((days) => days.slice(-1));
  }

  instrument(id: number): Instrument | undefined {
    return this.instruments.get(id)?.definition;
  }

  /** The journal may have lost the definition of an instrument that is gone. */
  symbolOf(id: number): string {
    return this.instrument(id)?.symbol ?? `instrument ${id}`;
  }

  productOf(id: number): string {
    return this.instrument(id)?.product ?? '';
  }

  /** The first day that is known began before the oldest batch. */
  dayOfTrade(product: string, tradeId: number): IsoDate {
    const days = this.days.get(product) ?? [];
    return (days.findLast(({ afterTradeId }) => afterTradeId < tradeId) ?? days[0])?.businessDay ?? '';
  }

  dayAt(product: string, time: Time): IsoDate {
    const days = this.days.get(product) ?? [];
    return (days.findLast((day) => day.time <= time) ?? days[0])?.businessDay ?? '';
  }

  /** The sale as it now stands, or nothing if it has been busted. */
  standing<Sale extends Pick<LastSale, 'tradeId' | 'price'>>(sale: Sale): Sale | undefined {
    if (!this.correctedSales.has(sale.tradeId)) return sale;
    const price = this.correctedSales.get(sale.tradeId)?.price;
    return price === undefined ? undefined : { ...sale, price };
  }

  /** The trade ids of an instrument's sales that have been corrected. */
  correctedIn(instrumentId: number): number[] {
    return [...this.corrections.values()]
      .flatMap(({ trade }) => trade?.prints ?? [])
      .flatMap((print) => (print.instrumentId === instrumentId ? (print.sale?.tradeId ?? []) : []));
  }

  /** A day that a snapshot named, and that has no time, gives way to the first that a batch names. */
  startDay(day: DayStart): void {
    const days = this.days.get(day.product)?.filter(({ time }) => time > 0) ?? [];
    if (days.at(-1)?.businessDay !== day.businessDay) this.days.set(day.product, [...days, day]);
  }

  correct(correction: TradeCorrected): void {
    const { id = 0, prints = [], busted } = correction.trade ?? {};
    this.corrections.set(id, correction);
    for (const { sale } of prints) if (sale) this.correctedSales.set(sale.tradeId, busted ? undefined : sale);
  }

  /** Lets go of what only batches before this time were about. */
  forgetBefore(time: Time): void {
    for (const [id, { removedAt }] of this.instruments)
      if (removedAt > 0 && removedAt < time) this.instruments.delete(id);
    this.positions.keepOnly(({ instrumentId }) => this.instruments.has(instrumentId));
    for (const [product, days] of this.days)
      this.days.set(
        product,
        days.slice(
          Math.max(
            0,
            days.findLastIndex((day) => day.time <= time),
          ),
        ),
      );
    for (const [id, { trade, time: corrected }] of this.corrections) {
      if (corrected >= time) continue;
      this.corrections.delete(id);
      for (const { sale } of trade?.prints ?? []) this.correctedSales.delete(sale?.tradeId ?? 0);
    }
  }
}

/** For a journal whose start has been pruned. `lastBatch` is the one before the oldest that it keeps. */
export function ledgerFromSnapshot(snapshot: Uint8Array, positionsAfter: number, lastBatch: number): Ledger {
  const saved = complete(SavedLedger, { lastBatch, positionsAfter });
  for (const { kind, body } of readFrames(SnapshotRecord, snapshot)) {
    if (kind === 'book') saved.instruments.push({ definition: body.definition, removedAt: 0 });
    else if (kind === 'product' && body.product)
      saved.days.push({ product: body.product.name, businessDay: body.product.businessDay, time: 0, afterTradeId: 0 });
    else if (kind === 'position' && body.efid !== '')
      saved.positions.push({ ...body, businessDay: '', bought: body.net, sold: 0 });
    else if (kind === 'tasFill' && body.record && !body.announced) {
      // It is in a position, and will be counted again when it clears.
      const { bought, sold, ...whose } = tradedIn(body.record);
      saved.positions.push({ ...whose, bought: -bought, sold: -sold });
    }
  }
  return new Ledger(saved);
}
