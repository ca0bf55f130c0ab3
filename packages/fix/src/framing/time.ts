// Times are UTC, as in 20260316-14:30:00.250.
import { wholeIn } from './message.ts';

const SECONDS_END = 'YYYYMMDD-HH:MM:SS'.length;
const MOST_DECIMALS = 12;

/** Messages that come or go together mostly have one time. */
const lastRead: { text: string; ms: number | undefined } = { text: '', ms: undefined };
const lastWritten = { ms: Number.NaN, text: '' };

function readTime(text: string): number | undefined {
  const part = (start: number, end: number, low: number, high: number): number => {
    const value = wholeIn(text, start, end) ?? -1;
    return value >= low && value <= high ? value : Number.NaN;
  };
  const decimals = text.length - SECONDS_END - 1;
  if (text[8] !== '-' || text[11] !== ':' || text[14] !== ':') return undefined;
  if (decimals >= 0 && (text[SECONDS_END] !== '.' || decimals > MOST_DECIMALS)) return undefined;
  const fraction =
    decimals < 0 ? 0 : Math.floor((part(SECONDS_END + 1, text.length, 0, Infinity) * 1000) / 10 ** decimals);
  const day = Date.UTC(part(0, 4, 1000, 9999), part(4, 6, 1, 12) - 1, part(6, 8, 1, 31));
  // Second 60 is a leap second.
  const ms = day + ((part(9, 11, 0, 23) * 60 + part(12, 14, 0, 59)) * 60 + part(15, 17, 0, 60)) * 1000 + fraction;
  return Number.isNaN(ms) ? undefined : ms;
}

/** Milliseconds since the epoch, or nothing if the text is not a time. */
export function parseTime(text: string): number | undefined {
  if (text !== lastRead.text) {
    lastRead.ms = readTime(text);
    lastRead.text = text;
  }
  return lastRead.ms;
}

export function formatTime(ms: number): string {
  if (ms !== lastWritten.ms) {
    const iso = new Date(ms).toISOString();
    // A joined string is flat, and so is quicker to copy than a concatenated one.
    lastWritten.text = [iso.slice(0, 10).replaceAll('-', ''), iso.slice(11, 23)].join('-');
    lastWritten.ms = ms;
  }
  return lastWritten.text;
}
