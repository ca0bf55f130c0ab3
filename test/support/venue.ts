import { onTestFinished } from 'vitest';
import { startTestVenue } from '../../apps/cli/src/testing/index.ts';

/** A venue that closes when the test ends. */
export async function testVenue(options = {}) {
  const venue = await startTestVenue({ time: '2026-03-16 09:00', ...options });
  onTestFinished(() => venue.close());
  return venue;
}
