// A FIX connection that is made again whenever it ends or falls silent.
import { connect } from 'node:net';
import type { Dial, Wire } from '@legwork/client';
import { fixReader, type HeardFix } from '../connections/raw-fix.ts';

export const TICK_MS = 250;
/** As long as the client library waits. */
export const SILENCE_MS = 2000;
const REDIAL_MS = 50;

export interface LinkEvents {
  open(): void;
  receive(message: HeardFix): void;
  down(): void;
  tick(): void;
  fail(cause: string): void;
}

const dialTcp: Dial = (url, events) => {
  const socket = connect(Number(url.port), url.hostname, events.open).setNoDelay(true);
  socket.on('data', events.data).on('error', () => {});
  socket.on('close', () => events.close('the connection closed'));
  return { send: (bytes) => void socket.write(bytes), close: () => void socket.destroy() };
};

export class FixLink {
  silenceMs = SILENCE_MS;
  private readonly urls: readonly string[];
  private readonly dial: Dial;
  private readonly events: LinkEvents;
  private wire: Wire | undefined;
  private ticker: NodeJS.Timeout | undefined;
  private redial: NodeJS.Timeout | undefined;
  private attempts = 0;
  /** Counted in ticks, so that a stall of this process is not taken for the venue's silence. */
  private unheardMs = 0;

  constructor(urls: readonly string[], events: LinkEvents, dial = dialTcp) {
    this.urls = urls;
    this.dial = dial;
    this.events = events;
  }

  open(): void {
    if (this.ticker) return;
    this.ticker = setInterval(() => this.tick(), TICK_MS);
    this.connect();
  }

  close(): void {
    clearInterval(this.ticker);
    clearTimeout(this.redial);
    this.ticker = undefined;
    this.drop();
  }

  /** Unless the link has been closed, the next address is tried. */
  drop(): void {
    const { wire } = this;
    if (!wire) return;
    this.wire = undefined;
    wire.close();
    this.events.down();
    if (this.ticker) this.redial = setTimeout(() => this.connect(), REDIAL_MS);
  }

  send(bytes: Uint8Array): void {
    this.wire?.send(new Uint8Array(bytes));
  }

  private connect(): void {
    const { urls, events } = this;
    const read = fixReader();
    const wire: Wire = this.dial(new URL(urls[this.attempts++ % urls.length] as string), {
      open: () => this.wire === wire && events.open(),
      close: () => this.wire === wire && this.drop(),
      data: (bytes) => {
        this.unheardMs = 0;
        try {
          for (const message of read(bytes)) if (this.wire === wire) events.receive(message);
        } catch (error) {
          events.fail((error as Error).message);
        }
      },
    });
    this.wire = wire;
    this.unheardMs = 0;
  }

  private tick(): void {
    this.unheardMs += TICK_MS;
    if (this.unheardMs > this.silenceMs) this.drop();
    this.events.tick();
  }
}
