import { setPriority } from 'node:os';

/** Someone may be waiting for a look-up, and no one waits for a snapshot. */
const NICENESS = { history: 10, snapshots: 19 };

/** Called in a thread whose work can wait. */
export function yieldToTrading(thread: keyof typeof NICENESS): void {
  try {
    // Only on Linux is a priority the thread's own.
    if (process.platform === 'linux') setPriority(NICENESS[thread]);
  } catch {
    // The process already runs at a lower one.
  }
}
