import { stringify } from 'csv-stringify/sync';

/** What a firm or the desk wrote. Other columns hold the venue's own words and numbers, such as a negative price. */
const FREE_TEXT = new Set(['account', 'tag', 'tph', 'efid', 'session', 'actor', 'symbol']);

/** A spreadsheet would run text that starts so, even behind spaces. An apostrophe keeps it text. */
function asText(text: string): string {
  return /^[\s\p{C}]*[=+\-@＝＋－＠]|^[\t\r\n']/u.test(text) ? `'${text}` : text;
}

export function csvLine(columns: readonly string[], row?: Record<string, unknown>): string {
  const cells = columns.map((column) => {
    const value = row ? row[column] : column.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    if (typeof value === 'object') return JSON.stringify(value);
    return typeof value === 'string' && FREE_TEXT.has(column) ? asText(value) : value;
  });
  // Some spreadsheets also split at semicolons and tabs.
  return stringify([cells], { quoted_match: /[;\t\r]/ });
}
