// Two servers and a relay on one replicated journal.
import { setTimeout as sleep } from 'node:timers/promises';
import { LOAD_FIX_SESSIONS } from './load/fix-firms.ts';
import { LOAD_DATE, LOAD_FIRMS, Load, loadProducts } from './load/load.ts';
import { type NatsCluster, startNatsCluster } from './programs/nats.ts';
import { freePort, Program } from './programs/program.ts';
import { commandOf, Server, type Urls, type Venue, writeVenue } from './programs/server.ts';

export const VENUE_NAME = 'drill';
/** A firm that the load leaves alone, for a drill's own checks. */
export const PINNED_FIRM = 'PINNED';
const PATIENCE_MS = 120_000;
const ROLES = /"msg":"(listening|standing by|ready|deposed)/;

/** A `legwork serve` that keeps its ports from one start to the next. */
export class Seat {
  readonly orders: string;
  readonly feed: string;
  readonly fix: string | undefined;
  server: Server;
  /** Of the servers that have been killed. */
  private readonly pastLines: string[] = [];
  private readonly launch: () => Server;

  private constructor(venue: Venue, nats: NatsCluster, orderPort: number, feedPort: number, fixPort?: number) {
    const ports = ['--order-port', String(orderPort), '--feed-port', String(feedPort)];
    if (fixPort) ports.push('--fix-port', String(fixPort));
    this.fix = fixPort ? `tcp://127.0.0.1:${fixPort}` : undefined;
    this.orders = `tcp://127.0.0.1:${orderPort}`;
    this.feed = `tcp://127.0.0.1:${feedPort}`;
    this.launch = () => new Server(venue, ['--journal', nats.url, '--as-of', LOAD_DATE, ...ports]);
    this.server = this.launch();
  }

  static async start(venue: Venue, nats: NatsCluster, withFix = false): Promise<Seat> {
    return new Seat(venue, nats, await freePort(), await freePort(), withFix ? await freePort() : undefined);
  }

  /** The last that it logged of its role. */
  get role(): string | undefined {
    return ROLES.exec(this.server.lines.findLast((line) => ROLES.test(line)) ?? '')?.[1];
  }

  /** How often a server here has become the leader. */
  get terms(): number {
    return [...this.pastLines, ...this.server.lines].filter((line) => line.includes('"msg":"ready"')).length;
  }

  /** In place of a server that has been killed. */
  restart(): void {
    this.pastLines.push(...this.server.lines);
    this.server = this.launch();
  }
}

export function runLegwork(venue: Venue, args: readonly string[]): Program {
  return new Program(process.execPath, [commandOf(venue), ...args, '--venue', venue.file]);
}

/** Resolves with the leader and the standby, once there is one of each. */
export async function paired(seats: readonly Seat[]): Promise<{ leader: Seat; standby: Seat }> {
  for (;;) {
    const [leader, standby] = ['ready', 'standing by'].map((role) => seats.find((seat) => seat.role === role));
    if (leader && standby) return { leader, standby };
    await Promise.race(seats.map(({ server }) => server.line(ROLES, server.lines.length)));
  }
}

/** A drill that hangs has found a fault, and shows what the servers said. */
export function inTime<T>(what: string, seats: readonly Seat[], work: Promise<T>): Promise<T> {
  const late = sleep(PATIENCE_MS, undefined, { ref: false }).then(() => {
    const logs = seats.map(({ server }) => server.lines.slice(-8).join('\n')).join('\n\n');
    throw new Error(`${what} did not end within ${PATIENCE_MS / 1000} s:\n${logs}`);
  });
  return Promise.race([work, late]);
}

export interface Cluster {
  nats: NatsCluster;
  venue: Venue;
  seats: Seat[];
  relay: Program;
  relayFeed: string;
  /** Its clients hold both servers' addresses. It has not started. */
  load: Load;
}

export interface ClusterOptions {
  /** The first server leads, and runs this build. */
  leaderBuild?: string;
  /** FIX firms trade too. */
  withFix?: boolean;
}

/** `keys` are the venue file's own. */
export async function startCluster(
  seed: number,
  keys: Record<string, unknown>,
  { leaderBuild, withFix }: ClusterOptions = {},
): Promise<Cluster> {
  const nats = await startNatsCluster();
  const venue = writeVenue(
    [...LOAD_FIRMS, PINNED_FIRM],
    { name: VENUE_NAME, products: loadProducts(), ...(withFix && { fix_port: 0 }), ...keys },
    withFix ? LOAD_FIX_SESSIONS : {},
  );
  const first = await Seat.start({ ...venue, build: leaderBuild }, nats, withFix);
  if (leaderBuild) await first.server.ready();
  const seats = [first, await Seat.start(venue, nats, withFix)];
  const relay = runLegwork(venue, ['relay', '--journal', nats.url]);
  const [ready] = await inTime('the start', seats, Promise.all([relay.line(/"msg":"ready"/), paired(seats)]));
  const [orders, feed] = [seats.map((seat) => seat.orders), seats.map((seat) => seat.feed)];
  const fix = seats.flatMap((seat) => seat.fix ?? []);
  const load = new Load({ orders, feed, fix, secret: venue.secret, seed });
  return { nats, venue, seats, relay, relayFeed: (JSON.parse(ready) as Urls).feed, load };
}
