import type { ServerLimits } from '@legwork/config';
import {
  FeedMessage,
  FeedRequest,
  faultIn,
  frame,
  type Init,
  type Reader,
  type Rejected,
  rejected,
  type Subscribe,
} from '@legwork/protocol';
import { monotonicMs } from '../host/clock.ts';
import { NativePeer } from '../net/native-peer.ts';
import { Allowance } from '../net/rate.ts';
import type { Turns } from '../net/turns.ts';
import type { Wire } from '../net/wire.ts';
import type { Audience } from './audiences.ts';
import { Backlog, Parcel } from './backlog.ts';
import type { ImpliedPublisher } from './implied-publisher.ts';

const SUBSCRIPTIONS_PER_SECOND = 20;

/** What a subscriber needs of the publisher. */
export interface Source {
  readonly limits: ServerLimits;
  readonly turns: Turns;
  readonly implied: Pick<ImpliedPublisher, 'isLevel' | 'after'>;
  subscribe(subscriber: Subscriber, request: Subscribe): Rejected | undefined;
  unsubscribe(subscriber: Subscriber): void;
}

/** One market-data connection, on TCP or on WebSocket. */
export class Subscriber extends NativePeer {
  audience: Audience | undefined;
  readonly backlog: Backlog;
  private readonly source: Source;
  /** Updates have a lane of their own, so that they do not wait behind the address's snapshots. */
  private readonly lanes: Record<'updates' | 'snapshots', string>;
  private isSubscribing = false;
  private isBeating = false;
  private readonly subscriptions = new Allowance(SUBSCRIPTIONS_PER_SECOND, SUBSCRIPTIONS_PER_SECOND);

  constructor(wire: Wire, source: Source) {
    super(wire, source.limits.send_buffer_kilobytes * 1024);
    this.source = source;
    this.lanes = { updates: `updates ${wire.address}`, snapshots: `snapshots ${wire.address}` };
    this.backlog = new Backlog(this, source.turns, this.lanes.updates);
  }

  /** Resolves in a later turn, once the system has taken the slice. */
  async sendSlice(slice: Uint8Array): Promise<void> {
    await new Promise<void>((taken) => this.backlog.send(Parcel.of(slice, taken)));
    // Even to a quick reader, a turn gives only one slice.
    await new Promise((resolve) => setImmediate(resolve));
    await this.source.turns.wait(this.lanes.snapshots);
  }

  /** Thousands may be due at one tick. */
  protected override beat(heartbeat: Uint8Array): void {
    if (this.isBeating) return;
    this.isBeating = true;
    this.backlog.add(Parcel.of(heartbeat));
    this.backlog.after(() => {
      this.isBeating = false;
    });
  }

  protected sessionFrame(message: Init<FeedMessage>): Uint8Array {
    return frame(FeedMessage, message);
  }

  protected checkDeadlines(): void {
    const seconds = this.source.limits.login_seconds;
    if (!this.audience && !this.isSubscribing && this.ageMs > seconds * 1000)
      this.logout('TIMEOUT', `no subscription came within ${seconds} s`);
  }

  protected onEnd(): void {
    this.source.unsubscribe(this);
    this.backlog.drop();
  }

  protected onFrame(reader: Reader, end: number): void {
    const start = reader.position;
    const { kind, body } = FeedRequest.read(reader, end);
    if (!this.allowChatter()) return;
    const fault = faultIn('FeedRequest', reader, start, end);
    if (fault !== undefined) this.answer({ kind: 'rejected', body: rejected('INVALID_REQUEST', fault) });
    else if (kind === 'ping') this.answer({ kind: 'pong', body });
    else if (kind === 'subscribe') this.subscribe(body);
  }

  private subscribe(request: Subscribe): void {
    if (!this.subscriptions.refill(monotonicMs()).take()) {
      const text = `the connection is over its ${SUBSCRIPTIONS_PER_SECOND} subscriptions a second`;
      this.answer({ kind: 'rejected', body: rejected('RATE_LIMIT', text) });
      return;
    }
    this.isSubscribing = true;
    this.pause();
    this.goOn(this.lanes.snapshots, () => {
      this.isSubscribing = false;
      const problem = this.source.subscribe(this, request);
      if (problem) this.send({ kind: 'rejected', body: problem });
    });
  }

  /** An answer follows all that the batches so far have caused, implied markets included. */
  private answer(message: Init<FeedMessage>): void {
    const { implied } = this.source;
    const isOwedImplied = this.audience?.interest.implied && !implied.isLevel;
    if (!isOwedImplied && this.backlog.isEmpty) {
      this.write(frame(FeedMessage, message));
      return;
    }
    const goOn = (): void => this.goOn(this.lanes.updates, () => this.send(message));
    this.pause();
    if (isOwedImplied) implied.after(goOn);
    else goOn();
  }

  /** Acts in a turn, once what waits has been written, and then reads on. So requests never pile up. */
  private goOn(lane: string, act: () => void): void {
    this.backlog.after(() =>
      this.source.turns.add(lane, () => {
        if (!this.isOpen) return;
        act();
        this.resume();
      }),
    );
  }

  private send(message: Init<FeedMessage>): void {
    this.backlog.send(Parcel.of(frame(FeedMessage, message)));
  }
}
