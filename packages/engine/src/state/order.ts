import {
  type FixTicket,
  type OrderType,
  type Prevention,
  Preventions,
  type Price,
  type Side,
  type TimeInForce,
} from '@legwork/protocol';
import { type IsoDate, sum } from '@legwork/rules';
import type { Book } from './book.ts';
import type { Efid } from './firm.ts';
import type { Level } from './level.ts';
import type { OrderList } from './order-list.ts';
import type { Session } from './session.ts';

/** How an order is to be handled. Most orders share one of a few of these, which keeps an order small. */
export interface Terms {
  readonly type: OrderType;
  readonly timeInForce: TimeInForce;
  readonly expireDate: IsoDate;
  readonly stopPrice: Price | undefined;
  /** A PNP Plus order's limit. Its `price` is where it rests. */
  readonly pnpLimit: Price | undefined;
  readonly allOrNone: boolean;
  readonly prevention: Prevention;
  readonly preventByEfid: boolean;
  /** It has something besides a limit and a time in force. */
  readonly isContingent: boolean;
  /** What a FIX order's reports say besides. */
  readonly ticket: FixTicket | undefined;
}

/** One side of a trade, as reports and clearing name it. */
export interface Party {
  /** The order's id; 0 in a negotiated trade. */
  readonly id: number;
  readonly session: Session;
  readonly efid: Efid;
  readonly account: string;
  readonly tag: string;
}

/** An order, or one side of a quote. Orders are pooled: none may be kept past the command that closes it. */
export class Order implements Party {
  readonly slot: number;
  id = 0;
  /** 0 for a quote. */
  requestId = 0;
  session: Session;
  efid: Efid;
  book: Book;
  terms: Terms;
  side: Side = 'BUY';
  /** Means nothing in a market order. */
  price: Price = 0;
  quantity = 0;
  open = 0;
  /** The sum of quantity times price over its fills, if any. Were it always a number, one large sum would box them all. */
  notional: number | undefined = undefined;
  /** Rises with time, across the venue. */
  priority = 0;
  account = '';
  tag = '';

  level: Level | undefined = undefined;
  ahead: Order | undefined = undefined;
  behind: Order | undefined = undefined;
  list: OrderList | undefined = undefined;
  /** Its neighbours in its list. */
  older: Order | undefined = undefined;
  newer: Order | undefined = undefined;

  constructor(slot: number, session: Session, efid: Efid, book: Book, terms: Terms) {
    this.slot = slot;
    this.session = session;
    this.efid = efid;
    this.book = book;
    this.terms = terms;
  }

  get ticket(): FixTicket | undefined {
    return this.terms.ticket;
  }

  get filled(): number {
    return this.quantity - this.open;
  }

  get limit(): Price | undefined {
    return this.terms.type === 'MARKET' ? undefined : (this.terms.pnpLimit ?? this.price);
  }

  /** It keeps its ticket, unless it is given another. */
  setTerms(terms: Terms, ticket = this.ticket): void {
    this.terms = ticket === terms.ticket ? terms : { ...terms, ticket };
  }
}

type Requested = Omit<Terms, 'pnpLimit' | 'isContingent' | 'ticket'>;

function hasNoContingency({ expireDate, stopPrice, allOrNone, prevention, preventByEfid }: Requested): boolean {
  return expireDate === '' && stopPrice === undefined && !allOrNone && prevention === 'UNSPECIFIED' && !preventByEfid;
}

function termsFrom(request: Requested, price: Price | undefined): Terms {
  const { type, timeInForce, expireDate, stopPrice, allOrNone, prevention, preventByEfid } = request;
  const pnpLimit = type === 'PNP_PLUS' ? price : undefined;
  const isContingent = (type !== 'LIMIT' && type !== 'QUOTE') || !hasNoContingency(request);
  return {
    type,
    timeInForce,
    expireDate,
    stopPrice,
    pnpLimit,
    allOrNone,
    prevention,
    preventByEfid,
    isContingent,
    ticket: undefined,
  };
}

const PLAIN = {
  type: 'LIMIT',
  expireDate: '',
  stopPrice: undefined,
  allOrNone: false,
  prevention: 'UNSPECIFIED',
  preventByEfid: false,
} as const;
const [DAY, GTC, IOC] = (['DAY', 'GTC', 'IOC'] as const).map((timeInForce) =>
  termsFrom({ ...PLAIN, timeInForce }, 0),
) as [Terms, Terms, Terms];

export function termsOf(request: Requested, price: Price | undefined): Terms {
  if (request.type === 'LIMIT' && hasNoContingency(request)) {
    if (request.timeInForce === 'DAY') return DAY;
    if (request.timeInForce === 'GTC') return GTC;
    if (request.timeInForce === 'IOC') return IOC;
  }
  return termsFrom(request, price);
}

const QUOTE_TERMS = Preventions.flatMap((prevention) =>
  [false, true].map((preventByEfid) =>
    termsFrom({ ...PLAIN, type: 'QUOTE', timeInForce: 'DAY', prevention, preventByEfid }, undefined),
  ),
);

export function quoteTerms({ prevention, preventByEfid }: Pick<Terms, 'prevention' | 'preventByEfid'>): Terms {
  return QUOTE_TERMS[2 * Preventions.indexOf(prevention) + Number(preventByEfid)] as Terms;
}

export function isImmediate(terms: Pick<Terms, 'timeInForce'>): boolean {
  return terms.timeInForce === 'IOC' || terms.timeInForce === 'FOK';
}

/** It trades all at once or not at all. */
export function isWholeOnly(terms: Terms): boolean {
  return terms.allOrNone || terms.timeInForce === 'FOK';
}

export const SIDES = ['BUY', 'SELL'] as const;

export function opposite(side: Side): Side {
  return side === 'BUY' ? 'SELL' : 'BUY';
}

/** 1 for a buyer and -1 for a seller: the direction in which a price gets worse for them. */
export function direction(side: Side): 1 | -1 {
  return side === 'BUY' ? 1 : -1;
}

/** The side that an order in a spread takes in one of its legs. */
export function legSide(side: Side, ratio: number): Side {
  return ratio > 0 ? side : opposite(side);
}

/** Whether an order with this limit would trade at the price. */
export function reaches(side: Side, limit: Price, price: Price): boolean {
  return side === 'BUY' ? price <= limit : price >= limit;
}

export function totalOpen(orders: readonly Order[]): number {
  return sum(orders.map((order) => order.open));
}

export function byPriority(a: Order, b: Order): number {
  return a.priority - b.priority;
}

/** For orders on one side of a book: in the order of their turn. */
export function byPriceAndTime(a: Order, b: Order): number {
  return (b.price - a.price) * direction(a.side) || a.priority - b.priority;
}

export function byId(a: { id: number }, b: { id: number }): number {
  return a.id - b.id;
}
