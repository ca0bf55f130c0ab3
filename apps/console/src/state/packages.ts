import type { Decimal } from '@legwork/client';

interface Traded {
  tradeId: number;
  packageId: number;
  price: Decimal;
}

/** A trade, with its legs if it was in a spread. */
export interface Package<Row> {
  tradeId: number;
  row: Row;
  legs: Row[];
}

/** The latest trades, newest first. A spread's legs come next to it, and carry its trade id as their package id. */
export class Packages<Row extends Traded> {
  items: Package<Row>[] = [];
  private readonly most: number;

  constructor(most: number) {
    this.most = most;
  }

  add(row: Row): void {
    const { items } = this;
    const { tradeId, packageId } = row;
    if (packageId !== tradeId && items[0]?.tradeId === packageId) {
      items[0].legs.push(row);
      return;
    }
    const legs: Row[] = [];
    while (items[0]?.row.packageId === tradeId) legs.unshift((items.shift() as Package<Row>).row);
    if (items.unshift({ tradeId, row, legs }) > this.most) items.pop();
  }

  /** With no price, the trade is busted. */
  correct(tradeId: number, price: Decimal | undefined): void {
    if (price === undefined) this.items = this.items.filter((item) => item.tradeId !== tradeId);
    else
      for (const row of this.items.flatMap(({ row, legs }) => [row, ...legs]))
        if (row.tradeId === tradeId) row.price = price;
  }
}
