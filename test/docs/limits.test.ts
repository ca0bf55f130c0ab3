import { expect, test } from 'vitest';
import { LOGON_BYTES, MOST_GARBLED } from '../../apps/exchange/src/fix/gateway/connection.ts';
import { MOST_RESENDS } from '../../apps/exchange/src/fix/gateway/seat.ts';
import { MOST_LEVELS } from '../../apps/exchange/src/fix/market-data/books.ts';
import { MOST_WAITING, SUBSCRIPTIONS_PER_INSTRUMENT } from '../../apps/exchange/src/fix/market-data/market-requests.ts';
import { newSecret, parseVenueFile } from '../../packages/config/src/index.ts';
import { ORDERS_PER_SECOND } from '../../packages/engine/src/fix/status.ts';
import { LONGEST_VALUE } from '../../packages/fix/src/index.ts';
import { MOST_HELD_BYTES } from '../../packages/fix/src/session/held-messages.ts';
import { LIMITS } from '../../packages/protocol/src/index.ts';
import { table } from './support/pages.ts';

const figure = (value) => value.toLocaleString('en-US');

test('the limits page has every limit, with its value', () => {
  const { limits } = parseVenueFile(JSON.stringify({ desk_token_hash: newSecret().hash }), 'venue');
  const defaults = Object.entries(limits).map(([key, value]) => [key, figure(value)]);
  expect(table('limits.md', 'Limits in the venue file').map((row) => row.slice(0, 2))).toEqual(defaults);
  const { symbolsPerListing, ...onRequests } = LIMITS;
  const fixed = Object.values(onRequests).map(figure);
  const values = table('limits.md', 'Fixed limits').map(([, value]) => value);
  expect(values.slice(0, fixed.length)).toEqual(fixed);
  const [, perListing] = table('limits.md', 'HTTP').find(([what]) => what.includes('/desk/list'));
  expect(perListing).toBe(figure(symbolsPerListing));
});

test("it has FIX's own limits too", () => {
  const session = [LOGON_BYTES, MOST_GARBLED, LONGEST_VALUE, MOST_HELD_BYTES, MOST_RESENDS, ORDERS_PER_SECOND];
  const limits = [...session, MOST_LEVELS, SUBSCRIPTIONS_PER_INSTRUMENT, MOST_WAITING];
  expect(table('limits.md', 'FIX').map(([, value]) => value)).toEqual(limits.map(figure));
});
