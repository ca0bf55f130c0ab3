// A server's first requests, against the same requests once it is warm.
import { SetupError } from '@legwork/config';
import { median, Server, scratchFolder, startNatsCluster } from '@legwork/harness';
import { cpuMicrosWhenIdle } from '../wire/cpu.ts';
import { FlowVenue, flowVenueFile } from '../wire/flow-venue.ts';
import type { Pacer } from './pacer.ts';

/** Of the first requests again, of which the median counts. */
const WARM_ROUNDS = 3;

/** At p50. */
export interface Start {
  firstMicros: number;
  warmMicros: number;
  ratio: number;
}

/** Sends `first` as soon as a login can. Returns a way to send it again, for when the server is warm. */
export async function sendFirst(venue: FlowVenue, first: Pacer): Promise<() => Promise<Start>> {
  const p50 = async (): Promise<number> => (await first.toVenue(venue)).timings().summary.p50;
  const firstMicros = await p50();
  return async () => {
    const warm: number[] = [];
    while (warm.length < WARM_ROUNDS) warm.push(await p50());
    return { firstMicros, warmMicros: median(warm), ratio: firstMicros / median(warm) };
  };
}

/** The leader is killed once the standby has warmed up, and has had no request. Nothing where there is no nats-server. */
export async function afterTakeover(first: Pacer, long: Pacer, parent: string): Promise<Start | undefined> {
  const nats = await startNatsCluster({ parent }).catch((error: Error) => {
    if (!(error instanceof SetupError)) throw error;
    console.error(`The takeover is left out, since ${error.message}`);
  });
  if (!nats) return undefined;
  const file = flowVenueFile({ data: scratchFolder(parent) });
  const args = ['--journal', nats.url, '--lease-ms', '1000'];
  const leader = await FlowVenue.start([...args, '--warm-up-ms', '0'], file);
  const standby = new Server(file, [...args, '--log-level', 'debug'], { LEGWORK_WARM_UP_MS: undefined });
  await standby.line(/"msg":"(warmed up|the warm-up failed)/);
  await leader.server.stop('SIGKILL');
  const venue = await FlowVenue.onceReady(file, standby);
  const sendAgain = await sendFirst(venue, first);
  await long.toVenue(venue);
  await cpuMicrosWhenIdle(venue.urls);
  return sendAgain();
}
