// Rules 413 and 1202(i)(i): the price limits of extended hours.
import { POINT } from '@legwork/protocol';
import { cancel, publish, saw } from './events.ts';
import { futuresOf, nearestTo } from './records.ts';

export const isBeyondLimit = ({ limits }, side, price) => (side === 'BUY' ? price > limits?.high : price < limits?.low);

const dayBefore = (book) => book.settlements.findLast(({ businessDay }) => businessDay < book.product.day.date);

/** They start with the pre-open of extended hours, but not with that of regular hours. */
function isExtended(v, { day }) {
  const hours = day.hours.find(({ preOpen, close }) => v.now >= preOpen && v.now < close);
  if (!hours || day.continuous) return false;
  return v.now >= day.regularClose || (v.now < day.regularOpen && hours.open < day.regularOpen);
}

function limitsOf(v, book) {
  const { price_limits, tick } = book.product.p;
  const settled = futuresOf(v, book.product).filter(dayBefore);
  if (!price_limits || !isExtended(v, book.product) || settled.length === 0) return undefined;
  const source = nearestTo(book, settled);
  if (source !== book) saw(v, 'price limits borrowed');
  const at = (percent) =>
    tick.low * Math.round((dayBefore(source).price * (100 * POINT + percent)) / (100 * POINT * tick.low));
  return { low: at(-price_limits.fall), high: at(price_limits.rise) };
}

export function followLimits(v, product) {
  for (const book of futuresOf(v, product)) {
    const limits = limitsOf(v, book);
    if (JSON.stringify(limits) === JSON.stringify(book.limits)) continue;
    book.limits = limits;
    publish(v, book, 'priceLimits', limits ?? {});
    saw(v, limits ? 'price limits start' : 'price limits lift');
    for (const order of book.orders.filter(({ place }) => limits && place !== 'stops')) {
      if (order.type !== 'MARKET' && !isBeyondLimit(book, order.side, order.price)) continue;
      cancel(v, order, 'PRICE_LIMIT');
      saw(v, `price limits cancel a ${order.type === 'MARKET' ? 'market' : 'resting'} order`);
    }
  }
}
