// Seeded flow that mixes every order type with halts, openings, away prices, parameter changes and far prices.
import { formatPrice } from '@legwork/protocol';
import { formatChicagoTime, MINUTE, PRESETS, SECOND } from '@legwork/rules';
import { desk, dice, FIRMS, priceFor, randomCommand, request } from '../naive/flow.ts';
import { isSpread, SIDES } from '../naive/markets.ts';
import { viewOf } from '../naive/view.ts';
import { Harness } from '../support/harness.ts';
import { PROPERTIES } from './properties.ts';
import { stepOf } from './step.ts';

const EVERY_TYPE = { order_types: 'market,stop_limit,fok,aon', spread_order_types: 'market,fok,aon,pnp_plus' };
const MARKETS = [
  {
    product: 'VX',
    changes: { ...EVERY_TYPE, threshold_width: '0.40' },
    symbols: ['VX/J6', 'VX/K6', 'VXT/J6'],
    later: ['VXT/K6', 'VX/M6'],
  },
  {
    product: 'SPX',
    changes: { ...EVERY_TYPE, max_spreads: '3' },
    symbols: ['SPXW261218C06622000', 'SPXW261218C06622500'],
    later: ['SPXW261218P06622000'],
  },
];

function order(d, book, terms) {
  const plain = { instrumentId: book?.id, type: 'LIMIT', timeInForce: 'DAY', quantity: d.int(1, 12) };
  const side = d.pick(SIDES);
  return book && request(d, 'order', { ...plain, side, ...terms(side) });
}

const contracts = (v) => v.books.filter((book) => !isSpread(book));
const queuing = (v) => contracts(v).filter((book) => book.state === 'QUEUING');
const priced = (d, book, low, high, more) =>
  order(d, book, (side) => ({ price: priceFor(d, book, side, d.int(low, high)), ...more }));

const MOVES = {
  usual: [70, (v, d) => randomCommand(v, d, { halt: 1.5, reopen: 14, massCancel: 4, away: 5, create: 6 })],
  stub: [3, (v, d) => priced(d, d.pick(contracts(v)), -50, -10)],
  throughTheMarket: [2, (v, d) => priced(d, d.pick(queuing(v)), 5, 40)],
  allOrNone: [6, (v, d) => priced(d, d.pick(v.books), 0, 8, { allOrNone: true, quantity: d.int(5, 30) })],
  market: [
    8,
    (v, d) =>
      order(d, d.pick(d.chance(0.4) ? queuing(v) : v.books), () => ({
        type: 'MARKET',
        timeInForce: d.pick(['DAY', 'GTC']),
      })),
  ],
  // A thin book, in which what is left after an opening is far from it.
  clearQueuing: [
    3,
    (v, d) => queuing(v).length > 0 && request(d, 'massCancel', { instrumentId: d.pick(queuing(v)).id }),
  ],
  farInQueuing: [4, (v, d) => priced(d, d.pick(queuing(v)), -55, -20)],
  haltProduct: [0.3, (v) => desk('halt', { name: v.products[0].name })],
  resumeProduct: [1, (v) => desk('resume', { name: v.products[0].name })],
  openProduct: [1, (v, d) => desk('open', { name: v.products[0].name, force: d.chance(0.5) })],
};
const WEIGHTS = Object.fromEntries(Object.entries(MOVES).map(([name, [weight]]) => [name, weight]));

function nextCommand(view, d, halted, { product, later }) {
  if (halted.has(product) && d.chance(0.3)) return desk('list', { symbols: [d.pick(later)] });
  return MOVES[d.weighted(WEIGHTS)][1](view, d) || nextCommand(view, d, halted, { product, later });
}

/** A resume of one contract ends the product's halt here, and leaves a halt on each of the others. */
function followHalts(halted, { kind, body }, { books, products: [product] }) {
  if (kind === 'halt') halted.add(body.name);
  if (kind !== 'resume') return;
  const symbols = contracts({ books }).map((book) => book.definition.symbol);
  if (halted.delete(product.name)) for (const symbol of symbols) halted.add(symbol);
  for (const name of body.name === product.name ? symbols : [body.name]) halted.delete(name);
}

function playMarket(engine, d, market, commands, findings) {
  const harness = new Harness('2026-03-16 09:00', [], engine);
  const values = { ...PRESETS[market.product], ...market.changes };
  // Revision 1 has no such parameters. Nothing here expires, or is busted.
  for (const name of ['early_last_trade_time', 'no_bust_range', 'multiplier']) delete values[name];
  harness.set(market.product, values);
  for (const tph of FIRMS) harness.session(tph);
  harness.desk('setSession', { name: 'second', tph: FIRMS[0], role: 'TRADING' });
  harness.list(...market.symbols);
  const halted = new Set();
  let view = viewOf(engine.venue);

  const play = (command, number) => {
    if (command.kind === 'request') command.body.requestId = number;
    const events = command.kind ? harness.run(command) : harness.run();
    const [before, after] = [view, viewOf(engine.venue)];
    if (after.products[0].day.date !== before.products[0].day.date) halted.clear();
    if (command.kind === 'desk') followHalts(halted, command.body, before);
    const step = stepOf(command, before, after, events);
    for (const [name, property] of Object.entries(PROPERTIES)) {
      for (const [holds, book, price] of property(step, halted)) {
        findings[name].checked++;
        const where = `${book.definition.symbol}${price === undefined ? '' : ` at ${formatPrice(price)}`}`;
        if (!holds)
          findings[name].broken.push(
            `${where}, command ${number}, ${formatChicagoTime(harness.now)}: ${JSON.stringify(command.body)}`,
          );
      }
    }
    view = after;
  };

  for (let number = 1; number <= commands; number++) {
    // The clock has a step of its own, so that each command meets the books as they were last seen.
    const { day } = view.products[0];
    if (number % 250 === 0) harness.now = day.close + SECOND;
    else if (number % 250 === 20 && harness.now < day.regularOpen) harness.now = day.regularOpen + MINUTE;
    else harness.now += d.int(0, d.chance(0.03) ? 35 * SECOND : SECOND / 5);
    if (engine.nextDue <= harness.now) play({ body: {} }, number);
    play(nextCommand(view, d, halted, market), number);
  }
}

/** For each property: how many cases it was checked in, and those that broke it. */
export function playMixedFlow(Engine, seed, commands) {
  const findings = Object.fromEntries(Object.keys(PROPERTIES).map((name) => [name, { checked: 0, broken: [] }]));
  for (const market of MARKETS) playMarket(Engine.empty(), dice(seed), market, commands, findings);
  return findings;
}
