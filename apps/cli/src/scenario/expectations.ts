// A scenario's expectations. Each is read into its expected value, and a way to get the actual one in the same words.

import type { Book } from '@legwork/client';
import { formatLegs, parseLegs } from '@legwork/config';
import { quoted, REJECT_CATALOGUE, Strategys } from '@legwork/protocol';
import { parseDate } from '@legwork/rules';
import { decimal, formatSize, orNone, type Size, size, type Words, whole } from '../language/words.ts';
import type { Owner, Stage } from './stage.ts';
import { firmName } from './stage.ts';

export type Expectation = (stage: Stage) => { expected: string; actual: string };

type Trade = Size & { condition?: string };
type Reader = (words: Words) => Expectation;

const CONDITIONS = ['spread', 'opening', 'block', 'ecrp', 'combo'];

function oneOf(word: string, choices: readonly string[], what = `one of ${choices.join(', ')}`): string {
  if (!choices.includes(word)) throw new RangeError(`${quoted(word)} is not ${what}`);
  return word;
}

/** Neighbours with the same price and condition are added together. */
function formatTrades(trades: readonly Trade[]): string {
  const merged: Trade[] = [];
  for (const { quantity, price, condition } of trades) {
    const last = merged.at(-1);
    if (last?.price === price && last.condition === condition) last.quantity += quantity;
    else merged.push({ quantity, price, condition });
  }
  return (
    merged.map((trade) => `${formatSize(trade)}${trade.condition ? `:${trade.condition}` : ''}`).join(' ') || 'none'
  );
}

function readTrades(words: Words, conditions: readonly string[] = []): string {
  if (words.takeIf('none')) return 'none';
  const read = (word: string): Trade => {
    const [amount = '', condition] = conditions.length > 0 ? word.split(/:(.*)/) : [word];
    return { ...size(amount), condition: condition === undefined ? undefined : oneOf(condition, conditions) };
  };
  return formatTrades([words.take('a list of trades, or none,'), ...words.rest()].map(read));
}

function is(expected: string, actual: (stage: Stage) => string): Expectation {
  return (stage) => ({ expected, actual: actual(stage) });
}

/** One about an instrument, which may have been removed. */
function aboutInstrument(
  read: (words: Words) => string,
  actual: (stage: Stage, id: number, book: Book | undefined) => string,
): Reader {
  return (words) => {
    const name = words.take('the instrument');
    return is(read(words), (stage) => {
      const id = stage.instruments.idOf(name);
      return actual(stage, id, stage.feed.find(id));
    });
  };
}

function readOwner(words: Words): (stage: Stage) => Owner {
  const [firm, name] = [firmName(words.take('the firm')), words.take("the order's name")];
  return (stage) => stage.ownerOf(firm, name);
}

function trades(source: 'fill' | 'legFill' | 'cleared'): Reader {
  return (words) => {
    const ownerOn = readOwner(words);
    const leg = source === 'fill' ? undefined : words.take('the instrument');
    return is(readTrades(words), (stage) => {
      const { tph, owns } = ownerOn(stage);
      const { witness, instruments } = stage;
      const all =
        source === 'cleared' ? witness.cleared.filter((record) => record.tph === tph) : witness.fills(tph, source);
      const id = leg === undefined ? undefined : instruments.idOf(leg);
      return formatTrades(
        all
          .filter((item) => owns(item) && item.instrumentId === (id ?? item.instrumentId))
          .map(({ quantity, price }) => ({ quantity, price })),
      );
    });
  };
}

const order: Reader = (words) => {
  const ownerOn = readOwner(words);
  const state = oneOf(words.take('open, filled or canceled'), ['open', 'filled', 'canceled']);
  return is(state === 'open' ? `open ${whole(words.take('the open quantity'), 'a quantity')}` : state, (stage) => {
    const { tph, orderId } = ownerOn(stage);
    if (orderId === undefined) return 'never accepted';
    const open = stage.firms.get(tph)?.client.orders.get(orderId);
    if (open) return `open ${open.quantity - open.filled}`;
    return stage.witness.reports.get(tph)?.some(({ kind, body }) => kind === 'canceled' && body.orderId === orderId)
      ? 'canceled'
      : 'filled';
  });
};

function answer({ outcome: { rejected, spread } }: Stage): string {
  if (rejected) return `rejected ${rejected.reason}`;
  if (!spread) return 'accepted';
  return `${spread.created ? `created ${spread.instrument?.strategy}` : 'exists'} count=${spread.tphCount ?? 0}${spread.inverted ? ' inverted' : ''}`;
}

function creation(words: Words, head: string): Expectation {
  const count = whole(words.take('count=N').replace(/^count=/, ''), 'a count, such as count=1');
  return is(`${head} count=${count}${words.takeIf('inverted') ? ' inverted' : ''}`, answer);
}

const legs: Reader = (words) => {
  const [name, given] = [words.take('the spread'), parseLegs(words.rest())];
  return ({ instruments }) => {
    const format = (of: readonly { instrumentId: number; ratio: number }[]): string =>
      formatLegs(of.map(({ instrumentId, ratio }) => ({ symbol: instruments.labelOf(instrumentId), ratio })));
    return {
      expected: format(given.map(({ symbol, ratio }) => ({ instrumentId: instruments.idOf(symbol), ratio }))),
      actual: format(instruments.definitionOf(instruments.idOf(name))?.legs ?? []),
    };
  };
};

function twoSides(read: (word: string) => string): (words: Words) => string {
  return (words) => ['the bid', 'the offer'].map((what) => orNone(words.take(what), read) ?? '-').join(' ');
}

function orNothing(what: string, read: (word: string) => string): (words: Words) => string {
  return (words) => (words.takeIf('none') || words.takeIf('-') ? 'none' : read(words.take(what)));
}

function readStatistics(words: Words): string {
  if (words.takeIf('none')) return 'none';
  const prices = ['the open', 'the high', 'the low', 'the last'].map(
    (what) => orNone(words.take(what), decimal) ?? '-',
  );
  return `${prices.join(' ')} ${whole(words.take('the volume'), 'a volume')}`;
}

const READERS: Readonly<Record<string, Reader>> = {
  rejected: (words) =>
    is(`rejected ${oneOf(words.take('the reason'), Object.keys(REJECT_CATALOGUE), 'a reject code')}`, answer),
  created: (words) => creation(words, `created ${oneOf(words.take('the strategy'), Strategys, 'a strategy')}`),
  exists: (words) => creation(words, 'exists'),
  legs,
  fills: trades('fill'),
  legfills: trades('legFill'),
  cleared: trades('cleared'),
  order,
  book: aboutInstrument(
    twoSides((word) => formatSize(size(word))),
    (_, __, book) => (book ? `${formatSize(book.bid)} ${formatSize(book.offer)}` : 'gone'),
  ),
  implied: aboutInstrument(twoSides(decimal), (_, __, book) => {
    if (book?.definition.type !== 'SPREAD') return book ? 'not a spread' : 'gone';
    return `${book.implied?.bid ?? '-'} ${book.implied?.offer ?? '-'}`;
  }),
  tape: aboutInstrument(
    (words) => readTrades(words, CONDITIONS),
    ({ witness }, id) =>
      formatTrades(
        (witness.sales.get(id) ?? []).map((sale) => ({
          ...sale,
          condition: sale.condition === 'REGULAR' ? undefined : sale.condition.toLowerCase(),
        })),
      ),
  ),
  state: aboutInstrument(
    (words) => oneOf(words.take('the state'), ['trading', 'queuing', 'halted', 'closed', 'gone']),
    (_, __, book) => book?.state.toLowerCase() ?? 'gone',
  ),
  expected: aboutInstrument(
    orNothing('the size and price', (word) => formatSize(size(word))),
    ({ witness }, id) => {
      const opening = witness.expectedOpenings.get(id);
      return opening?.price === undefined ? 'none' : formatSize(opening);
    },
  ),
  rfq: aboutInstrument(
    orNothing('the size', (word) => String(whole(word, 'a quantity'))),
    ({ witness }, id) => String(witness.requestsForQuotes.get(id) ?? 'none'),
  ),
  limits: aboutInstrument(
    (words) => (words.takeIf('none') ? 'none' : twoSides(decimal)(words)),
    (_, __, book) => (book?.priceLimits ? `${book.priceLimits.low} ${book.priceLimits.high}` : 'none'),
  ),
  settlement: aboutInstrument(orNothing('the price', decimal), (_, __, book) => book?.settlement?.price ?? 'none'),
  statistics: aboutInstrument(readStatistics, (_, __, book) => {
    const { open = '-', high = '-', low = '-', last = '-', volume } = book?.statistics ?? {};
    return volume ? `${open} ${high} ${low} ${last} ${volume}` : 'none';
  }),
  expires: aboutInstrument(
    (words) => parseDate(words.take('the date')),
    ({ instruments }, id) => instruments.definitionOf(id)?.expiry ?? 'none',
  ),
};

export function parseExpectation(words: Words): Expectation {
  return (READERS[oneOf(words.take('an expectation'), Object.keys(READERS))] as Reader)(words);
}
