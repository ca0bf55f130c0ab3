// Requests as a program writes them, and the protocol's messages that they become.
import type {
  Init,
  NegotiatedLeg,
  NewOrder,
  OrderType,
  Prevention,
  Quote,
  ReportTrade,
  TimeInForce,
} from '@legwork/protocol';
import { type Decimal, priceOf } from '../decimal.ts';

/** What most requests may carry. */
export interface Attribution {
  /** By default, the TPH's first. */
  efid?: string;
  /** Passed to clearing. */
  account?: string;
  /** Echoed on every report about the request. */
  tag?: string;
}

export interface SelfTradePrevention {
  prevention?: Exclude<Prevention, 'UNSPECIFIED'>;
  preventByEfid?: boolean;
}

export interface OrderRequest extends Attribution, SelfTradePrevention {
  instrumentId: number;
  side: 'BUY' | 'SELL';
  quantity: number;
  /** Needed by all but a market order. */
  price?: Decimal;
  /** By default LIMIT, or with a `stopPrice`, STOP_LIMIT. */
  type?: Exclude<OrderType, 'UNSPECIFIED' | 'QUOTE'>;
  /** By default DAY, or with an `expireDate`, GTD. */
  timeInForce?: Exclude<TimeInForce, 'UNSPECIFIED'>;
  expireDate?: string;
  stopPrice?: Decimal;
  allOrNone?: boolean;
}

export interface ReplaceRequest {
  /** The new total, including what has filled. */
  quantity: number;
  price?: Decimal;
  stopPrice?: Decimal;
  tag?: string;
}

export interface MassCancelRequest {
  product?: string;
  instrumentId?: number;
  efid?: string;
  side?: 'BUY' | 'SELL';
  thisSessionOnly?: boolean;
}

/** `efid` is by default the TPH's first. */
export type ProtectionRequest = { product: string; efid?: string } & (
  | { contracts: number; intervalMs: number }
  | { reset: true }
  | { lift: true }
);

/** A side that is left out is withdrawn. */
export interface QuoteRequest {
  instrumentId: number;
  bid?: Decimal;
  bidQuantity?: number;
  offer?: Decimal;
  offerQuantity?: number;
}

export interface TradeLeg {
  instrumentId: number;
  side: 'BUY' | 'SELL';
  quantity: number;
  price: Decimal;
}

export interface TradeReport extends Attribution {
  condition: 'BLOCK' | 'ECRP' | 'COMBO';
  contraTph: string;
  legs: readonly TradeLeg[];
  combination?: readonly TradeLeg[];
  /** In hundredths. */
  delta?: number;
}

export function newOrderOf(request: OrderRequest): Init<NewOrder> {
  const {
    type = request.stopPrice === undefined ? 'LIMIT' : 'STOP_LIMIT',
    timeInForce = request.expireDate ? 'GTD' : 'DAY',
  } = request;
  return { ...request, type, timeInForce, price: priceOf(request.price), stopPrice: priceOf(request.stopPrice) };
}

export function quoteOf(request: QuoteRequest): Init<Quote> {
  return { ...request, bid: priceOf(request.bid), offer: priceOf(request.offer) };
}

export function reportTradeOf(report: TradeReport): Init<ReportTrade> {
  const legOf = (leg: TradeLeg): Init<NegotiatedLeg> => ({ ...leg, price: priceOf(leg.price) });
  return { ...report, legs: report.legs.map(legOf), combination: report.combination?.map(legOf) };
}
