import { setPriority } from 'node:os';

const NICENESS = 10;

/** Called in a thread whose work can wait. */
export function yieldToTrading(): void {
  try {
    // Only on Linux is a priority the thread's own.
    if (process.platform === 'linux') setPriority(NICENESS);
  } catch {
    // The process already runs at a lower one.
  }
}
