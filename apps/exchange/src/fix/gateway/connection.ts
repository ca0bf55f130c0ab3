import type { ServerLimits } from '@legwork/config';
import { FramingError, Garbled, isSessionType, type Message, Splitter } from '@legwork/fix';
import { LIMITS, type LogoutReason } from '@legwork/protocol';
import { Peer } from '../../net/peer.ts';
import type { Wire } from '../../net/wire.ts';

/** A stranger's first message gets less room than a session's. */
export const LOGON_BYTES = 4096;
/** A garbled message is passed over, as the standard says. So many in a row, or so much, is no FIX at all. */
export const MOST_GARBLED = 100;

/** Whoever takes a connection's messages once it has logged on. */
export interface Occupant {
  /** It has more to send once its reader has taken what was sent. */
  readonly isWaiting: boolean;
  beforeMessages(): void;
  receive(message: Message): void;
  afterMessages(): void;
  tick(elapsedMs: number, isReading: boolean): void;
  /** Ends the session with a Logout. */
  dismiss(reason: LogoutReason, text: string): void;
  /** The connection has ended. */
  onEnd(): void;
}

/** One socket on the FIX port. Any message to the client needs a session's number, so it closes with no last word. */
export class FixConnection extends Peer {
  private occupant: Occupant | undefined;
  private readonly limits: ServerLimits;
  private readonly onLogon: (connection: FixConnection, logon: Message) => void;
  private readonly splitter = new Splitter(LOGON_BYTES);
  /** A message that was found, and that the budget had no room for. */
  private found: Message | Garbled | undefined;
  private hasSpoken = false;
  private garbled = { count: 0, bytes: 0 };

  constructor(wire: Wire, limits: ServerLimits, onLogon: FixConnection['onLogon']) {
    super(wire, limits.send_buffer_kilobytes * 1024);
    this.limits = limits;
    this.onLogon = onLogon;
  }

  get address(): string {
    return this.wire.address;
  }

  occupy(occupant: Occupant): void {
    this.occupant = occupant;
    this.splitter.limit = LIMITS.frameBytes;
  }

  override tick(elapsedMs: number): void {
    super.tick(elapsedMs);
    if (this.isOpen) this.occupant?.tick(elapsedMs, this.isReading);
  }

  protected override dismiss(reason: LogoutReason, text: string): void {
    if (this.occupant) this.occupant.dismiss(reason, text);
    else this.logout(reason, text);
  }

  protected lastWord(): undefined {
    return undefined;
  }

  protected checkDeadlines(): void {
    const seconds = this.limits.login_seconds;
    if (!this.hasSpoken && this.ageMs > seconds * 1000) this.logout('TIMEOUT', `no Logon came within ${seconds} s`);
  }

  /** Reports that do not fit wait in the journal. */
  protected override hasOverflowed(): boolean {
    return false;
  }

  protected override isBackedUp(): boolean {
    return this.occupant?.isWaiting || super.isBackedUp();
  }

  protected onEnd(): void {
    this.occupant?.onEnd();
  }

  protected take(bytes: Uint8Array): void {
    this.splitter.push(bytes);
  }

  protected readMessages(): void {
    const { occupant } = this;
    occupant?.beforeMessages();
    try {
      while (this.isReading) {
        const next = this.found ?? this.splitter.next();
        if (next === undefined) break;
        this.found = this.afford(next.size) ? undefined : next;
        if (this.found !== undefined) break;
        if (next instanceof Garbled) this.passOver(next);
        else this.onMessage(next);
      }
    } catch (error) {
      if (!(error instanceof FramingError)) throw error;
      this.unreadable(error.message);
    }
    occupant?.afterMessages();
  }

  private passOver({ size, cause }: Garbled): void {
    const { garbled } = this;
    garbled.bytes += size;
    if (!this.occupant || ++garbled.count > MOST_GARBLED || garbled.bytes > LIMITS.frameBytes)
      this.unreadable(`the messages are garbled: ${cause}`);
    else this.allowChatter();
  }

  private onMessage(message: Message): void {
    this.garbled.count = this.garbled.bytes = 0;
    if (this.occupant === undefined) {
      this.hasSpoken = true;
      this.pause();
      this.onLogon(this, message);
    } else if (!isSessionType(message.type) || this.allowChatter()) this.occupant.receive(message);
  }
}
