// One life of a server: the real core, matcher and journal, joined by simulated parts.

import type { VenueConfig } from '@legwork/config';
import {
  Core,
  type FromMatcher,
  type Port,
  runMatcher,
  shiftedClock,
  snapshotThrough,
  Tally,
  type ToMatcher,
} from '@legwork/exchange';
import { FileJournal } from '@legwork/journal';
import { pino } from 'pino';
import type { SimulatedDisk } from './disk.ts';
import type { SimulatedNetwork } from './network.ts';
import { SimulatedQuotaStore } from './quota.ts';
import type { World } from './time.ts';

const SEGMENT_BYTES = 40_000;
const BATCHES_BETWEEN_SNAPSHOTS = 80;
const THREAD_HOP_MS = 0.03;
const log = pino({ level: 'silent' });

/** What outlasts a server. */
export interface Site {
  world: World;
  disk: SimulatedDisk;
  network: SimulatedNetwork;
  config: VenueConfig;
  /** What went wrong that no injected fault accounts for. */
  faults: string[];
}

function withOwnBytes<Message extends FromMatcher | ToMatcher>(message: Message): Message {
  if (message.kind === 'batch') return { ...message, commands: message.commands.slice() };
  return message.kind === 'durable' ? { ...message, record: message.record.slice() } : message;
}

export class SimulatedServer {
  readonly core: Core;
  readonly journal: FileJournal;
  readonly quotaStore: SimulatedQuotaStore;
  isAlive = true;
  private readonly site: Site;
  private hearMatcher: (message: FromMatcher) => void = () => {};
  private hearCore: (message: ToMatcher) => void = () => {};
  private snapshotting: Promise<void> | undefined;
  private isStopping = false;

  constructor(site: Site) {
    const { world, disk, network, config } = site;
    const seed = world.dice.below(2 ** 32);
    this.site = site;
    this.quotaStore = new SimulatedQuotaStore(world);
    this.journal = new FileJournal(
      disk.mount(() => this.isAlive),
      SEGMENT_BYTES,
      () => world.dice.below(2 ** 32),
    );
    this.core = new Core({
      ...config,
      unit: 0,
      matcher: this.port((message) => this.hearCore(message), 'hearMatcher'),
      journal: this.journal,
      clock: shiftedClock(Date.now() * 1000),
      tally: new Tally(),
      log,
      verifySecret: async () => true,
      openQuotaStore: async () => this.quotaStore,
      onJournaled: (_, through) =>
        through !== undefined && through % BATCHES_BETWEEN_SNAPSHOTS === 0 && this.snapshot(through),
    });
    network.listeners.set('orders', this.core.gateway.accept).set('feed', this.core.publisher.accept);
    if (this.core.fix) network.listeners.set('fix', this.core.fix.accept);
    void this.core.ended.then((failure) => this.isAlive && failure && this.blame(failure));
    const setup = { plan: config.plan, chain: undefined, unit: 0, start: { seed, journalId: 'simulated' } };
    const port = this.port<ToMatcher, FromMatcher>((message) => this.hearMatcher(message), 'hearCore');
    void runMatcher(port, async () => this.journal, setup, config.retention_days);
  }

  /** As in a real server, the snapshot thread has ended before the last snapshot is written. */
  async stop(): Promise<Error | undefined> {
    this.isStopping = true;
    await this.snapshotting;
    return this.core.stop();
  }

  /** Nothing more that it does reaches the disk or the network. */
  kill(tellsClients: boolean): void {
    this.isAlive = false;
    this.site.network.dropAll(tellsClients);
    // So that its timers stop.
    this.hearMatcher({ kind: 'stopped' });
  }

  private port<In, Out extends FromMatcher | ToMatcher>(
    deliver: (message: Out) => void,
    ear: 'hearCore' | 'hearMatcher',
  ): Port<In, Out> {
    const channel = this.site.world.channel(THREAD_HOP_MS);
    return {
      post: (message) => {
        const copy = withOwnBytes(message);
        channel(() => this.isAlive && deliver(copy));
      },
      listen: (listener) => void Object.assign(this, { [ear]: listener }),
    };
  }

  private snapshot(through: number): void {
    if (this.isStopping) return;
    this.snapshotting ??= snapshotThrough(this.journal, through, this.site.config.retention_days)
      .catch((error) => this.blame(error))
      .then(() => {
        this.snapshotting = undefined;
      });
  }

  private blame({ message }: Error): void {
    if (!message.includes('EIO')) this.site.faults.push(`the server failed: ${message}`);
  }
}
