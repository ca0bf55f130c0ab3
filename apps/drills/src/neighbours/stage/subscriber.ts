import { FeedMessage, FeedMessageField, FeedRequest, frame, type Reader } from '@legwork/protocol';
import { Line, leadingNumber, type Progress } from './line.ts';

const HEARTBEAT = frame(FeedRequest, { kind: 'heartbeat', body: {} });
const INSTRUMENT_TAG = FeedMessageField.instrumentId << 3;
const SEQUENCE_TAG = FeedMessageField.sequence << 3;

/** Subscribes to everything, and follows each instrument's numbering. */
export class Subscriber extends Line {
  /** Last sales in contracts, each of which has two clearing records. */
  sales = 0;
  /** The size in the latest expected opening, of any book. */
  expectedOpening = 0;
  private readonly contracts: ReadonlySet<number>;
  private readonly sequences = new Map<number, number>();
  private awaited: FeedMessage['kind'];

  constructor(url: string, contracts: ReadonlySet<number>, progress: Progress) {
    super('the subscriber', url, HEARTBEAT, progress);
    this.contracts = contracts;
  }

  subscribe(): Promise<void> {
    this.open();
    return this.exchange('subscribe', 'snapshotEnd');
  }

  catchUp(): Promise<void> {
    return this.exchange('ping', 'pong');
  }

  protected onFrame(reader: Reader, end: number): void {
    const start = reader.position;
    const instrumentId = leadingNumber(reader, INSTRUMENT_TAG);
    const sequence = leadingNumber(reader, SEQUENCE_TAG);
    const field = reader.uint() >> 3;
    if (instrumentId > 0) {
      if (field !== FeedMessageField.snapshot && sequence !== (this.sequences.get(instrumentId) ?? 0) + 1) this.gaps++;
      this.sequences.set(instrumentId, sequence);
      if (field === FeedMessageField.lastSale && this.contracts.has(instrumentId)) this.sales++;
    }
    if (instrumentId > 0 ? field !== FeedMessageField.expectedOpening : field === FeedMessageField.end) return;
    reader.position = start;
    const { kind, body } = FeedMessage.read(reader, end);
    if (kind === 'expectedOpening') this.expectedOpening = body.quantity;
    if (kind === 'logout') this.logoutReason = body.reason;
    if (kind === this.awaited) this.awaited = undefined;
  }

  private exchange(kind: 'subscribe' | 'ping', answer: FeedMessage['kind']): Promise<void> {
    this.awaited = answer;
    this.write(frame(FeedRequest, { kind, body: {} }));
    return this.progress.until(() => !this.awaited || !this.isOpen);
  }
}
