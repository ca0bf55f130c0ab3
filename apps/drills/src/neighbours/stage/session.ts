import {
  ClientMessage,
  frame,
  type Init,
  type Login,
  type Reader,
  ServerMessage,
  ServerMessageField,
} from '@legwork/protocol';
import { Line, leadingNumber, type Progress } from './line.ts';

export type Kind = NonNullable<ServerMessage['kind']>;
export type Counts = Partial<Record<Kind, number>>;

const HEARTBEAT = frame(ClientMessage, { kind: 'heartbeat', body: {} });
const PING = frame(ClientMessage, { kind: 'ping', body: {} });
const LOGOUT = frame(ClientMessage, { kind: 'logout', body: {} });
const SEQUENCE_TAG = ServerMessageField.sequence << 3;
const FIRST_BODY_FIELD = ServerMessageField.accepted;
/** What comes in great numbers. Only the first of each is decoded, and the rest are known by its field number. */
const BULK: readonly (Kind | undefined)[] = [
  'accepted',
  'canceled',
  'fill',
  'legFill',
  'restated',
  'triggered',
  'repriced',
  'cleared',
];

function bodyField(reader: Reader, end: number): number {
  for (;;) {
    const tag = reader.uint();
    if (tag >> 3 >= FIRST_BODY_FIELD) return tag >> 3;
    reader.skip(tag, end);
  }
}

/** An order-entry session that counts its reports. By itself it serves as a drop copy or a clearing session. */
export class Session extends Line {
  lastReport = 0;
  /** Its clearing records, or for a trading session, those that its fills call for. */
  records = 0;
  private readonly secret: string;
  private readonly bulkKinds: (Kind | undefined)[] = [];
  private readonly heard: Partial<Record<Kind, number>> = {};
  private isLoggingIn = false;

  constructor(name: string, url: string, secret: string, progress: Progress) {
    super(name, url, HEARTBEAT, progress);
    this.secret = secret;
  }

  /** Resolves on `awaited`. The venue may not have seen the last connection end yet, and is then asked again. */
  async logIn(login: Init<Login> = {}, awaited: 'loginAccepted' | 'resendComplete' = 'resendComplete'): Promise<void> {
    const body = { session: this.name, secret: this.secret, ...login };
    do {
      this.isLoggingIn = true;
      this.open();
      await this.exchange(frame(ClientMessage, { kind: 'login', body }), awaited);
    } while (this.logoutReason === 'ALREADY_CONNECTED');
    if (!this.isOpen) throw new Error(`${this.name} could not log in: ${this.logoutReason ?? 'no logout'}`);
  }

  async logOut(): Promise<void> {
    await this.exchange(LOGOUT, 'logout');
    this.cut();
  }

  catchUp(): Promise<void> {
    return this.exchange(PING, 'pong');
  }

  protected override onLost(reason: string): void {
    if (!this.isLoggingIn && reason !== 'REQUESTED') super.onLost(reason);
  }

  protected onFrame(reader: Reader, end: number): void {
    const start = reader.position;
    const sequence = leadingNumber(reader, SEQUENCE_TAG);
    if (sequence > 0) {
      if (sequence !== this.lastReport + 1) this.gaps++;
      this.lastReport = sequence;
    }
    const field = bodyField(reader, end);
    const known = this.bulkKinds[field];
    if (known) {
      this.onReport(known);
      return;
    }
    reader.position = start;
    const message = ServerMessage.read(reader, end);
    if (BULK.includes(message.kind)) this.bulkKinds[field] = message.kind;
    if (sequence > 0 || BULK.includes(message.kind)) this.onDecoded(message);
    else this.onSessionMessage(message);
  }

  protected onDecoded({ kind }: ServerMessage): void {
    if (kind) this.onReport(kind);
  }

  protected onReport(kind: Kind): void {
    if (kind === 'cleared') this.records++;
  }

  private onSessionMessage({ kind, body }: ServerMessage): void {
    if (kind) this.heard[kind] = (this.heard[kind] ?? 0) + 1;
    if (kind === 'logout') this.logoutReason = body.reason;
    if (kind !== 'loginAccepted') return;
    this.isLoggingIn = false;
    this.lastReport = body.nextReport - 1;
  }

  private exchange(bytes: Uint8Array, answer: Kind): Promise<void> {
    const before = this.heard[answer];
    this.write(bytes);
    return this.progress.until(() => this.heard[answer] !== before || !this.isOpen);
  }
}
