// Finds instruments by any spelling of a symbol, or by words: "6600 put mar", "iron condor".
import { formatPrice, type Instrument, type Leg, type Listing } from '@legwork/client';
import { contractName } from '../words.ts';
import { type Catalogue, reversed } from './catalogue.ts';
import { moneyOf } from './chain.ts';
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
  const level = strike === undefined ? symbol.replace('/', '') : STRIKE + formatPrice(strike, 0);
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

/** How well some texts answer a query. It is 0 unless each word is in one of them. */
function scorerOf(query: string): (...texts: string[]) => number {
  const words = query.toLowerCase().match(/[\w.:/][\w.:/-]*/g) ?? [];
  // A strike is better than a whole word, and that than a part. A short number must start a word: 6600 is not 06660000.
  const forms = words.map((word) => [
    /^[1-9]\d{0,4}$/.test(word) ? ` ${word}` : word,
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

/** The templates of that name, at the money in the product's first expiry. */
function templatesFor(query: string, catalogue: Catalogue, product: string): Match[] {
  const [shelf, score] = [catalogue.shelf(product), scorerOf(query)];
  const named = TEMPLATES.filter(({ name }) => score(` ${name.toLowerCase()} spread `) > 0);
  const expiry = named.length > 0 && shelf.hasOptions ? shelf.chain.expiries[0] : undefined;
  const money = expiry && moneyOf(expiry);
  const [later] = money ? expiriesAfter(money, shelf.chain) : [];
  return named.flatMap((template) => {
    const legs = money && legsOf(template, money, later);
    return legs && !catalogue.spreadOf(legs) ? { listing: undefined, legs } : [];
  });
}

/** The best matches first. Among equals, `products` come in their order, and contracts before spreads. */
export function search(query: string, catalogue: Catalogue, products: readonly string[], limit: number): Match[] {
  const exact = catalogue.find(query);
  const score = scorerOf(query);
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
    ...templatesFor(query, catalogue, products[0] ?? ''),
  ].slice(0, limit);
}
