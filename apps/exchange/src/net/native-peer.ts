import {
  DecodeError,
  FrameSplitter,
  HEARTBEAT_MS,
  LIMITS,
  type Logout,
  type LogoutReason,
  type Reader,
} from '@legwork/protocol';
import { Peer } from './peer.ts';

/** What order entry and market data have in common in the protobuf protocol: frames, heartbeats and a Logout. */
export abstract class NativePeer extends Peer {
  private readonly splitter = new FrameSplitter(LIMITS.frameBytes);
  /** A frame that was found, and that the budget had no room for. */
  private found: Reader | undefined;

  override tick(elapsedMs: number): void {
    super.tick(elapsedMs);
    if (this.unspokenMs >= HEARTBEAT_MS) this.beat(this.sessionFrame({ kind: 'heartbeat', body: {} }));
  }

  protected beat(heartbeat: Uint8Array): void {
    this.write(heartbeat);
  }

  protected lastWord(reason: LogoutReason, text: string): Uint8Array {
    return this.sessionFrame({ kind: 'logout', body: { reason, text } });
  }

  protected take(bytes: Uint8Array): void {
    this.splitter.push(bytes);
  }

  protected readMessages(): void {
    const { splitter } = this;
    try {
      while (this.isReading) {
        const reader = this.found ?? splitter.next();
        if (!reader) break;
        this.found = this.afford(splitter.frameEnd - reader.position) ? undefined : reader;
        if (this.found) break;
        this.onFrame(reader, splitter.frameEnd);
      }
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.unreadable(error.message);
    }
  }

  protected abstract sessionFrame(
    message: { kind: 'logout'; body: Logout } | { kind: 'heartbeat'; body: object },
  ): Uint8Array;
  /** The frame runs from the reader's position to `end`. */
  protected abstract onFrame(reader: Reader, end: number): void;
}
