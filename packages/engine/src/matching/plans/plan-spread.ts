import { LIMITS, type Price, type Side } from '@legwork/protocol';
import { type PriceRange, roundDown, roundUp } from '@legwork/rules';
import type { ContractBook, SpreadBook } from '../../state/book.ts';
import { direction, legSide, type Order, opposite, reaches } from '../../state/order.ts';
import { countLooks, look, type Steps } from '../../state/work.ts';
import {
  type BestPrice,
  derived,
  displayed,
  forThresholdSize,
  hasWideLeg,
  netBounds,
  netPrice,
} from '../markets/markets.ts';
import { isTooLargeToFill } from '../markets/size-in-reach.ts';
import { LegCursor } from './leg-cursor.ts';
import { Plan, standingPrice } from './plan.ts';

/** What pricing one leg costs, in one round of a plan. */
const LOOKS_PER_LEG = 12;

/** The legs' books as they would stand after an order's planned trades. */
class PlannedLegs {
  private readonly spread: SpreadBook;
  private readonly side: Side;
  private readonly cursors: LegCursor[];
  private isUntouched = true;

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

  /** Plans as many units as there are at `price`, and as the legs' equal shares of the fills that are left allow. */
  trade(plan: Plan, price: Price): void {
    const { cursors } = this;
    let atPrice = plan.unfilled;
    for (const cursor of cursors) atPrice = Math.min(atPrice, Math.max(1, cursor.unitsAtBest));
    const share = Math.ceil(plan.fillsLeft / cursors.length);
    let units = atPrice;
    for (const cursor of cursors)
      units = Math.min(units, Math.floor(cursor.stretch(plan, atPrice, share).contracts / cursor.size));
    if (units === 0) plan.cancels = this.barToOneUnit(plan);
    if (plan.cancels !== undefined) return;
    const taken = Math.max(units, 1);
    let fills = 0;
    this.isUntouched = false;
    for (const cursor of cursors) fills += cursor.take(taken);
    plan.tradeWithLegs(taken, price, fills);
  }

  bounds(): PriceRange {
    if (this.isUntouched) return netBounds(this.spread);
    return netBounds(
      this.spread,
      this.after(displayed, (cursor) => cursor.best),
    );
  }

  hasWideLeg(): boolean {
    const { threshold_size: size, threshold_width: width } = this.spread.product.parameters;
    if (width === undefined) return false;
    return hasWideLeg(
      this.spread,
      this.after(forThresholdSize, (cursor) => cursor.priceForSize(size)),
    );
  }

  /** At an order of its own firm, the spread order is the one cancelled. */
  private barToOneUnit(plan: Plan): Plan['cancels'] {
    let fillsLeft: number = LIMITS.fillsPerOrder;
    for (const cursor of this.cursors) {
      const { contracts, fills, isPrevented } = cursor.stretch(plan, 1, fillsLeft);
      if (contracts < cursor.size) return isPrevented ? 'SELF_TRADE' : 'FILL_LIMIT';
      fillsLeft -= fills;
    }
    return undefined;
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

/** NYSE Arca Rule 6.91(b)(1): a PNP Plus order goes no further than the derived market, on a multiple of `tick`. */
function withinDerived({ terms, side }: Order, spread: SpreadBook, limit: Price, tick: Price): Price {
  const barrier = terms.pnpLimit === undefined ? undefined : netPrice(spread, opposite(side), derived);
  if (barrier === undefined || !reaches(side, limit, barrier)) return limit;
  return side === 'BUY' ? roundDown(barrier, tick) : roundUp(barrier, tick);
}

/** A spread order takes the best price first, from the legs or from resting spread orders. */
export function planSpread(order: Order, spread: SpreadBook, limit: Price): Steps<Plan> {
  const leggingLimit = withinDerived(order, spread, limit, 1);
  const ours = withinDerived(order, spread, limit, spread.rules.ticks.low);
  return planWithin(order, spread, { limit, leggingLimit, ours }, false);
}

/** An order's limit, and how far it may go in the legs and in its own book. A plan that is made again keeps them. */
interface Reach {
  limit: Price;
  leggingLimit: Price;
  ours: Price;
}

function* planWithin(order: Order, spread: SpreadBook, reach: Reach, isAgain: boolean): Steps<Plan> {
  const { side } = order;
  const { limit, leggingLimit, ours } = reach;
  const plan = new Plan(order, () => planWithin(order, spread, reach, true));
  // Rule 406A(a)(ix): the order's own trades, or a protection's cancels, may have left a leg too wide.
  if ((isAgain && hasWideLeg(spread)) || isTooLargeToFill(order, limit)) return plan;
  const legs = new PlannedLegs(spread, side);
  const ladder = spread.against(side);
  const legsWinTies = spread.product.parameters.spread_priority === 'legs_first';
  const tick = spread.rules.ticks.low;

  /** Where it trades with an order that stands at `theirs`, if `wanted` is the resting one's price and both limits allow. */
  const crossPrice = (theirs: Price, wanted: Price, bounds: PriceRange): Price | undefined => {
    const price = bringInside(wanted, bounds, tick);
    const allowed =
      price >= bounds.low &&
      price <= bounds.high &&
      reaches(side, ours, price) &&
      reaches(opposite(side), theirs, price);
    return allowed ? price : undefined;
  };

  /** Of two displayed orders that have both waited, the older is the resting one. An AON order takes the other's price. */
  const priceWith = (contra: Order, bounds: PriceRange): Price | undefined => {
    const standing = standingPrice(order, contra);
    // A PNP Plus order that the derived market has overtaken is about to move, and trades only once it has.
    if (standing === undefined || withinDerived(contra, spread, contra.price, tick) !== contra.price) return undefined;
    const isResting = order.priority < contra.priority && !order.terms.allOrNone;
    return (
      (isResting ? crossPrice(contra.price, ours, bounds) : undefined) ?? crossPrice(contra.price, standing, bounds)
    );
  };

  for (let depth = 0; plan.wantsMore; ) {
    const next = ladder.at(depth);
    const level = next && reaches(side, ours, next.price) ? next : undefined;
    if (look()) yield;
    if (level && !plan.mayTradeWith(level)) {
      depth++;
      continue;
    }
    countLooks(LOOKS_PER_LEG * spread.legs.length);
    const bounds = level && legs.bounds();
    const crossed = level && bounds && crossPrice(level.price, level.price, bounds);
    const unit = spread.tradesAgainstLegs ? legs.nextPrice() : undefined;
    const legged = unit !== undefined && reaches(side, leggingLimit, unit) ? unit : undefined;
    const advantage = legged === undefined || crossed === undefined ? 1 : (crossed - legged) * direction(side);

    if (legged !== undefined && (advantage > 0 || (advantage === 0 && legsWinTies))) {
      if (!plan.reachesFillLimit()) legs.trade(plan, legged);
      if (legs.hasWideLeg()) break;
    } else if (level && bounds && crossed !== undefined) {
      yield* plan.tradeWithLevel(level, (_, contra) => priceWith(contra, bounds));
      depth++;
    } else break;
  }
  return plan;
}
