// The words of the scenario language, which `legwork trade` shares. What cannot be read throws a RangeError.
import type { Decimal } from '@legwork/client';
import { parseLegs } from '@legwork/config';
import { formatPrice, parsePrice, quoted, type SymbolLeg, withoutPadding } from '@legwork/protocol';

/** A padded OSI symbol is one word, whether or not a shell has split it. */
export function wordsIn(parts: readonly string[]): string[] {
  return withoutPadding(parts.join(' ')).split(/\s+/).filter(Boolean);
}

/** From a command's arguments. */
export function legsIn(parts: readonly string[]): SymbolLeg[] {
  return parseLegs(wordsIn(parts));
}

/** A line's words, read from the left. */
export class Words {
  private readonly words: string[];

  constructor(line: string) {
    const [first, ...rest] = line
      .replace(/#.*/, '')
      // A document that a line was pasted from may have typeset its minus signs.
      .replace(/(?<=^|[\s@=])[−–]/g, '-')
      .split(/[\s\u200b]+/)
      .filter(Boolean);
    // A command is no root, though part of a symbol may follow it: list 260320C06620000.
    this.words = first === undefined ? [] : [first, ...wordsIn(rest)];
  }

  get isEmpty(): boolean {
    return this.words.length === 0;
  }

  peek(ahead = 0): string | undefined {
    return this.words[ahead];
  }

  take(what: string): string {
    const word = this.words.shift();
    if (word === undefined) throw new RangeError(`${what} is missing`);
    return word;
  }

  takeIf(word: string): boolean {
    return this.words[0] === word && this.words.shift() !== undefined;
  }

  /** Up to `stop`, or to the end. */
  rest(stop?: string): string[] {
    const end = stop === undefined ? -1 : this.words.indexOf(stop);
    return this.words.splice(0, end < 0 ? this.words.length : end);
  }

  end(): void {
    if (!this.isEmpty) throw new RangeError(`${quoted(this.words.join(' '))} is left over at the end of the line`);
  }
}

/** Written as the client writes prices, so that the two compare as text. */
export function decimal(word: string): Decimal {
  return formatPrice(parsePrice(word));
}

export function whole(word: string, what: string): number {
  if (!/^\d{1,15}$/.test(word)) throw new RangeError(`${quoted(word)} is not ${what}`);
  return Number(word);
}

export function signed(word: string, what: string): number {
  return (word.startsWith('-') ? -1 : 1) * whole(word.replace(/^[+-]/, ''), what) || 0;
}

export interface Size<P = Decimal> {
  quantity: number;
  price: P;
}

/** "10@1.25", or "10@market", which has no price. */
export function orderSize(word: string): Size<Decimal | undefined> {
  const [, quantity, price] = /^(\d{1,15})@(.+)$/.exec(word) ?? [];
  if (!quantity || !price) throw new RangeError(`${quoted(word)} is not a quantity at a price, such as 10@1.25`);
  return { quantity: Number(quantity), price: price === 'market' ? undefined : decimal(price) };
}

export function size(word: string): Size {
  const { quantity, price } = orderSize(word);
  return { quantity, price: price ?? decimal('market') };
}

/** A side of a market: "-" is none. */
export function orNone<T>(word: string, read: (word: string) => T): T | undefined {
  return word === '-' ? undefined : read(word);
}

export function formatSize(level: Size<Decimal | undefined> | undefined): string {
  return level ? `${level.quantity}@${level.price ?? 'market'}` : '-';
}
