import { encodeRequests, type Request } from '@legwork/harness';
import type { CancelReason, Leg, ServerMessage } from '@legwork/protocol';
import { type Counts, type Kind, Session } from './session.ts';

/** Sends requests that are already encoded, and resolves once the venue has finished them. */
export type Burst = () => Promise<void>;

/** Fewer than a TPH may have waiting for the quota store. */
const CREATIONS_AT_ONCE = 500;

/** A TPH's trading session. A load fails if the venue rejects any of its requests, or ends its connection. */
export class Firm extends Session {
  /** Its reports by kind, since the stage last checked them. */
  counts: Counts = {};
  firstCancelReason: CancelReason | undefined;
  private lastRequestId = 0;
  private lastKind: Kind | undefined;
  /** Cancels of no order, by request id. Each ends a burst, since its answer follows all that the burst caused. */
  private readonly markers = new Set<number>();
  private lastMarkerAnswered = 0;
  private readonly spreads = new Map<number, number>();

  /** Bursts must be sent in the order in which they were encoded. */
  encode(requests: readonly Request[]): Burst {
    const marker: Request = { kind: 'cancel', body: { orderId: Number.MAX_SAFE_INTEGER } };
    const { bytes } = encodeRequests([...requests, marker], this.lastRequestId + 1);
    this.lastRequestId += requests.length + 1;
    const markerId = this.lastRequestId;
    this.markers.add(markerId);
    return () => {
      this.write(bytes);
      return this.progress.until(() => this.lastMarkerAnswered >= markerId);
    };
  }

  send(requests: readonly Request[]): Promise<void> {
    return this.encode(requests)();
  }

  /** Returns their instrument ids. */
  async createSpreads(definitions: readonly Leg[][]): Promise<number[]> {
    const ids: number[] = [];
    while (ids.length < definitions.length) {
      const some = definitions.slice(ids.length, ids.length + CREATIONS_AT_ONCE);
      const firstId = this.lastRequestId + 1;
      await this.send(some.map((legs) => ({ kind: 'createSpread', body: { legs } })));
      await this.progress.until(() => this.spreads.size === ids.length + some.length);
      ids.push(...some.map((_, index) => this.spreads.get(firstId + index) as number));
    }
    return ids;
  }

  protected override onLost(reason: string): void {
    super.onLost(reason);
    if (this.cutOff) this.progress.fail(`${this.name} lost its connection: ${reason}`);
  }

  protected override onDecoded(message: ServerMessage): void {
    const { kind, body, requestId } = message;
    if (this.markers.has(requestId)) {
      this.lastMarkerAnswered = requestId;
      return;
    }
    const [refusal] = kind === 'quoted' ? body.rejected : kind === 'rejected' ? [body] : [];
    if (refusal) this.progress.fail(`a request of ${this.name} was rejected: ${refusal.reason}, ${refusal.text}`);
    else if (kind === 'spread' && body.created && !body.inverted) this.spreads.set(requestId, body.instrument?.id ?? 0);
    else if (kind === 'spread') this.progress.fail(`a spread of ${this.name} was not created as asked`);
    else super.onDecoded(message);
    if (kind === 'canceled') this.firstCancelReason = body.reason;
  }

  protected override onReport(kind: Kind): void {
    this.counts[kind] = (this.counts[kind] ?? 0) + 1;
    // A spread clears in its legs, so the first leg's fill takes the place of the spread's.
    if (kind === 'fill' || (kind === 'legFill' && this.lastKind !== 'fill')) this.records++;
    this.lastKind = kind;
  }
}
