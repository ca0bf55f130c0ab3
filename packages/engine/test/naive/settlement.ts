// Rules 1202(p) and 1702(p): settlement prices, from the desk or from the tape.
import { businessDayBefore, SECOND, sum } from '@legwork/rules';
import { clearTas } from './clearing.ts';
import { publish, saw } from './events.ts';
import { best } from './markets.ts';
import { followLimits } from './price-limits.ts';
import { futuresOf, nearestTo, setsPrices } from './records.ts';

const followersOf = (v, product) => v.products.filter(({ p }) => p.settles_as === product.name);
const priceOn = (book, date) => book.settlements.find(({ businessDay }) => businessDay === date)?.price;
const tasFillsIn = (v, book) =>
  v.fills.filter((each) => each.isTas && each.record.instrumentId === book.id && !each.busted);

const withTwins = (v, book) =>
  [book.product, ...followersOf(v, book.product)]
    .flatMap((product) => futuresOf(v, product))
    .filter(({ contract }) => contract.expiry === book.contract.expiry);

function setPrice(v, book, businessDay, price) {
  const others = book.settlements.filter((each) => each.businessDay !== businessDay);
  book.settlements = [...others, { businessDay, price }].sort((a, b) => a.businessDay.localeCompare(b.businessDay));
  if (book.settlements.at(-1).businessDay === businessDay) publish(v, book, 'settlement', { businessDay, price });
  const { day, p } = book.product;
  for (const kept of tasFillsIn(v, book).filter(({ record }) => record.businessDay === businessDay)) {
    if (kept.isFinal || kept.clearedOn < businessDayBefore(day.date, p)) kept.isFinal = true;
    if (kept.isFinal) saw(v, 'TAS is too old to restate');
    if (kept.isFinal || kept.settlementPrice === price) continue;
    saw(v, kept.cleared ? 'TAS restated' : 'TAS cleared');
    clearTas(v, kept, price, book.product);
  }
}

function dayToSettle(v, book) {
  const { day, p } = book.product;
  if (v.now < day.regularOpen) return businessDayBefore(day.date, p);
  return tasFillsIn(v, book).find(({ cleared }) => !cleared)?.record.businessDay ?? day.date;
}

export function settleByDesk(v, book, { price, businessDay }) {
  const date = businessDay || dayToSettle(v, book);
  for (const each of withTwins(v, book)) {
    setPrice(v, each, date, price);
    followLimits(v, each.product);
  }
  for (const follower of followersOf(v, book.product)) followLimits(v, follower);
}

/** Called as each command ends. */
export function noteMarkets(v) {
  for (const book of v.books.filter(({ state, product }) => state === 'TRADING' && product.p.daily_settlement)) {
    const midpoint = (best(book, 'BUY') + best(book, 'SELL')) / 2;
    if (!Number.isNaN(midpoint)) book.lastMarket = { midpoint, businessDay: book.product.day.date };
  }
}

function averagePrice(v, book) {
  const { day, p } = book.product;
  const isSimple = (sale) => v.fills.some(({ fill, leg }) => fill.tradeId === sale.tradeId && !leg);
  const recent = v.sales.filter(
    (sale) => sale.time >= day.settlement - 30 * SECOND && !sale.busted && setsPrices(sale),
  );
  const lots = withTwins(v, book).flatMap(({ id, product }) =>
    recent
      .filter((sale) => sale.instrumentId === id && isSimple(sale))
      .map(({ price, quantity }) => ({ price, weight: quantity * product.p.multiplier, product })),
  );
  const weight = sum(lots.map((lot) => lot.weight));
  if (weight > 0 && weight < p.multiplier) saw(v, 'too few Mini VX for an average');
  if (weight < p.multiplier) return undefined;
  saw(v, lots.some((lot) => lot.product !== book.product) ? 'settled at a pooled average' : 'settled at the average');
  return Math.round(sum(lots.map((lot) => lot.price * lot.weight)) / weight);
}

function midpointOf(v, { lastMarket, product }) {
  if (lastMarket?.businessDay !== product.day.date) return undefined;
  saw(v, 'settled at the midpoint');
  return Math.round(lastMarket.midpoint);
}

export function settleIfDue(v, product) {
  const { day, p } = product;
  if (!p.daily_settlement || v.now < day.settlement || product.settledOn === day.date) return;
  product.settledOn = day.date;
  if (v.products.some((each) => each.name === p.settles_as && each.p.daily_settlement)) return;
  const prices = new Map();
  for (const book of futuresOf(v, product)) {
    const average = () => (p.daily_settlement === 'vwap' ? averagePrice(v, book) : undefined);
    const price = priceOn(book, day.date) ?? average() ?? midpointOf(v, book);
    if (price !== undefined) prices.set(book, price);
  }
  for (const book of [product, ...followersOf(v, product)].flatMap((each) => futuresOf(v, each))) {
    const source = nearestTo(book, [...prices.keys()]);
    if (priceOn(book, day.date) !== undefined) saw(v, "the desk's price stands");
    else if (source) {
      if (source.contract.expiry !== book.contract.expiry) saw(v, 'settled as the nearest month');
      setPrice(v, book, day.date, prices.get(source));
    }
  }
}
