// Listing contracts, creating spreads (Rule 406A(a)) and removing both.
import {
  checkCreationWindow,
  checkForm,
  checkFuturesSpread,
  checkOptionSpread,
  chicagoClock,
  contractDefinition,
  contractPriceRules,
  defineSpread,
  hasExpired,
  parseContract,
  rootOf,
  rootsOf,
  spreadPriceRules,
} from '@legwork/rules';
import { cancel, publish, report, saw, setState } from './events.ts';
import { isHalted, isSpread } from './markets.ts';
import { bookWithId, pastCutOff, reject } from './orders.ts';
import { standing, statisticsOf } from './records.ts';

export const priceRules = (book) =>
  isSpread(book) ? spreadPriceRules(book, book.product.p) : contractPriceRules(book.contract, book.product.p);

function addBook(v, product, terms, definitionOf) {
  const book = {
    id: ++v.lastInstrumentId,
    product,
    legs: [],
    orders: [],
    settlements: [],
    away: {},
    state: 'CLOSED',
    ...terms,
  };
  book.definition = definitionOf(book.id);
  book.rules = priceRules(book);
  v.books.push(book);
  publish(v, book, 'definition', book.definition);
  return book;
}

/** Rule 404A. */
export const isOutOfHours = (v, { contract, product: { p, day } }) =>
  contract.type === 'TAS' &&
  p.tas_hours === 'until_settlement' &&
  (v.now >= day.settlement || contract.expiry === day.date);

export function listContract(v, symbol) {
  const product = v.products.find(({ name, p }) => rootsOf(name, p).includes(rootOf(symbol)));
  const contract = parseContract(symbol, product.name, product.p, chicagoClock(v.now).date);
  if (hasExpired(contract, product.day, v.now) || v.books.some((book) => book.definition.symbol === symbol)) return;
  const future = contract.type === 'TAS' && v.books.find((book) => book.definition.symbol === contract.underlying);
  const hold = product.hold ?? (future?.hold === 'resumed' ? 'resumed' : undefined);
  const book = addBook(v, product, { contract, future, hold }, (id) => contractDefinition(id, contract));
  if (product.phase === 'CLOSED' || isOutOfHours(v, book)) return;
  if (isHalted(book)) saw(v, 'listed during a halt');
  setState(v, book, isHalted(book) ? 'HALTED' : hold || product.phase === 'PRE_OPEN' ? 'QUEUING' : 'TRADING');
}

function addSpread(v, { strategy, legs }) {
  const { product } = legs[0].book;
  return addBook(v, product, { strategy, legs, firstDay: true }, (id) => ({
    ...{ id, symbol: `${product.name}:${id}`, product: product.name, type: 'SPREAD', strategy },
    expiry: legs.map((leg) => leg.contract.expiry).sort()[0],
    legs: legs.map((leg) => ({ instrumentId: leg.book.id, ratio: leg.ratio })),
  }));
}

/** The spread with these legs, with every ratio times `sign`. */
function spreadWith(v, legs, sign) {
  const has = (book, leg) => book.legs.some((each) => each.book === leg.book && each.ratio === sign * leg.ratio);
  return v.books.find((book) => book.legs.length === legs.length && legs.every((leg) => has(book, leg)));
}

export const legOf = (book, ratio) => ({ book, ratio, contract: book.contract });

export function createFuturesSpread(v, legs) {
  if (checkForm(legs) || spreadWith(v, legs, 1) || spreadWith(v, legs, -1)) return;
  const definition = defineSpread(legs);
  if (!checkFuturesSpread(definition, legs[0].book.product.p)) addSpread(v, definition);
}

/** The request with its quota decision, which is always the one that the counts call for. */
export function createSpread(v, request) {
  const { session, body } = request;
  const books = body.legs.map((leg) => bookWithId(v, leg.instrumentId));
  if (books.some((book) => !book || isSpread(book))) return reject(v, request, 'UNKNOWN_INSTRUMENT');
  const legs = books.map((book, index) => legOf(book, body.legs[index].ratio));
  const { product } = books[0];
  const { p } = product;
  if (checkForm(legs)) return reject(v, request, checkForm(legs).reason);
  if (p.kind === 'futures') return reject(v, request, 'DESK_ONLY');
  if (checkCreationWindow(v.now, product.phase !== 'CLOSED' && !pastCutOff(v, books[0]), p))
    return reject(v, request, 'CREATION_WINDOW');

  const efid = body.efid || session.efids[0];
  const counts = () => {
    const today = product.creations.filter((each) => each.date === product.day.date && each.tph === session.tph);
    return { tphCount: today.length, efidCount: today.filter((each) => each.efid === efid).length };
  };
  const answer = (spread, created) => {
    const inverted = spread !== spreadWith(v, legs, 1);
    const quotas = { tphQuota: p.quota_per_tph, efidQuota: p.quota_per_efid };
    report(v, session, 'spread', { instrument: spread.definition, created, inverted, ...counts(), ...quotas }, request);
    saw(v, `spread ${created ? 'created' : 'exists'}${inverted ? ', inverted' : ''}`);
  };
  const existing = spreadWith(v, legs, 1) ?? spreadWith(v, legs, -1);
  if (existing) return answer(existing, false);

  const definition = defineSpread(legs);
  const problem = checkOptionSpread(definition, v.books.filter((b) => b.product === product && isSpread(b)).length, p);
  if (problem) return reject(v, request, problem.reason);
  const { tphCount, efidCount } = counts();
  if (tphCount >= p.quota_per_tph || efidCount >= p.quota_per_efid) return reject(v, request, 'QUOTA');
  product.creations.push({ date: product.day.date, tph: session.tph, efid });
  answer(addSpread(v, definition), true);
}

export function summarize(v, book) {
  const statistics = statisticsOf(standing(v, book), book.product.day.date);
  if (statistics.volume > 0 && book.summarized !== statistics.businessDay) publish(v, book, 'daySummary', statistics);
  book.summarized = statistics.businessDay;
}

/** A contract takes its spreads with it. */
export function remove(v, book, reason) {
  for (const spread of v.books.filter(({ legs }) => legs.some((leg) => leg.book === book))) remove(v, spread, reason);
  for (const order of book.orders) cancel(v, order, 'INSTRUMENT_REMOVED');
  summarize(v, book);
  v.books = v.books.filter((each) => each !== book);
  publish(v, book, 'removal', { reason });
  saw(v, `${isSpread(book) ? 'spread' : 'contract'} removed ${reason}`);
}
