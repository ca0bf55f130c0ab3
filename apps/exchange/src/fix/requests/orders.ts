// Orders, cancels, replaces and their status, and the creation of spreads.
import type { Message } from '@legwork/fix';
import { type FixLeg, type Leg, LIMITS, type NewOrder, type Side } from '@legwork/protocol';
import {
  isoDate,
  LEG_TAGS,
  NO_SYMBOL,
  ORDER_TYPES,
  SIDES,
  SIDES_AS_DEFINED,
  TIMES_IN_FORCE,
} from '../dialect/values.ts';
import { LEG, OWN, UNDERLYING } from './instruments.ts';
import {
  choiceIn,
  efidIn,
  nameOf,
  needed,
  priceIn,
  quantityIn,
  Refusal,
  unlessRefused,
  unsupported,
} from './reading.ts';
import { type Asked, type Translation, ticketOf } from './translation.ts';

const ALL_OR_NONE = { G: true } as const;

function sideIn(translation: Translation): Side {
  const { message } = translation;
  const code = message.get(54) ?? '';
  const isOfSpread = message.type !== 'D' && Object.hasOwn(SIDES_AS_DEFINED, code);
  if (isOfSpread) ticketOf(translation).asDefined = true;
  return choiceIn(message, 54, isOfSpread ? SIDES_AS_DEFINED : SIDES) as Side;
}

/** A field that the message lacks is left unspecified. */
function orderIn(translation: Translation, instrumentId: number): NewOrder {
  const { message } = translation;
  const expireDate = message.get(432);
  return {
    instrumentId,
    side: sideIn(translation),
    quantity: quantityIn(message, 38) ?? (message.type === 'F' ? 0 : needed(38)),
    price: priceIn(message, 44),
    type: choiceIn(message, 40, ORDER_TYPES, 'ORDER_TYPE') ?? 'UNSPECIFIED',
    timeInForce: choiceIn(message, 59, TIMES_IN_FORCE, 'ORDER_TYPE') ?? 'UNSPECIFIED',
    efid: efidIn(message),
    account: message.get(1) ?? '',
    expireDate: expireDate === undefined ? '' : isoDate(expireDate),
    stopPrice: priceIn(message, 99),
    allOrNone: choiceIn(message, 18, ALL_OR_NONE, 'ORDER_TYPE') ?? false,
    prevention: 'UNSPECIFIED',
    preventByEfid: false,
  };
}

function legsIn({ message, version, instruments }: Translation): (Leg & FixLeg)[] {
  const tags = LEG_TAGS[version];
  const entries = message.entries(tags.count);
  if (entries.length > LIMITS.legs)
    throw new Refusal('LEG_COUNT', `${nameOf(tags.count)} is ${entries.length}, and the limit is ${LIMITS.legs}`);
  return entries.map((entry) => {
    const is42 = version === '4.2';
    const { id: instrumentId, symbol } = instruments.find(entry, is42 ? UNDERLYING : LEG, is42).definition;
    const size = quantityIn(entry, tags.ratio, 'RATIO') ?? 1;
    if (size > LIMITS.ratio)
      throw new Refusal('RATIO', `${nameOf(tags.ratio)} is ${size}, and the limit is ${LIMITS.ratio}`);
    const side = choiceIn(entry, tags.side, SIDES) ?? needed(tags.side);
    return { instrumentId, symbol, ratio: side === 'BUY' ? size : 0 - size, reference: entry.get(654) ?? '' };
  });
}

/** 0 if the message has legs, or is about a known order, and its symbol is only a label. */
function instrumentIn({ message, instruments, version }: Translation, isNeeded: boolean): number {
  const is42 = version === '4.2';
  return (
    (isNeeded ? instruments.find(message, OWN, is42) : instruments.findIfNamed(message, OWN, is42))?.definition.id ?? 0
  );
}

export function newOrder(translation: Translation): Asked {
  const { message, fix } = translation;
  if (message.type === 'AB') {
    const legs = legsIn(translation);
    fix.legs = legs;
    ticketOf(translation).legs = legs;
  }
  const body = orderIn(translation, instrumentIn(translation, fix.legs.length === 0));
  if (body.timeInForce === 'UNSPECIFIED') body.timeInForce = 'DAY';
  if (body.type !== 'MARKET' && body.price === undefined) needed(44);
  if (body.type === 'STOP_LIMIT' && body.stopPrice === undefined) needed(99);
  if (body.timeInForce === 'GTD' && body.expireDate === '') needed(432);
  return { kind: 'order', body };
}

/** Many systems send NONE, or the like, until they have been told the id. */
export function orderIdIn(message: Message): number {
  return message.whole(37) ?? 0;
}

export function cancel(translation: Translation): Asked {
  // A cancel is not refused for saying too little of its instrument.
  const instrumentId = unlessRefused(
    () => instrumentIn(translation, false),
    () => 0,
  );
  translation.fix.stated = orderIn(translation, instrumentId);
  return { kind: 'cancel', body: { orderId: 0, orderRequestId: 0 } };
}

export function replace(translation: Translation): Asked {
  const { message, fix, instruments } = translation;
  const symbol = message.get(55) ?? NO_SYMBOL;
  if (message.type === 'AC') fix.legs = legsIn(translation);
  const isLabel = message.type === 'AC' || symbol === NO_SYMBOL || instruments.isProduct(symbol);
  fix.stated = orderIn(translation, instrumentIn(translation, !isLabel));
  const { quantity, price, stopPrice } = fix.stated;
  const body = { orderId: 0, orderRequestId: 0, quantity, price, stopPrice, keepQuantity: false, keepPrice: false };
  return { kind: 'replace', body };
}

export function createSpread(translation: Translation): Asked {
  const { message } = translation;
  if (message.get(321) !== '1') unsupported(321, message.get(321) ?? '', '1, with the legs of a spread');
  choiceIn(message, 263, { 0: true });
  return { kind: 'createSpread', body: { legs: legsIn(translation), efid: efidIn(message) } };
}
