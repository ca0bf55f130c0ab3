import { type Check, FLAG, FUNCTION, listOf, MILLISECONDS, OBJECT, TEXT } from '../checks.ts';
import type { Field, Fields } from '../shape.ts';

const ADDRESS: Check<string> = (value, name) => (value instanceof URL ? value.href : TEXT(value, name));

export const URL_FIELD: Field = { check: ADDRESS, needed: true, synonyms: 'uri address host endpoint baseUrl' };

/** The fields of `LinkOptions`. */
export const LINK_FIELDS: Fields = {
  url: { ...URL_FIELD, check: (value, name) => (Array.isArray(value) ? listOf(ADDRESS) : ADDRESS)(value, name) },
  reconnect: { check: FLAG, spellings: 'autoReconnect' },
  waitMs: { check: MILLISECONDS, synonyms: 'wait' },
  silenceMs: { check: MILLISECONDS, synonyms: 'silence' },
  tls: { check: OBJECT, synonyms: 'ssl ca' },
  dial: { check: FUNCTION },
};
