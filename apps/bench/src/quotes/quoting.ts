// Three market makers who quote a whole chain, with spread orders that rest just out of their reach.
import { Market } from '@legwork/client';
import { seededRandom } from '@legwork/engine';
import { limitOrder, type Request, verify } from '@legwork/harness';
import {
  FeedMessage,
  type Leg,
  POINT,
  type Price,
  type Quote,
  readFrames,
  type ServerMessage,
} from '@legwork/protocol';

export const MAKERS = ['MAKER1', 'MAKER2', 'MAKER3'];

const TICK = POINT / 10;
const SERIES_PER_EXPIRY = 500;
/** A maker's bid and offer each lie from 1 to so many ticks from the series' value. */
const WIDEST = 5;
/** What a vertical of neighbouring strikes is worth. */
const VERTICAL = 4 * TICK;

export interface Chain {
  series: number;
  spreads: number;
}

function worthOf(instrumentId: number): Price {
  return 250 * POINT - ((instrumentId - 1) % SERIES_PER_EXPIRY) * VERTICAL;
}

/** Verticals, spread evenly over the chain. They get the ids after the series'. */
export function verticals({ series, spreads }: Chain): Leg[][] {
  const lows = Array.from({ length: series - 1 }, (_, index) => index + 1).filter((id) => id % SERIES_PER_EXPIRY !== 0);
  if (spreads > lows.length) throw new RangeError(`${series} series make at most ${lows.length} verticals`);
  return Array.from({ length: spreads }, (_, index) => {
    const instrumentId = lows[Math.floor((index * lows.length) / spreads)] as number;
    return [
      { instrumentId, ratio: 1 },
      { instrumentId: instrumentId + 1, ratio: -1 },
    ];
  });
}

/** A bid and an offer in each. The makers' quotes come to within one to four ticks of trading with them. */
export function spreadOrders({ series, spreads }: Chain): Request[] {
  return Array.from({ length: spreads }, (_, index) => {
    const [id, shift] = [series + 1 + index, ((index % 3) - 1) * TICK];
    return [
      limitOrder(id, 'BUY', 5, VERTICAL + shift),
      limitOrder(id, 'SELL', 5, VERTICAL + Math.max(shift, 0) + TICK),
    ];
  }).flat();
}

/** A seeded flow of quotes, and a check of what it did. */
export class Quoting {
  /** It is given the venue's market data. */
  private readonly market = new Market();
  private readonly chain: Chain;
  private readonly random = seededRandom(1);
  /** Each maker's last quote in each series. */
  private readonly standing: Quote[][] = MAKERS.map(() => []);
  private unanswered = 0;

  constructor(chain: Chain) {
    this.chain = chain;
  }

  /** Every maker quotes every series. Each message comes with its maker's index. */
  *opening(perMessage: number): Generator<[number, Request]> {
    const { series } = this.chain;
    for (const maker of MAKERS.keys()) {
      for (let first = 1; first <= series; first += perMessage) {
        const ids = Array.from({ length: Math.min(perMessage, series + 1 - first) }, (_, index) => first + index);
        yield [maker, this.message(maker, ids)];
      }
    }
  }

  /** The makers take turns. A message moves a run of neighbouring strikes, anywhere in the chain. */
  *next(quotes: number, perMessage: number): Generator<[number, Request]> {
    const { series } = this.chain;
    for (let done = 0, turn = 0; done < quotes; done += perMessage, turn++) {
      const [maker, first] = [turn % MAKERS.length, this.below(series)];
      const length = Math.min(perMessage, quotes - done);
      const ids = Array.from({ length }, (_, index) => 1 + ((first + index) % series));
      yield [maker, this.message(maker, ids)];
    }
  }

  hearReports(reports: Iterable<ServerMessage>): void {
    for (const { sequence, kind, body } of reports) {
      if (kind === 'quoted') this.unanswered -= body.accepted;
      else if (sequence > 0) throw new Error(`a maker heard of ${kind}: ${JSON.stringify(body)}`);
    }
  }

  hearUpdates(updates: Uint8Array): void {
    for (const update of readFrames(FeedMessage, updates)) this.market.apply(update);
  }

  /** Every quote was accepted, and every book is the sum of the makers' last quotes. */
  verify(): void {
    verify('the number of quotes that were not accepted', this.unanswered, 0);
    for (let id = 1; id <= this.chain.series; id++) {
      const sizes = new Map<Price | undefined, number>();
      for (const { bid, bidQuantity, offer, offerQuantity } of this.standing.map((quotes) => quotes[id] as Quote))
        sizes.set(bid, (sizes.get(bid) ?? 0) + bidQuantity).set(offer, (sizes.get(offer) ?? 0) + offerQuantity);
      const depth = this.market.listings.get(id)?.snapshot.depth ?? [];
      if (depth.length !== sizes.size || depth.some(({ price, quantity }) => sizes.get(price) !== quantity))
        verify(`the book of series ${id}`, depth, [...sizes]);
    }
  }

  private below(bound: number): number {
    return Math.floor(this.random() * bound);
  }

  private message(maker: number, ids: readonly number[]): Request {
    const quotes = ids.map((instrumentId): Quote => {
      const value = worthOf(instrumentId);
      const quote = {
        instrumentId,
        bid: value - (1 + this.below(WIDEST)) * TICK,
        bidQuantity: 1 + this.below(100),
        offer: value + (1 + this.below(WIDEST)) * TICK,
        offerQuantity: 1 + this.below(100),
      };
      (this.standing[maker] as Quote[])[instrumentId] = quote;
      return quote;
    });
    this.unanswered += quotes.length;
    return { requestId: 0, kind: 'quotes', body: { quotes } };
  }
}
