// Reads a program's requests into the protocol's messages. Their instruments may still be named by symbol.
import {
  type Init,
  type KillSwitch,
  type Leg,
  type MassCancel,
  type NegotiatedLeg,
  type NewOrder,
  OrderTypes,
  type Quote,
  type Quotes,
  type ReplaceOrder,
  type ReportTrade,
  type SetProtection,
  Sides,
  TimeInForces,
  TradeAnswers,
  TradeConditions,
} from '@legwork/protocol';
import { type Check, listOf, OBJECT, oneOf, SIGNED, TEXT } from '../checks.ts';
import { isSameWord } from '../misspelling.ts';
import { isBlank, shapeOf } from '../shape.ts';
import * as FIELDS from './fields.ts';
import type { Attribution, InstrumentName, SpreadLeg } from './requests.ts';
import type { SessionOptions } from './session.ts';

type Read<Message> = Init<Message> & InstrumentName & { tag?: string };
type ReadReport = Omit<Read<ReportTrade>, 'legs' | 'combination'> & {
  legs: Read<NegotiatedLeg>[];
  combination?: Read<NegotiatedLeg>[];
};

export const sessionOptionsOf = shapeOf<SessionOptions>(FIELDS.LOGIN);
export const attributionOf = shapeOf<Attribution>(FIELDS.ATTRIBUTION);
export const quoteOptionsOf = shapeOf<Read<Quotes>>(FIELDS.QUOTE_OPTIONS);
export const protectionOf = shapeOf<Init<SetProtection> & { product: string }>(FIELDS.PROTECTION);
export const tradeAnswerOf = oneOf(TradeAnswers);

const readOrder = shapeOf<Read<NewOrder>>(FIELDS.ORDER);

export function newOrderOf(request: unknown): Read<NewOrder> {
  const order = readOrder(request, 'order');
  order.type ??= order.stopPrice === undefined ? 'LIMIT' : 'STOP_LIMIT';
  order.timeInForce ??= order.expireDate ? 'GTD' : 'DAY';
  return order;
}

const readReplace = shapeOf<Read<ReplaceOrder> & Record<string, unknown>>(FIELDS.REPLACE);
const FIXED_TERMS = Object.keys(FIELDS.TERMS).filter((key) => key !== 'tag');
/** Any other value under these names is the program's own. */
const CHOICES: Readonly<Record<string, readonly string[]>> = {
  side: Sides,
  type: OrderTypes,
  timeInForce: TimeInForces,
};

/** A program may pass its whole order again, so a term is refused only if it differs. */
function changes(key: string, given: unknown, own: unknown): boolean {
  if (typeof given !== typeof own || given === '' || given === 'UNSPECIFIED') return false;
  const text = String(given).toUpperCase();
  if (text === String(own).toUpperCase()) return false;
  // A stop or a market order may have become a limit order since it was written.
  if (key === 'type' && own === 'LIMIT') return text === 'PNP_PLUS';
  return CHOICES[key]?.includes(text) ?? true;
}

/** `order` is the one to be replaced, if this session knows it. The venue fills in what is kept. */
export function replaceOf(request: unknown, order: Record<string, unknown> | undefined): Read<ReplaceOrder> {
  const read = readReplace(request, 'replace');
  const { quantity, price, stopPrice, tag, type } = read;
  const fixed = order && FIXED_TERMS.find((key) => changes(key, read[key], order[key]));
  if (fixed) throw new RangeError(`replace.${fixed} cannot be changed: cancel the order, and place another`);
  if ((quantity ?? price ?? stopPrice) === undefined) throw new TypeError('replace needs quantity, price or stopPrice');
  const keepPrice = price === undefined && type !== 'MARKET';
  return { quantity, price, stopPrice, tag, keepQuantity: quantity === undefined, keepPrice };
}

const readMassCancel = shapeOf<Read<MassCancel>>(FIELDS.MASS_CANCEL);

/** A report that is spread into the filter has one `orderId`, but a list of them was meant to narrow it. */
export function massCancelOf(request: unknown): Read<MassCancel> {
  const given = OBJECT(request, 'massCancel');
  const list = Object.keys(given).find((key) => Array.isArray(given[key]) && isSameWord(key, 'orderIds'));
  if (list) throw new TypeError(`massCancel.${list} is not a field: call cancel for each order`);
  return readMassCancel(request, 'massCancel');
}

const readQuote = shapeOf<Read<Quote>>(FIELDS.QUOTE);

/** Half of a side would withdraw it, and a quote's own EFID or prevention would be dropped. */
export function quotesOf(quotes: unknown, options: Read<Quotes>, firstEfid: string | undefined): Read<Quote>[] {
  const shared = { efid: options.efid || firstEfid, prevention: options.prevention };
  return listOf((value, name) => {
    const [quote, given] = [readQuote(value, name), OBJECT(value, name)];
    for (const side of ['bid', 'offer'] as const)
      if (quote[side] !== undefined && !(`${side}Quantity` in given))
        throw new TypeError(`${name} needs ${side}Quantity with its ${side}`);
    if (!('bid' in given || 'offer' in given) && given.price !== undefined)
      throw new TypeError(`${name}.price is not a field: write bid or offer`);
    for (const key of ['efid', 'prevention'] as const)
      if (!isBlank(given[key]) && given[key] !== shared[key])
        throw new TypeError(`${name}.${key} is not a field: give it in the options, for all the quotes`);
    return quote;
  })(quotes, 'quotes');
}

const readLeg = shapeOf<SpreadLeg>(FIELDS.SPREAD_LEG);

export const legsOf: Check<Read<Leg>[]> = listOf((value, name) => {
  const { instrumentId, symbol, side, ratio } = readLeg(value, name);
  if (ratio === undefined && isBlank(side)) throw new TypeError(`${name} needs ratio or side`);
  if (ratio !== undefined && ratio < 0 && side === 'BUY')
    throw new RangeError(`${name}.side is BUY, and its ratio of ${ratio} sells`);
  const size = ratio ?? 1;
  return { instrumentId, symbol, ratio: side === 'SELL' ? 0 - Math.abs(size) : size };
});

const tradeLegsOf = listOf(shapeOf(FIELDS.TRADE_LEG));

export const reportTradeOf = shapeOf<ReadReport>({
  ...FIELDS.ATTRIBUTION,
  condition: { check: oneOf(TradeConditions), needed: true },
  contraTph: { check: TEXT, needed: true, synonyms: 'contra contraFirm counterparty' },
  legs: { check: tradeLegsOf, needed: true },
  combination: { check: tradeLegsOf },
  delta: { check: SIGNED },
});

const readKillSwitch = shapeOf<Init<KillSwitch>>(FIELDS.KILL_SWITCH);

export function killSwitchOf(request: unknown): Init<KillSwitch> {
  const { reset, on } = OBJECT(request, 'killSwitch');
  if (on === false && reset === undefined) throw new TypeError('killSwitch.on is not a field: write reset');
  return readKillSwitch(request, 'killSwitch');
}
