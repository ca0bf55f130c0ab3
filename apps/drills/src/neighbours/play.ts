// One load, at one scale, on a venue of its own.
import { Bystander } from './bystander.ts';
import type { Plan } from './loads/load.ts';
import { Readers } from './readers.ts';
import type { Figures } from './row.ts';
import { instrumentIds, readMetrics } from './stage/http.ts';
import type { Line } from './stage/line.ts';
import { startOnFiles, startOnNats, takeovers, watchMemory } from './stage/servers.ts';
import { Stage } from './stage/stage.ts';
import { CALM, writeLoadVenue } from './stage/venue.ts';

const PATIENCE_MS = 180_000;

/** Ends the load if it hangs or a server dies. Returns the way to end the watch. */
function watchOver(stage: Stage): () => void {
  const { progress, servers } = stage;
  const late = (): void =>
    progress.fail(`the load did not end in ${PATIENCE_MS / 1000} s, with reports ${JSON.stringify(stage.counts)}`);
  const timer = setTimeout(late, PATIENCE_MS);
  for (const { exited, lines } of servers.processes)
    void exited.then((code) => progress.fail(`a server ended with ${code}: ${lines.at(-1)?.slice(0, 200)}`));
  return () => clearTimeout(timer);
}

function lineFaults({ name, cutOff, gaps }: Pick<Line, 'name' | 'cutOff' | 'gaps'>): string[] {
  return [...(cutOff ? [`${name} was cut off: ${cutOff}`] : []), ...(gaps > 0 ? [`${name} saw ${gaps} gaps`] : [])];
}

async function countedWork({ servers, timing }: Stage): Promise<Partial<Figures>> {
  const metrics = await readMetrics(servers.urls.http);
  const growth = (name: string): number | undefined => {
    const [before, after] = [timing?.metricsBefore.get(name), metrics.get(name)];
    return before === undefined || after === undefined ? undefined : after - before;
  };
  return {
    journalBytes: growth('journal_bytes_total'),
    work: growth('work_total'),
    largestBatchWork: metrics.get('largest_batch_work'),
    largestBatchBytes: metrics.get('largest_batch_bytes'),
  };
}

async function measure(plan: Plan, stage: Stage, readers: Readers): Promise<Figures> {
  const { servers, venue, progress } = stage;
  const job = { url: servers.orders, session: CALM, secret: venue.secret, instrumentId: stage.future(CALM) };
  const bystander = new Bystander(job, progress);
  const peakMegabytes = watchMemory(servers);
  const faults: string[] = [];
  /** A step may wait on more than its connections, and must still end when they fail. */
  const attempt = async <T>(step: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await Promise.race([step(), progress.failed]);
    } catch (error) {
      faults.push((error as Error).message);
      return undefined;
    }
  };
  await attempt(() => bystander.warmUp().then(() => plan.play(stage)));
  await bystander.stop(Promise.all(servers.processes.map(({ exited }) => exited)));
  if (faults.length === 0) faults.push(...((await attempt(() => readers.missed(bystander.orders))) ?? []));
  const counted = faults.length === 0 ? await attempt(() => countedWork(stage)) : undefined;
  const { timing } = stage;
  const lines = [...stage.firms, ...stage.fixFirms, ...readers.lines];
  return {
    waitMs: bystander.longestWaitMs(),
    setUpWaitMs: bystander.longestWaitMs(timing?.startedMs),
    tookMs: timing?.endedMs === undefined ? undefined : timing.endedMs - timing.startedMs,
    peakMegabytes: peakMegabytes(),
    cutOff: lines.filter(({ cutOff }) => cutOff).length,
    takeovers: plan.onNats ? takeovers(servers) : undefined,
    reports: timing?.reports,
    bystanderOrders: bystander.orders,
    ...counted,
    faults: [...faults, ...lines.flatMap(lineFaults)],
  };
}

export async function play(plan: Plan): Promise<Figures> {
  const venue = writeLoadVenue(plan);
  const servers = await (plan.onNats ? startOnNats : startOnFiles)(venue);
  const ids = await instrumentIds(servers.urls.http);
  const stage = new Stage(plan, venue, servers, ids);
  const readers = new Readers(plan, stage);
  const endWatch = watchOver(stage);
  try {
    // The first reading loads code in the server, which is not a wait that the load causes.
    await readMetrics(servers.urls.http);
    await readers.connect();
    for (const firm of [...stage.firms, ...stage.fixFirms]) await firm.logIn();
    return await measure(plan, stage, readers);
  } finally {
    endWatch();
    for (const line of [...stage.firms, ...stage.fixFirms, ...readers.lines]) line.cut();
    await servers.stop();
  }
}
