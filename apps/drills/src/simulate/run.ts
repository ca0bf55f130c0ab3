// One seeded run: clients trade while disks, connections, the quota store and the server itself fail.
import { Market } from '@legwork/client';
import { parseVenueFile, type VenueConfig } from '@legwork/config';
import { Replayer } from '@legwork/exchange';
import { Dice, firmsOf, LOAD_DATE, LOAD_FIRMS, LOAD_FIX_SESSIONS, Load, loadProducts } from '@legwork/harness';
import { FeedMessage, readFrames } from '@legwork/protocol';
import { type Audit, audit } from '../audit/audit.ts';
import { depthFacts } from '../audit/facts.ts';
import { type Plant, SimulatedDisk } from './disk.ts';
import { SimulatedNetwork } from './network.ts';
import { SimulatedServer, type Site } from './server.ts';
import { World } from './time.ts';

const FAULTS_IN_A_RUN = 24;
/** Small enough for firms to reach. */
const QUOTA = 15;
const LONGEST_CALM_MS = 8000;

export interface Run extends Audit {
  /** A hash of every fault, and of every byte on every connection with its time. */
  trace: string;
  /** How often each fault was injected. */
  injected: Record<string, number>;
}

function configOf(): VenueConfig {
  const login = { secret_hash: `scrypt:1:${'a'.repeat(22)}:${'a'.repeat(43)}` };
  const venue = {
    desk_token_hash: login.secret_hash,
    products: loadProducts(QUOTA),
    fix_port: 1,
    firms: firmsOf(LOAD_FIRMS, login.secret_hash, LOAD_FIX_SESSIONS),
    clearing_sessions: { clearing: login },
  };
  return parseVenueFile(JSON.stringify(venue), 'simulated');
}

class Simulation implements Site {
  readonly world: World;
  readonly disk: SimulatedDisk;
  readonly network: SimulatedNetwork;
  readonly config = configOf();
  readonly faults: string[] = [];
  readonly injected: Record<string, number> = {};
  readonly load: Load;
  private server: SimulatedServer;

  private readonly mishaps: Record<string, () => unknown> = {
    kills: () => this.restart(),
    powerCuts: () => this.restart(true),
    stops: () => this.server.stop().then(() => this.restart(this.world.dice.chance(0.5))),
    failedSyncs: async () => {
      this.disk.failsNextSync = true;
      // The sync may be a snapshot's, and then trading goes on.
      await Promise.race([this.server.core.ended, this.load.progress(50), this.world.wait(LONGEST_CALM_MS)]);
      this.disk.failsNextSync = false;
      await this.restart();
    },
    drops: () => this.network.dropOne(),
    quotaOutages: () => this.server.quotaStore.hang(this.world.delay(10)),
    quotaFlushes: () => this.server.quotaStore.flush(),
  };

  constructor(world: World, plant: Plant | undefined) {
    this.world = world;
    this.disk = new SimulatedDisk(world, plant);
    this.network = new SimulatedNetwork(world);
    this.server = new SimulatedServer(this);
    const [seed, { dial }] = [world.dice.below(2 ** 32), this.network];
    const urls = { orders: ['tcp://orders:1'], feed: ['tcp://feed:1'], fix: ['tcp://fix:1'] };
    this.load = new Load({ ...urls, secret: 'any', seed, dial });
  }

  async run(): Promise<Audit> {
    const { world, load, faults, injected } = this;
    const { dice } = world;
    await load.start();
    for (let count = 0; count < FAULTS_IN_A_RUN && faults.length + load.faults.length === 0; count++) {
      // Some come on the heels of the last, and so during a start or a resend.
      if (dice.chance(0.7)) await Promise.race([load.progress(dice.below(100)), world.wait(LONGEST_CALM_MS)]);
      await world.wait(world.delay(2));
      const name = dice.pick([...Object.keys(this.mishaps), 'powerCuts', 'drops']);
      injected[name] = (injected[name] ?? 0) + 1;
      world.note(name);
      await this.mishaps[name]?.();
    }
    if (!(await this.server.core.ready)) throw new Error('the venue did not start again');
    await load.stop();
    await this.checkQuotaStore();
    await this.checkBooks();
    return audit(load, this.server.journal);
  }

  private async restart(losesPower = false): Promise<void> {
    const { world } = this;
    this.server.kill(!losesPower || world.dice.chance(0.8));
    if (losesPower) this.disk.losePower();
    await world.wait(world.delay(5));
    this.server = new SimulatedServer(this);
  }

  private async checkQuotaStore(): Promise<void> {
    await this.world.wait(1000);
    for (const tph of [...LOAD_FIRMS, ...this.load.fix.traders.map(({ tph }) => tph)]) {
      const { held } = await this.server.quotaStore.inspect({ product: 'SPX', businessDay: LOAD_DATE, tph });
      if (held > 0) this.faults.push(`the quota store still holds ${held} places for ${tph}`);
    }
  }

  /** The subscriber's books against those of an engine that has replayed the whole journal. */
  private async checkBooks(): Promise<void> {
    const [replayer, market] = [new Replayer(), new Market()];
    for await (const record of this.server.journal.read(1)) replayer.replay(record);
    for (const message of readFrames(FeedMessage, replayer.engine.image().updates)) market.apply(message);
    if (String(depthFacts(market)) !== String(depthFacts(this.load.feed.market)))
      this.faults.push("the books that market data built are not the engine's");
  }
}

export async function simulate(seed: number, plant?: Plant): Promise<Run> {
  const world = new World(new Dice(seed));
  let simulation: Simulation | undefined;
  const story = (): Promise<Audit> => {
    simulation = new Simulation(world, plant);
    return simulation.run();
  };
  const result = await world.run(story).catch((error: Error): Audit => {
    if (!simulation) throw error;
    const { acknowledged, faults } = simulation.load;
    return { acknowledged, lost: 0, duplicated: 0, trades: 0, spreads: 0, faults: [...faults, error.message] };
  });
  const { faults, injected, disk } = simulation as Simulation;
  return {
    ...result,
    faults: [...faults, ...result.faults],
    trace: world.traceHash,
    injected: { ...injected, tornWrites: disk.tornWrites },
  };
}
