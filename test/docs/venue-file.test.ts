import { expect, test } from 'vitest';
import { newSecret, parseVenueFile } from '../../packages/config/src/index.ts';
import { VENUE_FILE_KEYS } from '../../packages/config/src/venue/venue-schema.ts';
import { page } from './pages.ts';

test('the reference has every key and no other, and its example reads', () => {
  const reference = page('venue-file.md');
  const keys = [...reference.matchAll(/^\| `(\w+)` \|/gm)].map(([, key]) => key);
  expect(new Set(keys)).toEqual(new Set(VENUE_FILE_KEYS));
  const [, example] = /```yaml\n(.*?)```/s.exec(reference);
  expect(parseVenueFile(example.replaceAll('HASH', newSecret().hash), 'v.yaml').plan.firms).toHaveLength(1);
});
