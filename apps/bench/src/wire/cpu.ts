import { setTimeout as pause } from 'node:timers/promises';
import type { Urls } from '@legwork/harness';

/** Longer than a server waits before it indexes its journal. */
const QUIET_MS = 250;
/** Of one core. Answering for its metrics takes a little. */
const IDLE_SHARE = 0.1;

/** Of all the server's threads, since it started. */
export async function cpuMicrosOf({ http }: Urls): Promise<number> {
  const metrics = await (await fetch(`${http}/metrics`)).text();
  return Number(/^legwork_process_cpu_seconds_total (\S+)/m.exec(metrics)?.[1]) * 1e6;
}

/** As `cpuMicrosOf`, once the server has done what it had put off, such as a snapshot. */
export async function cpuMicrosWhenIdle(urls: Urls): Promise<number> {
  for (let before = await cpuMicrosOf(urls); ; ) {
    await pause(QUIET_MS);
    const now = await cpuMicrosOf(urls);
    if (now - before < IDLE_SHARE * QUIET_MS * 1000) return now;
    before = now;
  }
}
