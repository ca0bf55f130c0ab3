import type { ServerLimits } from '@legwork/config';
import type { LogoutReason } from '@legwork/protocol';
import { Counts, type Tally } from '../monitoring/tally.ts';
import type { Peer } from './peer.ts';
import { ReadBudget } from './read-budget.ts';

const TICK_MS = 100;

/** The connections of one service: how many there may be, and one timer for all their heartbeats and deadlines. */
export class Peers {
  private readonly service: string;
  private readonly limits: ServerLimits;
  private readonly tally: Tally;
  private readonly peers = new Set<Peer>();
  private readonly byAddress = new Counts();
  private readonly budget = new ReadBudget();
  // Time is counted in ticks, so that a pause of this process is not taken for its clients' silence.
  private readonly timer = setInterval(() => {
    for (const peer of this.peers) if (peer.isOpen) peer.tick(TICK_MS);
  }, TICK_MS).unref();

  constructor(service: 'orders' | 'feed' | 'fix', limits: ServerLimits, tally: Tally) {
    this.service = service;
    this.limits = limits;
    this.tally = tally;
    tally.connections.set(service, 0);
  }

  /** One that cannot be served is told why, and logged out. */
  admit<P extends Peer>(peer: P, address: string): P {
    const { peers, byAddress, limits, tally } = this;
    peer.budget = this.budget;
    peers.add(peer);
    byAddress.add(address);
    tally.connections.set(this.service, peers.size);
    peer.onGone = (reason) => {
      peers.delete(peer);
      byAddress.remove(address);
      tally.connections.set(this.service, peers.size);
      if (reason) tally.logouts.add(reason);
    };
    if (tally.notReady) peer.logout('NOT_READY', tally.notReady);
    else if (peers.size > limits.connections)
      peer.logout('BUSY', `the server has its limit of ${limits.connections} connections`);
    else if ((byAddress.get(address) ?? 0) > limits.connections_per_address) {
      peer.logout('BUSY', `this address has its limit of ${limits.connections_per_address} connections`);
    }
    return peer;
  }

  logoutAll(reason: LogoutReason, text: string): void {
    for (const peer of this.peers) peer.logout(reason, text);
  }

  close(reason: LogoutReason, text: string): void {
    clearInterval(this.timer);
    this.logoutAll(reason, text);
  }
}
