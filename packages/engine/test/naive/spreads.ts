// Matching a spread order, against its legs and against other spread orders.
import { roundDown, roundUp, sum } from '@legwork/rules';
import { allocate, isProRata, isSelfTrade, levelsAgainst, standsAt, tradeWithLevel } from './contracts.ts';
import { cancel, fill, fillLegs, newTrade, print, saw } from './events.ts';
import { legPrints } from './leg-prints.ts';
import { allows, displayed, impliedBound, left, legSide, legsAreNarrow, other, sign, total } from './markets.ts';
import { pullTripped } from './protection.ts';

/** What `quantity` contracts would take from one side of a leg, or nothing if it has too few. */
function takeFromLeg(leg, side, quantity) {
  const makers = displayed(leg.book, other(legSide(leg, side)));
  const takes = [];
  let rest = quantity;
  for (const price of new Set(makers.map((maker) => maker.at))) {
    if (rest === 0) break;
    const level = makers.filter((maker) => maker.at === price);
    for (const [maker, share] of allocate(level, rest)) takes.push({ leg, maker, level, price, quantity: share });
    rest -= Math.min(rest, total(level));
  }
  return rest === 0 ? takes : undefined;
}

/** The next step of legging: as many units as the legs' best prices hold, or else one unit across prices. */
function nextLegging(v, taker, limit) {
  const { legs, product } = taker.book;
  if (legs.length > product.p.max_legging_legs) {
    saw(v, 'too many legs to leg');
    return undefined;
  }
  const unitsAtBest = legs.map((leg) => {
    const makers = displayed(leg.book, other(legSide(leg, taker.side)));
    return Math.floor(total(makers.filter((maker) => maker.at === makers[0].at)) / Math.abs(leg.ratio));
  });
  const takesFor = (units) => legs.flatMap((leg) => takeFromLeg(leg, taker.side, units * Math.abs(leg.ratio)));
  let units = Math.max(1, Math.min(left(taker), ...unitsAtBest));
  if (takesFor(units).includes(undefined)) return undefined;
  if (takesFor(units).some(({ leg, price }) => price < leg.book.limits?.low || price > leg.book.limits?.high)) {
    saw(v, 'a leg is beyond its price limit');
    return undefined;
  }
  while (units > 1 && meetsOwnFirm(taker, takesFor(units))) units--;
  const takes = takesFor(units);
  const price = sum(takes.map((take) => Math.sign(take.leg.ratio) * take.price * take.quantity)) / units;
  return allows(taker.side, limit, price) ? { price, units, takes, spans: unitsAtBest.includes(0) } : undefined;
}

function meetsOwnFirm(taker, takes) {
  return takes
    .flatMap(({ maker, level }) => (isProRata(maker) ? level : [maker]))
    .some((maker) => isSelfTrade(taker, maker));
}

function tradeLegs(v, taker, { price, units, takes, spans }) {
  if (meetsOwnFirm(taker, takes)) {
    saw(v, 'prevention in a leg');
    return cancel(v, taker, 'SELF_TRADE');
  }
  const whole = newTrade(v, taker.book, price, units, 'REGULAR');
  const parts = takes.map((take) => newTrade(v, take.leg.book, take.price, take.quantity, 'SPREAD', whole.tradeId));
  fill(v, taker, whole, true);
  const legs = takes.map(({ leg }) => leg);
  fillLegs(v, taker, legs, parts, true);
  for (const [index, { maker }] of takes.entries()) fill(v, maker, parts[index], false);
  print(v, whole, taker.side);
  for (const [index, part] of parts.entries()) print(v, part, legSide(legs[index], taker.side));
  saw(v, spans ? 'unit across prices' : 'legging');
  if (pullTripped(v)) saw(v, 'protection trips in legging');
}

export function tradeSpreads(v, taker, maker, price, units, condition = 'REGULAR', auction = undefined) {
  const whole = newTrade(v, taker.book, price, units, condition);
  const prints = legPrints(v, whole);
  const parts = prints.map((part) => newTrade(v, part.leg.book, part.price, part.quantity, 'SPREAD', whole.tradeId));
  const legs = prints.map(({ leg }) => leg);
  for (const order of [taker, maker]) {
    const aggressor = order === taker && !auction;
    fill(v, order, whole, aggressor);
    fillLegs(v, order, legs, parts, aggressor);
  }
  const sideIn = (trade) => (trade === whole ? taker.side : legSide(legs[parts.indexOf(trade)], taker.side));
  for (const trade of auction === '405A' ? [...parts, whole] : [whole, ...parts])
    print(v, trade, auction ? undefined : sideIn(trade));
  saw(v, 'spread against spread');
}

/** The resting price, or the nearest tick inside the implied market. */
function priceInside(spread, price) {
  const tick = spread.rules.ticks.low;
  const low = roundUp(impliedBound(spread, 'BUY'), tick);
  const high = roundDown(impliedBound(spread, 'SELL'), tick);
  return low > high ? undefined : Math.min(Math.max(price, low), high);
}

/** A PNP Plus order goes no further than the derived market, as that stood when the matching began. */
function heldBack(order, limit, tick = order.book.rules.ticks.low) {
  const barrier = order.type === 'PNP_PLUS' ? order.book.derivedAtStart[other(order.side)] : undefined;
  if (barrier === undefined || !allows(order.side, limit, barrier)) return limit;
  return (order.side === 'BUY' ? roundDown : roundUp)(barrier, tick);
}

/** Of two displayed orders that have waited, the older gives the price. */
function priceWith(taker, limit, maker) {
  const [theirs, asked] = [maker.at, standsAt(taker, maker)];
  if (asked === undefined || heldBack(maker, theirs) !== theirs) return undefined;
  const price = priceInside(taker.book, taker.priority < maker.priority && !taker.allOrNone ? limit : asked);
  return price !== undefined && allows(taker.side, limit, price) && allows(maker.side, theirs, price)
    ? price
    : undefined;
}

function nextInBook(taker, limit) {
  const [makers] = levelsAgainst(taker, (_, maker) => priceWith(taker, limit, maker));
  return makers && { price: priceInside(taker.book, makers[0].at), makers };
}

/** One step of a spread order, at the best price in the legs or in its own book. */
export function takeSpreadStep(v, taker, ownLimit) {
  if (!legsAreNarrow(taker.book)) return false;
  const limit = heldBack(taker, ownLimit);
  if (limit !== ownLimit) saw(v, 'PNP Plus stops at the derived market');
  const legging = nextLegging(v, taker, heldBack(taker, ownLimit, 1));
  const level = nextInBook(taker, limit);
  if (!legging && !level) return false;
  const { spread_priority } = taker.book.product.p;
  const tie = legging?.price === level?.price;
  if (tie) saw(v, `tie ${spread_priority}`);
  const cheaper = legging && (!level || sign(taker.side) * (level.price - legging.price) > 0);
  if (cheaper || (tie && spread_priority === 'legs_first')) tradeLegs(v, taker, legging);
  else {
    if (level.price !== level.makers[0].at) saw(v, 'price moved inside the implied market');
    tradeWithLevel(v, taker, level.makers, (maker, share) =>
      tradeSpreads(v, taker, maker, priceWith(taker, limit, maker), share),
    );
  }
  return true;
}
