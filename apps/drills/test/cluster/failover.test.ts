import { expect } from 'vitest';
import { NATS } from '../../../../test/support/nats.ts';
import { needs } from '../../../../test/support/needs.ts';
import { startDrill } from '../support/drill.ts';

needs(NATS).test(
  'a standby takes over the native and FIX sessions of a killed leader, and nothing is lost',
  async () => {
    const drill = startDrill('failover', '--rounds', '1', '--seed', '1');
    const result = JSON.parse(await drill.line(/^\{/));
    expect(result).toMatchObject({ lost: 0, duplicated: 0, faults: [] });
    const { takeovers, acknowledged, fixAcknowledged, fixFills, fixRecovered } = result;
    expect(Math.min(takeovers, acknowledged, fixAcknowledged, fixFills, fixRecovered)).toBeGreaterThan(0);
    expect(await drill.exited).toBe(0);
  },
  120_000,
);
