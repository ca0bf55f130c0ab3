// A message names an instrument by its symbol, by its id, or by product, expiry, right and strike.
import type { Listing, Market } from '@legwork/client';
import type { Fields } from '@legwork/fix';
import { type Instrument, type Price, quoted } from '@legwork/protocol';
import { contractOf, type IsoDate, isOption, rootOf, rootsOf } from '@legwork/rules';
import type { Publisher } from '../../market-data/publisher.ts';
import { EXCHANGE_ID, fixDate, isoDate, NO_SYMBOL } from '../dialect/values.ts';
import { choiceIn, nameOf, needed, priceIn, Refusal, unsupported } from './reading.ts';

/** A tag that a place does not have is 0. */
type Tags = Record<'symbol' | 'id' | 'source' | 'type' | 'cfi' | 'month' | 'day' | 'date' | 'right' | 'strike', number>;

export const OWN: Tags = {
  symbol: 55,
  id: 48,
  source: 22,
  type: 167,
  cfi: 461,
  month: 200,
  day: 205,
  date: 541,
  right: 201,
  strike: 202,
};
export const LEG: Tags = {
  symbol: 600,
  id: 602,
  source: 603,
  type: 609,
  cfi: 608,
  month: 610,
  day: 0,
  date: 611,
  right: 0,
  strike: 612,
};
export const UNDERLYING: Tags = {
  symbol: 311,
  id: 309,
  source: 305,
  type: 310,
  cfi: 0,
  month: 313,
  day: 314,
  date: 0,
  right: 315,
  strike: 316,
};

export const SECURITY_TYPES = { FUT: 'FUT', OPT: 'OPT', MLEG: 'MLEG' } as const;
const SECURITY_TYPES_42 = { FUT: 'FUT', OPT: 'OPT' } as const;
const RIGHTS = { 0: 'PUT', 1: 'CALL' } as const;
const CFI_RIGHTS: Readonly<Record<string, 'CALL' | 'PUT'>> = { OC: 'CALL', OP: 'PUT' };

/** What a message says of its instrument, besides its name. */
interface Terms {
  type: keyof typeof SECURITY_TYPES | undefined;
  right: 'CALL' | 'PUT' | undefined;
  strike: Price | undefined;
  /** As in 202603. */
  month: string | undefined;
  date: IsoDate | undefined;
}

export function securityTypeOf(instrument: Instrument): keyof typeof SECURITY_TYPES {
  return instrument.type === 'SPREAD' ? 'MLEG' : isOption(instrument) ? 'OPT' : 'FUT';
}

/** A future's month is that of its name, though it may expire in the month before. */
export function monthOf(instrument: Instrument): string {
  if (securityTypeOf(instrument) !== 'FUT') return fixDate(instrument.expiry).slice(0, 6);
  const { month } = contractOf(instrument);
  return String(Math.floor(month / 12) * 100 + (month % 12) + 1);
}

/** By any spelling of its symbol. A product's name stays a product's, even if it looks like a future's. */
export function listingNamed(market: Market, symbol: string): Listing | undefined {
  return market.products.has(symbol) ? undefined : market.find(symbol);
}

function termsIn(fields: Fields, tags: Tags, is42: boolean): Terms | undefined {
  const month = fields.get(tags.month);
  const day = fields.get(tags.day);
  const date = fields.get(tags.date);
  const cfi = fields.get(tags.cfi);
  if (cfi !== undefined && !/^[FOM]/.test(cfi))
    unsupported(tags.cfi, cfi, 'the code of a future, an option or a spread');
  const type = choiceIn(fields, tags.type, is42 ? SECURITY_TYPES_42 : SECURITY_TYPES);
  const right = choiceIn(fields, tags.right, RIGHTS) ?? (cfi === undefined ? undefined : CFI_RIGHTS[cfi.slice(0, 2)]);
  const strike = priceIn(fields, tags.strike);
  if ((month ?? day ?? date ?? type ?? right ?? strike) === undefined) return undefined;
  if (month?.includes('w')) unsupported(tags.month, month, 'a month, or a whole date');
  if (day !== undefined && month === undefined) needed(tags.month);
  const whole = date ?? (month?.length === 8 ? month : day && `${month}${day.padStart(2, '0')}`);
  return { type, right, strike, month: month?.slice(0, 6), date: whole === undefined ? undefined : isoDate(whole) };
}

function fits(instrument: Instrument, { type, right, strike, month, date }: Terms): boolean {
  const legType = instrument.strategy === 'FUTURES' ? 'FUT' : 'OPT';
  return (
    (type === undefined || type === securityTypeOf(instrument) || (instrument.type === 'SPREAD' && type === legType)) &&
    (right === undefined || right === instrument.type) &&
    (strike === undefined || strike === (instrument.strike ?? 0)) &&
    (date === undefined || date === instrument.expiry) &&
    (month === undefined || month === monthOf(instrument) || month === fixDate(date ?? '').slice(0, 6))
  );
}

function keyOf(root: string, right: string | undefined, strike: Price | undefined): string {
  return `${root} ${right ?? ''} ${strike || ''}`;
}

export class Instruments {
  private readonly source: Pick<Publisher, 'market' | 'catalogue'>;
  /** The expiries of one root, right and strike. */
  private readonly byKey = new Map<string, Set<Listing>>();

  constructor(source: Pick<Publisher, 'market' | 'catalogue'>) {
    this.source = source;
  }

  /** Called as each contract is listed, and as it is removed. */
  note(listing: Listing, isListed: boolean): void {
    const { symbol, type, strike } = listing.definition;
    if (type === 'SPREAD') return;
    const key = keyOf(rootOf(symbol), isOption({ type }) ? type : undefined, strike);
    const listings = this.byKey.get(key) ?? new Set();
    if (isListed) listings.add(listing);
    else listings.delete(listing);
    if (listings.size > 0) this.byKey.set(key, listings);
    else this.byKey.delete(key);
  }

  isProduct(name: string): boolean {
    return this.source.market.products.has(name);
  }

  /** Throws a Refusal unless the fields name exactly one listed instrument. */
  find(fields: Fields, tags = OWN, is42 = false): Listing {
    const listing = this.findIfNamed(fields, tags, is42);
    if (listing !== undefined) return listing;
    const symbol = fields.get(tags.symbol) ?? needed(tags.symbol);
    const more = this.isProduct(symbol) ? `; it is a product, so also give ${nameOf(tags.month)} and the rest` : '';
    throw new Refusal('UNKNOWN_INSTRUMENT', `${quoted(symbol)} is not a listed instrument${more}`);
  }

  /** Undefined if the fields hold no more than a label, such as a product's name. */
  findIfNamed(fields: Fields, tags = OWN, is42 = false): Listing | undefined {
    const symbol = fields.get(tags.symbol) ?? NO_SYMBOL;
    const terms = termsIn(fields, tags, is42);
    const listing =
      fields.get(tags.id) === undefined ? listingNamed(this.source.market, symbol) : this.byId(fields, tags, symbol);
    if (terms === undefined) return listing;
    if (listing === undefined)
      return terms.type === 'MLEG' || (terms.month ?? terms.date) === undefined
        ? undefined
        : this.search(symbol, terms, tags);
    if (fits(listing.definition, terms)) return listing;
    throw new Refusal(
      'UNKNOWN_INSTRUMENT',
      `${listing.definition.symbol} does not have the type, expiry, right or strike given`,
    );
  }

  private byId(fields: Fields, tags: Tags, symbol: string): Listing {
    const source = fields.get(tags.source) ?? EXCHANGE_ID;
    if (source !== EXCHANGE_ID) unsupported(tags.source, source, EXCHANGE_ID);
    const listing = this.source.market.listings.get(fields.whole(tags.id) ?? 0);
    const id = `${nameOf(tags.id)} ${quoted(fields.get(tags.id) ?? '')}`;
    if (!listing) throw new Refusal('UNKNOWN_INSTRUMENT', `${id} is not listed`);
    const own = listing.definition;
    const isLabel = [NO_SYMBOL, own.product, rootOf(own.symbol)].includes(symbol);
    if (isLabel || listingNamed(this.source.market, symbol) === listing) return listing;
    throw new Refusal('UNKNOWN_INSTRUMENT', `${id} is ${own.symbol}, and not ${quoted(symbol)}`);
  }

  /** A product's name means its own root first, and then its P.M. root. A TAS book must be named by its root. */
  private search(name: string, terms: Terms, tags: Tags): Listing {
    const { right, strike } = terms;
    if (terms.type === 'OPT' || right !== undefined || strike) {
      if (right === undefined) needed(tags.right || tags.cfi);
      if (strike === undefined) needed(tags.strike);
    }
    const parameters = this.source.catalogue.parameters.get(name);
    const roots = parameters ? rootsOf(name, parameters).filter((root) => root !== parameters.tas_root) : [name];
    const found = roots.flatMap((root) =>
      [...(this.byKey.get(keyOf(root, right, strike)) ?? [])].filter(({ definition }) => fits(definition, terms)),
    );
    const [first] = found;
    if (!first)
      throw new Refusal('UNKNOWN_INSTRUMENT', `${quoted(name)} lists nothing with the expiry, right and strike given`);
    const [rival] = found.filter(
      ({ definition }) =>
        definition !== first.definition &&
        (definition.expiry !== first.definition.expiry ||
          rootOf(definition.symbol) === rootOf(first.definition.symbol)),
    );
    if (!rival) return first;
    throw new Refusal(
      'UNKNOWN_INSTRUMENT',
      `both ${first.definition.symbol} and ${rival.definition.symbol} fit; give the day of expiry, or the whole symbol`,
    );
  }
}
