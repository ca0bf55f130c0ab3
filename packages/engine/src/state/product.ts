import type { Hold, Phase, ProductHalt, Product as ProductMessage, QuotaUse, Statistics } from '@legwork/protocol';
import {
  type Contract,
  contractPriceRules,
  formatParameters,
  type IsoDate,
  type Parameters,
  type PriceRules,
  type Time,
  type TradingDay,
} from '@legwork/rules';
import type { Book, ContractBook, SpreadBook } from './book.ts';
import type { Efid, Firm, Tph } from './firm.ts';
import type { Protection } from './protection.ts';

/** An opening rotation in progress. */
export interface Rotation {
  /** Last first. */
  waiting: ContractBook[];
  stepSize: number;
  due: Time;
}

/** A trade that the desk is about to correct. */
export interface Review {
  tradeId: number;
  /** By instrument id, the sales since the review began. */
  since: Map<number, Statistics | undefined>;
}

export class Product {
  readonly name: string;
  readonly number: number;
  /** Itself, as a list of the products that a command needs. */
  readonly alone: readonly Product[] = [this];
  parameters: Parameters;
  /** The business day in progress, or else the next. */
  day: TradingDay;
  /** The last business day that reached its pre-open. */
  begunDay: IsoDate = '';
  phase: Phase = 'CLOSED';
  /** The desk's halt of the whole product, which a contract takes on when it is listed. */
  hold: Hold = 'UNSPECIFIED';
  /** When halts end by themselves. A book that has its own time, even Infinity, does not reopen with the product. */
  readonly reopenings = new Map<Product | Book, Time>();
  /** The highest circuit breaker of `day`. */
  breakerLevel = 0;
  /** Whether the settlement prices of `day` have been computed. */
  settled = false;
  review: Review | undefined = undefined;
  readonly protections = new Map<Efid, Protection>();
  cutOff = false;
  rotation: Rotation | undefined = undefined;
  /** Whether the contracts of its cycle have been listed for `day`. */
  listed = false;
  /** When its schedule next has something to do. */
  due: Time = 0;
  /** Of its last market-data update. */
  sequence = 0;

  readonly contracts = new Set<ContractBook>();
  /** By `spreadKey`. */
  readonly spreads = new Map<string, SpreadBook>();
  /** Spreads created in this business day, by TPH and by EFID. */
  readonly created = new Map<Firm, number>();
  private readonly sharedRules = new Map<Contract['type'], { parameters: Parameters; rules: PriceRules }>();

  constructor(name: string, number: number, parameters: Parameters, day: TradingDay) {
    this.name = name;
    this.number = number;
    this.parameters = parameters;
    this.day = day;
  }

  /** Contracts of one type share them, so that an order's checks touch no memory of the series' own. */
  rulesOf(contract: Contract): PriceRules {
    const known = this.sharedRules.get(contract.type);
    if (known?.parameters === this.parameters) return known.rules;
    const rules = contractPriceRules(contract, this.parameters);
    this.sharedRules.set(contract.type, { parameters: this.parameters, rules });
    return rules;
  }

  get futures(): ContractBook[] {
    return this.parameters.kind === 'futures' ? [...this.contracts].filter((book) => !book.isTas) : [];
  }

  get opensByRule405A(): boolean {
    return this.parameters.opening_rule === 'cfe_405a';
  }

  get halt(): ProductHalt | undefined {
    if (this.hold === 'UNSPECIFIED') return undefined;
    return { resumed: this.hold === 'RESUMED', reopensAt: this.reopenings.get(this) ?? 0 };
  }

  /** Contracts first. */
  books(): Book[] {
    return [...this.contracts, ...this.spreads.values()];
  }

  createdBy(firm: Firm): number {
    return this.created.get(firm) ?? 0;
  }

  quotaUse(tph: Tph, ticket = 0): QuotaUse {
    const counts = [...tph.efids.values()].map((efid) => ({ efid: efid.name, count: this.createdBy(efid) }));
    return {
      product: this.name,
      businessDay: this.day.date,
      tph: tph.name,
      counts: counts.filter(({ count }) => count > 0),
      ticket,
    };
  }

  /** Of the TPHs that have created any. */
  quotaUses(tphs: Iterable<Tph>): QuotaUse[] {
    return [...tphs].filter((tph) => this.created.has(tph)).map((tph) => this.quotaUse(tph));
  }

  get message(): ProductMessage {
    return {
      name: this.name,
      phase: this.phase,
      businessDay: this.day.date,
      parameters: formatParameters(this.parameters),
      halt: this.halt,
    };
  }
}
