// The usual spreads, laid out around one strike.
import type { Leg, Price } from '@legwork/client';
import type { Chain, Expiry, Strike } from './chain.ts';

/** A ratio, a type, how many widths above the chosen strike, and whether it is in the later expiry. */
type TemplateLeg = readonly [ratio: number, type: 'CALL' | 'PUT', widths: number, later?: 'later'];

export interface Template {
  name: string;
  legs: readonly TemplateLeg[];
}

function withReverse(name: string, reverse: string, ...legs: TemplateLeg[]): Template[] {
  return [
    { name, legs },
    { name: reverse, legs: legs.map(([ratio, ...rest]) => [-ratio, ...rest]) },
  ];
}

function longAndShort(shape: string, ...legs: TemplateLeg[]): Template[] {
  return withReverse(`Long ${shape}`, `Short ${shape}`, ...legs);
}

/** In pairs: each is followed by its reverse. */
export const TEMPLATES: readonly Template[] = [
  withReverse('Bull call vertical', 'Bear call vertical', [1, 'CALL', 0], [-1, 'CALL', 1]),
  withReverse('Bull put vertical', 'Bear put vertical', [1, 'PUT', -1], [-1, 'PUT', 0]),
  longAndShort('straddle', [1, 'PUT', 0], [1, 'CALL', 0]),
  longAndShort('strangle', [1, 'PUT', -1], [1, 'CALL', 1]),
  longAndShort('iron condor', [-1, 'PUT', -2], [1, 'PUT', -1], [1, 'CALL', 1], [-1, 'CALL', 2]),
  longAndShort('iron butterfly', [-1, 'PUT', -1], [1, 'PUT', 0], [1, 'CALL', 0], [-1, 'CALL', 1]),
  longAndShort('call butterfly', [1, 'CALL', -1], [-2, 'CALL', 0], [1, 'CALL', 1]),
  longAndShort('put butterfly', [1, 'PUT', -1], [-2, 'PUT', 0], [1, 'PUT', 1]),
  longAndShort('call condor', [1, 'CALL', -2], [-1, 'CALL', -1], [-1, 'CALL', 1], [1, 'CALL', 2]),
  longAndShort('put condor', [1, 'PUT', -2], [-1, 'PUT', -1], [-1, 'PUT', 1], [1, 'PUT', 2]),
  withReverse('Call ratio spread', 'Call ratio backspread', [1, 'CALL', 0], [-2, 'CALL', 1]),
  withReverse('Put ratio spread', 'Put ratio backspread', [-2, 'PUT', -1], [1, 'PUT', 0]),
  withReverse('Bullish risk reversal', 'Bearish risk reversal', [-1, 'PUT', -1], [1, 'CALL', 1]),
  longAndShort('call calendar', [-1, 'CALL', 0], [1, 'CALL', 0, 'later']),
  longAndShort('put calendar', [-1, 'PUT', 0], [1, 'PUT', 0, 'later']),
  withReverse('Bull call diagonal', 'Bear call diagonal', [-1, 'CALL', 1], [1, 'CALL', 0, 'later']),
  withReverse('Bull put diagonal', 'Bear put diagonal', [1, 'PUT', -1], [-1, 'PUT', 0, 'later']),
  longAndShort('jelly roll', [-1, 'CALL', 0], [1, 'PUT', 0], [1, 'CALL', 0, 'later'], [-1, 'PUT', 0, 'later']),
  longAndShort('box', [1, 'CALL', 0], [-1, 'PUT', 0], [-1, 'CALL', 1], [1, 'PUT', 1]),
].flat();

function rowAt({ strikes }: Expiry, strike: Price): Strike | undefined {
  return strikes.find((row) => row.strike === strike);
}

/** The distances from a strike to the others of its expiry, nearest first. */
export function widthsAt({ expiry, strike }: Strike): Price[] {
  const distances = expiry.strikes.map((row) => Math.abs(row.strike - strike));
  return [...new Set(distances)].filter((distance) => distance > 0).sort((a, b) => a - b);
}

/** The expiries after a strike's own that also list that strike. */
export function expiriesAfter(row: Strike, chain: Chain): Expiry[] {
  return chain.expiries.filter((expiry) => expiry.date > row.expiry.date && rowAt(expiry, row.strike));
}

/** Strikes are unevenly spaced, so it takes the first width from `leastWidth` up at which every leg is listed. */
export function legsOf(
  { legs }: Template,
  row: Strike,
  laterExpiry: Expiry | undefined,
  leastWidth = 0,
): Leg[] | undefined {
  const hasWidth = legs.some(([, , widths]) => widths !== 0);
  for (const width of hasWidth ? widthsAt(row).filter((each) => each >= leastWidth) : [0]) {
    const listed = legs.flatMap(([ratio, type, widths, later]) => {
      const expiry = later ? laterExpiry : row.expiry;
      const listing = expiry && rowAt(expiry, row.strike + widths * width)?.[type];
      return listing ? { instrumentId: listing.definition.id, ratio } : [];
    });
    if (listed.length === legs.length) return listed;
  }
  return undefined;
}
