// Finds instruments by any spelling of a symbol, or by words: "6600 put mar", "iron condor".
import { formatPrice, type Instrument, type Leg, type Listing } from '@legwork/client';
import { contractName, date } from '../words.ts';
import { type Catalogue, reversed } from './catalogue.ts';
import { type Chain, moneyOf, type Strike } from './chain.ts';
import { typedPrice } from './prices.ts';
import { expiriesAfter, legsOf, TEMPLATES } from './templates.ts';

/** A contract, or the legs of a spread. A template's legs need not be listed. */
export interface Match {
  listing: Listing | undefined;
  legs: readonly Leg[];
}

/** In an instrument's words, it marks a strike apart from a day of the month. */
const STRIKE = '@';
/** A contract's words are worked out once, on the first search. */
const contractWords = new WeakMap<Instrument, string>();
/** A spread's, and those of its reverse. */
const spreadWords = new WeakMap<Instrument, readonly string[]>();

function wordsOfContract(contract: Instrument): string {
  const known = contractWords.get(contract);
  if (known) return known;
  const { symbol, product, type, expiry, strike } = contract;
  const level = strike === undefined ? `${symbol.replace('/', '')} ${date(expiry)}` : STRIKE + formatPrice(strike, 0);
  const words = ` ${symbol} ${product} ${contractName(contract)} ${expiry} ${type} ${type}s ${level} `.toLowerCase();
  contractWords.set(contract, words);
  return words;
}

function wordsOfSpread(spread: Instrument, catalogue: Catalogue): readonly string[] {
  const known = spreadWords.get(spread);
  if (known) return known;
  const words = [spread.legs, reversed(spread.legs)].map((legs) =>
    ` ${catalogue.strategyOf(legs)} spread ${spread.symbol} `.toLowerCase(),
  );
  spreadWords.set(spread, words);
  return words;
}

/** Strikes may be written 6600/6625. */
function wordsOf(query: string): string[] {
  const spaced = query.toLowerCase().replace(/(?<=\d[cp]?)\/(?=\d)/g, ' ');
  return spaced.match(/[\w.:/][\w.:/-]*/g) ?? [];
}

/** How well some texts answer a query's words. It is 0 unless each word is in one of them. */
function scorerOf(words: readonly string[]): (...texts: string[]) => number {
  // A strike is better than a whole word, and that than a part. A short number or a letter must start a word: 6600 is not
  // 06660000, and the c of a call is not that of Dec.
  const forms = words.map((word) => [
    /^([1-9]\d{0,4}|[a-z])$/.test(word) ? ` ${word}` : word,
    ` ${word} `,
    `${STRIKE}${word} `,
  ]);
  return (...texts) => {
    let total = 0;
    for (const each of forms) {
      if (!texts.some((text) => text.includes(each[0] as string))) return 0;
      total += 1 + each.findLastIndex((form) => texts.some((text) => text.includes(form)));
    }
    return total;
  };
}

/** In the first expiry that the words fit: the strike that they name, or else the money. */
function rowFor(words: readonly string[], { expiries }: Chain): Strike | undefined {
  const prices = words.map(typedPrice);
  for (const expiry of expiries) {
    const row = expiry.strikes.find(({ strike }) => prices.includes(strike));
    const others = words.filter((_, index) => !row || prices[index] !== row.strike);
    if (others.length === 0 || scorerOf(others)(` ${expiry.name.toLowerCase()} `) > 0) return row ?? moneyOf(expiry);
  }
  return undefined;
}

/** The templates of that name. Any other words say where: "straddle 6500 apr". */
function templatesFor(words: readonly string[], catalogue: Catalogue, product: string): Match[] {
  const shelf = catalogue.shelf(product);
  const isIn = (text: string, word: string): boolean => scorerOf([word])(text) > 0;
  return TEMPLATES.flatMap((template) => {
    const name = ` ${template.name.toLowerCase()} spread `;
    const place = words.filter((word) => !isIn(name, word));
    // "6600 c" and "6600 put" name contracts.
    const isNamed = words.some((word) => word.length > 1 && !/^(call|put)s?$/.test(word) && isIn(name, word));
    const row = isNamed && shelf.hasOptions ? rowFor(place, shelf.chain) : undefined;
    const legs = row && legsOf(template, row, expiriesAfter(row, shelf.chain)[0]);
    return legs && !catalogue.spreadOf(legs) ? { listing: undefined, legs } : [];
  });
}

/** The best matches first. Among equals, `products` come in their order, and contracts before spreads. */
export function search(query: string, catalogue: Catalogue, products: readonly string[], limit: number): Match[] {
  const exact = catalogue.find(query);
  const words = wordsOf(query);
  const score = scorerOf(words);
  const byScore: Match[][] = [];
  const offer = (points: number, listing: Listing, legs: readonly Leg[]): void => {
    if (points === 0 || listing === exact) return;
    byScore[points] ??= [];
    if (byScore[points].length < limit) byScore[points].push({ listing, legs });
  };
  for (const shelf of products.map((product) => catalogue.shelf(product))) {
    for (const listing of shelf.hasOptions ? shelf.chain.strikeOf.keys() : shelf.contracts)
      offer(score(wordsOfContract(listing.definition)), listing, []);
    for (const listing of shelf.spreads) {
      const { legs } = listing.definition;
      const ofLegs = catalogue.holdings(legs).map((leg) => wordsOfContract(leg.listing.definition));
      const [listed = 0, reverse = 0] = wordsOfSpread(listing.definition, catalogue).map((own) =>
        score(own, ...ofLegs),
      );
      offer(Math.max(listed, reverse), listing, reverse > listed ? reversed(legs) : legs);
    }
  }
  return [
    ...(exact ? [{ listing: exact, legs: exact.definition.legs }] : []),
    ...byScore.toReversed().flatMap((matches) => matches ?? []),
    ...templatesFor(words, catalogue, products[0] ?? ''),
  ].slice(0, limit);
}
