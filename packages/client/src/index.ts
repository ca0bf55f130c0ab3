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
export { REJECT_CATALOGUE } from '@legwork/protocol';
export { type Decimal, type Decimals, formatPrice, parsePrice, withDecimals } from './decimal.ts';
export * from './errors.ts';
export type { ClientEvents, ConnectionEvents } from './events.ts';
export * from './feed/book.ts';
export * from './feed/client.ts';
export { DepthSide } from './feed/depth-side.ts';
export * from './feed/market.ts';
export * from './feed/session.ts';
export { type FeedOptions, type Subscription, subscriptionOf } from './feed/subscription.ts';
export * from './http.ts';
export * from './orders/client.ts';
export type {
  Attribution,
  InstrumentName,
  MassCancelRequest,
  Named,
  OrderRequest,
  ProtectionRequest,
  QuoteRequest,
  ReplaceRequest,
  SelfTradePrevention,
  SpreadLeg,
  TradeLeg,
  TradeReport,
} from './orders/requests.ts';
export { OrderSession, type RequestKind, type SessionOptions } from './orders/session.ts';
export type { LinkOptions } from './transport/link.ts';
export type { Dial, TlsOptions, Wire, WireEvents } from './transport/wire.ts';
