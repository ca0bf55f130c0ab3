import { connect, type Socket } from 'node:net';
import { DEFAULT_COMP_ID } from '@legwork/config';
import { composeFix, type FixLogin, type FixTags, logonTags } from '@legwork/harness';
import type { Burst } from './firm.ts';
import type { Progress } from './line.ts';

export type FixRequest = readonly [type: string, body: FixTags | string];
/** `entries` are those of market data. */
export type FixCounts = Partial<Record<'accepted' | 'fill' | 'status' | 'resent' | 'entries', number>>;

/** Longer than a load may take, so that it need send none. */
const HEARTBEAT_SECONDS = 600;
const TRAILER = '\x0110=';
const TRAILER_BYTES = '|10=000|'.length;
const EXECUTIONS: Readonly<Record<string, keyof FixCounts>> = { 0: 'accepted', F: 'fill', I: 'status' };

function field(message: string, start: string): string | undefined {
  const at = message.indexOf(start);
  return at < 0 ? undefined : message.slice(at + start.length, message.indexOf('\x01', at + 1));
}

/** A TPH's FIX 4.4 session, which counts its messages and keeps none. A load fails at any that it did not expect. */
export class FixFirm {
  readonly name: string;
  readonly login: FixLogin;
  /** Since the stage last checked them. */
  counts: FixCounts = {};
  /** The clearing records that its fills call for. */
  records = 0;
  gaps = 0;
  cutOff: string | undefined;
  private readonly progress: Progress;
  private socket: Socket | undefined;
  private sent = 0;
  private received = 0;
  private lastMarker = 0;
  private rest = '';

  constructor(name: string, url: string, secret: string, progress: Progress) {
    this.name = name;
    this.login = { url, version: '4.4', senderCompId: name, targetCompId: DEFAULT_COMP_ID, secret };
    this.progress = progress;
  }

  logIn(): Promise<void> {
    const { port, hostname } = new URL(this.login.url);
    const socket = connect(Number(port), hostname).setNoDelay(true).setEncoding('latin1');
    this.socket = socket;
    socket.on('error', () => {}).on('data', (chunk: string) => this.read(chunk));
    socket.on('close', () => {
      if (!this.socket) return;
      this.cutOff = 'no logout';
      this.progress.fail(`${this.name} lost its connection`);
    });
    return this.send([['A', logonTags(this.login, HEARTBEAT_SECONDS)]]);
  }

  /** Bursts must be sent in the order in which they were encoded. A TestRequest ends each. */
  encode(requests: readonly FixRequest[]): Burst {
    const marker = this.sent + requests.length + 1;
    const all: FixRequest[] = [...requests, ['1', { 112: marker }]];
    const bytes = Buffer.concat(all.map(([type, body]) => composeFix(this.login, type, ++this.sent, body)));
    return () => {
      this.socket?.write(bytes);
      return this.progress.until(() => this.lastMarker >= marker);
    };
  }

  send(requests: readonly FixRequest[]): Promise<void> {
    return this.encode(requests)();
  }

  /** It reads nothing until the work is done. */
  async stallDuring(work: () => Promise<void>): Promise<void> {
    this.socket?.pause();
    await work();
    this.socket?.resume();
  }

  cut(): void {
    this.socket?.destroy();
    this.socket = undefined;
  }

  private read(chunk: string): void {
    const text = this.rest + chunk;
    let start = 0;
    for (
      let at = text.indexOf(TRAILER);
      at >= 0 && at + TRAILER_BYTES <= text.length;
      at = text.indexOf(TRAILER, start)
    ) {
      this.onMessage(text.slice(start, at + 1));
      start = at + TRAILER_BYTES;
    }
    this.rest = text.slice(start);
    this.progress.changed();
  }

  private onMessage(message: string): void {
    const type = field(message, '\x0135=');
    if (message.includes('\x0143=Y')) {
      if (type === '8') this.count('resent');
      return;
    }
    const number = Number(field(message, '\x0134='));
    if (number !== this.received + 1) this.gaps++;
    this.received = number;
    const execution = type === '8' ? EXECUTIONS[field(message, '\x01150=') ?? ''] : undefined;
    if (execution === 'fill') this.records++;
    if (execution) this.count(execution);
    else if (type === 'W' || type === 'X') this.count('entries', Number(field(message, '\x01268=')));
    else if (type === '0') this.lastMarker = Number(field(message, '\x01112='));
    else if (type !== 'A') this.progress.fail(`${this.name} was sent ${message.replaceAll('\x01', '|')}`);
  }

  private count(kind: keyof FixCounts, count = 1): void {
    this.counts[kind] = (this.counts[kind] ?? 0) + count;
  }
}
