import { expect, test } from 'vitest';
import { newSecret, parseVenueFile, VENUE_FILE_KEYS } from '../../packages/config/src/index.ts';
import { page, table } from './support/pages.ts';

test('the reference has every key and no other, and its example reads', () => {
  const reference = page('venue-file.md');
  const keys = [...reference.matchAll(/^\| `(\w+)` \|/gm)].map(([, key]) => key);
  expect(new Set(keys)).toEqual(new Set(VENUE_FILE_KEYS));
  const [, example] = /```yaml\n(.*?)```/s.exec(reference);
  expect(parseVenueFile(example.replaceAll('HASH', newSecret().hash), 'v.yaml').plan.firms).toHaveLength(1);
});

test('each limit takes the values that the reference gives it, and no others', () => {
  const { hash } = newSecret();
  const limitsOf = (limits) => parseVenueFile(JSON.stringify({ desk_token_hash: hash, limits }), 'v.yaml').limits;
  const rows = table('venue-file.md', 'Limits');
  expect(rows.map(([key]) => key)).toEqual(Object.keys(limitsOf({})));
  for (const [key, ...bounds] of rows) {
    const [lowest, highest] = bounds.map((bound) => Number(bound.replaceAll(',', '')));
    for (const value of [lowest, highest]) expect(limitsOf({ [key]: value })[key]).toBe(value);
    for (const value of [lowest - 1, highest + 1]) expect(() => limitsOf({ [key]: value })).toThrow(key);
  }
});
