// A batch's bytes cross between the threads in shared memory, and its message says only how many there are. A buffer for
// each batch would count as growth of the heap, and V8 would answer with a full collection several times a second.
import { BATCHES_IN_FLIGHT } from './messages.ts';

/** More than nearly any batch. A larger one goes in its message. */
const SLOT_BYTES = 1 << 20;

export function newSlots(): SharedArrayBuffer {
  return new SharedArrayBuffer(BATCHES_IN_FLIGHT * SLOT_BYTES);
}

/**
 * One thread's end of one direction. Both ends take the slots in turn, and there is one for each batch that may be in
 * flight, so a slot is never written before it has been read.
 */
export class Slots {
  private readonly memory: SharedArrayBuffer;
  private next = 0;

  constructor(memory: SharedArrayBuffer) {
    this.memory = memory;
  }

  /** Returns what to send in place of the bytes. */
  put(bytes: Uint8Array): number | Uint8Array {
    if (bytes.length > SLOT_BYTES) return bytes.slice();
    this.nextSlot(bytes.length).set(bytes);
    return bytes.length;
  }

  /** Called as each message comes. Returns a copy. */
  take(sent: number | Uint8Array): Uint8Array {
    if (typeof sent !== 'number') return sent;
    const { buffer, byteOffset } = Buffer.allocUnsafe(sent);
    const bytes = new Uint8Array(buffer, byteOffset, sent);
    bytes.set(this.nextSlot(sent));
    return bytes;
  }

  private nextSlot(length: number): Uint8Array {
    this.next = (this.next + 1) % BATCHES_IN_FLIGHT;
    return new Uint8Array(this.memory, this.next * SLOT_BYTES, length);
  }
}
