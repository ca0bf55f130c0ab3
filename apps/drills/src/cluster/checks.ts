// The checks that only a cluster needs: of a deposed leader, and of a relay.
import { FeedSession, type Market, OrderSession, type SessionOptions } from '@legwork/client';
import { PINNED_FIRM, Witness } from '@legwork/harness';
import type { FeedMessage } from '@legwork/protocol';

const PATIENCE_MS = 60_000;
const LATE = 'sent to a deposed leader';

/** A session that stays with one leader however long it is silent, as a client on its side of a partition would. */
export class Pinned {
  /** What any leader has acknowledged to it, by report. */
  private readonly acknowledged: string[] = [];
  private readonly login: SessionOptions;
  private readonly instrumentId: number;
  private session: OrderSession | undefined;
  private trading: Promise<unknown> = Promise.resolve();

  constructor(urls: readonly string[], secret: string, instrumentId: number) {
    this.login = { url: urls, session: PINNED_FIRM, secret, waitMs: PATIENCE_MS };
    this.instrumentId = instrumentId;
  }

  /** Resolves once it is trading there, which it does until the connection ends. */
  async join(url: string): Promise<void> {
    const session = new OrderSession({ ...this.login, url, waitMs: 0, reconnect: false, silenceMs: PATIENCE_MS });
    session.on('report', (report) => this.acknowledged.push(JSON.stringify(report)));
    this.session = session;
    await session.connect();
    await this.order('');
    const trade = async (): Promise<void> => {
      for (;;) await this.order('');
    };
    this.trading = trade().catch(() => {});
  }

  /** For when another server leads. Resolves once this one has hung up, with whether it answered first. */
  async orderLate(): Promise<boolean> {
    const isAnswered = await this.order(LATE).then(
      () => true,
      () => false,
    );
    await this.session?.close();
    await this.trading;
    return isAnswered;
  }

  /** Whatever any leader told it must be in the one history that remains, and no late order may be. */
  async check(): Promise<{ lost: number; faults: string[] }> {
    const { session, heard } = new Witness({ ...this.login, lastReport: 0 });
    await session.connect();
    await session.close();
    const history = new Set(heard.map((report) => JSON.stringify(report)));
    const lost = this.acknowledged.filter((report) => !history.has(report));
    const faults = lost.slice(0, 1).map((report) => `a leader acknowledged what the journal lacks: ${report}`);
    if (heard.some(({ tag }) => tag === LATE)) faults.push('the journal has an order from a deposed leader');
    return { lost: lost.length, faults };
  }

  /** It is too low to trade, and does not rest. */
  private async order(tag: string): Promise<unknown> {
    const { instrumentId } = this;
    const order = { instrumentId, side: 'BUY', quantity: 1, price: 1000, type: 'LIMIT', timeInForce: 'IOC' } as const;
    return this.session?.request('order', order, tag);
  }
}

function stateOf({ listings, products }: Market): string {
  return JSON.stringify([[...products], [...listings].map(([id, { sequence, snapshot }]) => [id, sequence, snapshot])]);
}

/** Compares a relay's subscriber with the leaders', update by update. */
export class RelayWatch {
  readonly feed: FeedSession;
  /** Updates that both had. */
  compared = 0;
  private readonly unmatched = { leader: new Map<string, string>(), relay: new Map<string, string>() };
  private readonly faults: string[] = [];

  /** Both must subscribe before anything trades. */
  constructor(url: string, leaders: FeedSession) {
    this.feed = new FeedSession({ url, waitMs: PATIENCE_MS });
    this.feed.on('message', (message) => this.hear(message, 'relay', 'leader'));
    leaders.on('message', (message) => this.hear(message, 'leader', 'relay'));
    // A relay may drop its subscribers when it cannot vouch for its books, but never for a leader's sake.
    this.feed.on('down', ({ message }) => message.includes('lost its journal') || this.faults.push(message));
  }

  /** Trading must have stopped. A leader's subscriber misses its time away, but the relay's misses nothing. */
  async check(newSubscriber: FeedSession): Promise<string[]> {
    await newSubscriber.subscribe();
    newSubscriber.close();
    const wanted = stateOf(newSubscriber.market);
    for (const deadline = Date.now() + PATIENCE_MS; stateOf(this.feed.market) !== wanted && Date.now() < deadline; )
      await this.feed.sync();
    this.feed.close();
    const faults = [...this.faults];
    if (stateOf(this.feed.market) !== wanted)
      faults.push("the relay's books and sequence numbers are not the leader's");
    const [missed] = this.unmatched.leader.values();
    if (missed) faults.push(`the relay never sent ${this.unmatched.leader.size} updates, such as ${missed}`);
    if (this.compared === 0) faults.push('no update of the relay was compared');
    return faults;
  }

  private hear(message: FeedMessage, own: 'leader' | 'relay', other: 'leader' | 'relay'): void {
    if (message.instrumentId === 0 || message.kind === 'snapshot') return;
    const key = `${message.instrumentId}/${message.sequence}`;
    const [text, twin] = [JSON.stringify(message), this.unmatched[other].get(key)];
    if (twin === undefined) this.unmatched[own].set(key, text);
    else {
      this.unmatched[other].delete(key);
      this.compared++;
      if (twin !== text && this.faults.length === 0) this.faults.push(`the ${own} sent ${text}, the ${other} ${twin}`);
    }
  }
}
