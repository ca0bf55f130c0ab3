// What any trader would assume. Each property yields, for every case that it applies to, whether it holds.
import { bandWidth, checkPrice, sum } from '@legwork/rules';
import { allows, best, impliedBound, isSpread, legBound, legSide, other, SIDES, sign } from '../naive/markets.ts';

const isMarket = (fill) => fill.order?.type === 'MARKET';
const isThrough = ({ side, price }, printed) => sign(side) * (price - printed) > 0;

function* noPrintThroughContract({ prints, fills }) {
  for (const { book, price, staying, condition } of prints.filter((print) => !isSpread(print.book))) {
    // 405B(g)(ii)(A) puts an opening's market orders ahead of the limit orders on their side.
    const inOpening = fills.filter((fill) => fill.book === book && fill.condition === 'OPENING');
    const outranked = condition === 'OPENING' ? inOpening.filter(isMarket).map((fill) => fill.side) : [];
    yield [!staying.some((level) => !outranked.includes(level.side) && isThrough(level, price)), book, price];
  }
}

/** Not in an auction, nor while displayed orders cross: there the rules give the price. */
function* noPrintThroughSpread({ prints, legsMoved }) {
  for (const { book, price, shown, staying, condition, fills } of prints.filter((print) => isSpread(print.book))) {
    const crossed = shown.some(
      (bid) => bid.side === 'BUY' && shown.some((o) => o.side === 'SELL' && o.price <= bid.price),
    );
    if (condition === 'OPENING' || crossed || legsMoved || fills.length < 2) continue;
    // An order beyond the legs' market can trade only at its edge.
    const reachable = ({ side, price: limit }) => {
      const edge = impliedBound(book, other(side));
      return {
        side,
        price: allows(side, limit, edge) ? edge - sign(side) * (book.rules.ticks.low - 1) : limit,
      };
    };
    yield [!staying.some((level) => isThrough(reachable(level), price)), book, price];
  }
}

function* withinOwnLimit({ fills }) {
  for (const { order, side, price, book } of fills)
    if (order?.price !== undefined) yield [allows(side, order.price, price), book, price];
}

function* marketSpreadWithinChecks({ fills }) {
  for (const { book, side, price } of fills.filter((fill) => isMarket(fill) && isSpread(fill.book))) {
    const { reason } = checkPrice(price, { ...book.rules, ticks: { low: 1, high: 1, from: 0 } }) ?? {};
    const isTooHigh = reason === 'MAX_VALUE' || book.rules.bias === 'credit';
    yield [reason === undefined || isTooHigh !== (side === 'BUY'), book, price];
  }
}

/** It may pay more than every quote only where the quotes cross, or by the width where limit orders are past them. */
function* marketOpeningWithinQuotes({ fills, command }) {
  const opening = fills.filter((fill) => fill.condition === 'OPENING');
  for (const { book, side, price } of opening.filter(isMarket)) {
    const arriving = (command.body.body?.quotes ?? []).filter((quote) => quote.instrumentId === book.id);
    const isCrossing = (quote) => sign(side) * (quote.price - best(book, other(side))) >= 0;
    const asked = [
      ...book.orders
        .filter((order) => order.type === 'QUOTE' && (order.side !== side || isCrossing(order)))
        .map((order) => order.price),
      ...arriving.flatMap((quote) => [quote.bid, quote.offer]),
      ...opening.filter((fill) => fill.book === book && fill.side !== side).map((fill) => fill.order?.price),
    ];
    const isPast = (order) => asked.every((limit) => limit === undefined || sign(side) * (order.price - limit) > 0);
    const isOutbid = (order) => order.side === side && order.type === 'LIMIT' && !order.allOrNone && isPast(order);
    const { threshold_width, limit_check, tick } = book.product.p;
    const leeway = book.orders.some(isOutbid) ? bandWidth(threshold_width ?? limit_check, price, tick) : 0;
    yield [asked.some((limit) => limit !== undefined && allows(side, limit + sign(side) * leeway, price)), book, price];
  }
}

function awayNet(spread, side) {
  const prices = spread.legs.map((leg) => leg.ratio * leg.book.away[legSide(leg, side)]);
  return prices.some(Number.isNaN) ? undefined : sum(prices);
}

function* pnpPlusWithinAway({ fills, after }) {
  for (const { book, side, price } of fills.filter((fill) => fill.order?.type === 'PNP_PLUS')) {
    const away = awayNet(
      after.books.find(({ id }) => id === book.id),
      other(side),
    );
    if (away !== undefined) yield [allows(side, away, price), book, price];
  }
}

function* legsWithinAway({ prints, after, legsMoved }) {
  for (const { book, price, tradeId } of prints.filter((print) => isSpread(print.book) && !legsMoved)) {
    const legs = after.books.find(({ id }) => id === book.id).legs;
    const edge = (leg, side) =>
      sign(side) *
      Math.max(...[legBound(leg, side), leg.away[side] ?? legBound(leg, side)].map((each) => sign(side) * each));
    const net = (side) => sum(legs.map((leg) => leg.ratio * edge(leg.book, legSide(leg, side))));
    const canFit =
      legs.every((leg) => edge(leg.book, 'BUY') <= edge(leg.book, 'SELL')) &&
      net('BUY') <= price &&
      price <= net('SELL');
    for (const part of prints.filter((print) => canFit && print.packageId === tradeId)) {
      const leg = legs.find((each) => each.book.id === part.instrumentId).book;
      yield [SIDES.every((side) => !isThrough({ side, price: edge(leg, side) }, part.price)), leg, part.price];
    }
  }
}

function* betterPricesFirst({ fills, unmoved }) {
  for (const { order, book, side, price } of fills.filter((fill) => fill.order && !isMarket(fill))) {
    const shown = unmoved.filter((each) => each.book === book && each.place === 'book' && !each.allOrNone);
    // A PNP Plus order may be on its way up to its limit, or held back by other exchanges' prices.
    const rivals = shown.filter((each) => each.side === side && each.type !== 'PNP_PLUS');
    yield [!rivals.some((rival) => isThrough({ side, price: rival.at }, order.price)), book, price];
  }
}

function* marketOrdersInTimeOrder({ fills, unmoved }) {
  for (const { order, book, side, price } of fills.filter(isMarket)) {
    const waiting = unmoved.filter((each) => each.book === book && each.side === side && each.type === 'MARKET');
    yield [!waiting.some((each) => each.priority < order.priority), book, price];
  }
}

/** `halted` has the names that the desk has halted, and has not resumed since. */
function* nothingTradesInHalt({ prints }, halted) {
  const isCovered = ({ definition: { symbol, product, type, underlying }, legs }) =>
    halted.has(symbol) ||
    halted.has(product) ||
    (type === 'TAS' && halted.has(underlying)) ||
    legs.some((leg) => isCovered(leg.book));
  for (const { book, price } of prints) if (halted.size > 0) yield [!isCovered(book), book, price];
}

function* scheduledOpeningsHappen({ updates, after }) {
  for (const { body } of updates.filter(({ kind, body }) => kind === 'product' && body.phase === 'OPEN')) {
    const wasRotating = updates.some((update) => update.body.name === body.name && update.body.phase === 'ROTATION');
    for (const book of after.books.filter((each) => wasRotating && each.product.name === body.name))
      yield [book.hold !== 'delayed', book];
  }
}

function* displayedNeverCrossed({ after }) {
  for (const book of after.books.filter((each) => each.state === 'TRADING' && !isSpread(each)))
    yield [!(best(book, 'BUY') >= best(book, 'SELL')), book];
}

/** Revision 1 of the engine breaks each of these. */
export const CORRECTED = {
  'no print in a contract goes through a displayed order that stays': noPrintThroughContract,
  'no print in a spread goes through a displayed order that stays': noPrintThroughSpread,
  'a market spread order pays nothing that a limit order could not offer': marketSpreadWithinChecks,
  'a market order opens within the quotes': marketOpeningWithinQuotes,
  "a PNP Plus order pays no more than other exchanges' prices": pnpPlusWithinAway,
  "legs print within other exchanges' prices where they can": legsWithinAway,
  'better prices trade first': betterPricesFirst,
  'waiting market orders trade in time order': marketOrdersInTimeOrder,
  'nothing trades in what is halted': nothingTradesInHalt,
  'nothing holds up a scheduled opening': scheduledOpeningsHappen,
};

export const PROPERTIES = {
  ...CORRECTED,
  'no order trades beyond its limit': withinOwnLimit,
  "a trading contract's displayed orders never cross": displayedNeverCrossed,
};
