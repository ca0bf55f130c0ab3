import { formatPrice as formatWhole, type Price, parsePrice as parseText } from '@legwork/protocol';
import { PRICE, SIGNED } from './checks.ts';

/** An exact price, such as "1.25" or "-0.05". */
export type Decimal = string;

const PRICE_FIELDS = [
  'price',
  'stopPrice',
  'restingPrice',
  'settlementPrice',
  'tasPrice',
  'strike',
  'bid',
  'offer',
  'open',
  'high',
  'low',
  'last',
] as const;
const isPriceField: ReadonlySet<string> = new Set(PRICE_FIELDS);

/** A protocol message with its prices as decimals. */
export type Decimals<T> = T extends readonly (infer Item)[]
  ? Decimals<Item>[]
  : T extends object
    ? {
        [Key in keyof T]: Key extends (typeof PRICE_FIELDS)[number]
          ? Decimal | Exclude<T[Key], number>
          : Decimals<T[Key]>;
      }
    : T;

export function withDecimals<T>(message: T): Decimals<T> {
  if (typeof message !== 'object' || message === null) return message as Decimals<T>;
  if (Array.isArray(message)) return message.map(withDecimals) as Decimals<T>;
  const copy: Record<string, unknown> = {};
  for (const key in message) {
    const value = message[key];
    copy[key] = typeof value === 'number' && isPriceField.has(key) ? formatWhole(value) : withDecimals(value);
  }
  return copy as Decimals<T>;
}

export function parsePrice(decimal: Decimal): Price {
  return typeof decimal === 'string' ? parseText(decimal) : PRICE(decimal, 'the price');
}

/** Takes a whole number of 1/10,000 of a point. It writes at least `decimals` places. */
export function formatPrice(price: Price, decimals?: number): Decimal {
  return formatWhole(SIGNED(price, 'the price, in 1/10,000 of a point,'), decimals);
}
