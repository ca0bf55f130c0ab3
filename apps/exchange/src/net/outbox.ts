import { Writer } from '@legwork/protocol';
import type { Wire } from './wire.ts';

const CHUNK_BYTES = 1 << 16;

/**
 * Joins the writes that have to wait into chunks. A socket would keep each as an object many times its size, and
 * with it the whole batch that it is a view of.
 */
export class Outbox {
  private readonly wire: Wire;
  private gathered: Writer | undefined;
  private chunksOnTheWay = 0;
  private isCorked = false;

  constructor(wire: Wire) {
    this.wire = wire;
  }

  get waitingBytes(): number {
    return this.wire.buffered + (this.gathered?.length ?? 0);
  }

  write(bytes: Uint8Array, written?: () => void): void {
    if (!this.isCorked && this.waitingBytes === 0) {
      this.wire.send(bytes, written);
      return;
    }
    this.gathered ??= new Writer(bytes.length);
    this.gathered.raw(bytes);
    if (written || this.gathered.length >= CHUNK_BYTES) this.flush(written);
    else this.flushIfIdle();
  }

  /** Gathers everything until `uncork`, so that a run of small replies costs one system call. */
  cork(): void {
    this.isCorked = true;
  }

  uncork(): void {
    this.isCorked = false;
    this.flushIfIdle();
  }

  flush(written?: () => void): void {
    const { gathered } = this;
    if (!gathered) return;
    this.gathered = undefined;
    this.chunksOnTheWay++;
    this.wire.send(gathered.written(), () => {
      this.chunksOnTheWay--;
      this.flushIfIdle();
      written?.();
    });
  }

  private flushIfIdle(): void {
    if (!this.isCorked && this.chunksOnTheWay === 0) this.flush();
  }
}
