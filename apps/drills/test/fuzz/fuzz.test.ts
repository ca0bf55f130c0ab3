import { composeFix, fixReader } from '@legwork/harness';
import { expect, test } from 'vitest';
import { assertValid } from '../../src/fuzz/fix-checks.ts';
import { judgeMemory } from '../../src/fuzz/soak.ts';
import { startDrill } from '../support/drill.ts';

async function drill(...args) {
  const program = startDrill(...args);
  return { ...JSON.parse(await program.line(/^\{/)), code: await program.exited };
}

test('a few thousand bad inputs find no fault, and every target both takes and refuses some', async () => {
  const result = await drill('fuzz', '--inputs', '8000', '--seed', '1');
  expect(result).toMatchObject({ faults: [], lost: 0, duplicated: 0, code: 0 });
  const { acknowledged, fixAcknowledged, fixChecked, fixRefusals } = result;
  expect(Math.min(acknowledged, fixAcknowledged, fixChecked, fixRefusals)).toBeGreaterThan(0);
  expect(
    Object.entries(result.targets).filter(([, { inputs, accepted }]) => accepted === 0 || accepted === inputs),
  ).toEqual([]);
}, 120_000);

test('a FIX message that a validating client would reject is a fault', () => {
  const login = { version: '4.4', senderCompId: 'VENUE', targetCompId: 'FIRM' };
  const check = (body) => () => assertValid('4.4', fixReader()(composeFix(login, '9', 1, body)));
  expect(check('37=1|11=a|41=b|39=0|434=1')).not.toThrow();
  for (const body of ['37=1|11=a|41=b|39=0', '37=1|11=a|41=b|39=00|434=1', '37=1|11=a|41=b|39=0|434=1|9999=1'])
    expect(check(body)).toThrow('not valid');
});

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
