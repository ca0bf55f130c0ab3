import { expect, test } from 'vitest';
import { judgeMemory } from '../../src/fuzz/soak.ts';
import { startDrill } from '../support/drill.ts';

async function drill(...args) {
  const program = startDrill(...args);
  return { ...JSON.parse(await program.line(/^\{/)), code: await program.exited };
}

test('a few thousand bad inputs find no fault, and every target both takes and refuses some', async () => {
  const result = await drill('fuzz', '--inputs', '8000', '--seed', '1');
  expect(result).toMatchObject({ faults: [], lost: 0, duplicated: 0, code: 0 });
  expect(result.acknowledged).toBeGreaterThan(0);
  expect(
    Object.entries(result.targets).filter(([, { inputs, accepted }]) => accepted === 0 || accepted === inputs),
  ).toEqual([]);
}, 120_000);

test('a short soak trades and samples memory, and a steady leak would fail it', async () => {
  const result = await drill('soak', '--minutes', '0.02');
  expect(result).toMatchObject({ lost: 0, duplicated: 0, code: result.flat ? 0 : 1 });
  expect(Math.min(result.acknowledged, ...result.megabytes.quarters)).toBeGreaterThan(0);

  const series = (megabytesAt) => Array.from({ length: 120 }, (_, sample) => megabytesAt(sample));
  expect(judgeMemory(series((sample) => 150 + sample / 2)).flat).toBe(false);
  expect(judgeMemory(series((sample) => Math.min(150, 100 + 2 * sample) + (sample % 10 === 0 ? 80 : 0))).flat).toBe(
    true,
  );
});
