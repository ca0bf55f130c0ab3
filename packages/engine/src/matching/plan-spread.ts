import type { Price, Side } from '@legwork/protocol';
import { type PriceRange, roundDown, roundUp } from '@legwork/rules';
import type { ContractBook, SpreadBook } from '../state/book.ts';
import { direction, legSide, type Order, opposite, reaches } from '../state/order.ts';
import { LegCursor } from './leg-cursor.ts';
import { type BestPrice, displayed, forThresholdSize, hasWideLeg, netBounds } from './markets.ts';
import { Plan } from './plan.ts';

/** The legs' books as they would stand after an order's planned trades. */
class PlannedLegs {
  private readonly spread: SpreadBook;
  private readonly side: Side;
  private readonly cursors: LegCursor[];

  constructor(spread: SpreadBook, side: Side) {
    this.spread = spread;
    this.side = side;
    this.cursors = spread.legs.map(
      ({ book, ratio }) => new LegCursor(book.against(legSide(side, ratio)), Math.abs(ratio)),
    );
  }

  /** The net price of the next whole unit. It may take a leg's contracts at several prices. */
  nextPrice(): Price | undefined {
    let net = 0;
    for (const cursor of this.cursors) {
      const cost = cursor.costOfUnit();
      if (cost === undefined) return undefined;
      net += cursor.ladder.side === this.side ? -cost : cost;
    }
    return net;
  }

  /** Plans as many units as there are at `price`. At an order of its own firm, the spread order is the one cancelled. */
  trade(plan: Plan, price: Price): void {
    const atPrice = Math.max(1, Math.min(plan.unfilled, ...this.cursors.map((cursor) => cursor.unitsAtBest)));
    const units = Math.min(...this.cursors.map((cursor) => cursor.unitsClearOf(plan.order, atPrice)));
    if (units === 0) plan.prevented = true;
    else plan.tradeWithLegs(units, price);
    for (const cursor of this.cursors) cursor.take(units);
  }

  bounds(): PriceRange {
    return netBounds(
      this.spread,
      this.after(displayed, (cursor) => cursor.best),
    );
  }

  hasWideLeg(): boolean {
    const size = this.spread.product.parameters.threshold_size;
    return hasWideLeg(
      this.spread,
      this.after(forThresholdSize, (cursor) => cursor.priceForSize(size)),
    );
  }

  private after(untouched: BestPrice, taken: (cursor: LegCursor) => Price | undefined): BestPrice {
    return (book: ContractBook, side: Side) => {
      const cursor = this.cursors.find(({ ladder }) => ladder === book.side(side));
      return cursor ? taken(cursor) : untouched(book, side);
    };
  }
}

/** The price itself if it is within the bounds, or else the nearest tick inside them. */
function bringInside(price: Price, bounds: PriceRange, tick: Price): Price {
  if (price < bounds.low) return roundUp(bounds.low, tick);
  return price > bounds.high ? roundDown(bounds.high, tick) : price;
}

/** A spread order takes the best price first, from the legs or from resting spread orders. */
export function planSpread(order: Order, spread: SpreadBook, limit: Price): Plan {
  const { side } = order;
  const plan = new Plan(order);
  const legs = new PlannedLegs(spread, side);
  const ladder = spread.against(side);
  const legsWinTies = spread.product.parameters.spread_priority === 'legs_first';

  /** Where it trades with orders resting at `theirs`, if `older` is the older one's price and both limits allow. */
  const crossPrice = (theirs: Price, older: Price): Price | undefined => {
    if (!reaches(side, limit, theirs)) return undefined;
    const bounds = legs.bounds();
    const price = bringInside(older, bounds, spread.rules.ticks.low);
    const allowed =
      price >= bounds.low &&
      price <= bounds.high &&
      reaches(side, limit, price) &&
      reaches(opposite(side), theirs, price);
    return allowed ? price : undefined;
  };

  for (let depth = 0; plan.wantsMore; ) {
    const level = ladder.at(depth);
    const crossed = level && crossPrice(level.price, level.price);
    const next = spread.tradesAgainstLegs ? legs.nextPrice() : undefined;
    const legged = next !== undefined && reaches(side, limit, next) ? next : undefined;
    const advantage = legged === undefined || crossed === undefined ? 1 : (crossed - legged) * direction(side);

    if (legged !== undefined && (advantage > 0 || (advantage === 0 && legsWinTies))) {
      legs.trade(plan, legged);
      if (legs.hasWideLeg()) break;
    } else if (level && crossed !== undefined) {
      plan.tradeWithLevel(level, crossed, crossPrice(level.price, limit) ?? crossed);
      depth++;
    } else break;
  }
  return plan;
}
