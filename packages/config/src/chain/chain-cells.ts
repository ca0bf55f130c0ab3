// Cells of an option chain, as Cboe writes them and as spreadsheets write them again.
import { type Price, parsePrice, quoted } from '@legwork/protocol';
import { addDays, type IsoDate, isDate } from '@legwork/rules';

export type DecimalMark = '.' | ',';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const SPREADSHEET_EPOCH = '1899-12-30';
/** Such as 6,700 or 1.500, where the mark may be of either kind. */
const THREE_DIGITS_AFTER_MARK = /^[1-9]\d{0,2}[.,]\d{3}$/;
const NO_VALUE = /^(|-+|–|—|n\/?a|#n\/a|null|nan|none)$/i;
const MONTH = `(${MONTHS.join('|')})[a-z]*\\.?`;
const YEAR_FIRST = /\b(20\d\d)[-/年](\d\d?)[-/月](\d\d?)/;
const MONTH_NAMED = new RegExp(`\\b(?:${MONTH} (\\d\\d?)|(\\d\\d?)\\.? ${MONTH})[,; ]+(20\\d\\d)\\b`);

export function isBlank(cell: string): boolean {
  return NO_VALUE.test(cell);
}

function bare(cell: string): string {
  return cell.replace(/^\$|[\s'’]/g, '');
}

/** The decimal mark that the cell proves, if it proves one. */
export function markOf(cell: string): DecimalMark | undefined {
  const text = bare(cell);
  const last = /([.,])\d*$/.exec(text)?.[1] as DecimalMark | undefined;
  if (!last || THREE_DIGITS_AFTER_MARK.test(text) || !/^[\d.,]+$/.test(text)) return undefined;
  return text.indexOf(last) === text.lastIndexOf(last) ? last : undefined;
}

/** Throws a RangeError. Without a known `mark`, a cell that could be read in two ways is refused. */
export function priceIn(cell: string, mark: DecimalMark | undefined): Price {
  const text = bare(cell);
  if (!mark && THREE_DIGITS_AFTER_MARK.test(text)) {
    throw new RangeError(
      `${quoted(cell)} is ambiguous: its mark may be a decimal point or a thousands separator, and no other price in the file shows which`,
    );
  }
  if (/^[\d.,]+e[+-]?\d+$/i.test(text))
    throw new RangeError(
      `${quoted(cell)} is in scientific notation, which may have lost digits; format the column as numbers, and save it again`,
    );
  const [decimal, group] = mark === ',' ? [',', '.'] : ['.', ','];
  const pattern = new RegExp(`^\\+?(\\d*|[1-9]\\d{0,2}(?:[${group}]\\d{3})+)(?:[${decimal}](\\d*))?$`);
  const [, whole = '', fraction = ''] = pattern.exec(text) ?? [];
  if (whole + fraction === '')
    throw new RangeError(`${quoted(cell)} is not a price of zero or more, such as 1${decimal}25`);
  const digits = whole.replaceAll(group, '');
  // Cboe keeps some prices as 32-bit floats, which turns 0.05 into 0.0500000007450581.
  const value = Number(`${digits}.${fraction}`);
  if (fraction.length > 4 && Math.abs(Math.fround(Number(value.toFixed(2))) - value) < value * 1e-14)
    return parsePrice(value.toFixed(2));
  // A spreadsheet may write out a float's error, as in 17.100000000000001 or 4.3499999999999996.
  const [, places, noise = ''] = /^(\d{4})(0{6,}\d{1,2}|9{6,}\d{1,2})$/.exec(fraction) ?? [];
  return parsePrice(`${digits}.${places ?? fraction}`) + Number(noise.startsWith('9'));
}

/**
 * Whether the cell is some spelling of the date. A series' symbol gives its expiry, so 03/04/2020 needs no guess:
 * it only has to agree.
 */
export function spellsDate(cell: string, date: IsoDate): boolean {
  const text = cell.toLowerCase().replace(/[t\s,]+\d\d?:\d\d.*$/, '');
  if (/^\d{5}([.,]0+)?$/.test(text)) return addDays(SPREADSHEET_EPOCH, Number.parseInt(text, 10)) === date;
  if (/^\d{8}$/.test(text)) return text === date.replaceAll('-', '');
  const [year = 0, month = 0, day = 0] = date.split('-').map(Number);
  const numbers = (text.match(/\d+/g) ?? []).map(Number);
  const named = MONTHS.findIndex((name) => new RegExp(`(?<![a-zà-ÿ])${name}`).test(text)) + 1;
  // A month's name in another language leaves the day and the year to compare.
  const parts = numbers.length === 2 && /\p{L}/u.test(text) ? [...numbers, named || month] : numbers;
  const orders = [
    [year, month, day],
    [month, day, year],
    [day, month, year],
    [day, year, month],
    [year, day, month],
  ].slice(0, numbers.length === 2 ? 5 : 3);
  return (
    parts.length === 3 &&
    orders.some((order) =>
      order.every((part, index) => parts[index] === part || (part === year && parts[index] === year % 100)),
    )
  );
}

/** The date in a title or a timestamp, if it can be read in only one way. */
export function dateIn(cell: string): IsoDate | undefined {
  const text = cell.toLowerCase();
  const [, monthBefore, dayAfter, dayBefore, monthAfter, namedYear] = MONTH_NAMED.exec(text) ?? [];
  const [, year, month, day] = namedYear
    ? ['', namedYear, MONTHS.indexOf(monthBefore ?? monthAfter ?? '') + 1, dayAfter ?? dayBefore]
    : (YEAR_FIRST.exec(text) ?? []);
  const date = [year, month, day].map((part) => String(part).padStart(2, '0')).join('-');
  return isDate(date) ? date : undefined;
}
