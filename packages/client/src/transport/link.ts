import {
  type Codec,
  DecodeError,
  FrameSplitter,
  HEARTBEAT_MS,
  type Init,
  LIMITS,
  type Logout,
  type LogoutReason,
  SILENCE_LIMIT_MS,
  Writer,
  writeFrame,
} from '@legwork/protocol';
import { dial } from '#dial';
import { ConnectionError } from '../errors.ts';
import type { Dial, TlsOptions, Wire } from './wire.ts';

export interface LinkOptions {
  /** `tcp://`, `tls://`, `ws://` or `wss://`. With several, each is tried in turn. */
  url: string | readonly string[];
  /** Connect again when a connection is lost. True by default. */
  reconnect?: boolean;
  /** How long to keep trying for the first connection. By default each address is tried once. */
  waitMs?: number;
  /** How long a silent venue is given. By default 5 seconds, or 2 with another address to try. */
  silenceMs?: number;
  tls?: TlsOptions;
  /** Makes connections, in place of sockets. */
  dial?: Dial;
}

/** One protocol's side of a link. */
export interface Dialect<In, Out> {
  incoming: Codec<In>;
  outgoing: Codec<Out>;
  /** Added to a WebSocket address that has no path. */
  path: string;
  heartbeat: Init<Out>;
  /** A new connection is open. */
  greet(): void;
  hear(message: In): void;
  /** A connection that had been established is lost, and another will be tried. */
  dropped(error: ConnectionError): void;
  /** Nothing more will be tried. There is no error after `close`. */
  ended(error: ConnectionError | undefined): void;
}

const TICK_MS = 100;
const FAILOVER_SILENCE_MS = 2000;
const LONGEST_PAUSE_MS = 250;
const LARGEST_INCOMING_BYTES = 1 << 28;
const LARGEST_WRITE_BYTES = 1 << 16;
/** Another service's port, and a port that wants TLS, both hang up without a word. */
const WRONG_ADDRESS = 'check that this is the right port, and whether the address should start with tls://';
const FINAL: readonly LogoutReason[] = ['BAD_CREDENTIALS', 'REVOKED', 'RESEND_UNAVAILABLE', 'PROTOCOL_ERROR'];

function parseUrl(text: string, path: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^wss?:$/.test(url.protocol)) return url.pathname === '/' ? new URL(path, url) : url;
  if (url && /^(tcp|tls):$/.test(url.protocol) && url.port) return url;
  if (url && /^https?:$/.test(url.protocol))
    throw new ConnectionError(`${JSON.stringify(text)} is an HTTP address: write ${url.origin.replace('http', 'ws')}`);
  throw new ConnectionError(`${JSON.stringify(text)} is not an address, such as tcp://127.0.0.1:7001`);
}

/** Keeps a framed connection to one of a venue's addresses: heartbeats, one write per turn, and reconnection. */
export class Link<In, Out> {
  /** The venue has accepted the present connection. */
  isUp = false;
  private readonly options: LinkOptions;
  private readonly dialect: Dialect<In, Out>;
  private readonly urls: URL[];
  private readonly giveUpAt: number;
  private readonly outbox = new Writer();
  private wire: Wire | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private address = 0;
  private failures = 0;
  private wasUp = false;
  private isOpen = false;
  private isEnded = false;
  private unheardMs = 0;
  private spokeAtMs = 0;

  constructor(options: LinkOptions, dialect: Dialect<In, Out>) {
    this.options = options;
    this.dialect = dialect;
    this.urls = [options.url].flat().map((url) => parseUrl(url, dialect.path));
    if (this.urls.length === 0) throw new ConnectionError('no address was given');
    this.giveUpAt = Date.now() + (options.waitMs ?? 0);
  }

  get url(): string {
    return String(this.urls[this.address]);
  }

  connect(): void {
    const splitter = new FrameSplitter(LARGEST_INCOMING_BYTES);
    const events = {
      open: (): void => {
        if (this.wire !== wire) return;
        this.isOpen = true;
        this.dialect.greet();
      },
      data: (bytes: Uint8Array): void => {
        if (this.wire === wire) this.read(wire, splitter, bytes);
      },
      close: (cause: string): void => {
        if (this.wire !== wire) return;
        const isUnanswered = this.isOpen && !this.wasUp && this.url.startsWith('tcp:');
        this.drop(isUnanswered ? `${cause}; ${WRONG_ADDRESS}` : cause);
      },
    };
    const wire = (this.options.dial ?? dial)(this.urls[this.address] as URL, events, this.options.tls);
    this.wire = wire;
    this.unheardMs = 0;
    this.timer = setInterval(() => this.tick(), TICK_MS);
  }

  established(): void {
    this.isUp = true;
    this.wasUp = true;
    this.failures = 0;
  }

  /** Throws a RangeError at a message that cannot be written, connected or not. Only a connected link sends it. */
  send(message: Init<Out>, wanted = true): void {
    const { outbox } = this;
    const start = outbox.length;
    try {
      writeFrame(outbox, this.dialect.outgoing, message);
      if (outbox.length - start > LIMITS.frameBytes)
        throw new RangeError(`the message is over ${LIMITS.frameBytes} bytes`);
    } catch (error) {
      outbox.length = start;
      throw error;
    }
    if (!wanted || !this.isOpen) outbox.length = start;
    else if (outbox.length >= LARGEST_WRITE_BYTES) this.flush();
    else if (start === 0) queueMicrotask(() => this.flush());
  }

  loggedOut({ reason, text }: Logout): void {
    this.drop(text || reason, reason);
  }

  drop(cause: string, reason?: LogoutReason): void {
    const { isUp, urls, options } = this;
    const error = new ConnectionError(`${this.url}: ${cause}`, reason);
    this.hangUp();
    const stillTrying = this.wasUp
      ? options.reconnect !== false
      : this.failures + 1 < urls.length || Date.now() < this.giveUpAt;
    if (!stillTrying || (reason && FINAL.includes(reason))) {
      this.end(error);
      return;
    }
    this.address = (this.address + 1) % urls.length;
    this.timer = setTimeout(
      () => this.connect(),
      Math.min(LONGEST_PAUSE_MS, 25 * Math.floor(++this.failures / urls.length)),
    );
    if (isUp) this.dialect.dropped(error);
  }

  end(error?: ConnectionError): void {
    if (this.isEnded) return;
    this.isEnded = true;
    this.hangUp();
    this.dialect.ended(error);
  }

  private hangUp(): void {
    const { wire } = this;
    clearInterval(this.timer);
    this.wire = undefined;
    this.isUp = false;
    this.isOpen = false;
    this.outbox.length = 0;
    wire?.close();
  }

  private read(wire: Wire, splitter: FrameSplitter, bytes: Uint8Array): void {
    this.unheardMs = 0;
    splitter.push(bytes);
    try {
      for (let reader = splitter.next(); reader && this.wire === wire; reader = splitter.next()) {
        this.dialect.hear(this.dialect.incoming.read(reader, splitter.frameEnd));
      }
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.drop(`the server does not speak this protocol: ${error.message}`);
    }
    // A browser slows a hidden page's timers, but not its sockets.
    this.keepAlive();
  }

  private flush(): void {
    if (this.outbox.length === 0) return;
    this.spokeAtMs = performance.now();
    this.wire?.send(this.outbox.take());
  }

  // Silence is counted in ticks, so that a pause of this process is not taken for the venue's.
  private tick(): void {
    const limitMs =
      this.options.silenceMs ?? (this.urls.length > 1 && this.wasUp ? FAILOVER_SILENCE_MS : SILENCE_LIMIT_MS);
    this.unheardMs += TICK_MS;
    if (this.unheardMs > limitMs) this.drop(`nothing was heard for ${limitMs / 1000} s`);
    else this.keepAlive();
  }

  private keepAlive(): void {
    if (this.outbox.length === 0 && performance.now() - this.spokeAtMs >= HEARTBEAT_MS)
      this.send(this.dialect.heartbeat);
  }
}
