import type { QuotaUse } from '@legwork/protocol';

type AccountName = Pick<QuotaUse, 'product' | 'tph'>;

/** One value for each product and TPH. */
export class ByAccount<Value> {
  private readonly products = new Map<string, Map<string, Value>>();

  get({ product, tph }: AccountName): Value | undefined {
    return this.products.get(product)?.get(tph);
  }

  set({ product, tph }: AccountName, value: Value): Value {
    const tphs = this.products.get(product) ?? new Map<string, Value>();
    this.products.set(product, tphs.set(tph, value));
    return value;
  }

  values(): Value[] {
    return [...this.products.values()].flatMap((tphs) => [...tphs.values()]);
  }
}
