// A chain's series, whatever the layout that they were read from.
import { formatPrice, POINT, type Price, parsePrice, quoted, venueSymbol } from '@legwork/protocol';
import { type IsoDate, parseOsiSymbol } from '@legwork/rules';
import { FILE_LIMITS, grouped } from '../files/file-limits.ts';

export interface Series {
  symbol: string;
  expiry: IsoDate;
  type: 'CALL' | 'PUT';
  strike: Price;
  /** Zero is as the file has it, and means no price; so does an empty cell. */
  bid: Price | undefined;
  offer: Price | undefined;
}

export interface Chain {
  series: Series[];
  /** The day of its quotes, if the file says. */
  date: IsoDate | undefined;
}

/** A series as a file names it. `exchange` is empty unless the quote is that of one exchange. */
export type NamedSeries = Omit<Series, 'bid' | 'offer'> & { exchange: string };

const LIMIT = FILE_LIMITS.chain;
/** As in "17 Mar 2500.00 (SPXW1710C2500-E)": the root, year, day, month letter, strike and exchange. */
const UNTIL_2018 = /^(.*)\(([A-Z][A-Z0-9]{0,5})(\d\d)(\d\d)([A-X])(\d+(?:\.\d+)?)(?:-(\w+))?\)$/;
const UNTIL_2010 = /\([A-Z]{3,5}(-\w)?\)$/;
/** An option's symbol holds its century, so any year will do for reading one. */
const ANY_YEAR = 2000;

/** Throws a RangeError. */
export function withinLimit(cell: string): string {
  if (cell.length <= LIMIT.cellLength) return cell;
  throw new RangeError(`${quoted(cell)} is too long: the limit for a cell is ${LIMIT.cellLength} characters`);
}

/** Outside a symbol, Cboe writes a strike such as 8.125 with two decimal places. */
export function isAbout(written: Price, strike: Price): boolean {
  return Math.abs(written - strike) < POINT / 100;
}

function named(spelling: string, exchange: string): NamedSeries {
  const symbol = venueSymbol(spelling, ANY_YEAR);
  const { type, expiry, strike } = parseOsiSymbol(symbol);
  return { symbol, expiry, type: type === 'CALL' ? 'CALL' : 'PUT', strike, exchange };
}

/** Throws a RangeError. */
export function seriesNamed(cell: string): NamedSeries {
  const text = withinLimit(cell).toUpperCase().replace(/\s/g, '');
  if (UNTIL_2010.test(text))
    throw new RangeError(`${quoted(cell)} is a symbol from before 2010, which does not give the day of its expiry`);
  const [, title, root, year, day, letter = '', strike, exchange = ''] = UNTIL_2018.exec(text) ?? [];
  if (title === undefined) return named(/\d{6}[CP]/.test(text) ? text : cell, '');
  // A to L are the months of calls, and M to X those of puts.
  const place = letter.charCodeAt(0) - 'A'.charCodeAt(0);
  const month = String((place % 12) + 1).padStart(2, '0');
  const series = named(`${root}${year}${month}${day}${place < 12 ? 'C' : 'P'}${strike}`, exchange);
  const [, titled] = /^\d\d[A-Z]{3}(\d+\.\d+)$/.exec(title) ?? [];
  if (titled && !isAbout(parsePrice(titled), series.strike))
    throw new RangeError(`${quoted(cell)} has two strikes, ${titled} and ${formatPrice(series.strike, 0)}`);
  return series;
}

interface Quote {
  place: string;
  series: Series;
}

function best(prices: readonly (Price | undefined)[], better: (a: Price, b: Price) => Price): Price | undefined {
  return prices.reduce((a, b) => (a && b ? better(a, b) : a || (b ?? a)));
}

/** Keeps one quote for each series, in the file's order. */
export class SeriesList {
  private readonly quotes = new Map<string, Map<string, Quote>>();

  /** `place` is as in "on line 5". Throws a RangeError. */
  add({ exchange, ...name }: NamedSeries, bid: Price | undefined, offer: Price | undefined, place: string): void {
    const byExchange = this.quotes.get(name.symbol) ?? new Map<string, Quote>();
    const earlier = byExchange.get(exchange) ?? { place, series: { ...name, bid, offer } };
    if (earlier.series.bid !== bid || earlier.series.offer !== offer)
      throw new RangeError(`${name.symbol} has other prices ${earlier.place}; remove one of the two rows`);
    if (this.quotes.set(name.symbol, byExchange.set(exchange, earlier)).size > LIMIT.series)
      throw new RangeError(`the chain has too many series: the limit is ${grouped(LIMIT.series)}`);
  }

  /** A series has the quote of the whole market if the file gives one, and otherwise the best of its exchanges'. */
  all(): Series[] {
    return [...this.quotes.values()].map((byExchange) => {
      const whole = byExchange.get('');
      if (whole) return whole.series;
      const quotes = [...byExchange.values()].map(({ series }) => series);
      const [bids, offers] = [quotes.map(({ bid }) => bid), quotes.map(({ offer }) => offer)];
      return { ...(quotes[0] as Series), bid: best(bids, Math.max), offer: best(offers, Math.min) };
    });
  }
}
