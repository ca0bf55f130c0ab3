import { SetupError, type VenueConfig } from '@legwork/config';
import { DeposedError, type Journal, JournalError } from '@legwork/journal';
import { type Batch, Notice, readFrames } from '@legwork/protocol';
import type { QuotaStore } from '@legwork/quota';
import type { Time } from '@legwork/rules';
import type { Logger } from 'pino';
import { FixGateway } from '../fix/gateway/gateway.ts';
import { Gateway, type GatewayParts } from '../gateway/gateway.ts';
import type { Clock } from '../host/clock.ts';
import { Publisher } from '../market-data/publisher.ts';
import type { FromMatcher, Port, Ready, ToMatcher } from '../matching/messages.ts';
import { Sequencer } from '../matching/sequencer.ts';
import type { Tally } from '../monitoring/tally.ts';
import { Directory } from '../venue/directory.ts';
import { brokerQuota } from './quota-broker.ts';

export interface CoreParts
  extends Pick<VenueConfig, 'limits' | 'units' | 'fix_port' | 'comp_id'>,
    Pick<GatewayParts, 'verifySecret'> {
  unit: number;
  matcher: Port<FromMatcher, ToMatcher>;
  /** For reading only. */
  journal: Journal;
  openQuotaStore(journalId: string): Promise<QuotaStore>;
  /** Called as the journal grows. `through` is given for a batch that a snapshot can follow. */
  onJournaled?(growth: Ready['backlog'], through: number | undefined): void;
  /** It is told when the server stands by or stops, and the server waits for it before it leads. */
  warmUp?: { standBy(): void; lead(): Promise<void>; stop(): void } | undefined;
  clock: Clock;
  tally: Tally;
  log: Logger;
}

/** An error of the matching thread, as its own class again where that tells the caller what to do. */
function revive({ name, message, stack }: Extract<FromMatcher, { kind: 'failed' }>): Error {
  if (name === 'SetupError') return new SetupError(message);
  if (name === 'DeposedError') return new DeposedError(message);
  return name === 'JournalError' || name === 'DamageError'
    ? new JournalError(message)
    : Object.assign(new Error(message), { stack });
}

/** The exchange less its sockets and threads: commands go to the matcher, and what is durable goes to everyone else. */
export class Core {
  readonly directory = new Directory();
  readonly sequencer: Sequencer;
  readonly gateway: Gateway;
  readonly publisher: Publisher;
  /** Set if the venue has a FIX port. */
  readonly fix: FixGateway | undefined;
  quotaStore: QuotaStore | undefined;
  hasEnded = false;
  /** Resolves when trading begins, or with nothing if the server ends first. */
  readonly ready: Promise<Ready | undefined>;
  /** Resolves when the matcher has ended, with the failure if there was one. */
  readonly ended: Promise<Error | undefined>;
  private readonly parts: CoreParts;
  private setReady: (ready: Ready | undefined) => void = () => {};
  private setEnded: (failure: Error | undefined) => void = () => {};

  constructor(parts: CoreParts) {
    const { matcher, clock, tally, limits, units, unit } = parts;
    this.parts = parts;
    this.sequencer = new Sequencer(
      clock,
      tally,
      (batch) => matcher.post(batch),
      (batch, notices) => this.deliver(batch, notices),
    );
    this.publisher = new Publisher({
      limits,
      units,
      unit,
      tally,
      onRemoval: (id) => this.directory.creations.delete(id),
    });
    const { sequencer, directory, publisher } = this;
    const gateway = new Gateway({ ...parts, sequencer, directory, market: publisher.market });
    this.gateway = gateway;
    this.fix =
      parts.fix_port === undefined
        ? undefined
        : new FixGateway({ ...parts, compId: parts.comp_id, directory, gateway, publisher });
    this.ready = new Promise((resolve) => {
      this.setReady = resolve;
    });
    this.ended = new Promise((resolve) => {
      this.setEnded = resolve;
    });
    matcher.listen((message) => this.hasEnded || this.hear(message));
  }

  /** Whatever has connections. */
  get services(): (Gateway | Publisher | FixGateway)[] {
    return [this.gateway, this.publisher, ...(this.fix ? [this.fix] : [])];
  }

  /** Sessions, in either protocol. */
  get loggedIn(): number {
    return this.gateway.loggedIn + (this.fix?.loggedIn ?? 0);
  }

  /** The address that the session is connected from. */
  addressOf(session: number): string | undefined {
    return this.gateway.addressOf(session) ?? this.fix?.addressOf(session);
  }

  /** Finishes what is in hand, logs everyone out, and has the matcher write a snapshot. */
  async stop(): Promise<Error | undefined> {
    const { tally, matcher } = this.parts;
    const { role } = tally;
    if (role === 'stopping') return this.ended;
    tally.role = 'stopping';
    if (role === 'leader') this.endIfTroubled();
    if (role === 'leader' && !this.hasEnded) {
      this.gateway.drain();
      this.fix?.drain();
      await Promise.race([this.sequencer.sync(), this.ended]);
    }
    this.sequencer.stop();
    matcher.post({ kind: 'stop' });
    return this.ended;
  }

  private hear(message: FromMatcher): void {
    const { tally, log, matcher, onJournaled, warmUp } = this.parts;
    if (message.kind === 'durable') {
      const bytes = message.record.length;
      this.sequencer.onDurable(message);
      onJournaled?.({ batches: 1, bytes }, message.isAtRest ? tally.sequence : undefined);
    } else if (message.kind === 'standby') {
      if (tally.role === 'starting') {
        tally.role = 'standby';
        log.info('standing by');
        warmUp?.standBy();
      }
      tally.replicationLag = message.lag;
    } else if (message.kind === 'leading') this.startFrom(message.time);
    else if (message.kind === 'trouble') {
      tally.journalTrouble = message.cause;
      if (message.cause) log.error(`nothing can be acknowledged: ${message.cause}`);
      else log.info('the journal is back');
      if (tally.role === 'stopping') this.endIfTroubled();
    } else if (message.kind === 'ready') this.open(message).catch((error) => this.end(error));
    else if (message.kind === 'probe') matcher.post({ kind: 'alive' });
    else if (message.kind === 'warning') log.warn(message.text);
    else this.end(message.kind === 'failed' ? revive(message) : undefined);
  }

  /** A standby takes over whatever its clock says, since the venue would otherwise have no server. */
  private startFrom(time: Time): void {
    const { tally, log, clock, matcher, warmUp } = this.parts;
    const obstacle = clock.obstacle?.(time);
    if (obstacle && tally.role !== 'standby') {
      this.end(new SetupError(obstacle));
      return;
    }
    if (obstacle) log.warn(obstacle);
    clock.resumeFrom(time);
    if (clock.now() < time)
      log.warn("the clock is behind the journal, so the venue's time stands still until it catches up");
    const start = (): void => matcher.post({ kind: 'start', time: clock.now() });
    if (warmUp) void warmUp.lead().then(() => tally.role === 'stopping' || start());
    else start();
  }

  private async open(ready: Ready): Promise<void> {
    const { tally, openQuotaStore, onJournaled } = this.parts;
    const { image } = ready;
    const notices = [...readFrames(Notice, image.notices)];
    for (const notice of notices) this.directory.apply(notice);
    this.publisher.publish(image.updates, image.time);
    const store = await openQuotaStore(this.directory.journalId);
    if (tally.role === 'stopping') return store.close();
    this.quotaStore = store;
    for (const notice of notices) brokerQuota(notice, store, this.sequencer, tally);
    Object.assign(tally, { role: 'leader', sequence: image.sequence, openOrders: ready.openOrders, replicationLag: 0 });
    this.sequencer.wakeAt(ready.nextDue);
    onJournaled?.(ready.backlog, image.sequence);
    this.setReady(ready);
  }

  private deliver(batch: Batch, notices: readonly Notice[]): void {
    for (const notice of notices) {
      this.directory.apply(notice);
      if (this.quotaStore) brokerQuota(notice, this.quotaStore, this.sequencer, this.parts.tally);
    }
    this.gateway.onBatch(batch, notices);
    this.fix?.onBatch(batch, notices);
    this.publisher.publish(batch.updates, batch.time);
  }

  /** With a journal that takes no appends, a stop has nothing to wait for. */
  private endIfTroubled(): void {
    const { journalTrouble } = this.parts.tally;
    if (journalTrouble) this.end(new JournalError(`stopped while ${journalTrouble}`));
  }

  private end(failure: Error | undefined): void {
    this.hasEnded = true;
    this.parts.tally.role = 'stopping';
    this.parts.warmUp?.stop();
    this.sequencer.stop();
    for (const service of this.services) service.close('SHUTDOWN', 'the server is stopping');
    this.setReady(undefined);
    this.setEnded(failure);
  }
}
