import type { Message } from '../framing/message.ts';

/** Past this, messages are dropped. The other side sends them again when it is asked. */
export const MOST_HELD_BYTES = 256 * 1024;
/** What holding a message costs besides its bytes. */
const BYTES_PER_ENTRY = 64;

/** Stands for a message that was acted on ahead of its turn. */
export const SERVED = Symbol('served');

function sizeOf(message: Message | typeof SERVED): number {
  return BYTES_PER_ENTRY + (message === SERVED ? 0 : message.size);
}

/** Messages that came after a gap, and wait for it to be filled. */
export class HeldMessages {
  /** The highest number that has come, even if its message was dropped. */
  highest = 0;
  private readonly byNumber = new Map<number, Message | typeof SERVED>();
  private bytes = 0;

  add(number: number, message: Message | typeof SERVED): void {
    this.highest = Math.max(this.highest, number);
    if (this.byNumber.has(number) || this.bytes + sizeOf(message) > MOST_HELD_BYTES) return;
    // A value is a view of the whole chunk that it came in, which a copy lets go of.
    if (message !== SERVED) message.values.splice(0, Infinity, ...structuredClone(message.values));
    this.byNumber.set(number, message);
    this.bytes += sizeOf(message);
  }

  take(number: number): Message | typeof SERVED | undefined {
    const message = this.byNumber.get(number);
    if (message === undefined) return undefined;
    this.byNumber.delete(number);
    this.bytes -= sizeOf(message);
    return message;
  }

  /** Drops those from `first` up to `next`, which a SequenceReset has passed over. */
  drop(first: number, next: number): void {
    if (next - first < this.byNumber.size) for (let number = first; number < next; number++) this.take(number);
    else for (const number of this.byNumber.keys()) if (number < next) this.take(number);
  }
}
