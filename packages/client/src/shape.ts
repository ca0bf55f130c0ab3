// Reads an object that a program passes, by a table of its fields.
import { type Check, OBJECT } from './checks.ts';
import { isSameWord, nameMeant } from './misspelling.ts';

export interface Field {
  check: Check;
  needed?: boolean;
  /** A field that serves in place of this one. */
  or?: string;
  /** It narrows a filter, which otherwise means everything. */
  selects?: boolean;
  /** Other names that can mean nothing else, with spaces between. */
  spellings?: string;
  /** Words that a program may also have its own use for. They are a mistake only where the field is left out. */
  synonyms?: string;
}

export type Fields = Readonly<Record<string, Field>>;

type Given = Record<string, unknown>;

/** The field that an unknown key stands for. */
interface Meaning {
  real: string;
  isSynonym: boolean;
}

const MOST_REMEMBERED_KEYS = 1000;

function isLeftOut(value: unknown): value is undefined | null {
  return value === undefined || value === null;
}

export function isBlank(value: unknown): boolean {
  return !value || value === 'UNSPECIFIED' || (Array.isArray(value) && value.length === 0);
}

class Shape {
  private readonly fields: ReadonlyMap<string, Field>;
  private readonly selectors: string[];
  /** So that a program's own extra keys cost one look each. */
  private readonly meanings = new Map<string, Meaning | undefined>();

  constructor(fields: Fields) {
    this.fields = new Map(Object.entries(fields));
    this.selectors = Object.keys(fields).filter((key) => fields[key]?.selects);
  }

  read(given: Given, name: string): Given {
    for (const key in given) if (!this.fields.has(key)) this.checkStranger(given, key, name);
    const read: Given = {};
    for (const [key, { check, needed, or }] of this.fields) {
      const value = given[key];
      if (!isLeftOut(value)) read[key] = check(value, `${name}.${key}`);
      else if (needed && (or === undefined || isLeftOut(given[or])))
        throw new TypeError(`${name} needs ${key}${or ? ` or ${or}` : ''}`);
    }
    if (this.selectors.length > 0 && this.selectors.every((key) => isBlank(read[key])))
      this.checkMeansAll(given, read, name);
    return read;
  }

  /** In `{ ...mine, quantity: mine.qty }` the real key comes later, and so the program knows of it. */
  private checkStranger(given: Given, key: string, name: string): void {
    const meaning = this.meaningOf(key);
    if (!meaning || isLeftOut(given[key])) return;
    const { real, isSynonym } = meaning;
    const keys = Object.keys(given);
    const place = Math.max(keys.indexOf(real), keys.indexOf(this.fields.get(real)?.or ?? real));
    if (isSynonym ? place < 0 : place < keys.indexOf(key) || place < 0)
      throw new TypeError(`${name}.${key} is not a field: write ${real}`);
  }

  private meaningOf(key: string): Meaning | undefined {
    const { meanings, fields } = this;
    if (meanings.has(key)) return meanings.get(key);
    const among = (list: 'spellings' | 'synonyms'): string | undefined =>
      [...fields].find(([, field]) => field[list]?.split(' ').some((word) => isSameWord(key, word)))?.[0];
    const spelt = among('spellings') ?? nameMeant(key, [...fields.keys()]);
    const real = spelt ?? among('synonyms');
    if (meanings.size >= MOST_REMEMBERED_KEYS) meanings.clear();
    return meanings.set(key, real === undefined ? undefined : { real, isSynonym: !spelt }).get(key);
  }

  /** A filter that narrows nothing must not look as if it had tried to. */
  private checkMeansAll(given: Given, read: Given, name: string): void {
    const isAllUnknown = Object.values(read).every(isBlank);
    const unknown = Object.keys(given).find(
      (key) => !this.fields.has(key) && (isAllUnknown || Array.isArray(given[key])),
    );
    if (unknown)
      throw new TypeError(
        `${name}.${unknown} is not a field: choose by ${this.selectors.join(', ')}, or to mean all, leave it out`,
      );
  }
}

/** Gives a copy with only the table's fields. A field that is null counts as left out. */
export function shapeOf<Read>(fields: Fields): Check<Read> {
  const shape = new Shape(fields);
  return (value, name) => shape.read(OBJECT(value, name), name) as Read;
}
