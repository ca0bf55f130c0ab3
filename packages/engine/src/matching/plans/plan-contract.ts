import type { Price } from '@legwork/protocol';
import type { ContractBook } from '../../state/book.ts';
import { direction, type Order, reaches } from '../../state/order.ts';
import { look, type Steps } from '../../state/work.ts';
import { type BestPrice, forThresholdSize, isWithinThreshold } from '../markets/markets.ts';
import { isTooLargeToFill } from '../markets/size-in-reach.ts';
import { Plan, standingPrice } from './plan.ts';

/** A simple order trades with simple orders only, best price first, up to its limit. */
export function* planContract(order: Order, limit: Price): Steps<Plan> {
  const plan = new Plan(order, () => planContract(order, limit));
  if (isTooLargeToFill(order, limit)) return plan;
  const ladder = order.book.against(order.side);
  for (let depth = 0, level = ladder.top; level && plan.wantsMore; level = ladder.at(++depth)) {
    if (!reaches(order.side, limit, level.price)) break;
    if (look()) yield;
    if (plan.mayTradeWith(level)) yield* plan.tradeWithLevel(level, standingPrice);
  }
  return plan;
}

/** Policy and Procedure I(a): a market order takes each next price for as long as a Threshold Width exists. */
export function* planWithinThreshold(
  order: Order,
  book: ContractBook,
  limit = direction(order.side) * Infinity,
): Steps<Plan> {
  const plan = new Plan(order, () => planWithinThreshold(order, book, limit));
  if (isTooLargeToFill(order, limit)) return plan;
  const ladder = book.against(order.side);
  const own = forThresholdSize(book, order.side);
  let depth = 0;
  const remaining: BestPrice = (_, side) =>
    side === order.side ? own : ladder.priceForSize(book.product.parameters.threshold_size, depth);
  for (let level = ladder.top; level && plan.wantsMore; level = ladder.at(++depth)) {
    if (look()) yield;
    if (!plan.mayTradeWith(level)) continue;
    if (!reaches(order.side, limit, level.price) || !isWithinThreshold(book, remaining)) break;
    yield* plan.tradeWithLevel(level, standingPrice);
  }
  return plan;
}
