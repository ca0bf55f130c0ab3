import {
  formatPrice,
  type Instrument,
  type Price,
  parsePrice,
  quoted,
  type Rejected,
  rejected,
} from '@legwork/protocol';
import { type ContractMonth, futureExpiry, lastDayOfFuture, monthOf, seriesExpiry } from '../calendar/expiry.ts';
import type { Parameters } from '../products/parameters.ts';
import { type IsoDate, isDate, yearOf } from '../values/dates.ts';
import { PRICE_CEILING } from '../values/increments.ts';

/** A future, a TAS book or an option series. */
export interface Contract {
  symbol: string;
  product: string;
  type: 'FUTURE' | 'TAS' | 'CALL' | 'PUT';
  expiry: IsoDate;
  amSettled: boolean;
  /** 0 for a future or a TAS book. */
  strike: Price;
  /** The symbol of the future behind it, if there is one. */
  underlying: string;
  /** Its own month, or its underlying future's; 0 for an index option. */
  month: ContractMonth;
}

const FURTHEST_UNDERLYING_MONTHS = 60;
const MONTH_CODES = 'FGHJKMNQUVXZ';
const FUTURE = /^[A-Z0-9]+\/([FGHJKMNQUVXZ]\d)$/;
/** `venueSymbol` leaves two digits only to a year that one digit cannot name. */
const FUTURE_WITH_YEAR = /\/[FGHJKMNQUVXZ]\d\d$/;
const FUTURES_OPTION = /^[A-Z0-9]+\/([FGHJKMNQUVXZ]\d)\.(\d{6})\.([CP])(\d+(?:\.\d+)?)$/;
const OSI = /^([A-Z][A-Z0-9]{0,5})(\d{6})([CP])(\d{8})$/;

export function futureSymbol(root: string, month: ContractMonth): string {
  return `${root}/${MONTH_CODES[month % 12]}${Math.floor(month / 12) % 10}`;
}

/** The start of a symbol, which tells its product. */
export function rootOf(symbol: string): string {
  return OSI.exec(symbol)?.[1] ?? symbol.split(/[/:]/, 1)[0] ?? '';
}

export function rootsOf(product: string, p: Parameters): string[] {
  return [product, p.pm_root === product ? undefined : p.pm_root, p.am_root, p.tas_root].filter(
    (root) => root !== undefined,
  );
}

/** "J6" is April of the first year ending in 6 that is not before `year`. */
function contractMonth(code: string, year: number): ContractMonth {
  return (year + ((Number(code[1]) - (year % 10) + 10) % 10)) * 12 + MONTH_CODES.indexOf(code[0] ?? '');
}

function dateOfDigits(digits: string): IsoDate {
  return `20${digits.slice(0, 2)}-${digits.slice(2, 4)}-${digits.slice(4)}`;
}

/** The date in an option's symbol, which stays when a holiday moves its expiry. */
function dateIn(symbol: string): IsoDate {
  return dateOfDigits((OSI.exec(symbol) ?? FUTURES_OPTION.exec(symbol))?.[2] ?? '');
}

function series(
  symbol: string,
  digits: string,
  right: string,
  strike: Price,
): Pick<Contract, 'type' | 'expiry' | 'strike'> {
  const expiry = dateOfDigits(digits);
  if (!isDate(expiry)) throw new RangeError(`${quoted(symbol)} expires on ${expiry}, which is not a date`);
  if (strike <= 0 || strike >= PRICE_CEILING)
    throw new RangeError(`${quoted(symbol)} needs a strike above 0 and below 100000`);
  return { type: right === 'C' ? 'CALL' : 'PUT', expiry, strike };
}

/** Reads an OSI symbol, such as SPXW260320C06620000. Throws a RangeError. */
export function parseOsiSymbol(symbol: string): Pick<Contract, 'type' | 'expiry' | 'strike'> {
  const [, , digits, right = '', thousandths] = OSI.exec(symbol) ?? [];
  if (!digits) throw new RangeError(`${quoted(symbol)} is not an OSI symbol, such as SPXW260320C06620000`);
  return series(symbol, digits, right, Number(thousandths) * 10);
}

function parseFuture(symbol: string, product: string, p: Parameters, today: IsoDate): Contract {
  const [, code] = FUTURE.exec(symbol) ?? [];
  if (!code && FUTURE_WITH_YEAR.test(symbol))
    throw new RangeError(`${quoted(symbol)} is not a future of the years ${yearOf(today)} to ${yearOf(today) + 9}`);
  if (!code) throw new RangeError(`${quoted(symbol)} is not a future's symbol, such as ${product}/J6`);
  const month = contractMonth(code, yearOf(today));
  const tas = rootOf(symbol) === p.tas_root;
  const underlying = tas ? `${product}/${code}` : '';
  const expiry = futureExpiry(month, p);
  return { symbol, product, type: tas ? 'TAS' : 'FUTURE', expiry, amSettled: false, strike: 0, underlying, month };
}

function parseFuturesOption(symbol: string, product: string, p: Parameters): Contract {
  const [, code, digits = '', right = '', strikeText = ''] = FUTURES_OPTION.exec(symbol) ?? [];
  if (!code) throw new RangeError(`${quoted(symbol)} is not an option's symbol, such as ${product}/M6.260515.C180.5`);
  const { type, expiry: dated, strike } = series(symbol, digits, right, parsePrice(strikeText));
  const plain = formatPrice(strike, 0);
  if (plain !== strikeText) throw new RangeError(`${quoted(symbol)} must have its strike written ${plain}`);
  const underlying = `${p.underlying ?? product}/${code}`;
  // Counted from the option's own year, so that a series means the same whenever it is read.
  const month = contractMonth(code, yearOf(dated));
  const expiry = seriesExpiry(dated, false, p);
  return { symbol, product, type, expiry, amSettled: false, strike, underlying, month };
}

/** What a symbol of this product stands for. Throws a RangeError. */
export function parseContract(symbol: string, product: string, p: Parameters, today: IsoDate): Contract {
  if (p.kind === 'futures') return parseFuture(symbol, product, p, today);
  if (p.kind === 'futures_options') return parseFuturesOption(symbol, product, p);
  const { type, expiry: dated, strike } = parseOsiSymbol(symbol);
  const amSettled = rootOf(symbol) !== p.pm_root;
  return {
    symbol,
    product,
    type,
    expiry: seriesExpiry(dated, amSettled, p),
    amSettled,
    strike,
    underlying: '',
    month: 0,
  };
}

/** By the calendar as it stands. An option on a future ends with that future at the latest; `futures` is its product. */
export function expiryOf(contract: Contract, p: Parameters, futures: Parameters | undefined): IsoDate {
  if (!isOption(contract)) return futureExpiry(contract.month, p);
  const own = seriesExpiry(dateIn(contract.symbol), contract.amSettled, p);
  if (contract.underlying === '') return own;
  const latest = lastDayOfFuture(contract.month, futures);
  if (own > latest) return latest;
  return own;
}

/** Refuses an option that is dated after its future's expiry. */
export function checkUnderlying(contract: Contract, futures: Parameters | undefined): Rejected | undefined {
  const { symbol, underlying, expiry, month } = contract;
  if (!isOption(contract) || underlying === '') return undefined;
  // A symbol has one digit of the year, so a future of an earlier year reads as one of the next decade.
  const last = lastDayOfFuture(month - monthOf(expiry) > FURTHEST_UNDERLYING_MONTHS ? month - 120 : month, futures);
  if (expiry <= last) return undefined;
  return rejected(
    'INVALID_REQUEST',
    `${symbol} expires on ${expiry}, after its future ${underlying} has ended on ${last}`,
  );
}

export function isOption(contract: Pick<Instrument, 'type'>): boolean {
  return contract.type === 'CALL' || contract.type === 'PUT';
}

export function contractDefinition(id: number, contract: Contract): Instrument {
  const { symbol, product, type, expiry, amSettled, underlying } = contract;
  const strike = isOption(contract) ? contract.strike : undefined;
  return { id, symbol, product, type, expiry, strike, underlying, amSettled, legs: [], strategy: 'UNSPECIFIED' };
}

/** The contract that a definition describes. */
export function contractOf(definition: Instrument): Contract {
  const { symbol, product, type, expiry, amSettled, strike = 0, underlying } = definition;
  if (type === 'SPREAD' || type === 'UNSPECIFIED') throw new RangeError(`${symbol} is not a contract`);
  const code = /\/(\w\d)/.exec(symbol)?.[1];
  // A January future may expire in December, never the other way round.
  const month = code ? contractMonth(code, yearOf(isOption(definition) ? dateIn(symbol) : expiry)) : 0;
  return { symbol, product, type, expiry, amSettled, strike, underlying, month };
}
