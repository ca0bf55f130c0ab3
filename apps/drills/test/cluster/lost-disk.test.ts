import { expect } from 'vitest';
import { supportedNats } from '../../../../test/support/nats.ts';
import { needs } from '../../../../test/support/needs.ts';
import { startDrill } from '../support/drill.ts';

needs(supportedNats()).test(
  'a NATS node that returns with an empty disk costs no acknowledged order',
  async () => {
    const drill = startDrill('lost-disk', '--hold-seconds', '15');
    const result = JSON.parse(await drill.line(/^\{/));
    expect(result).toMatchObject({ staleNodeElected: false, acknowledged: 60, lost: 0, faults: [] });
    expect(await drill.exited).toBe(0);
  },
  180_000,
);
