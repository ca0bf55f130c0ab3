import type { Decimal } from '@legwork/client';

interface Traded {
  /** In microseconds. */
  time: number;
  tradeId: number;
  packageId?: number;
  price: Decimal;
  /** Of a fill. A firm may be on both sides of one trade. */
  orderId?: number;
}

/** A trade, with its legs if it was in a spread. */
export interface Package<Row> {
  key: string;
  row: Row;
  legs: Row[];
}

/** Enough for a package to have the legs of a condor, on average. */
export const ROWS_PER_PACKAGE = 5;

function keyOf(tradeId: number | undefined, { orderId }: Traded): string {
  return `${tradeId} ${orderId || 0}`;
}

/**
 * The latest trades, as they are heard or looked up, in any order and any number of times. A spread's legs carry its
 * trade id as their package id.
 */
export class Packages<Row extends Traded> {
  private rows = new Map<string, Row>();
  private sorted: Package<Row>[] | undefined;
  /** How many rows the last trim left. */
  private kept = 0;
  private readonly most: number;

  constructor(most: number) {
    this.most = most;
  }

  /** Newest first. */
  get items(): Package<Row>[] {
    this.sorted ??= this.pack();
    return this.sorted;
  }

  add(row: Row): void {
    this.rows.set(keyOf(row.tradeId, row), row);
    this.sorted = undefined;
    if (this.rows.size > this.kept + ROWS_PER_PACKAGE * this.most) this.trim();
  }

  /** With no price, the trade is busted. */
  correct(tradeId: number, price: Decimal | undefined): void {
    for (const [key, row] of this.rows) {
      if (price === undefined && (row.tradeId === tradeId || row.packageId === tradeId)) this.rows.delete(key);
      else if (price !== undefined && row.tradeId === tradeId) row.price = price;
    }
    this.sorted = undefined;
  }

  private pack(): Package<Row>[] {
    const rows = [...this.rows].sort(([, a], [, b]) => a.time - b.time || a.tradeId - b.tradeId);
    const packages = new Map(rows.map(([key, row]) => [key, { key, row, legs: [] as Row[] }]));
    for (const [key, row] of rows) {
      const spread = row.packageId === row.tradeId ? undefined : packages.get(keyOf(row.packageId, row));
      spread?.legs.push(row);
      if (spread) packages.delete(key);
    }
    return [...packages.values()].slice(-this.most).reverse();
  }

  private trim(): void {
    const rows = this.items.flatMap(({ row, legs }) => [row, ...legs]);
    this.rows = new Map(rows.map((row) => [keyOf(row.tradeId, row), row]));
    this.kept = rows.length;
  }
}
