// Which resting orders might trade now. Most cannot do more than an order ahead of them, and get no plan.
import type { Price, Side } from '@legwork/protocol';
import type { Book } from '../../state/book.ts';
import type { Ladder } from '../../state/ladder.ts';
import { byPriceAndTime, type Order, opposite, reaches } from '../../state/order.ts';
import { merged } from '../../state/sorting.ts';
import { countLooks } from '../../state/work.ts';
import { netPrice } from '../markets/markets.ts';
import { sizeInReach } from '../markets/size-in-reach.ts';

type InReach = (price: Price) => boolean;

/** The first displayed spread order, and if that is a PNP Plus order, the first that is not. */
function firstDisplayed(ladder: Ladder, inReach: InReach): Order[] {
  const first: Order[] = [];
  for (let depth = 0, level = ladder.top; level && inReach(level.price); level = ladder.at(++depth)) {
    countLooks(1);
    for (let order = level.quantity > 0 ? level.first : undefined; order; order = order.behind) {
      countLooks(1);
      if (order.terms.allOrNone) continue;
      if (order.terms.pnpLimit === undefined) return [...first, order];
      if (first.length === 0) first.push(order);
    }
  }
  return first;
}

/** A resting displayed order meets an AON order only at the best displayed price, and only if it is as large. */
function* largeEnough(ladder: Ladder, against: Ladder, inReach: InReach): Generator<Order> {
  const [level] = ladder.displayedLevels();
  const smallest = against.allOrNone?.smallest ?? Infinity;
  if (!level || level.quantity < smallest || !inReach(level.price)) return;
  if (!against.allOrNone?.orders.some(({ price }) => price === level.price)) return;
  for (const order of level) {
    countLooks(1);
    if (!order.terms.allOrNone && order.open >= smallest) yield order;
  }
}

function* smallEnough({ book, side, allOrNone }: Ladder, inReach: InReach): Generator<Order> {
  const best = allOrNone?.orders[0];
  if (!allOrNone || !best || !inReach(best.price)) return;
  const most = sizeInReach(book, side, best.price, allOrNone.largest);
  if (most < allOrNone.smallest) return;
  for (const order of allOrNone.orders) {
    countLooks(1);
    if (!inReach(order.price)) return;
    if (order.open <= most) yield order;
  }
}

/** By price, then time. Nothing if the side's best order reaches no opposite price. */
export function candidates(book: Book, side: Side): Iterable<Order> | undefined {
  const ladder = book.side(side);
  if (ladder.top === undefined) return undefined;
  const against = book.against(side);
  const resting = against.top?.price;
  const implied = book.isSpread && book.tradesAgainstLegs ? netPrice(book, opposite(side)) : undefined;
  const inReach: InReach = (price) =>
    (resting !== undefined && reaches(side, price, resting)) ||
    (implied !== undefined && reaches(side, price, implied));
  if (!inReach(ladder.top.price)) return undefined;
  const first = book.isSpread ? firstDisplayed(ladder, inReach) : [];
  if (book.restingAllOrNone === 0) return first;
  return merged([first, largeEnough(ladder, against, inReach), smallEnough(ladder, inReach)], byPriceAndTime);
}
