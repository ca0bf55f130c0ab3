/** A trade, with its legs if it was in a spread. */
export interface Package<Row> {
  tradeId: number;
  row: Row;
  legs: Row[];
}

/** The latest trades, newest first. A spread's legs follow it directly, and carry its trade id as their package id. */
export class Packages<Row> {
  readonly items: Package<Row>[] = [];
  private readonly most: number;

  constructor(most: number) {
    this.most = most;
  }

  add({ tradeId, packageId }: { tradeId: number; packageId: number }, row: Row): void {
    const [latest] = this.items;
    if (packageId !== tradeId && latest?.tradeId === packageId) latest.legs.push(row);
    else if (this.items.unshift({ tradeId, row, legs: [] }) > this.most) this.items.pop();
  }
}
