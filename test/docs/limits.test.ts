import { expect, test } from 'vitest';
import { newSecret, parseVenueFile } from '../../packages/config/src/index.ts';
import { LIMITS } from '../../packages/protocol/src/index.ts';
import { table } from './support/pages.ts';

const figure = (value) => value.toLocaleString('en-US');

test('the limits page has every limit, with its value', () => {
  const { limits } = parseVenueFile(JSON.stringify({ desk_token_hash: newSecret().hash }), 'venue');
  const defaults = Object.entries(limits).map(([key, value]) => [key, figure(value)]);
  expect(table('limits.md', 'Limits in the venue file').map((row) => row.slice(0, 2))).toEqual(defaults);
  const fixed = Object.values(LIMITS).map(figure);
  expect(
    table('limits.md', 'Fixed limits')
      .slice(0, fixed.length)
      .map(([, value]) => value),
  ).toEqual(fixed);
});
