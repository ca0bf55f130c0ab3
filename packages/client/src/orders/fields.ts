// The fields of each request, and the other names that programs try for them.
import { CancelOnDisconnects, OrderTypes, Preventions, Sides, TimeInForces } from '@legwork/protocol';
import { type Check, FLAG, oneOf, PRICE, PRODUCT, SIGNED, TEXT, WHOLE } from '../checks.ts';
import type { Field, Fields } from '../shape.ts';
import { LINK_FIELDS } from '../transport/options.ts';

const needed = (field: Field): Field => ({ ...field, needed: true });
const selecting = (field: Field): Field => ({ ...field, selects: true });

const INSTRUMENT_ID: Field = { check: WHOLE, or: 'symbol', synonyms: 'instrument securityId contractId spreadId' };
const SYMBOL: Field = { check: TEXT, or: 'instrumentId', synonyms: 'ticker sym contract' };
const INSTRUMENT: Fields = { instrumentId: needed(INSTRUMENT_ID), symbol: SYMBOL };
const SIDE: Field = { check: oneOf(Sides), synonyms: 'direction buySell isBuy isSell buy sell' };
const SIDE_OF_TRADE: Field = { ...SIDE, synonyms: `${SIDE.synonyms} action` };
const QUANTITY: Field = {
  check: WHOLE,
  spellings: 'qty orderQty newQty newQuantity',
  synonyms: 'size amount volume lots contracts units openQuantity',
};
const LIMIT: Field = { check: PRICE, spellings: 'px limitPrice lmtPrice newPrice', synonyms: 'limit netPrice' };
const STOP: Field = { check: PRICE, spellings: 'stopPx', synonyms: 'stop triggerPrice' };
const EFID: Field = { check: TEXT, synonyms: 'executingFirm executingFirmId mpid' };
const PRODUCT_NAME: Field = { check: PRODUCT, spellings: 'productName productId' };
const TAG: Field = { check: TEXT };

export const ATTRIBUTION: Fields = { efid: EFID, account: { check: TEXT, synonyms: 'acct accountId' }, tag: TAG };

export const QUOTE_OPTIONS: Fields = {
  ...ATTRIBUTION,
  prevention: { check: oneOf(Preventions), spellings: 'stp smp selfTradePrevention', synonyms: 'prevent' },
  preventByEfid: { check: FLAG },
};

/** What an order keeps for life. */
export const TERMS: Fields = {
  ...QUOTE_OPTIONS,
  instrumentId: INSTRUMENT_ID,
  side: SIDE_OF_TRADE,
  type: { check: oneOf(OrderTypes), spellings: 'orderType ordType' },
  timeInForce: {
    check: oneOf(TimeInForces),
    spellings: 'tif',
    synonyms: 'validity ioc fok gtc immediateOrCancel fillOrKill goodTillCancel goodTillCanceled goodTillCancelled',
  },
  expireDate: { check: TEXT, synonyms: 'gtd goodTillDate expireTime expiresAt' },
  allOrNone: { check: FLAG, spellings: 'aon' },
};

/** An order without the instruction would trade when its sender meant it not to. */
const NOT_OFFERED: Check = (value, name) => {
  if (value) throw new RangeError(`${name} is an instruction that this venue does not have`);
};

const LACKING: Fields = {
  postOnly: { check: NOT_OFFERED },
  reduceOnly: { check: NOT_OFFERED },
  minQuantity: { check: NOT_OFFERED, spellings: 'minQty' },
  displayQuantity: { check: NOT_OFFERED, spellings: 'displayQty maxFloor' },
};

export const ORDER: Fields = {
  ...TERMS,
  ...INSTRUMENT,
  side: needed(SIDE_OF_TRADE),
  quantity: needed(QUANTITY),
  price: LIMIT,
  stopPrice: STOP,
  ...LACKING,
};

/** The terms are read only to be compared with the order's own. */
export const REPLACE: Fields = {
  ...Object.fromEntries(
    Object.entries(TERMS).map(([key, { spellings }]) => [key, { check: (value: unknown) => value, spellings }]),
  ),
  quantity: QUANTITY,
  price: LIMIT,
  stopPrice: STOP,
  tag: TAG,
  ...LACKING,
};

export const QUOTE: Fields = {
  ...INSTRUMENT,
  bid: { check: PRICE, spellings: 'bidPrice bidPx', synonyms: 'buy buyPrice' },
  bidQuantity: { check: WHOLE, spellings: 'bidQty bidSize' },
  offer: { check: PRICE, spellings: 'offerPrice offerPx', synonyms: 'ask askPrice askPx sell sellPrice' },
  offerQuantity: { check: WHOLE, spellings: 'offerQty offerSize', synonyms: 'askQuantity askQty askSize' },
};

export const SPREAD_LEG: Fields = {
  ...INSTRUMENT,
  ratio: { check: SIGNED, synonyms: 'quantity qty size ratioQty weight' },
  side: SIDE_OF_TRADE,
};

export const TRADE_LEG: Fields = {
  ...INSTRUMENT,
  side: needed(SIDE_OF_TRADE),
  quantity: needed(QUANTITY),
  price: needed(LIMIT),
};

export const MASS_CANCEL: Fields = {
  product: selecting({ ...PRODUCT_NAME, or: 'instrumentId', synonyms: 'root underlying' }),
  instrumentId: selecting(INSTRUMENT_ID),
  symbol: selecting(SYMBOL),
  efid: selecting(EFID),
  side: selecting(SIDE),
  thisSessionOnly: selecting({ check: FLAG, spellings: 'sessionOnly thisSession onlyThisSession' }),
};

export const KILL_SWITCH: Fields = { efid: selecting(EFID), reset: { check: FLAG, synonyms: 'off lift release' } };

export const PROTECTION: Fields = {
  product: needed(PRODUCT_NAME),
  efid: EFID,
  contracts: { check: WHOLE, spellings: 'maxContracts' },
  intervalMs: { check: WHOLE, synonyms: 'interval windowMs' },
  reset: { check: FLAG },
  lift: { check: FLAG },
};

export const LOGIN: Fields = {
  ...LINK_FIELDS,
  session: { check: TEXT, needed: true, synonyms: 'sessionId user username' },
  secret: { check: TEXT, needed: true, synonyms: 'password' },
  lastReport: { check: WHOLE, synonyms: 'lastSequence lastSeq' },
  cancelOnDisconnect: { check: oneOf(CancelOnDisconnects), spellings: 'cod' },
};
