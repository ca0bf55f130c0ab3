// How FIX writes the venue's own values.
import type { Composer, Version } from '@legwork/fix';
import type { FixLeg, Leg, OrderType, Price, Side, TimeInForce } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';

/** Stands where a message must have a symbol, and there is none. */
export const NO_SYMBOL = '[N/A]';
/** SecurityIDSource: the exchange's own id. */
export const EXCHANGE_ID = '8';
/** PartyRole. */
export const EXECUTING_FIRM = '1';

const PRICE_PLACES = 4;

export const SIDES: Readonly<Record<string, Side>> = { 1: 'BUY', 2: 'SELL' };
/** For a spread: as its legs are defined, or the opposite. */
export const SIDES_AS_DEFINED: Readonly<Record<string, Side>> = { B: 'BUY', C: 'SELL' };
export const ORDER_TYPES: Readonly<Record<string, OrderType>> = { 1: 'MARKET', 2: 'LIMIT', 4: 'STOP_LIMIT' };
export const TIMES_IN_FORCE: Readonly<Record<string, TimeInForce>> = {
  0: 'DAY',
  1: 'GTC',
  3: 'IOC',
  4: 'FOK',
  6: 'GTD',
};

const TIME_IN_FORCE_CODES = new Map(Object.entries(TIMES_IN_FORCE).map(([code, name]) => [name, code]));

export function sideCode(side: Side, inverted = false, asDefined = false): string {
  const buys = (side === 'BUY') !== inverted;
  return asDefined ? (buys ? 'B' : 'C') : buys ? '1' : '2';
}

/** A PNP Plus order and a side of a quote are limit orders. */
export function orderTypeCode(type: OrderType): string {
  return type === 'MARKET' ? '1' : type === 'STOP_LIMIT' ? '4' : '2';
}

export function timeInForceCode(timeInForce: TimeInForce): string | undefined {
  return timeInForce === 'DAY' ? '0' : TIME_IN_FORCE_CODES.get(timeInForce);
}

export function fixDate(date: IsoDate): string {
  return date === '' ? '' : date.slice(0, 4) + date.slice(5, 7) + date.slice(8);
}

export function isoDate(date: string): IsoDate {
  return `${date.slice(0, 4)}-${date.slice(4, 6)}-${date.slice(6)}`;
}

export function putPrice(composer: Composer, tag: number, price: Price | undefined, inverted = false): Composer {
  return composer.decimal(tag, inverted && price !== undefined ? 0 - price : price, PRICE_PLACES);
}

export function putInstrument(composer: Composer, symbol: string, id: number): Composer {
  return composer.text(55, symbol).whole(48, id).text(22, EXCHANGE_ID);
}

/** 4.2 has no legs, and by custom lists a spread's as its underlyings. */
export const LEG_TAGS = {
  '4.2': { count: 146, symbol: 311, id: 309, source: 305, ratio: 319, side: 54 },
  '4.4': { count: 555, symbol: 600, id: 602, source: 603, ratio: 623, side: 624 },
} as const;

export function putLegs(composer: Composer, version: Version, legs: readonly (Partial<FixLeg> & Partial<Leg>)[]): void {
  const tags = LEG_TAGS[version];
  if (legs.length > 0) composer.whole(tags.count, legs.length);
  for (const { symbol, instrumentId, ratio = 0, reference } of legs) {
    composer.text(tags.symbol, symbol);
    if (instrumentId !== undefined) composer.whole(tags.id, instrumentId).text(tags.source, EXCHANGE_ID);
    composer.whole(tags.ratio, Math.abs(ratio)).text(tags.side, sideCode(ratio > 0 ? 'BUY' : 'SELL'));
    composer.text(654, reference);
  }
}
