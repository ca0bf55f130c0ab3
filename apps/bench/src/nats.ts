// Three real nats-server processes on loopback, for benchmarks, drills and tests.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { SetupError } from '@legwork/exchange';
import { freePort, Program, pathOf, scratchFolder } from './program.ts';

export const HOW_TO_GET_NATS = 'install nats-server (apt-get install nats-server, brew install nats-server)';
const SETTLE_MS = 60_000;

export interface NatsOptions {
  /** The path of nats-server. By default it is looked for. */
  program?: string;
  /** More lines for each node's configuration file. */
  settings?: string;
}

/** What a node's monitoring port says of a Raft group. */
interface Group {
  leader?: string;
  replicas?: { current: boolean }[];
}

interface Report {
  meta_cluster?: Group;
  account_details?: { stream_detail?: { name: string; cluster?: Group }[] }[];
}

function findNats(): string {
  const path = pathOf('nats-server');
  if (!path) throw new SetupError(`nats-server is needed: ${HOW_TO_GET_NATS}`);
  return path;
}

export class NatsNode {
  readonly name: string;
  readonly url: string;
  private readonly monitor: string;
  private readonly launch: () => Program;
  private running: Program | undefined;

  constructor(name: string, port: number, monitorPort: number, launch: () => Program) {
    this.name = name;
    this.url = `nats://127.0.0.1:${port}`;
    this.monitor = `http://127.0.0.1:${monitorPort}`;
    this.launch = launch;
  }

  get pid(): number | undefined {
    return this.running?.child.pid;
  }

  /** On the same ports and files as before. */
  async start(): Promise<void> {
    this.running ??= this.launch();
    await this.running.line(/Server is ready/);
  }

  async kill(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.stop('SIGKILL');
  }

  /** The Raft groups that this node is in, by their stream's name; `meta` is the cluster's own. */
  async groups(): Promise<{ name: string; isLeader: boolean; isWhole: boolean }[]> {
    const report = (await (await fetch(`${this.monitor}/jsz?streams=true`)).json()) as Report;
    const streams = report.account_details?.flatMap((account) => account.stream_detail ?? []) ?? [];
    return [{ name: 'meta', cluster: report.meta_cluster }, ...streams].map(({ name, cluster }) => ({
      name,
      isLeader: cluster?.leader === this.name,
      isWhole: cluster?.replicas?.filter(({ current }) => current).length === 2,
    }));
  }
}

export interface NatsCluster {
  /** Every node, as `--journal` takes them. */
  url: string;
  nodes: NatsNode[];
  /** Resolves once every stream has a leader and two current followers, with each one's leader. */
  settled(): Promise<Map<string, NatsNode>>;
  stop(): Promise<void>;
}

async function settled(nodes: readonly NatsNode[]): Promise<Map<string, NatsNode>> {
  for (const deadline = Date.now() + SETTLE_MS; ; await pause(100)) {
    const reports = await Promise.all(nodes.map(async (node) => ({ node, groups: await node.groups() })));
    const leaders = new Map<string, NatsNode>();
    for (const { node, groups } of reports)
      for (const { name, isLeader, isWhole } of groups) if (isLeader && isWhole) leaders.set(name, node);
    const waiting = reports.flatMap(({ groups }) => groups).find(({ name }) => !leaders.has(name));
    if (!waiting) return leaders;
    if (Date.now() > deadline)
      throw new Error(`NATS has not settled on a leader and two followers for ${waiting.name}`);
  }
}

/** Resolves once it can make a three-replica stream. It ends with this process at the latest. */
export async function startNatsCluster({
  program = findNats(),
  settings = '',
}: NatsOptions = {}): Promise<NatsCluster> {
  const folder = scratchFolder();
  const ports = await Promise.all(
    [1, 2, 3].map(async () => {
      const [client = 0, route = 0, monitor = 0] = await Promise.all([freePort(), freePort(), freePort()]);
      return { client, route, monitor };
    }),
  );
  const routes = JSON.stringify(ports.map(({ route }) => `nats://127.0.0.1:${route}`));
  const nodes = ports.map(({ client, route, monitor }, index) => {
    const name = `nats${index + 1}`;
    const file = join(folder, `${name}.conf`);
    const lines = [
      `server_name: ${name}`,
      `listen: 127.0.0.1:${client}`,
      `http: 127.0.0.1:${monitor}`,
      `jetstream { store_dir: ${JSON.stringify(join(folder, name))} }`,
      `cluster { name: legwork, listen: 127.0.0.1:${route}, routes: ${routes} }`,
      settings,
    ];
    writeFileSync(file, lines.join('\n'));
    return new NatsNode(name, client, monitor, () => new Program(program, ['--config', file]));
  });
  const stop = async (): Promise<void> => {
    await Promise.all(nodes.map((node) => node.kill()));
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    await Promise.all(nodes.map((node) => node.start()));
    await settled(nodes);
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: nodes.map(({ url }) => url).join(','), nodes, settled: () => settled(nodes), stop };
}
