// A made-up venue, and requests of every everyday kind for it.
import { parseVenueFile, type VenueConfig } from '@legwork/config';
import { seededRandom } from '@legwork/engine';
import { ClientMessage, type Init, POINT, type Price, type Side, Writer, writeFrame } from '@legwork/protocol';
import { parseChicagoTime } from '@legwork/rules';

export const REHEARSAL_TIME = parseChicagoTime('2026-03-16 09:00');
export const FIRMS = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H'];

const FUTURE = 1;
const SERIES = 24;
const FIRST_SERIES = 2;
const SPREADS = 8;
const TICK = POINT / 10;

type Request = Init<ClientMessage>;

export function rehearsalVenue(secretHash: string): VenueConfig {
  const series = Array.from({ length: SERIES }, (_, index) => `SPXW260619C0${6000 + 50 * index}000`);
  const sessions = (name: string): object => ({ [name]: { secret_hash: secretHash, cancel_on_disconnect: 'none' } });
  const file = {
    products: { FUT: { hours: 'continuous', contracts: ['FUT/Z6'] }, SPX: { hours: 'continuous', contracts: series } },
    firms: Object.fromEntries(FIRMS.map((name) => [name, { sessions: sessions(name) }])),
    clearing_sessions: { clearing: { secret_hash: secretHash } },
    desk_token_hash: secretHash,
    limits: { messages_per_second: 100_000_000 },
  };
  return parseVenueFile(JSON.stringify(file), 'the rehearsal');
}

/** One session's requests. */
export class Script {
  private lastId: number;
  private created = 0;
  private readonly random: () => number;
  private readonly writer = new Writer();
  /** The requests that placed its orders. Some of those have since traded. */
  private readonly placed: number[] = [];
  private middle: Price = 300 * POINT;

  constructor(seed: number) {
    this.random = seededRandom(seed);
    // Numbers of each length are read by code of their own.
    this.lastId = 2 ** (7 * (seed % 5)) - 1;
  }

  /** The next few, as frames. */
  next(count: number): Uint8Array {
    for (let done = 0; done < count; done++) this.add(this.created < SPREADS ? this.creation() : this.request());
    return this.writer.take();
  }

  /** Orders that rest, at many prices. The engine's tables grow to hold them. */
  crowd(count: number): Uint8Array {
    for (let done = 0; done < count; done++)
      this.add(this.order(FUTURE, 'BUY', this.middle - (10 + this.below(900)) * TICK));
    return this.writer.take();
  }

  last(): Uint8Array {
    this.add({ kind: 'massCancel', body: {} });
    return this.writer.take();
  }

  private add(request: Request): void {
    request.requestId = ++this.lastId;
    writeFrame(this.writer, ClientMessage, request);
  }

  private below(bound: number): number {
    return Math.floor(this.random() * bound);
  }

  private creation(): Request {
    const first = FIRST_SERIES + 2 * this.created++;
    const legs = [1, -1].map((ratio, leg) => ({ instrumentId: first + leg, ratio }));
    return { kind: 'createSpread', body: { legs } };
  }

  private request(): Request {
    const { placed } = this;
    const dice = this.random();
    const side = this.below(2) === 0 ? 'BUY' : 'SELL';
    if (dice < 0.04) return this.quotes();
    if (dice < 0.07) return this.order(FIRST_SERIES + SERIES + this.below(SPREADS), side, (2 + this.below(17)) * TICK);
    // Mostly a recent one, which leaves some to rest for long.
    const index = placed.length - 1 - Math.floor(placed.length * this.random() ** 6);
    if (dice < 0.45) return { kind: 'cancel', body: { orderRequestId: placed.splice(index, 1)[0] ?? 1 } };
    this.middle += (this.below(3) - 1) * TICK;
    const away = (Math.floor(400 * this.random() ** 2) - 8) * TICK;
    const price = this.middle + (side === 'BUY' ? -away : away);
    if (dice < 0.53)
      return { kind: 'replace', body: { orderRequestId: placed[index] ?? 1, quantity: 1 + this.below(200), price } };
    return this.order(FUTURE, side, price);
  }

  private order(instrumentId: number, side: Side, price: Price): Request {
    const timeInForce = this.below(7) === 0 ? 'IOC' : 'DAY';
    const text = this.below(4) === 0 ? `order ${this.below(1000)}` : '';
    const quantity = 1 + this.below(200);
    if (timeInForce === 'DAY') this.placed.push(this.lastId + 1);
    return {
      tag: text,
      kind: 'order',
      body: { instrumentId, side, quantity, price, type: 'LIMIT', timeInForce, account: text },
    };
  }

  private quotes(): Request {
    const first = this.below(SERIES);
    const quotes = Array.from({ length: 1 + this.below(8) }, (_, index) => {
      const series = (first + index) % SERIES;
      const worth = (50 - series) * POINT;
      const [bid, offer] = [worth - (1 + this.below(4)) * TICK, worth + (1 + this.below(4)) * TICK];
      return {
        instrumentId: FIRST_SERIES + series,
        bid,
        bidQuantity: 1 + this.below(400),
        offer,
        offerQuantity: 1 + this.below(400),
      };
    });
    return { kind: 'quotes', body: { quotes } };
  }
}
