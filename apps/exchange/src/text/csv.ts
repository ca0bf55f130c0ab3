import { stringify } from 'csv-stringify/sync';

/** What a firm or the desk wrote. Other columns hold the venue's own words and numbers, such as a negative price. */
const FREE_TEXT = new Set(['account', 'tag', 'tph', 'efid', 'session', 'actor', 'symbol']);

/** A spreadsheet would run text that starts so, even behind spaces. An apostrophe keeps it text. */
function asText(text: string): string {
  return /^[\s\p{C}]*[=+\-@＝＋－＠]|^[\t\r\n']/u.test(text) ? `'${text}` : text;
}

/** Without a row, the headings. */
function cellsOf(columns: readonly string[], row: object | undefined): unknown[] {
  return columns.map((column) => {
    const value = row ? Reflect.get(row, column) : column.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    if (typeof value === 'object') return JSON.stringify(value);
    return typeof value === 'string' && FREE_TEXT.has(column) ? asText(value) : value;
  });
}

function linesOf(columns: readonly string[], rows: readonly (object | undefined)[]): string {
  const cells = rows.map((row) => cellsOf(columns, row));
  // Some spreadsheets also split at semicolons and tabs.
  return stringify(cells, { quoted_match: /[;\t\r]/ });
}

/** Without a row, the line of headings. */
export function csvLine(columns: readonly string[], row?: object): string {
  return linesOf(columns, [row]);
}

export function csvTable(columns: readonly string[], rows: readonly object[]): string {
  return linesOf(columns, [undefined, ...rows]);
}
