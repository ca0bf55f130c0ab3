import type { Price } from '@legwork/protocol';
import type { ContractBook } from '../state/book.ts';
import { type Order, reaches } from '../state/order.ts';
import { type BestPrice, forThresholdSize, isWithinThreshold } from './markets.ts';
import { Plan, standingPrice } from './plan.ts';

/** A simple order trades with simple orders only, best price first, up to its limit. */
export function planContract(order: Order, limit: Price): Plan {
  const plan = new Plan(order);
  const ladder = order.book.against(order.side);
  for (let depth = 0, level = ladder.top; level && plan.wantsMore; level = ladder.at(++depth)) {
    if (!reaches(order.side, limit, level.price)) break;
    plan.tradeWithLevel(level, standingPrice);
  }
  return plan;
}

/** Policy and Procedure I(a): a market order takes each next price for as long as a Threshold Width exists. */
export function planWithinThreshold(order: Order, book: ContractBook): Plan {
  const plan = new Plan(order);
  const ladder = book.against(order.side);
  let depth = 0;
  const remaining: BestPrice = (_, side) =>
    side === order.side
      ? forThresholdSize(book, side)
      : ladder.priceForSize(book.product.parameters.threshold_size, depth);
  for (
    let level = ladder.top;
    level && plan.wantsMore && isWithinThreshold(book, remaining);
    level = ladder.at(++depth)
  ) {
    plan.tradeWithLevel(level, standingPrice);
  }
  return plan;
}
