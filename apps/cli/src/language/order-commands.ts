// What a firm can say, in a scenario and in `legwork trade` alike.

import type { OrderRequest, ProtectionRequest } from '@legwork/client';
import { parseLegs } from '@legwork/config';
import { quoted, type SymbolLeg } from '@legwork/protocol';
import { parseDate } from '@legwork/rules';
import { decimal, orderSize, orNone, type Size, signed, size, type Words, whole } from './words.ts';

export type PricedLeg = Size & { symbol: string; side: 'BUY' | 'SELL' };
export type OrderTerms = Omit<OrderRequest, 'instrumentId'>;

/** A `symbol` may also be a name that was given to an instrument. */
export type OrderCommand =
  | { verb: 'create'; name: string; legs: SymbolLeg[] }
  | { verb: 'order'; id: string; symbol: string; terms: OrderTerms }
  | { verb: 'replace'; id: string; quantity: number; price: string | undefined }
  | { verb: 'cancel'; id: string }
  | { verb: 'protect'; request: ProtectionRequest }
  | { verb: 'quote'; symbol: string; bid: Size | undefined; offer: Size | undefined }
  | {
      verb: 'report';
      id: string;
      condition: 'BLOCK' | 'ECRP' | 'COMBO';
      contra: string;
      legs: PricedLeg[];
      combination: PricedLeg[];
      delta: number;
    };

export const ORDER_VERBS: readonly string[] = [
  'create',
  'buy',
  'sell',
  'replace',
  'cancel',
  'quote',
  'block',
  'ecrp',
  'combo',
  'protect',
];

function orderOption(word: string): Partial<OrderTerms> {
  const [name, value = ''] = word.split(/=(.*)/);
  if (word === 'gtc' || word === 'ioc' || word === 'fok') return { timeInForce: word.toUpperCase() as 'GTC' };
  if (word === 'aon') return { allOrNone: true };
  if (word === 'pnp+') return { type: 'PNP_PLUS' };
  if (name === 'gtd') return { timeInForce: 'GTD', expireDate: parseDate(value) };
  if (name === 'stop') return { type: 'STOP_LIMIT', stopPrice: decimal(value) };
  if (name === 'account') return { account: value };
  if (name === 'prevent' && /^(newest|oldest|both)$/.test(value)) return { prevention: value.toUpperCase() as 'BOTH' };
  throw new RangeError(
    `${quoted(word)} is not one of gtc, gtd=DATE, ioc, fok, aon, pnp+, stop=PRICE, prevent=newest|oldest|both, account=TEXT`,
  );
}

function order(side: 'BUY' | 'SELL', words: Words): OrderCommand {
  if (words.peek(2) === undefined || words.peek(1)?.includes('@'))
    throw new RangeError(
      `an order is a name of your choice, an instrument and a size, as in: ${side.toLowerCase()} first X 10@1.25`,
    );
  const [id, symbol] = [words.take("the order's name"), words.take('the instrument')];
  const { quantity, price } = orderSize(words.take('the size'));
  let terms: OrderTerms = { side, quantity, price, ...(price === undefined && { type: 'MARKET' }) };
  for (const word of words.rest()) {
    const option = orderOption(word);
    if (Object.keys(option).some((key) => key in terms))
      throw new RangeError(
        `${quoted(word)} does not go with the rest of the order: give each option once, at most one of gtc, gtd, ioc and fok, and at most one of @market, pnp+ and stop`,
      );
    terms = { ...terms, ...option };
  }
  return { verb: 'order', id, symbol, terms };
}

/** "+200 X@20.005 -100 Y@21.10". */
function pricedLegs(words: readonly string[]): PricedLeg[] {
  if (words.length === 0 || words.length % 2 !== 0)
    throw new RangeError('legs are pairs of a signed quantity and an instrument at a price, such as +200 X@20.005');
  return words.flatMap((word, index) => {
    if (index % 2 !== 0) return [];
    const quantity = signed(word, 'a signed quantity, such as +200');
    const [, symbol, price] = /^(.+)@(.+)$/.exec(words[index + 1] ?? '') ?? [];
    if (!symbol || !price)
      throw new RangeError(`${quoted(words[index + 1] ?? '')} is not an instrument at a price, such as X@20.005`);
    return { symbol, side: quantity < 0 ? 'SELL' : 'BUY', quantity: Math.abs(quantity), price: decimal(price) };
  });
}

function report(condition: 'BLOCK' | 'ECRP' | 'COMBO', words: Words): OrderCommand {
  const [id, contra] = [words.take("the report's name"), words.take('the other firm')];
  if (condition !== 'COMBO')
    return { verb: 'report', id, condition, contra, legs: pricedLegs(words.rest()), combination: [], delta: 0 };
  const [, delta] = /^delta=(.+)$/.exec(words.take('delta=N')) ?? [];
  if (!delta) throw new RangeError('a combo needs its delta next, such as delta=30');
  const legs = pricedLegs(words.rest('/'));
  if (!words.takeIf('/'))
    throw new RangeError('a combo needs / and then its combination: the call and the put, each written as a leg');
  return {
    verb: 'report',
    id,
    condition,
    contra,
    legs,
    combination: pricedLegs(words.rest()),
    delta: signed(delta, 'a whole delta'),
  };
}

function protection(words: Words): ProtectionRequest {
  const product = words.take('the product');
  if (words.takeIf('reset')) return { product, reset: true };
  if (words.takeIf('lift')) return { product, lift: true };
  const contracts = whole(
    words.take('the number of contracts, reset or lift,'),
    'a number of contracts, reset or lift',
  );
  const interval = words.take('the interval');
  const [, size, unit] = /^(\d{1,7})(ms|s)$/.exec(interval) ?? [];
  if (!size) throw new RangeError(`${quoted(interval)} is not an interval, such as 500ms or 10s`);
  return { product, contracts, intervalMs: Number(size) * (unit === 's' ? 1000 : 1) };
}

function parse(words: Words): OrderCommand {
  const verb = words.take('a command');
  switch (verb) {
    case 'create':
      return { verb, name: words.take("the spread's name"), legs: parseLegs(words.rest()) };
    case 'buy':
    case 'sell':
      return order(verb === 'buy' ? 'BUY' : 'SELL', words);
    case 'replace':
      return { verb, id: words.take("the order's name"), ...orderSize(words.take('the new quantity and price')) };
    case 'cancel':
      return { verb, id: words.take("the order's name") };
    case 'protect':
      return { verb, request: protection(words) };
    case 'quote':
      return {
        verb,
        symbol: words.take('the instrument'),
        bid: orNone(words.take('the bid'), size),
        offer: orNone(words.take('the offer'), size),
      };
    case 'block':
    case 'ecrp':
    case 'combo':
      return report(verb.toUpperCase() as 'BLOCK', words);
    default:
      throw new RangeError(`${quoted(verb)} is not one of ${ORDER_VERBS.join(', ')}`);
  }
}

export function parseOrderCommand(words: Words): OrderCommand {
  const command = parse(words);
  words.end();
  return command;
}
