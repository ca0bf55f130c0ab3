import type { Listing, Market } from '@legwork/client';
import type { ImpliedMarket, Price } from '@legwork/protocol';

/** `sign` is 1 for the bid and -1 for the offer. */
function impliedSide(market: Market, spread: Listing, sign: 1 | -1): [Price | undefined, number] {
  let net = 0;
  let units = Infinity;
  for (const { instrumentId, ratio } of spread.definition.legs) {
    const leg = market.listings.get(instrumentId);
    const side = ratio * sign > 0 ? leg?.bids : leg?.offers;
    const best = side?.best;
    if (!side || best === undefined) return [undefined, 0];
    net += ratio * best;
    units = Math.min(units, Math.floor(side.sizeAt(best) / Math.abs(ratio)));
  }
  return [net, units];
}

/** Works out the spread's implied market, and returns whether it differs from the last one. */
export function updateImplied(market: Market, spread: Listing): boolean {
  const [bid, bidQuantity] = impliedSide(market, spread, 1);
  const [offer, offerQuantity] = impliedSide(market, spread, -1);
  const last: Partial<ImpliedMarket> = spread.implied ?? {};
  if (
    last.bid === bid &&
    last.offer === offer &&
    last.bidQuantity === bidQuantity &&
    last.offerQuantity === offerQuantity
  )
    return false;
  spread.implied = { bid, bidQuantity, offer, offerQuantity };
  return true;
}

/** Which spreads' implied markets a batch may have moved. */
export class ImpliedWatch {
  private readonly spreadsOf = new Map<number, Set<Listing>>();
  private readonly movedLegs = new Set<Set<Listing>>();
  private readonly stale = new Set<Listing>();

  listed(listing: Listing): void {
    for (const { instrumentId } of listing.definition.legs) {
      this.spreadsOf.set(instrumentId, (this.spreadsOf.get(instrumentId) ?? new Set<Listing>()).add(listing));
      this.stale.add(listing);
    }
  }

  removed(listing: Listing): void {
    const spreads = this.spreadsOf.get(listing.definition.id);
    if (spreads) this.movedLegs.delete(spreads);
    this.spreadsOf.delete(listing.definition.id);
    for (const { instrumentId } of listing.definition.legs) this.spreadsOf.get(instrumentId)?.delete(listing);
    this.stale.delete(listing);
  }

  /** Called after the level at `price` has changed. Only the best one counts. */
  depthChanged(leg: Listing, isBid: boolean, price: Price): void {
    const spreads = this.spreadsOf.get(leg.definition.id);
    if (!spreads || this.movedLegs.has(spreads)) return;
    const best = (isBid ? leg.bids : leg.offers).best;
    if (best === undefined || (isBid ? price >= best : price <= best)) this.movedLegs.add(spreads);
  }

  takeStale(): Listing[] {
    if (this.movedLegs.size + this.stale.size === 0) return [];
    for (const spreads of this.movedLegs) for (const spread of spreads) this.stale.add(spread);
    const stale = [...this.stale];
    this.movedLegs.clear();
    this.stale.clear();
    return stale;
  }
}
