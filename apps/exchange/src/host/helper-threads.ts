import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';

const HELPER_THREADS = 4;
const NICER_BY = 10;

/**
 * V8 compiles and collects on four threads of its own. With fewer free cores than that, they keep the main and the
 * matching thread waiting just when a burst begins. Node starts them right after the main thread and its timer's.
 */
export function lowerHelperThreads(): void {
  const options = [...process.execArgv, process.env.NODE_OPTIONS ?? ''].join(' ');
  // Only on Linux is a priority the thread's own.
  if (process.platform !== 'linux' || /v8.pool.size/.test(options)) return;
  // A small collection would otherwise wait for whichever of them had taken a part of it.
  setFlagsFromString('--no-parallel-scavenge');
  setFlagsFromString('--no-concurrent-array-buffer-sweeping');
  try {
    const threads = readdirSync('/proc/self/task').map(Number);
    const helpers = threads.sort((a, b) => a - b).slice(2, 2 + HELPER_THREADS);
    if (threads[0] === process.pid) for (const thread of helpers) setPriority(thread, getPriority() + NICER_BY);
  } catch {
    // There is no /proc, or no lower priority.
  }
}
