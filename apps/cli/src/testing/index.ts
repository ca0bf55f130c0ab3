// `legwork/testing`: a whole venue inside a test, on free loopback ports, with a clock that moves only when told.

import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  FeedClient,
  HttpClient,
  OrderClient,
  type SessionOptions,
  type Subscription,
  subscriptionOf,
} from '@legwork/client';
import { TEXT } from '@legwork/client/checks';
import { shapeOf } from '@legwork/client/shape';
import { newSecret, parseVenueFile } from '@legwork/config';
import { type Exchange, ManualClock, startExchange } from '@legwork/exchange';
import { chicagoClock, FILING_PRESETS, formatChicagoTime, parseChicagoTime } from '@legwork/rules';
import { pino } from 'pino';
import { FIX_LOGIN_FIELDS, LOGIN_FIELDS, VENUE_FIELDS } from './fields.ts';

export interface TestVenueOptions {
  /** Chicago time, such as "2026-03-16 09:00". */
  time: string;
  /** Keys of a venue file, such as `products` or `limits`. By default it has each product of the filings. */
  venue?: Record<string, unknown>;
  /** A data folder to keep. By default it has a temporary one. */
  data?: string;
  redisUrl?: string;
}

export interface LoginOptions {
  /** By default the TPH's name. */
  session?: string;
  role?: 'TRADING' | 'DROP_COPY' | 'CLEARING';
  /** Added to the TPH, whose first EFID has its own name. */
  efids?: readonly string[];
  cancelOnDisconnect?: 'DAY' | 'ALL' | 'NONE';
}

export interface FixLoginOptions extends Omit<LoginOptions, 'role' | 'session'> {
  /** Its SenderCompID. By default the TPH's name, and then "-FIX". */
  session?: string;
  role?: 'TRADING' | 'DROP_COPY';
  /** By default 4.4. */
  version?: '4.2' | '4.4';
  resetOnLogon?: boolean;
  /** When its sequence numbers start again each day, such as "17:00". */
  resetTime?: string;
  /** The session is let in by its loopback address, and has no secret. */
  withoutSecret?: boolean;
}

/** What a FIX engine needs to log on. */
export interface FixLogin {
  url: string;
  host: string;
  port: number;
  version: '4.2' | '4.4';
  senderCompId: string;
  targetCompId: string;
  /** For Password (554), or in 4.2 for RawData (96). */
  secret: string | undefined;
}

export interface TestVenue {
  readonly urls: { orders: string; feed: string; http: string; fix: string };
  readonly deskToken: string;
  /** The HTTP routes, with the Trade Desk's token. */
  readonly desk: HttpClient;
  /** Lists contracts, and returns their instrument ids. */
  list<const Symbols extends readonly string[]>(...symbols: Symbols): Promise<{ [Index in keyof Symbols]: number }>;
  /** Changes a product's parameters, written as in a venue file. */
  set(product: string, parameters: Record<string, string>): Promise<void>;
  /** Defines the TPH and a session of it, and returns what a client needs to log in. */
  credentials(tph: string, options?: LoginOptions): Promise<SessionOptions & { url: string }>;
  /** Defines the TPH and a FIX session of it, and returns its address and its login. */
  fixCredentials(tph: string, options?: FixLoginOptions): Promise<FixLogin>;
  /** A client that is logged in with `credentials`. The venue closes it. */
  login(tph: string, options?: LoginOptions): Promise<OrderClient>;
  /** A client that holds its snapshot. By default it gets everything, with implied markets. The venue closes it. */
  subscribe(subscription?: Subscription): Promise<FeedClient>;
  /** Runs the clock forward to "15:16" or "2026-03-17 09:00", through every opening and close on the way. */
  advanceTo(time: string): Promise<void>;
  /** Resolves once the clients that it made have heard all that has happened. */
  sync(): Promise<void>;
  close(): Promise<void>;
}

const venueOptionsOf = shapeOf<TestVenueOptions>(VENUE_FIELDS);
const loginOptionsOf = shapeOf<LoginOptions>(LOGIN_FIELDS);
const fixOptionsOf = shapeOf<FixLoginOptions>(FIX_LOGIN_FIELDS);

class RunningVenue implements TestVenue {
  readonly urls: TestVenue['urls'];
  readonly deskToken: string;
  readonly desk: HttpClient;
  private readonly exchange: Exchange;
  private readonly clock: ManualClock;
  private readonly compId: string;
  private readonly cleanUp: () => Promise<void>;
  private readonly clients = new Set<OrderClient | FeedClient>();

  constructor(exchange: Exchange, clock: ManualClock, compId: string, deskToken: string, cleanUp: () => Promise<void>) {
    this.exchange = exchange;
    this.clock = clock;
    this.cleanUp = cleanUp;
    this.compId = compId;
    this.urls = { fix: '', ...exchange.urls };
    this.deskToken = deskToken;
    this.desk = new HttpClient({ url: exchange.urls.http, token: deskToken });
  }

  async list<const Symbols extends readonly string[]>(
    ...symbols: Symbols
  ): Promise<{ [Index in keyof Symbols]: number }> {
    await this.desk.post('/desk/list', { symbols });
    const { market } = this.exchange.core.publisher;
    return symbols.map((symbol) => market.find(symbol)?.definition.id) as {
      [Index in keyof Symbols]: number;
    };
  }

  async set(name: string, parameters: Record<string, string>): Promise<void> {
    await this.desk.post('/desk/set-product', { name, parameters });
  }

  async credentials(tph: string, options: LoginOptions = {}): Promise<SessionOptions & { url: string }> {
    const { session = tph, role, efids = [], cancelOnDisconnect } = loginOptionsOf(options, 'options');
    if (role !== 'CLEARING') await this.desk.post('/desk/set-firm', { tph, efids: [tph, ...efids] });
    await this.desk.post('/desk/set-session', {
      name: session,
      tph: role === 'CLEARING' ? undefined : tph,
      role,
      cancelOnDisconnect,
    });
    const { secret } = await this.desk.post<{ secret: string }>('/desk/rotate-secret', { session });
    return { url: this.urls.orders, session, secret };
  }

  async fixCredentials(tph: string, options: FixLoginOptions = {}): Promise<FixLogin> {
    const {
      session = `${tph}-FIX`,
      version = '4.4',
      efids = [],
      withoutSecret,
      ...settings
    } = fixOptionsOf(options, 'options');
    const allowFrom = withoutSecret ? ['127.0.0.1', '::1'] : undefined;
    await this.desk.post('/desk/set-firm', { tph, efids: [tph, ...efids] });
    await this.desk.post('/desk/set-session', { ...settings, name: session, tph, fix: version, allowFrom });
    const given = withoutSecret
      ? undefined
      : await this.desk.post<{ secret: string }>('/desk/rotate-secret', { session });
    const url = this.urls.fix;
    const { hostname: host, port } = new URL(url);
    return {
      url,
      host,
      port: Number(port),
      version,
      senderCompId: session,
      targetCompId: this.compId,
      secret: given?.secret,
    };
  }

  async login(tph: string, options?: LoginOptions): Promise<OrderClient> {
    return this.keep(new OrderClient(await this.credentials(tph, options))).connect();
  }

  async subscribe(subscription: Subscription = { implied: true }): Promise<FeedClient> {
    // Beside the address, unknown keys would pass for harmless options.
    subscriptionOf(subscription, 'subscription');
    return this.keep(new FeedClient({ url: this.urls.feed, ...subscription })).connect();
  }

  async advanceTo(text: string): Promise<void> {
    const { clock } = this;
    const time = parseChicagoTime(TEXT(text, 'the time'), chicagoClock(clock.time).date);
    if (time < clock.time)
      throw new RangeError(`the clock cannot go back from ${formatChicagoTime(clock.time)} to ${text}`);
    clock.time = time;
    await this.exchange.core.sequencer.sync();
    await this.sync();
  }

  async sync(): Promise<void> {
    await Promise.all([...this.clients].map((client) => client.sync()));
  }

  async close(): Promise<void> {
    await Promise.all([...this.clients].map((client) => client.close()));
    const failure = await this.exchange.stop();
    await this.cleanUp();
    if (failure) throw failure;
  }

  private keep<Client extends OrderClient | FeedClient>(client: Client): Client {
    this.clients.add(client);
    void (client as OrderClient).next('closed').then(() => this.clients.delete(client));
    // A venue that has failed would otherwise leave its clients waiting for it for ever.
    void this.exchange.stopped.then(() => client.close());
    return client;
  }
}

export async function startTestVenue(options: TestVenueOptions): Promise<TestVenue> {
  const { time, venue, data, redisUrl } = venueOptionsOf(options, 'options');
  const clock = new ManualClock(parseChicagoTime(time));
  const folder = data ?? (await mkdtemp(join(tmpdir(), 'legwork-test-')));
  const cleanUp = async (): Promise<void> => (data ? undefined : rm(folder, { recursive: true, force: true }));
  const { secret, hash } = newSecret();
  const products = Object.fromEntries(Object.keys(FILING_PRESETS).map((name) => [name, {}]));
  const file = {
    order_port: 0,
    feed_port: 0,
    http_port: 0,
    fix_port: 0,
    products,
    ...venue,
    data: folder,
    desk_token_hash: hash,
  };
  try {
    const config = parseVenueFile(JSON.stringify(file), 'venue');
    const exchange = await startExchange({ config, clock, redisUrl, log: pino({ level: 'silent' }) });
    await exchange.ready;
    return new RunningVenue(exchange, clock, config.comp_id, secret, cleanUp);
  } catch (error) {
    await cleanUp();
    throw error;
  }
}
