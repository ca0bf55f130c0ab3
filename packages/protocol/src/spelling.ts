// The venue has one spelling of each symbol. Brokers, data vendors and people have others.
import type { Instrument } from './generated/messages.ts';
import { LIMITS } from './limits.ts';

const ROOT = '([A-Z][A-Z0-9]{0,5})';
/** VX/J6, VXJ26, /VXJ6 or VX J2026. */
const MONTH = String.raw`/?${ROOT}[/ ]?([FGHJKMNQUVXZ])(\d|\d\d|20\d\d)`;
const FUTURE = new RegExp(`^${MONTH}$`);
const FUTURES_OPTION = new RegExp(String.raw`^\.?${MONTH}\.(\d{6})\.([CP])0*(\d+)(?:\.(\d*?)0*)?$`);
/** The strike is OSI's eight digits, or is written as a number. Any other count of digits is a slip. */
const OPTION = new RegExp(String.raw`^(?:O:|\.)?${ROOT} *(\d{6})([CP])(?:(\d{8})|(0|[1-9]\d{0,4})(?:\.(\d{1,3})0*)?)$`);
const SPREAD = new RegExp(String.raw`^${ROOT}:\d+$`);
const PADDED = /(?<=^|[\s=])(["']?)([A-Z][A-Z0-9]{0,5})\s+(\d{6}[CP]\d{8})\1(?=$|[\s@,])/gi;

type Definition = Pick<Instrument, 'symbol' | 'expiry'>;

interface Spelling {
  symbol: string;
  /** A future's, if more than its last digit was typed. */
  year?: number;
}

function yearOfDigits(digits: string): number | undefined {
  return digits.length > 1 ? 2000 + Number(digits.slice(-2)) : undefined;
}

/** One digit names one of the ten years that start with `first`. */
function isNamedByDigit(year: number | undefined, first: number): boolean {
  return year === undefined || (year >= first && year < first + 10);
}

function futureIn(text: string): Spelling | undefined {
  const [, root, month, digits] = FUTURE.exec(text) ?? [];
  return digits === undefined ? undefined : { symbol: `${root}/${month}${digits.at(-1)}`, year: yearOfDigits(digits) };
}

function futuresOptionIn(text: string): Spelling | undefined {
  const [, root, month, digits = '', date, right, whole, fraction] = FUTURES_OPTION.exec(text) ?? [];
  if (!date || !isNamedByDigit(yearOfDigits(digits), 2000 + Number(date.slice(0, 2)))) return undefined;
  return { symbol: `${root}/${month}${digits.at(-1)}.${date}.${right}${whole}${fraction ? `.${fraction}` : ''}` };
}

function optionIn(text: string): Spelling | undefined {
  const [, root, date, right, thousandths, whole = '', fraction = ''] = OPTION.exec(text) ?? [];
  if (!date) return undefined;
  return { symbol: `${root}${date}${right}${thousandths ?? whole.padStart(5, '0') + fraction.padEnd(3, '0')}` };
}

function read(typed: string): Spelling {
  if (typed.length > LIMITS.textLength) return { symbol: typed };
  const text = typed.trim().toUpperCase();
  return optionIn(text) ?? futureIn(text) ?? futuresOptionIn(text) ?? { symbol: SPREAD.test(text) ? text : typed };
}

/**
 * The venue's spelling of a contract that need not be listed, read in the venue's year `thisYear`. Text that is no
 * symbol comes back as it is. A future that one digit cannot name keeps its year: in 2026, VXJ36 is VX/J36.
 */
export function venueSymbol(typed: string, thisYear: number): string {
  const { symbol, year } = read(typed);
  return isNamedByDigit(year, thisYear) ? symbol : `${symbol.slice(0, -1)}${String(year).slice(2)}`;
}

/** A January future may expire in the December before. */
function isOfYear({ expiry }: Definition, year: number | undefined): boolean {
  return year === undefined || [year, year - 1].includes(Number(expiry.slice(0, 4)));
}

/** Tells whether an instrument, which may have expired long ago, is one that `typed` names. */
export function namedBy(typed: string): (definition: Definition) => boolean {
  const { symbol, year } = read(typed);
  return (definition) => definition.symbol === symbol && isOfYear(definition, year);
}

/**
 * What `listed` holds under any spelling of a symbol. The exact text wins. A year of two digits must be the listed
 * future's own, so VXJ36 does not find the VX/J6 of 2026.
 */
export function findBySymbol<Listed>(
  typed: string,
  listed: Pick<ReadonlyMap<string, Listed>, 'get'>,
  definitionOf: (found: Listed) => Definition,
): Listed | undefined {
  const exact = listed.get(typed);
  if (exact !== undefined) return exact;
  const { symbol, year } = read(typed);
  const found = listed.get(symbol);
  return found !== undefined && isOfYear(definitionOf(found), year) ? found : undefined;
}

/** Closes up each padded OSI symbol in a line, in quotes or not, so that the line can be split into words. */
export function withoutPadding(line: string): string {
  return line.replace(PADDED, '$2$3');
}
