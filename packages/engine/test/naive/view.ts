function orderView({ id, side, requestId, session, quantity, filled, limit, price, priority, terms, level }, book) {
  const { type, allOrNone } = terms;
  const place = level.ladder.place.toLowerCase();
  return {
    id,
    side,
    requestId,
    session,
    quantity,
    filled,
    price: limit,
    at: price,
    priority,
    type,
    allOrNone,
    place,
    book,
  };
}

const holdView = (hold = 'UNSPECIFIED') => (hold === 'UNSPECIFIED' ? undefined : hold.toLowerCase());

/** A copy of the engine's state, in the shape from which the naive venue's flow makes its commands. */
export function viewOf({ products: engineProducts, books: engineBooks }) {
  const products = [...engineProducts.values()].map(({ name, parameters, day, begunDay, hold, breakerLevel }) => ({
    ...{ name, p: parameters, day, begunDay },
    hold: holdView(hold),
    breaker: { date: day.date, level: breakerLevel },
  }));
  // Revision 1 has none.
  const protections = [...engineProducts.values()].flatMap((product) => [...(product.protections?.values() ?? [])]);
  const books = new Map();
  for (const book of engineBooks.values()) {
    const { id, rules, state, contract, rfq, definition, limits, retry } = book;
    const view = {
      id,
      rules,
      state,
      contract,
      rfq,
      definition,
      limits,
      retry,
      product: products[book.product.number - 1],
    };
    view.hold = holdView(book.hold);
    view.away = { BUY: book.awayBid, SELL: book.awayOffer };
    view.legs = (book.legs ?? []).map((leg) => ({ ratio: leg.ratio, book: books.get(leg.book.id) }));
    view.orders = [...book.orders()].map((order) => orderView(order, view)).sort((a, b) => a.id - b.id);
    books.set(id, view);
  }
  return { products, books: [...books.values()], protections: protections.map(({ state }) => state) };
}
