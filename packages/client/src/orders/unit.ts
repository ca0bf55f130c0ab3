import { LIMITS } from '@legwork/protocol';
import type { InstrumentName } from './requests.ts';
import type { OrderSession } from './session.ts';

const MOST_REMEMBERED_SYMBOLS = 200_000;

function ignore(): void {}

/**
 * The session with one matching unit, and the ids of the symbols that it was asked about. Requests go out in the order
 * of their calls, though the first to name a symbol must wait for its id.
 */
export class Unit {
  readonly session: OrderSession;
  /** 0 for a symbol that was not listed. */
  private readonly ids = new Map<string, number>();
  private readonly wanted = new Set<string>();
  /** One look-up is in flight at a time, and the next takes all that is wanted by then. */
  private lookUp: Promise<void> = Promise.resolve();
  private nextLookUp: Promise<void> | undefined;
  /** Set while a request is waiting. */
  private lastTurn: Promise<void> | undefined;

  constructor(session: OrderSession) {
    this.session = session;
  }

  /** 0 unless the unit is known to list it. */
  idOf(symbol: string | undefined): number {
    return symbol === undefined ? 0 : (this.ids.get(symbol) ?? 0);
  }

  /** Calls `send` once `idOf` knows of these instruments, and every earlier request has gone out. Most often that is now. */
  inTurn<Answer>(
    instruments: readonly InstrumentName[],
    send: (session: OrderSession) => Promise<Answer>,
  ): Promise<Answer> {
    if (!this.lastTurn && this.ids.size > MOST_REMEMBERED_SYMBOLS) this.ids.clear();
    const found = this.find(instruments);
    if (!found && !this.lastTurn) return send(this.session);
    const turn = Promise.resolve(this.lastTurn).then(() => found);
    const answer = turn.then(() => send(this.session));
    const done: Promise<void> = turn.then(ignore, ignore).then(() => {
      if (this.lastTurn === done) this.lastTurn = undefined;
    });
    this.lastTurn = done;
    return answer;
  }

  /** The requests that are waiting go first, unless the connection is lost. */
  async close(): Promise<void> {
    const { session, lastTurn } = this;
    if (lastTurn && session.isUp) await Promise.race([lastTurn, session.next('down')]);
    await session.close();
  }

  /** A symbol that was not listed may be by now. Beside an id it may be only a label, and is not asked about again. */
  private find(instruments: readonly InstrumentName[]): Promise<void> | undefined {
    let isWanted = false;
    for (const { instrumentId, symbol } of instruments) {
      if (!symbol || symbol.length > LIMITS.textLength) continue;
      if (instrumentId ? this.ids.has(symbol) : this.ids.get(symbol)) continue;
      this.wanted.add(symbol);
      isWanted = true;
    }
    if (!isWanted) return undefined;
    if (!this.nextLookUp) {
      this.nextLookUp = this.lookUp.then(() => this.findWanted());
      this.lookUp = this.nextLookUp.catch(ignore);
    }
    return this.nextLookUp;
  }

  private async findWanted(): Promise<void> {
    const wanted = [...this.wanted];
    this.wanted.clear();
    this.nextLookUp = undefined;
    while (wanted.length > 0) {
      const symbols = wanted.splice(0, LIMITS.symbolsToFind);
      const ids = await this.session.findInstruments(symbols);
      for (const [index, symbol] of symbols.entries()) this.ids.set(symbol, ids[index] ?? 0);
    }
  }
}
