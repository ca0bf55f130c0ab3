// Quotes one contract on both sides of a fair value, and leans against the position that its fills build up.
//
//   LEGWORK_SESSION=demo LEGWORK_SECRET=... npx tsx examples/market-maker.ts tcp://127.0.0.1:7001 tcp://127.0.0.1:7002
//
// A third argument names the contract. By default it is the first VX future.
import { connectFeed, connectOrders, formatPrice, parsePrice } from 'legwork/client';

const TICK = parsePrice('0.05');
const SIZE = 10;
const POSITION_LIMIT = 30;
/** Where the book has no market to take a value from. */
const DEFAULT_VALUE = parsePrice('20.00');

const [ordersUrl, feedUrl, symbol] = process.argv.slice(2);
const { LEGWORK_SESSION: session, LEGWORK_SECRET: secret } = process.env;
if (!ordersUrl || !feedUrl || !session || !secret) {
  console.error('Usage: LEGWORK_SESSION=NAME LEGWORK_SECRET=SECRET market-maker.ts ORDERS_URL FEED_URL [SYMBOL]');
  process.exit(2);
}

const feed = await connectFeed({ url: feedUrl, ...(symbol ? { symbols: [symbol] } : { products: ['VX'] }) });
const book = symbol ? feed.book(symbol) : feed.books().find(({ definition }) => definition.type === 'FUTURE');
if (!book) throw new Error('the venue lists no VX future');
const instrumentId = book.id;
// Arithmetic is in whole 1/10,000 of a point, which is exact.
let value = book.bid && book.offer ? (parsePrice(book.bid.price) + parsePrice(book.offer.price)) / 2 : DEFAULT_VALUE;
let position = 0;

// The venue withdraws the quote if this program dies.
const orders = await connectOrders({ url: ordersUrl, session, secret, cancelOnDisconnect: 'DAY' });

async function quote(): Promise<void> {
  const centre = (Math.round(value / TICK) - Math.trunc(position / SIZE)) * TICK;
  const bidQuantity = Math.min(SIZE, POSITION_LIMIT - position);
  const offerQuantity = Math.min(SIZE, POSITION_LIMIT + position);
  const bid = bidQuantity > 0 ? { bid: formatPrice(centre - TICK), bidQuantity } : undefined;
  const offer = offerQuantity > 0 ? { offer: formatPrice(centre + TICK), offerQuantity } : undefined;
  const { rejected } = await orders.quote([{ instrumentId, ...bid, ...offer }]);
  console.log(rejected[0]?.text ?? `quoting ${bid?.bid ?? 'none'} / ${offer?.offer ?? 'none'}, position ${position}`);
}

function requote(): void {
  quote().catch((error: Error) => console.error(error.message));
}

orders.on('fill', (fill) => {
  if (fill.instrumentId !== instrumentId || !fill.quote) return;
  console.log(`${fill.side === 'BUY' ? 'bought' : 'sold'} ${fill.quantity} at ${fill.price}`);
  position += fill.side === 'BUY' ? fill.quantity : -fill.quantity;
  requote();
});
// The market has moved when something trades more than a tick from the value.
feed.on('lastSale', ({ price }, { id }) => {
  if (id !== instrumentId || Math.abs(parsePrice(price) - value) <= TICK) return;
  value = parsePrice(price);
  requote();
});
feed.on('state', ({ state }, { id }) => id === instrumentId && state === 'TRADING' && requote());
orders.on('up', requote);
orders.on('closed', (error) => {
  if (error) console.error(error.message);
  process.exitCode = error ? 1 : 0;
  feed.close();
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void orders.close());

console.log(`making a market in ${book.symbol}`);
requote();
