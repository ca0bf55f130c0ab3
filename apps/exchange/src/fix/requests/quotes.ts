import type { Fields } from '@legwork/fix';
import { type FixQuoteEntry, LIMITS, type Quote, quoted } from '@legwork/protocol';
import { NO_SYMBOL } from '../dialect/values.ts';
import { choiceIn, efidIn, needed, priceIn, quantityIn, Refusal, unlessRefused } from './reading.ts';
import type { Asked, Translation } from './translation.ts';

const CANCEL_TYPES = { 1: 'instruments', 3: 'product', 4: 'all' } as const;

/** The engine rejects a quote in instrument 0 by itself, and takes the others. */
function entryOf({ instruments }: Translation, setId: string, fields: Fields, index: number): FixQuoteEntry {
  const definition = unlessRefused(
    () => instruments.find(fields).definition,
    () => undefined,
  );
  const symbol = definition?.symbol ?? fields.get(55) ?? NO_SYMBOL;
  return { setId, entryId: fields.get(299) ?? String(index + 1), symbol, instrumentId: definition?.id ?? 0 };
}

/** An answer tells its entries apart by their instruments. */
function quotesOf(translation: Translation, entries: FixQuoteEntry[], quotes: Quote[]): Asked {
  const { message, fix } = translation;
  const seen = new Set<number>();
  for (const { instrumentId, symbol } of entries) {
    if (instrumentId !== 0 && seen.has(instrumentId))
      throw new Refusal('INVALID_REQUEST', `${symbol} is in two entries`);
    seen.add(instrumentId);
  }
  fix.entries = entries;
  fix.quiet = (message.get(301) ?? '2') !== '2';
  const account = message.get(1) ?? '';
  return {
    kind: 'quotes',
    body: { quotes, efid: efidIn(message), account, prevention: 'UNSPECIFIED', preventByEfid: false },
  };
}

function checkCount(count: number): void {
  if (count > LIMITS.quotes)
    throw new Refusal('TOO_LARGE', `the message has ${count} quotes, and the limit is ${LIMITS.quotes}`);
}

export function massQuote(translation: Translation): Asked {
  const { message } = translation;
  const all = message.entries(296).flatMap((set) => set.entries(295).map((fields) => ({ set, fields })));
  checkCount(all.length);
  const entries = all.map(({ set, fields }, index) => entryOf(translation, set.get(302) ?? '', fields, index));
  const [usualBid, usualOffer] = [quantityIn(message, 293), quantityIn(message, 294)];
  const quotes = all.map(({ fields }, index): Quote => {
    const [bid, offer] = [priceIn(fields, 132), priceIn(fields, 133)];
    return {
      instrumentId: (entries[index] as FixQuoteEntry).instrumentId,
      bid,
      bidQuantity: quantityIn(fields, 134) ?? (bid === undefined ? 0 : (usualBid ?? needed(134))),
      offer,
      offerQuantity: quantityIn(fields, 135) ?? (offer === undefined ? 0 : (usualOffer ?? needed(135))),
    };
  });
  return quotesOf(translation, entries, quotes);
}

export function quoteCancel(translation: Translation): Asked {
  const { message, fix, instruments } = translation;
  const scope = choiceIn(message, 298, CANCEL_TYPES);
  const named = message.entries(295);
  if (scope === 'instruments') {
    if (named.length === 0) needed(295);
    checkCount(named.length);
    const entries = named.map((fields, index) => entryOf(translation, '1', fields, index));
    const withdrawal = { bid: undefined, bidQuantity: 0, offer: undefined, offerQuantity: 0 };
    return quotesOf(
      translation,
      entries,
      entries.map(({ instrumentId }) => ({ instrumentId, ...withdrawal })),
    );
  }
  const symbols = named.map((fields) => fields.get(55) ?? NO_SYMBOL).filter((symbol) => symbol !== NO_SYMBOL);
  const [product = ''] = symbols;
  if (symbols.length !== (scope === 'product' ? 1 : 0))
    throw new Refusal(
      'INVALID_REQUEST',
      'QuoteCancelType (298) 3 needs one entry, which names a product, and 4 needs none',
    );
  if (product !== '' && !instruments.isProduct(product))
    throw new Refusal('UNKNOWN_PRODUCT', `${quoted(product)} is not a product`);
  fix.quotesOnly = true;
  return {
    kind: 'massCancel',
    body: { product, instrumentId: 0, efid: efidIn(message), side: 'UNSPECIFIED', thisSessionOnly: true },
  };
}
