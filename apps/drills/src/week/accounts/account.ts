import type { Price, Side } from '@legwork/protocol';
import type { IsoDate, Time } from '@legwork/rules';

export interface Amendment {
  reason: string;
  /** A bust has none. */
  price: Price | undefined;
  time: Time;
}

/** One firm's side of one print, as it now stands. */
export interface Execution {
  tradeId: number;
  side: Side;
  tph: string;
  efid: string;
  /** 0 for a block. */
  orderId: number;
  instrumentId: number;
  quantity: number;
  price: Price;
  firstPrice: Price;
  day: IsoDate;
  part: 'simple' | 'block' | 'spread' | 'leg';
  /** A spread's legs. */
  legs: Execution[];
  /** What a TAS trade has cleared at. */
  settled?: Price;
  isBusted: boolean;
  amendments: Amendment[];
}

/** The trades that one session's reports add up to. */
export class Account {
  readonly tph: string;
  /** Oldest first. */
  readonly executions: Execution[] = [];
  /** Reports that do not follow from those before them. */
  readonly oddities: string[] = [];
  private readonly byKey = new Map<string, Execution>();

  constructor(tph: string) {
    this.tph = tph;
  }

  protected add(terms: Omit<Execution, 'tph' | 'firstPrice' | 'legs' | 'isBusted' | 'amendments'>): Execution {
    const { tph } = this;
    const execution: Execution = { tph, firstPrice: terms.price, legs: [], isBusted: false, amendments: [], ...terms };
    this.byKey.set(`${terms.tradeId} ${terms.side}`, execution);
    this.executions.push(execution);
    return execution;
  }

  protected find(tradeId: number, side: Side): Execution | undefined {
    return this.byKey.get(`${tradeId} ${side}`);
  }

  protected amend(execution: Execution, amendment: Amendment): void {
    if (execution.isBusted) this.oddities.push(`trade ${execution.tradeId} was corrected after its bust`);
    execution.amendments.push(amendment);
    execution.isBusted = amendment.price === undefined;
    execution.price = amendment.price ?? execution.price;
  }
}

export function standing(accounts: readonly Account[]): Execution[] {
  return accounts.flatMap(({ executions }) => executions.filter(({ isBusted }) => !isBusted));
}

export function signed({ side, quantity }: Pick<Execution, 'side' | 'quantity'>): number {
  return side === 'BUY' ? quantity : -quantity;
}
