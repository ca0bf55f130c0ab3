// Three real nats-server processes on loopback, for benchmarks, drills and tests.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { SetupError } from '@legwork/config';
import { freePort, Program, pathOf, scratchFolder } from './program.ts';

export const HOW_TO_GET_NATS =
  'install nats-server (brew install nats-server), or set LEGWORK_NATS_SERVER to its path (on Debian, to what scripts/unpack-nats.sh FOLDER prints)';
const SETTLE_MS = 60_000;

export interface NatsOptions {
  /** The path of nats-server. By default it is looked for. */
  program?: string;
  /** More lines for each node's configuration file. */
  settings?: string;
  /** More lines for its `jetstream` block. */
  jetstream?: string;
  /** The folder, and so the disk, that its own is made in. */
  parent?: string;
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

/** The nats-server that LEGWORK_NATS_SERVER names, if it is set. */
export function chosenNats(): string | undefined {
  const path = process.env.LEGWORK_NATS_SERVER;
  if (path && !existsSync(path)) throw new SetupError(`LEGWORK_NATS_SERVER names ${path}, which does not exist`);
  return path ? resolve(path) : undefined;
}

export function findNats(): string {
  const path = chosenNats() ?? pathOf('nats-server');
  if (!path) throw new SetupError(`nats-server is needed: ${HOW_TO_GET_NATS}`);
  return path;
}

/** Such as 2.15.1. */
export function versionOf(program: string): string {
  const version = /nats-server: v(\S+)/.exec(execFileSync(program, ['--version'], { encoding: 'utf8' }))?.[1];
  if (!version) throw new SetupError(`${program} is not nats-server`);
  return version;
}

export class NatsNode {
  readonly name: string;
  readonly url: string;
  /** Its configuration, which it reads again at SIGHUP. */
  readonly file: string;
  readonly store: string;
  private readonly monitor: string;
  private readonly program: string;
  private running: Program | undefined;

  constructor(name: string, port: number, monitorPort: number, program: string, folder: string) {
    this.name = name;
    this.url = `nats://127.0.0.1:${port}`;
    this.monitor = `http://127.0.0.1:${monitorPort}`;
    this.program = program;
    this.file = join(folder, `${name}.conf`);
    this.store = join(folder, name);
  }

  get pid(): number | undefined {
    return this.running?.child.pid;
  }

  /** On the same ports and files as before. */
  async start(): Promise<void> {
    this.running ??= new Program(this.program, ['--config', this.file]);
    await this.running.line(/Server is ready/);
  }

  async kill(): Promise<void> {
    const { running } = this;
    this.running = undefined;
    await running?.stop('SIGKILL');
  }

  /** As when its machine is replaced. */
  async loseDisk(): Promise<void> {
    await this.kill();
    rmSync(this.store, { recursive: true });
  }

  /** The Raft groups that this node is in, by their stream's name; `meta` is the cluster's own. */
  async groups(): Promise<{ name: string; isLeader: boolean; isWhole: boolean }[]> {
    const report = (await (await fetch(`${this.monitor}/jsz?streams=true`)).json()) as Report;
    const streams = report.account_details?.flatMap((account) => account.stream_detail ?? []) ?? [];
    return [{ name: 'meta', cluster: report.meta_cluster }, ...streams].map(({ name, cluster }) => ({
      name,
      // A node that is starting names itself as the leader of a group that has no other members yet.
      isLeader: cluster?.leader === this.name && cluster.replicas !== undefined,
      isWhole: cluster?.replicas?.filter(({ current }) => current).length === 2,
    }));
  }
}

export interface NatsCluster {
  /** Every node, as `--journal` takes them. */
  url: string;
  version: string;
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
  jetstream = '',
  parent,
}: NatsOptions = {}): Promise<NatsCluster> {
  const version = versionOf(program);
  const folder = scratchFolder(parent);
  const ports = await Promise.all(
    [1, 2, 3].map(async () => {
      const [client = 0, route = 0, monitor = 0] = await Promise.all([freePort(), freePort(), freePort()]);
      return { client, route, monitor };
    }),
  );
  const routes = JSON.stringify(ports.map(({ route }) => `nats://127.0.0.1:${route}`));
  const nodes = ports.map(({ client, route, monitor }, index) => {
    const node = new NatsNode(`nats${index + 1}`, client, monitor, program, folder);
    const lines = [
      `server_name: ${node.name}`,
      `listen: 127.0.0.1:${client}`,
      `http: 127.0.0.1:${monitor}`,
      `jetstream { store_dir: ${JSON.stringify(node.store)}\n${jetstream} }`,
      `cluster { name: legwork, listen: 127.0.0.1:${route}, routes: ${routes} }`,
      settings,
    ];
    writeFileSync(node.file, lines.join('\n'));
    return node;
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
  return { url: nodes.map(({ url }) => url).join(','), version, nodes, settled: () => settled(nodes), stop };
}
