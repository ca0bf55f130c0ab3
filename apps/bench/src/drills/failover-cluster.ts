// Two servers and a relay on one replicated journal.
import { packagePath } from '@legwork/exchange';
import type { NatsCluster } from '../nats.ts';
import { freePort, Program, Server, type Venue } from '../server.ts';
import { LOAD_DATE } from './load.ts';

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
  return new Program(process.execPath, [packagePath('dist', 'legwork.js'), ...args, '--venue', venue.file]);
}

/** Resolves with the leader and the standby, once there is one of each. */
export async function paired(seats: readonly Seat[]): Promise<{ leader: Seat; standby: Seat }> {
  for (;;) {
    const [leader, standby] = ['ready', 'standing by'].map((role) => seats.find((seat) => seat.role === role));
    if (leader && standby) return { leader, standby };
    await Promise.race(seats.map(({ server }) => server.line(ROLES, server.lines.length)));
  }
}
