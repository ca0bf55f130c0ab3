import { type Decimals, type FeedClient, parsePrice, type RejectedError, type SpreadAnswer } from '@legwork/client';
import { quoted } from '@legwork/protocol';
import { Firm } from '../language/firm.ts';
import { Instruments } from '../language/names.ts';
import { startTestVenue, type TestVenue } from '../testing/index.ts';
import { Witness } from './witness.ts';

/** How the last command was answered. */
export interface Outcome {
  rejected?: RejectedError;
  spread?: Partial<Decimals<SpreadAnswer>>;
}

/** A refusal throws a RejectedError. */
export type Action = (stage: Stage) => Promise<unknown>;

export function firmName(word: string): string {
  if (/^[A-Za-z0-9][\w-]{0,30}(\/[\w-]{1,30})?$/.test(word)) return word;
  throw new RangeError(`${quoted(word)} is not a firm, such as A, or a firm and its EFID, such as A/A2`);
}

/** A named order or reported trade, and whether a fill or a clearing record is of it. */
export interface Owner {
  tph: string;
  orderId: number | undefined;
  owns(item: { orderId: number; reportId: number }): boolean;
}

/** One case's venue, with its firms and its subscriber. */
export class Stage {
  readonly venue: TestVenue;
  readonly feed: FeedClient;
  readonly instruments: Instruments;
  readonly witness: Witness;
  readonly firms = new Map<string, Firm>();
  outcome: Outcome = {};
  private readonly efids = new Set<string>();

  private constructor(venue: TestVenue, feed: FeedClient, witness: Witness) {
    this.venue = venue;
    this.feed = feed;
    this.witness = witness;
    this.instruments = new Instruments(feed);
  }

  static async start(time: string): Promise<Stage> {
    const venue = await startTestVenue({ time, venue: { limits: { send_buffer_kilobytes: 1 << 20 } } });
    const feed = await venue.subscribe();
    return new Stage(venue, feed, new Witness(feed, await venue.login('clearing.house', { role: 'CLEARING' })));
  }

  /** "A" is a TPH, and "A/A2" one of its EFIDs. Each exists once it is named. */
  async firm(name: string): Promise<{ firm: Firm; tph: string; efid: string }> {
    const [tph = '', own = tph] = name.split('/');
    let firm = this.firms.get(tph);
    if (!firm) {
      firm = new Firm(await this.venue.login(tph, { cancelOnDisconnect: 'NONE' }), this.instruments);
      this.witness.follow(tph, firm.client);
      this.firms.set(tph, firm);
    }
    // The venue's EFIDs are unique, and a scenario's are each TPH's own.
    const efid = own === tph ? tph : `${tph}.${own}`;
    if (efid !== tph && !this.efids.has(efid)) await this.venue.desk.post('/desk/set-firm', { tph, efids: [efid] });
    this.efids.add(efid);
    return { firm, tph, efid };
  }

  ownerOf(firmName: string, name: string): Owner {
    const [tph = ''] = firmName.split('/');
    const firm = this.firms.get(tph);
    const [orderId, reportId] = [firm?.orderIds.get(name), firm?.reportIds.get(name)];
    if (orderId === undefined && reportId === undefined && !firm?.named.has(name))
      throw new RangeError(`${tph} has no order named ${quoted(name)}`);
    return {
      tph,
      orderId,
      owns: (item) => (orderId === undefined ? item.reportId === reportId : item.orderId === orderId),
    };
  }

  /** Each spread fill whose legs are not in ratio, or do not add up to its net price. */
  unbalancedFills(): string[] {
    return [...this.firms.keys()].flatMap((tph) =>
      this.witness.fills(tph, 'fill').flatMap((fill) => {
        const legs = this.instruments.definitionOf(fill.instrumentId)?.legs ?? [];
        if (legs.length === 0) return [];
        const legFills = this.witness
          .fills(tph, 'legFill')
          .filter(({ packageId, orderId }) => packageId === fill.tradeId && orderId === fill.orderId);
        // A large trade's legs come to more than 2^53.
        const bought = (of: typeof legFills, worth: (price: string) => number): bigint =>
          of.reduce(
            (total, { side, quantity, price }) =>
              total + BigInt(side === fill.side ? quantity : -quantity) * BigInt(worth(price)),
            0n,
          );
        const inRatio = legs.every(
          (leg) =>
            bought(
              legFills.filter(({ instrumentId }) => instrumentId === leg.instrumentId),
              () => 1,
            ) === BigInt(leg.ratio * fill.quantity),
        );
        if (inRatio && bought(legFills, parsePrice) === BigInt(fill.quantity) * BigInt(parsePrice(fill.price)))
          return [];
        const listed = legFills.map(
          (leg) => `${leg.side} ${leg.quantity} ${this.instruments.labelOf(leg.instrumentId)}@${leg.price}`,
        );
        return `${tph}'s fill of ${fill.quantity}@${fill.price} has the legs ${listed.join(', ') || 'none'}`;
      }),
    );
  }
}
