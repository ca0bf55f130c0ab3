import { formatPrice, type Price, parsePrice } from '@legwork/protocol';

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
    copy[key] = typeof value === 'number' && isPriceField.has(key) ? formatPrice(value) : withDecimals(value);
  }
  return copy as Decimals<T>;
}

/** A number is refused, since a float may not be the price that was meant. */
export function priceOf(decimal: Decimal | undefined): Price | undefined {
  if (typeof decimal === 'string') return parsePrice(decimal);
  if (decimal === undefined) return undefined;
  throw new TypeError(`a price is text, such as "1.25", not ${String(decimal)}`);
}
