// Two servers and a relay on one replicated journal.
import { setTimeout as sleep } from 'node:timers/promises';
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
  server: Server;
  /** Of the servers that have been killed. */
  private readonly pastLines: string[] = [];
  private readonly launch: () => Server;

  private constructor(venue: Venue, nats: NatsCluster, orderPort: number, feedPort: number) {
    const ports = ['--order-port', String(orderPort), '--feed-port', String(feedPort)];
    this.orders = `tcp://127.0.0.1:${orderPort}`;
    this.feed = `tcp://127.0.0.1:${feedPort}`;
    this.launch = () => new Server(venue, ['--journal', nats.url, '--as-of', LOAD_DATE, ...ports]);
    this.server = this.launch();
  }

  static async start(venue: Venue, nats: NatsCluster): Promise<Seat> {
    return new Seat(venue, nats, await freePort(), await freePort());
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

/** `keys` are the venue file's own. With `leaderBuild`, the first server leads and runs that build. */
export async function startCluster(
  seed: number,
  keys: Record<string, unknown>,
  leaderBuild?: string,
): Promise<Cluster> {
  const nats = await startNatsCluster();
  const venue = writeVenue([...LOAD_FIRMS, PINNED_FIRM], { name: VENUE_NAME, products: loadProducts(), ...keys });
  const first = await Seat.start({ ...venue, build: leaderBuild }, nats);
  if (leaderBuild) await first.server.ready();
  const seats = [first, await Seat.start(venue, nats)];
  const relay = runLegwork(venue, ['relay', '--journal', nats.url]);
  const [ready] = await inTime('the start', seats, Promise.all([relay.line(/"msg":"ready"/), paired(seats)]));
  const [orders, feed] = [seats.map((seat) => seat.orders), seats.map((seat) => seat.feed)];
  const load = new Load({ orders, feed, secret: venue.secret, seed });
  return { nats, venue, seats, relay, relayFeed: (JSON.parse(ready) as Urls).feed, load };
}
