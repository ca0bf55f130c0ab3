import type { Protection as ProtectionState, SavedProtection } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Efid } from './firm.ts';
import type { Product } from './product.ts';

const MILLISECOND: Time = 1000;

/** CFE Rule 513A(g): what one EFID has traded in one product within its last interval. */
export class Protection {
  readonly product: Product;
  readonly efid: Efid;
  readonly contracts: number;
  readonly intervalMs: number;
  tripped = false;
  /** Oldest first. Those before `oldest` have left the interval. */
  private fills: { time: Time; quantity: number }[] = [];
  private oldest = 0;
  private total = 0;

  constructor(product: Product, efid: Efid, contracts: number, intervalMs: number) {
    this.product = product;
    this.efid = efid;
    this.contracts = contracts;
    this.intervalMs = intervalMs;
  }

  get state(): ProtectionState {
    const { product, efid, contracts, intervalMs, tripped } = this;
    return { product: product.name, efid: efid.name, contracts, intervalMs, tripped };
  }

  get saved(): SavedProtection {
    const fills = this.fills.slice(this.oldest);
    return { state: this.state, times: fills.map(({ time }) => time), quantities: fills.map((fill) => fill.quantity) };
  }

  /** Returns whether the fill takes the EFID past its limit. */
  count(time: Time, quantity: number): boolean {
    this.forget(time - this.intervalMs * MILLISECOND);
    const last = this.fills.at(-1);
    if (last?.time === time) last.quantity += quantity;
    else this.fills.push({ time, quantity });
    this.total += quantity;
    return this.total > this.contracts;
  }

  private forget(through: Time): void {
    for (let fill = this.fills[this.oldest]; fill && fill.time <= through; fill = this.fills[++this.oldest])
      this.total -= fill.quantity;
    if (2 * this.oldest <= this.fills.length) return;
    this.fills = this.fills.slice(this.oldest);
    this.oldest = 0;
  }
}
