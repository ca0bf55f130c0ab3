import { defineConfig } from 'vitest/config';
import { countReporter } from './scripts/count-reporter.ts';

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/test/**/*.test.{ts,tsx}', 'test/**/*.test.ts'],
    reporters: ['default', countReporter],
    testTimeout: 120_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
    // Servers start at once. The test of the warm-up asks for one.
    env: { LEGWORK_WARM_UP_MS: '0' },
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 20 } },
  },
});
