import type { QuotaUse, QuotaVerdict } from '@legwork/protocol';
import { ByAccount } from './by-account.ts';
import { RedisAccount } from './redis-account.ts';
import { RedisAddressError } from './redis-address.ts';
import type { Client } from './redis-clients.ts';
import { atMostConnectTime, RedisLink } from './redis-link.ts';
import { type Ask, KEY_LIFE_SECONDS, type Reply, SCRIPT } from './redis-script.ts';
import type { QuotaStore, Reservation } from './store.ts';

const KEY_VERSION = 'v1';
const PROBE_MS = 250;

type QuotaRedis = Client & { quota(key: string, ask: string): Promise<Reply> };

export interface RedisOptions {
  url: string;
  /** Keeps venues that share a Redis apart. */
  namespace: readonly string[];
  /** Called once for each cause of an outage, and when Redis is back. */
  onHealth?: (problem: Error | undefined) => void;
}

export class RedisQuotaStore implements QuotaStore {
  healthy = false;
  private readonly link: RedisLink;
  private readonly prefix: string;
  private readonly onHealth: RedisOptions['onHealth'];
  private readonly accounts = new ByAccount<RedisAccount>();
  private readonly probeTimer: NodeJS.Timeout;
  private probing: Promise<void> | undefined;
  /** What `onHealth` has heard since the health last changed: each cause, or `undefined` for the all-clear. */
  private readonly reported = new Set<string | undefined>();
  private isClosed = false;

  private constructor({ url, namespace, onHealth }: RedisOptions) {
    this.prefix = ['legwork', KEY_VERSION, ...namespace.map(encodeURIComponent)].join(':');
    this.onHealth = onHealth;
    this.link = new RedisLink(url, (redis) => redis.defineCommand('quota', { numberOfKeys: 1, lua: SCRIPT }));
    this.probeTimer = setInterval(() => void this.probe(), PROBE_MS).unref();
  }

  /** It resolves even if Redis is down, and keeps trying. */
  static async open(options: RedisOptions): Promise<RedisQuotaStore> {
    const store = new RedisQuotaStore(options);
    await atMostConnectTime(store.probe());
    return store;
  }

  reserve(reservation: Reservation): Promise<QuotaVerdict> {
    const account = this.accountOf(reservation.use);
    if (this.healthy) return account.reserve(reservation);
    account.note(reservation.use);
    return Promise.resolve('UNAVAILABLE');
  }

  settle(use: QuotaUse): Promise<unknown> {
    const account = this.accountOf(use);
    return this.healthy ? account.settle(use) : Promise.resolve(account.note(use));
  }

  async inspect(of: Parameters<QuotaStore['inspect']>[0]): ReturnType<QuotaStore['inspect']> {
    const fields = Object.entries(await this.link.ask((redis) => redis.hgetall(this.keyOf(of))));
    const counts = fields.filter(([field]) => field.startsWith('count:'));
    const holds = fields.filter(([field]) => field.startsWith('hold:'));
    return { created: counts.reduce((sum, [, count]) => sum + Number(count), 0), held: holds.length };
  }

  async close(): Promise<void> {
    clearInterval(this.probeTimer);
    this.isClosed = true;
    for (const account of this.accounts.values()) account.send();
    await this.link.close();
  }

  private keyOf({ product, businessDay, tph }: Parameters<QuotaStore['inspect']>[0]): string {
    return [this.prefix, 'quota', ...[product, businessDay, tph].map(encodeURIComponent)].join(':');
  }

  private accountOf(use: QuotaUse): RedisAccount {
    return this.accounts.get(use) ?? this.accounts.set(use, new RedisAccount(use, this.run));
  }

  private readonly run = (use: QuotaUse, ask: Ask): Promise<Reply | undefined> =>
    this.link
      .ask((redis) => (redis as QuotaRedis).quota(this.keyOf(use), JSON.stringify(ask)))
      .catch((error: Error) => void this.setHealth(error));

  private probe(): Promise<void> {
    this.probing ??= this.restoreIfLost()
      .catch((error: Error) => this.setHealth(error))
      .finally(() => {
        this.probing = undefined;
      });
    return this.probing;
  }

  /** A marker key shows whether Redis has been flushed or restarted. Then, as after an outage, every count is sent. */
  private async restoreIfLost(): Promise<void> {
    if (!this.link.isConnected) {
      // The next server may be a replica that has the marker and lacks the last counts.
      this.healthy = false;
      await this.link.connect();
    }
    const marker = await this.link.ask((redis) =>
      redis.set(`${this.prefix}:marker`, '1', 'EX', KEY_LIFE_SECONDS, 'GET'),
    );
    if (marker !== null && this.healthy) return;
    // Healthy first, so that nothing is settled unsent between the last count and the all-clear.
    this.healthy = true;
    await Promise.all(this.accounts.values().map((account) => account.restore()));
    if (this.healthy) this.setHealth(undefined);
  }

  private setHealth(problem: Error | undefined): void {
    this.healthy = problem === undefined;
    const cause = problem instanceof RedisAddressError ? `the address ${problem.message}` : problem?.message;
    if (this.isClosed || this.reported.has(cause)) return;
    if (this.healthy || this.reported.has(undefined)) this.reported.clear();
    this.reported.add(cause);
    this.onHealth?.(cause === undefined ? undefined : new Error(cause));
  }
}
