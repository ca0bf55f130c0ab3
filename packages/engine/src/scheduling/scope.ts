// The products that a command reads or changes. It waits until they are free, and holds them while it is paused.
// Commands that only take a firm's orders away need none: their parts join the line in each product.

import type { ClientMessage, Command, DeskAction, FixRequest, TimerDue } from '@legwork/protocol';
import { rootOf } from '@legwork/rules';
import { openInterestOf } from '../commands/login.ts';
import { findAnyOrder } from '../desk/cancels.ts';
import { productOfRoot } from '../desk/products.ts';
import { productOfNamed } from '../fix/naming.ts';
import { listsForStatus } from '../fix/status.ts';
import { withItsFollowers } from '../instruments/expiry.ts';
import { findOrder } from '../orders/orders.ts';
import type { Product } from '../state/product.ts';
import type { Session } from '../state/session.ts';
import type { Venue } from '../venue.ts';

export type Scope = readonly Product[];

const NONE: Scope = [];

function distinct(products: Iterable<Product | undefined>): Scope {
  return [...new Set(products)].filter((product) => product !== undefined);
}

function ofInstruments(venue: Venue, named: readonly { instrumentId: number }[]): Scope {
  let scope = NONE;
  for (const { instrumentId } of named) {
    const product = venue.books.get(instrumentId)?.product;
    if (product !== undefined && !scope.includes(product)) scope = scope === NONE ? product.alone : [...scope, product];
  }
  return scope;
}

function ofSymbols(venue: Venue, symbols: readonly string[]): Scope {
  return distinct([...new Set(symbols.map(rootOf))].map((root) => productOfRoot(venue, root)));
}

function ofRequest(venue: Venue, session: Session, { kind, body }: ClientMessage): Scope | undefined {
  switch (kind) {
    case 'order':
      return venue.books.get(body.instrumentId)?.product.alone;
    case 'cancel':
    case 'replace':
      return findOrder(venue, session, body)?.book.product.alone;
    case 'quotes':
      return ofInstruments(venue, body.quotes);
    case 'massCancel':
      return (venue.books.get(body.instrumentId)?.product ?? venue.products.get(body.product))?.alone;
    case 'setProtection':
      return venue.products.get(body.product)?.alone;
    case 'createSpread':
      return ofInstruments(venue, body.legs);
    case 'reportTrade':
      return ofInstruments(venue, [...body.legs, ...body.combination]);
    case 'answerTrade':
      return venue.pendingTrades.get(body.reportId)?.product.alone;
    default:
      return NONE;
  }
}

function ofDeskAction(venue: Venue, { kind, body }: DeskAction): Scope | undefined {
  const named = (name: string): Product | undefined => venue.symbols.get(name)?.product ?? venue.products.get(name);
  switch (kind) {
    case 'setProduct': {
      const product = venue.products.get(body.name);
      return product ? withItsFollowers(venue, product) : [...venue.products.values()];
    }
    case 'list':
      return ofSymbols(venue, body.symbols);
    case 'createSpread':
      return ofSymbols(
        venue,
        body.legs.map((leg) => leg.symbol),
      );
    case 'removeSpreads':
    case 'halt':
    case 'resume':
    case 'open':
      return named(body.name)?.alone;
    case 'away':
    case 'settle': {
      const product = named(body.symbol) ?? productOfRoot(venue, rootOf(body.symbol));
      return kind === 'settle' && product ? withItsFollowers(venue, product) : product?.alone;
    }
    case 'circuitBreaker':
      return [...venue.products.values()].filter(({ parameters }) => parameters.circuit_breaker !== undefined);
    case 'cancel':
      return findAnyOrder(venue, body.orderId)?.book.product.alone;
    case 'setProtection':
      return venue.products.get(body.protection?.product ?? '')?.alone;
    case 'reviewTrade':
      return venue.products.get(body.product)?.alone;
    case 'correctTrade':
      return venue.products.get(body.trade?.product ?? '')?.alone;
    case 'setLimits':
      return [...venue.products.values()];
    default:
      return NONE;
  }
}

/** A future's schedule ends its options' lives too, and sets its followers' settlement prices. */
export function scopeOfTimer(venue: Venue, { kind, id }: TimerDue): Scope {
  const product = venue.timers.find(kind, id)?.product;
  if (!product) return NONE;
  return kind === 'SCHEDULE' ? withItsFollowers(venue, product) : product.alone;
}

/** A FIX session names an order by its ClOrdID, and may name a spread by its legs. */
function ofFixCommand(venue: Venue, { session: number, kind, body }: Command, request: FixRequest): Scope | undefined {
  const session = venue.session(number);
  if (kind === 'orderStatus' && body.all)
    return distinct(listsForStatus(venue, session, body).map((list) => list.product));
  if (kind !== 'request' && kind !== 'orderStatus') return NONE;
  if (kind === 'orderStatus' || body.kind === 'cancel' || body.kind === 'replace')
    return productOfNamed(venue, session, request)?.alone;
  return request.legs.length > 0 ? ofInstruments(venue, request.legs) : ofRequest(venue, session, body);
}

/** These are rare, so they stay out of the code that V8 compiles for requests. */
function ofOtherCommand(venue: Venue, { session, kind, body }: Command): Scope {
  if (kind === 'connect') return distinct(openInterestOf(venue.session(session), body).map(({ product }) => product));
  if (kind === 'quotaDecision') return venue.tickets.get(body.ticket)?.product.alone ?? NONE;
  if (kind === 'desk') return ofDeskAction(venue, body) ?? NONE;
  return kind === 'timer' ? scopeOfTimer(venue, body) : NONE;
}

export function scopeOf(venue: Venue, command: Command): Scope {
  if (command.fix !== undefined) return ofFixCommand(venue, command, command.fix) ?? NONE;
  if (command.kind !== 'request') return ofOtherCommand(venue, command);
  return ofRequest(venue, venue.session(command.session), command.body) ?? NONE;
}

/** A product that is being defined cannot be held, since it is in no scope yet. */
export function mayPause(venue: Venue, { kind, body }: Command): boolean {
  return kind !== 'desk' || body.kind !== 'setProduct' || venue.products.has(body.body.name);
}
