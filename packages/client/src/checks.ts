// Plain JavaScript has no compiler to stop a wrong value. A wrong type is a TypeError, and a wrong value a RangeError.
import { type Price, parsePrice, quoted } from '@legwork/protocol';
import { nameMeant } from './misspelling.ts';

/** Returns the value as it is to be used, or throws an error that starts with `name`. */
export type Check<Value = unknown> = (value: unknown, name: string) => Value;

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value === undefined || value === null) return String(value);
  const kind = typeof value === 'object' ? Object.prototype.toString.call(value).slice(8, -1) : typeof value;
  return { Object: 'an object', string: 'text' }[kind] ?? `a ${kind}`;
}

function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : kindOf(value);
}

function wrongType(name: string, wanted: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${wanted}, not ${shown(value)}`);
}

/** Its error does not show the value, which may be a secret. */
export const TEXT: Check<string> = (value, name) => {
  if (typeof value === 'string') return value;
  throw new TypeError(`${name} must be text, not ${kindOf(value)}`);
};

/** A product's name has only capitals. */
export const PRODUCT: Check<string> = (value, name) => TEXT(value, name).toUpperCase();

export const FLAG: Check<boolean> = (value, name) => {
  if (typeof value === 'boolean') return value;
  throw wrongType(name, 'true or false', value);
};

function numberThat(fits: (value: number) => boolean, wanted: string): Check<number> {
  return (value, name) => {
    if (typeof value !== 'number') throw wrongType(name, wanted, value);
    if (!fits(value)) throw new RangeError(`${name} must be ${wanted}, not ${value}`);
    return value;
  };
}

export const WHOLE = numberThat((value) => Number.isSafeInteger(value) && value >= 0, 'a whole number from 0');
export const SIGNED = numberThat(Number.isSafeInteger, 'a whole number');
export const MILLISECONDS = numberThat((value) => value >= 0, 'a number of milliseconds');

/** A number is refused, since a float may not be the price that was meant. */
export const PRICE: Check<Price> = (value, name) => {
  if (typeof value !== 'string') throw wrongType(name, 'text, such as "1.25"', value);
  try {
    return parsePrice(value);
  } catch (error) {
    throw new RangeError(`${name}: ${(error as Error).message}`);
  }
};

export const FUNCTION: Check = (value, name) => {
  if (typeof value === 'function') return value;
  throw wrongType(name, 'a function', value);
};

/** A Map or a Promise has no keys to read, and would pass for an empty object. */
export const OBJECT: Check<Record<string, unknown>> = (value, name) => {
  if (Object.prototype.toString.call(value) === '[object Object]') return value as Record<string, unknown>;
  throw new TypeError(`${name} must be an object, not ${kindOf(value)}`);
};

export function oneOf<Name extends string>(names: readonly Name[]): Check<Name> {
  const offered = names.filter((name) => name !== 'UNSPECIFIED' && name !== 'QUOTE');
  return (value, name) => {
    if (names.includes(value as Name)) return value as Name;
    if (typeof value !== 'string') throw wrongType(name, `one of ${offered.join(', ')}`, value);
    const meant = nameMeant(value, offered);
    const advice = meant ? `write "${meant}"` : `it must be one of ${offered.join(', ')}`;
    throw new RangeError(`${name} cannot be ${quoted(value)}: ${advice}`);
  };
}

export function listOf<Item>(check: Check<Item>): Check<Item[]> {
  return (value, name) => {
    if (!Array.isArray(value)) throw wrongType(name, 'a list', value);
    return Array.from(value, (item, index) => check(item, `${name}[${index}]`));
  };
}
