export type {
  CancelReason,
  ClearingRecord,
  FeedMessage,
  Fill,
  FillCorrected,
  ImpliedMarket,
  Instrument,
  LastSale,
  Leg,
  LoginAccepted,
  Negotiation,
  Order,
  OrderCanceled,
  Price,
  Product,
  Protection,
  Quoted,
  RejectReason,
  SaleCorrected,
  ServerMessage,
  Side,
  SpreadAnswer,
  Strategy,
  TradeCondition,
  TradingState,
} from '@legwork/protocol';
export { formatPrice, parsePrice, REJECT_CATALOGUE } from '@legwork/protocol';
export { type Decimal, type Decimals, withDecimals } from './decimal.ts';
export * from './errors.ts';
export * from './feed/book.ts';
export * from './feed/client.ts';
export * from './feed/market.ts';
export * from './feed/session.ts';
export * from './http.ts';
export * from './orders/client.ts';
export type {
  Attribution,
  MassCancelRequest,
  OrderRequest,
  ProtectionRequest,
  QuoteRequest,
  ReplaceRequest,
  SelfTradePrevention,
  TradeLeg,
  TradeReport,
} from './orders/requests.ts';
export * from './orders/session.ts';
export type { LinkOptions } from './transport/link.ts';
export type { Dial, TlsOptions, Wire, WireEvents } from './transport/wire.ts';
