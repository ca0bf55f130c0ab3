// Requests as a program writes them.
import type { OrderType, Prevention, TimeInForce } from '@legwork/protocol';
import type { Decimal } from '../decimal.ts';

/** Give one of the two. */
export interface InstrumentName {
  instrumentId?: number;
  /** In any usual spelling. */
  symbol?: string;
}

/** A request that may have a `symbol` in place of its `instrumentId`. */
export type Named<Request> = Request | (Omit<Request, 'instrumentId'> & InstrumentName & { symbol: string });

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

export interface MassCancelRequest extends InstrumentName {
  product?: string;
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

/** Give a signed `ratio`, a `side`, or both. */
export interface SpreadLeg extends InstrumentName {
  /** By default 1. */
  ratio?: number;
  side?: 'BUY' | 'SELL';
}

export interface TradeLeg {
  instrumentId: number;
  side: 'BUY' | 'SELL';
  quantity: number;
  price: Decimal;
}

export interface TradeReport<Leg = TradeLeg> extends Attribution {
  condition: 'BLOCK' | 'ECRP' | 'COMBO';
  contraTph: string;
  legs: readonly Leg[];
  combination?: readonly Leg[];
  /** In hundredths. */
  delta?: number;
}
