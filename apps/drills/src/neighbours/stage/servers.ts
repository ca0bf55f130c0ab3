// The processes that one load is played against.
import { readFileSync, rmSync } from 'node:fs';
import { inTime, LOAD_DATE, paired, Seat, Server, startNatsCluster, type Urls, type Venue } from '@legwork/harness';

const SAMPLE_MS = 100;

export interface Servers {
  /** Of the first leader. */
  urls: Urls;
  /** Order entry, on the leader and then on any standby. */
  orders: string[];
  processes: Server[];
  stop(): Promise<void>;
}

function serversOf(venue: Venue, urls: Urls, orders: string[], processes: Server[], stopNats?: () => unknown): Servers {
  const stop = async (): Promise<void> => {
    await Promise.all(processes.map((server) => server.stop('SIGKILL')));
    await stopNats?.();
    rmSync(venue.folder, { recursive: true, force: true });
  };
  return { urls, orders, processes, stop };
}

export async function startOnFiles(venue: Venue): Promise<Servers> {
  const server = new Server(venue, ['--as-of', LOAD_DATE]);
  const urls = await server.ready();
  return serversOf(venue, urls, [urls.orders], [server]);
}

export async function startOnNats(venue: Venue): Promise<Servers> {
  const nats = await startNatsCluster();
  const seats = [await Seat.start(venue, nats), await Seat.start(venue, nats)];
  const { leader, standby } = await inTime('the start', seats, paired(seats));
  const urls = await leader.server.ready();
  return serversOf(venue, urls, [leader.orders, standby.orders], [leader.server, standby.server], nats.stop);
}

/** A takeover counts from its first sign: a leader that is deposed, or another that is ready. */
export function takeovers({ processes }: Servers): number {
  const logged = (start: string): number =>
    processes.flatMap(({ lines }) => lines).filter((line) => line.includes(`"msg":"${start}`)).length;
  return Math.max(logged('deposed'), logged('ready"') - 1);
}

function peakMegabytes({ child }: Server): number {
  if (child.exitCode !== null || child.signalCode !== null) return 0;
  return Number(/^VmHWM:\s*(\d+) kB/m.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
}

/** Returns the way to end the watch, and get the largest server's peak. A server that dies takes its own with it. */
export function watchMemory({ processes }: Servers): () => number {
  let peak = 0;
  const sample = (): void => {
    peak = Math.max(peak, ...processes.map(peakMegabytes));
  };
  const timer = setInterval(sample, SAMPLE_MS);
  sample();
  return () => {
    clearInterval(timer);
    sample();
    return peak;
  };
}
