// What a firm's positions cost, and what it has realised. A console asks after every fill, so the counts are kept
// between look-ups, and each reads only the batches since the last. The firms' look-ups run one at a time.

import { formatPrice, type Price } from '@legwork/protocol';
import { sum } from '@legwork/rules';
import type { Contents } from '../store/contents.ts';
import { KEY } from '../store/keys.ts';
import type { Ledger } from '../store/ledger.ts';
import { CostBasis } from './cost-basis.ts';
import type { Reading } from './reading.ts';

export interface CostRow {
  symbol: string;
  product: string;
  net: number;
  cost: string | undefined;
  realised: string | undefined;
  tas: number;
  tasCost: string;
}

/** One firm's counts. */
class Account {
  /** By instrument id. A contract that is being counted again is behind the account. */
  readonly bases = new Map<number, CostBasis>();
  private readonly tph: string;
  private through = 0;
  /** The latest price of each trade that has been corrected. A busted one has none. */
  private readonly restated = new Map<number, Price | undefined>();

  constructor(tph: string) {
    this.tph = tph;
  }

  /** Returns false if it has read as much as one look-up may, and has more to read. */
  async catchUp(reading: Reading): Promise<boolean> {
    // The ledger moves on, so it is read before the first wait.
    const { lastBatch, positions } = reading.ledger;
    const nets = new Map<number, number>();
    for (const { tph, instrumentId, bought, sold } of positions.all)
      if (tph === this.tph) nets.set(instrumentId, (nets.get(instrumentId) ?? 0) + bought - sold);

    if (!(await this.readNew(reading, lastBatch)) || !(await this.recount(reading))) return false;
    for (const id of this.bases.keys()) if (!nets.has(id)) this.bases.delete(id);
    // What the trades do not explain was traded in batches that have been pruned.
    for (const [id, net] of nets) {
      const basis = this.bases.get(id) ?? new CostBasis();
      const unexplained = net - basis.net - basis.tas;
      if (unexplained !== 0) this.bases.set(id, new CostBasis(basis.opening + unexplained));
    }
    return this.recount(reading);
  }

  private async readNew(reading: Reading, last: number): Promise<boolean> {
    const current = new Set([...this.bases.values()].filter(({ through }) => through === this.through));
    const wanted = [[KEY.tradedByTph(this.tph)]];
    try {
      for await (const contents of reading.batches({ wanted, first: this.through + 1, last })) {
        this.noteCorrections(contents);
        this.count(contents, (id) => {
          const basis = this.bases.get(id) ?? new CostBasis();
          if (!this.bases.has(id)) current.add(basis);
          this.bases.set(id, basis);
          return current.has(basis) ? basis : undefined;
        });
        this.through = contents.batch.sequence;
        if (reading.isSpent) return false;
      }
      this.through = last;
      return true;
    } finally {
      for (const basis of current) basis.through = this.through;
    }
  }

  /** A correction changes the average that every later trade met, so its contract is counted again from the start. */
  private noteCorrections({ clearing }: Contents): void {
    for (const { tph, correction, tradeId, instrumentId, price } of clearing) {
      if (tph !== this.tph || correction === 'UNSPECIFIED') continue;
      this.restated.set(tradeId, correction === 'REVERSAL' ? undefined : price);
      this.bases.set(instrumentId, new CostBasis(this.bases.get(instrumentId)?.opening));
    }
  }

  private async recount(reading: Reading): Promise<boolean> {
    const behind = new Map([...this.bases].filter(([, { through }]) => through < this.through));
    if (behind.size === 0) return true;
    const wanted = [[KEY.tradedByTph(this.tph)], [...behind.keys()].map((id) => KEY.tradedInInstrument(id))];
    let reached = [...behind.values()].reduce((least, { through }) => Math.min(least, through), Infinity);
    try {
      for await (const contents of reading.batches({ wanted, first: reached + 1, last: this.through })) {
        const { sequence } = contents.batch;
        this.count(contents, (id) => ((behind.get(id)?.through ?? Infinity) < sequence ? behind.get(id) : undefined));
        reached = sequence;
        if (reading.isSpent) return false;
      }
      reached = this.through;
      return true;
    } finally {
      for (const basis of behind.values()) basis.through = Math.max(basis.through, reached);
    }
  }

  private count({ notices, clearing }: Contents, basisOf: (instrumentId: number) => CostBasis | undefined): void {
    for (const { kind, body } of notices)
      if (kind === 'tasFill' && body.tph === this.tph) basisOf(body.instrumentId)?.addTas(body);
    for (const record of clearing) {
      const { tph, correction, instrumentId, tradeId, price } = record;
      if (tph === this.tph && correction === 'UNSPECIFIED')
        basisOf(instrumentId)?.add(record, this.restated.has(tradeId) ? this.restated.get(tradeId) : price);
    }
  }
}

/** By TPH. An index that is built again has a new ledger, and so starts with none. */
const ACCOUNTS = new WeakMap<Ledger, Map<string, Account>>();

function accountOf(ledger: Ledger, tph: string): Account {
  const accounts = ACCOUNTS.get(ledger) ?? new Map<string, Account>();
  const account = accounts.get(tph) ?? new Account(tph);
  ACCOUNTS.set(ledger, accounts.set(tph, account));
  return account;
}

function amount(value: number): string | undefined {
  return Number.isNaN(value) ? undefined : formatPrice(value);
}

/** The contracts that the firm holds, and those that it has traded in the business day. */
export async function costs(reading: Reading, { tph }: { tph: string }): Promise<{ costs: CostRow[]; ready: boolean }> {
  const { ledger } = reading;
  const account = accountOf(ledger, tph);
  if (!(await account.catchUp(reading))) return { costs: [], ready: false };
  const days = new Map(ledger.currentDays.map(({ product, businessDay }) => [product, businessDay]));
  const rows = [...account.bases].flatMap(([id, { net, cost, day, realised, tas, unsettled }]): CostRow | [] => {
    const product = ledger.productOf(id);
    const isOfToday = day === days.get(product);
    const isHeld = ledger.instruments.get(id)?.removedAt === 0 && (net !== 0 || unsettled.size > 0);
    if (!isHeld && !isOfToday) return [];
    const differences = [...unsettled].map(
      ([tradeId, trade]) => trade.net * (ledger.standing({ tradeId, price: trade.price })?.price ?? trade.price),
    );
    return {
      symbol: ledger.symbolOf(id),
      product,
      net: net + tas,
      cost: amount(cost),
      realised: amount(isOfToday ? realised : 0),
      tas,
      tasCost: formatPrice(sum(differences)),
    };
  });
  return { costs: rows.sort((a, b) => (a.symbol < b.symbol ? -1 : 1)), ready: true };
}
