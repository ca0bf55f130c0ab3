// One command, as a trader would see it: the books before and after, and the trades in between.
import { isSpread } from '../naive/markets.ts';

/** Each last sale, with the displayed levels of its book that were there before it and are never emptied after it. */
function printsOf(updates, before, arrivals) {
  const depth = new Map();
  for (const book of before.books) {
    const shown = book.orders.filter((order) => order.place === 'book' && !order.allOrNone);
    depth.set(book.id, new Map(shown.map(({ side, at }) => [`${side} ${at}`, { side, price: at }])));
  }
  const prints = [];
  for (const { instrumentId, kind, body } of updates) {
    if (kind === 'definition') depth.set(instrumentId, new Map());
    const levels = depth.get(instrumentId);
    if (kind === 'lastSale') prints.push({ ...body, instrumentId, shown: [...levels.values()] });
    if (kind !== 'depth') continue;
    const key = `${body.side} ${body.price}`;
    if (body.quantity > 0) levels.set(key, levels.get(key) ?? { side: body.side, price: body.price });
    else levels.delete(key);
  }
  // What leaves a price and returns to it makes one depth update, which hides that the level was emptied.
  const hasReturned = (id, { side, price }) =>
    arrivals.some((each) => each.instrumentId === id && each.side === side && each.price === price);
  const stays = (id) => (level) =>
    depth.get(id).get(`${level.side} ${level.price}`) === level && !hasReturned(id, level);
  return prints.map((print) => ({ ...print, staying: print.shown.filter(stays(print.instrumentId)) }));
}

export function stepOf(command, before, after, { reports, updates }) {
  const books = new Map([...after.books, ...before.books].map((book) => [book.id, book]));
  const [was, is] = [before, after].map(
    (view) => new Map(view.books.flatMap((book) => book.orders).map((order) => [order.id, order])),
  );
  const orders = new Map(was);
  const fills = [];
  for (const { kind, body } of reports) {
    if (['accepted', 'replaced', 'repriced', 'triggered'].includes(kind))
      orders.set(body.orderId, { ...body, id: body.orderId, at: body.restingPrice ?? body.price, priority: Infinity });
    // A quote that trades as it arrives has no report before its fill.
    if (kind === 'fill') fills.push({ ...body, book: books.get(body.instrumentId), order: orders.get(body.orderId) });
  }
  const arrivals = [
    ...reports.filter(({ kind }) => kind === 'replaced').map(({ body }) => body),
    ...(command.body.body?.quotes ?? []).flatMap(({ instrumentId, bid, offer }) => [
      { instrumentId, side: 'BUY', price: bid },
      { instrumentId, side: 'SELL', price: offer },
    ]),
  ];
  const prints = printsOf(updates, before, arrivals).map((print) => ({
    ...print,
    book: books.get(print.instrumentId),
    fills: fills.filter((fill) => fill.tradeId === print.tradeId),
  }));
  return {
    command,
    updates,
    prints,
    fills,
    after,
    /** The orders that wait all through the command, in their place. */
    unmoved: [...was.values()].filter((order) => is.get(order.id)?.priority === order.priority),
    legsMoved: updates.some(({ instrumentId, kind }) => kind === 'depth' && !isSpread(books.get(instrumentId))),
  };
}
