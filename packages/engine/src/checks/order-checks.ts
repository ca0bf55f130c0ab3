// The checks that a new order, a replace and a quote pass, in the order of the rules.

import { LIMITS, type NewOrder, type Rejected, rejected } from '@legwork/protocol';
import { checkPrice, formatChicagoTime, isDate } from '@legwork/rules';
import { checkEntryPrice } from '../matching/markets/reference.ts';
import type { Book } from '../state/book.ts';
import type { Venue } from '../venue.ts';
import { invalid } from './lookups.ts';

function checkExpireDate({ timeInForce, expireDate }: NewOrder, book: Book): Rejected | undefined {
  if (timeInForce !== 'GTD') return expireDate === '' ? undefined : invalid('only a GTD order has an expire_date');
  if (!isDate(expireDate)) return invalid('a GTD order needs an expire_date, such as 2026-03-16');
  const { date } = book.product.day;
  return expireDate >= date ? undefined : invalid(`the expire_date ${expireDate} is before the business day ${date}`);
}

function checkFields(order: NewOrder, book: Book): Rejected | undefined {
  const { type } = order;
  if (order.side === 'UNSPECIFIED') return invalid('the order needs a side');
  if (type === 'UNSPECIFIED' || type === 'QUOTE') return invalid('the order needs a type, such as LIMIT');
  if (order.timeInForce === 'UNSPECIFIED') return invalid('the order needs a time_in_force');
  if ((order.price === undefined) !== (type === 'MARKET')) {
    return invalid(type === 'MARKET' ? 'a market order has no price' : 'the order needs a price');
  }
  if ((order.stopPrice === undefined) === (type === 'STOP_LIMIT')) {
    return invalid('a stop limit order has a stop_price, and no other order has');
  }
  return checkExpireDate(order, book);
}

export function checkQuantity(quantity: number, book: Book): Rejected | undefined {
  const most = book.isSpread ? Math.floor(LIMITS.quantity / book.largestRatio) : LIMITS.quantity;
  return quantity >= 1 && quantity <= most
    ? undefined
    : rejected('QUANTITY', `the quantity must be from 1 to ${most}, not ${quantity}`);
}

/** Rule 1202(b): from the cut-off to the close nothing is accepted, not even a cancel. */
export function checkCutOff({ product }: Pick<Book, 'product'>): Rejected | undefined {
  return product.cutOff ? rejected('CLOSED', `${product.name} is past the day's cut-off`) : undefined;
}

export function checkState(book: Book): Rejected | undefined {
  if (book.state === 'CLOSED') return rejected('CLOSED', `${book.symbol} is closed`);
  return checkCutOff(book) ?? (book.state === 'HALTED' ? rejected('HALTED', `${book.symbol} is halted`) : undefined);
}

function notTaken(book: Book, orders: string): Rejected {
  return rejected('ORDER_TYPE', `${book.symbol} takes no ${orders}`);
}

/** Rule 404A: Day, IOC and FOK limit orders, and for a spread no FOK. */
function checkTasType({ type, timeInForce, allOrNone }: NewOrder, book: Book): Rejected | undefined {
  if (type !== 'LIMIT' || allOrNone) return notTaken(book, 'orders but plain limit orders');
  const taken = timeInForce === 'DAY' || timeInForce === 'IOC' || (timeInForce === 'FOK' && !book.isSpread);
  return taken ? undefined : notTaken(book, `${timeInForce} orders`);
}

function checkProductType({ type, timeInForce, allOrNone }: NewOrder, book: Book): Rejected | undefined {
  if (type === 'LIMIT' && timeInForce !== 'FOK' && !allOrNone) return undefined;
  const { order_types, spread_order_types } = book.product.parameters;
  const taken: readonly string[] = book.isSpread ? spread_order_types : order_types;
  const asked = [
    type === 'LIMIT' ? '' : type.toLowerCase(),
    timeInForce === 'FOK' ? 'fok' : '',
    allOrNone ? 'aon' : '',
  ];
  const refused = asked.find((name) => name !== '' && !taken.includes(name));
  if (refused) return notTaken(book, `orders of type ${refused}`);
  if (type !== 'STOP_LIMIT') return undefined;
  if (book.isSpread || book.contract.type !== 'FUTURE') return notTaken(book, 'orders of type stop_limit');
  return timeInForce === 'IOC' || timeInForce === 'FOK'
    ? notTaken(book, `stop limit orders that are ${timeInForce}`)
    : undefined;
}

/** Rules 405A(a), 405B(f) and 1202(b). */
function checkTiming(venue: Venue, { type, timeInForce, allOrNone }: NewOrder, book: Book): Rejected | undefined {
  if (book.state !== 'TRADING') {
    if (timeInForce === 'IOC' || timeInForce === 'FOK')
      return notTaken(book, `${timeInForce} orders until it is trading`);
    if (type === 'MARKET' && book.product.opensByRule405A) return notTaken(book, 'market orders until it is trading');
    if (type === 'MARKET' && (book.isSpread || allOrNone))
      return notTaken(book, 'such market orders until it is trading');
  }
  if (type !== 'MARKET' || book.isSpread) return undefined;
  const { marketOrdersFrom: from, regularClose } = book.product.day;
  if (venue.now >= regularClose) return notTaken(book, 'market orders after regular hours');
  return venue.now < from ? notTaken(book, `market orders before ${formatChicagoTime(from)} Chicago time`) : undefined;
}

function checkPrices({ side, price, stopPrice }: NewOrder, book: Book): Rejected | undefined {
  if (price === undefined) return undefined;
  return (
    checkPrice(price, book.rules) ??
    (stopPrice === undefined ? checkEntryPrice(book, side, price) : checkPrice(stopPrice, book.rules))
  );
}

export function checkOrder(venue: Venue, order: NewOrder, book: Book): Rejected | undefined {
  return (
    checkFields(order, book) ??
    checkQuantity(order.quantity, book) ??
    checkState(book) ??
    (book.isTas ? checkTasType(order, book) : checkProductType(order, book)) ??
    checkTiming(venue, order, book) ??
    checkPrices(order, book)
  );
}
