import { readdir } from 'node:fs/promises';
import type { Gauge, Registry } from 'prom-client';
import { monotonicMs } from '../host/clock.ts';

const FRESH_MS = 1000;

type Collect = (this: Gauge) => unknown;

/** prom-client reads the folder on the main thread. The reading takes one descriptor itself. */
async function countDescriptors(this: Gauge): Promise<void> {
  const names = await readdir('/proc/self/fd').catch(() => undefined);
  if (names) this.set(names.length - 1);
}

function sample(gauge: (Gauge & { collect?: Collect }) | undefined, collect = gauge?.collect): void {
  if (!gauge) return;
  let sampledMs = -Infinity;
  gauge.collect = () => {
    if (Math.abs(monotonicMs() - sampledMs) < FRESH_MS) return undefined;
    sampledMs = monotonicMs();
    return collect?.call(gauge);
  };
}

/** These gauges go through every socket, so they are read at most once a second, however often they are asked for. */
export function sampleSocketGauges(registry: Registry, prefix: string): void {
  const gauge = (name: string): Gauge | undefined => registry.getSingleMetric(prefix + name) as Gauge | undefined;
  sample(gauge('process_open_fds'), countDescriptors);
  sample(gauge('nodejs_active_handles'));
  sample(gauge('nodejs_active_resources'));
}
