// The desk's actions on what is listed.

import {
  isRejected,
  type ListContracts,
  quoted,
  type Rejected,
  rejected,
  type SetProduct,
  type SymbolLegs,
} from '@legwork/protocol';
import {
  type Contract,
  checkFuturesSpread,
  checkUnderlying,
  chicagoClock,
  defineSpread,
  expiryOf,
  FIXED_PARAMETERS,
  type IsoDate,
  isReverse,
  type Parameters,
  parseContract,
  rootOf,
  rootsOf,
  spreadPriceRules,
  spreadRank,
  tradingDayAt,
  tradingDayFrom,
  withParameters,
} from '@legwork/rules';
import { invalid, unknownInstrument } from '../checks/lookups.ts';
import { restartAveragesOf } from '../day/daily-settlement.ts';
import { reschedule, runSchedule } from '../day/schedule.ts';
import { futuresOf, hasStopped, LOOKS_TO_DERIVE, moveExpiries, removeExpired } from '../instruments/expiry.ts';
import { resolveLegs } from '../instruments/legs.ts';
import { listContract, listSpread, removeBook } from '../instruments/listing.ts';
import { reviewPriceLimits } from '../instruments/price-limits.ts';
import type { Outcome } from '../state/outcome.ts';
import { Product } from '../state/product.ts';
import { checkpoint, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

/** The rules throw a RangeError at text that they cannot read. */
function reading<T extends object>(read: () => T): T | Rejected {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return invalid(error.message);
    throw error;
  }
}

export function productOfRoot(venue: Venue, root: string): Product | undefined {
  for (const product of venue.products.values())
    if (rootsOf(product.name, product.parameters).includes(root)) return product;
  return undefined;
}

function* addProduct(venue: Venue, name: string, parameters: Parameters): Steps<Outcome> {
  if (!/^[A-Z][A-Z0-9]{0,5}$/.test(name)) return invalid(`${quoted(name)} is not 1 to 6 capital letters or digits`);
  const taken = rootsOf(name, parameters).find(
    (root, index, roots) => productOfRoot(venue, root) || roots.indexOf(root) < index,
  );
  if (taken) return invalid(`the root ${taken} is already in use`);
  const product = new Product(name, venue.products.size + 1, parameters, tradingDayAt(venue.now, parameters));
  venue.products.set(name, product);
  venue.feed.product(product);
  if (parameters.daily_settlement !== undefined) restartAveragesOf(venue, product);
  // Options on it may have been listed first.
  yield* moveExpiries(venue, product);
  yield* removeExpired(venue, product);
  yield* runSchedule(venue, product);
  return 0;
}

function checkChange(product: Product, next: Parameters): Rejected | undefined {
  const now = product.parameters;
  const fixed = FIXED_PARAMETERS.find((name) => now[name] !== next[name]);
  if (fixed) return invalid(`${fixed} cannot change once ${product.name} is defined`);
  // A leg prints between resting prices, so they must stay on its tick.
  const coarser = (['leg_tick', 'tas_tick'] as const).find((name) => now[name] % next[name] !== 0);
  if (!coarser || !product.books().some((book) => book.hasOrders)) return undefined;
  return invalid(`while ${product.name} has open orders, a new ${coarser} must divide the old one`);
}

/** Rule 406A(a)(ii)(D): a change is published. Orders that are already resting stay. */
export function* setProduct(venue: Venue, { name, parameters: changes }: SetProduct): Steps<Outcome> {
  const product = venue.products.get(name);
  const parameters = reading(() => withParameters(changes, product?.parameters));
  if (isRejected(parameters)) return parameters;
  if (!product) return yield* addProduct(venue, name, parameters);
  const problem = checkChange(product, parameters);
  if (problem) return problem;
  const movesWindow =
    parameters.daily_settlement !== product.parameters.daily_settlement ||
    tradingDayFrom(product.day.date, parameters).settlement !== product.day.settlement;
  if (movesWindow) restartAveragesOf(venue, product);
  product.parameters = parameters;
  for (const book of product.books()) {
    book.rules = book.isSpread ? spreadPriceRules(book, parameters, book.rules.bias) : product.rulesOf(book.contract);
    if (book.isSpread) book.rank = spreadRank(book.legs, parameters);
    else book.mayFillAllOrNone = true;
    venue.agenda.changed(book);
    if (checkpoint(book.isSpread ? LOOKS_TO_DERIVE : 1)) yield;
  }
  yield* reschedule(venue, product);
  return 0;
}

interface Named {
  product: Product;
  contract: Contract;
  isExpired: boolean;
}

function readSymbol(venue: Venue, symbol: string, today: IsoDate): Named | Rejected {
  const product = productOfRoot(venue, rootOf(symbol));
  if (!product) return rejected('UNKNOWN_PRODUCT', `${quoted(symbol)} is not a symbol of any product`);
  const contract = reading(() => parseContract(symbol, product.name, product.parameters, today));
  if (isRejected(contract)) return contract;
  const expiry = expiryOf(contract, product.parameters, futuresOf(venue, product)?.parameters);
  return { product, contract, isExpired: hasStopped(venue, product, { ...contract, expiry }) };
}

/** Lists all of them or none. */
export function* listContracts(venue: Venue, { symbols, skipExpired }: ListContracts): Steps<Outcome> {
  const today = chicagoClock(venue.now).date;
  const added: Named[] = [];
  let expired = 0;
  for (const symbol of symbols) {
    if (checkpoint(2 * LOOKS_TO_DERIVE)) yield;
    const named = readSymbol(venue, symbol, today);
    if (isRejected(named)) return named;
    const { product, contract, isExpired } = named;
    if (isExpired && skipExpired) expired++;
    else if (!venue.symbols.has(symbol)) {
      const problem =
        checkUnderlying(contract, futuresOf(venue, product)?.parameters) ??
        (isExpired ? invalid(`${symbol} has stopped trading: its expiry is ${contract.expiry}`) : undefined);
      if (problem) return problem;
      added.push(named);
    }
  }
  let count = 0;
  for (const { product, contract } of added) {
    const before = product.contracts.size;
    listContract(venue, product, contract);
    count += product.contracts.size - before;
    if (checkpoint()) yield;
  }
  for (const product of new Set(added.map((named) => named.product))) yield* reviewPriceLimits(venue, product);
  return { count, expired };
}

function hasExpiredLeg(venue: Venue, { legs }: SymbolLegs): boolean {
  const today = chicagoClock(venue.now).date;
  return legs.map(({ symbol }) => readSymbol(venue, symbol, today)).some((leg) => !isRejected(leg) && leg.isExpired);
}

/** Rule 406A(a)(i). */
export function createFuturesSpread(venue: Venue, request: SymbolLegs): Outcome {
  if (request.skipExpired && hasExpiredLeg(venue, request)) return { expired: 1 };
  const requested = resolveLegs(venue, request.legs);
  if (isRejected(requested)) return requested;
  const { legs, product, key } = requested;
  if (product.parameters.kind !== 'futures')
    return invalid(`spreads in ${product.name} are created at a TPH's request`);
  const existing = product.spreads.get(key);
  const definition = defineSpread(legs);
  const problem = existing ? undefined : checkFuturesSpread(definition, product.parameters);
  if (problem) return problem;
  const spread = existing ?? listSpread(venue, product, definition);
  return {
    count: existing ? 0 : 1,
    spread: { instrument: spread.definition, created: !existing, inverted: isReverse(legs, spread.legs) },
  };
}

/** One spread, or all of a product's option spreads. */
export function* removeSpreads(venue: Venue, name: string): Steps<Outcome> {
  const named = venue.symbols.get(name);
  if (named && !named.isSpread) return invalid(`${name} is not a spread`);
  const product = venue.products.get(name);
  const spreads = named
    ? [named]
    : product && [...product.spreads.values()].filter((spread) => spread.strategy !== 'FUTURES');
  if (!spreads) return unknownInstrument(name);
  for (const spread of spreads) yield* removeBook(venue, spread, 'DESK');
  return spreads.length;
}
