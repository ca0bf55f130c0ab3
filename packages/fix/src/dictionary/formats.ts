import { parseTime } from '../framing/time.ts';

/** The standard's names for the types of values. */
export type Format =
  | 'BOOLEAN'
  | 'CHAR'
  | 'DATA'
  | 'INT'
  | 'LENGTH'
  | 'LOCALMKTDATE'
  | 'MONTHYEAR'
  | 'NUMINGROUP'
  | 'PRICE'
  | 'QTY'
  | 'FLOAT'
  | 'SEQNUM'
  | 'STRING'
  /** A string for people to read, which is never sent back. It may be long, and have several lines. */
  | 'TEXT'
  | 'UTCDATEONLY'
  | 'UTCTIMEONLY'
  | 'UTCTIMESTAMP';

/** Of any value but DATA and TEXT. A value may be stored and sent back, so its size is bounded. */
export const LONGEST_VALUE = 256;

function isDigits(text: string, start: number): boolean {
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 48 || code > 57) return false;
  }
  return start < text.length;
}

function isDecimal(text: string): boolean {
  let digits = 0;
  let points = 0;
  for (let at = text.charCodeAt(0) === 45 ? 1 : 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) digits++;
    else if (code !== 46 || ++points > 1) return false;
  }
  return digits > 0;
}

function hasNoControls(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) < 32) return false;
  return true;
}

const isUnsigned = (text: string): boolean => isDigits(text, 0);
const isDate = (text: string): boolean => /^\d{4}(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/.test(text);

/** For a value that is not empty. */
export const FITS: Readonly<Record<Format, (text: string) => boolean>> = {
  BOOLEAN: (text) => text === 'Y' || text === 'N',
  CHAR: (text) => text.length === 1 && hasNoControls(text),
  DATA: () => true,
  INT: (text) => isDigits(text, text.charCodeAt(0) === 45 ? 1 : 0),
  LENGTH: isUnsigned,
  LOCALMKTDATE: isDate,
  MONTHYEAR: (text) => /^\d{4}(0[1-9]|1[0-2])(w[1-5])?$/.test(text) || isDate(text),
  NUMINGROUP: isUnsigned,
  PRICE: isDecimal,
  QTY: isDecimal,
  FLOAT: isDecimal,
  SEQNUM: isUnsigned,
  STRING: hasNoControls,
  TEXT: () => true,
  UTCDATEONLY: isDate,
  UTCTIMEONLY: (text) => parseTime(`20000101-${text}`) !== undefined,
  UTCTIMESTAMP: (text) => parseTime(text) !== undefined,
};

export interface FieldSpec {
  name: string;
  format: Format;
  /** If only these are standard. */
  values?: readonly string[];
}

export type FieldSpecs = Readonly<Record<number, FieldSpec>>;

/** Reads lines such as `54 Side CHAR 1 2`: a tag, its name, its format, and any values. */
export function fieldSpecs(table: string): FieldSpecs {
  const rows = table.trim().split(/\s*\n\s*/);
  return Object.fromEntries(
    rows.map((row) => {
      const [tag, name = '', format = '', ...values] = row.split(/ +/);
      if (!Object.hasOwn(FITS, format)) throw new RangeError(`${row}: ${format} is not a format`);
      return [Number(tag), { name, format: format as Format, values: values.length > 0 ? values : undefined }];
    }),
  );
}
