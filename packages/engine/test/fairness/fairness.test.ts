import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { Engine } from '../../src/index.ts';
import { SEEDS } from '../naive/seeds.ts';
import { playMixedFlow } from './mixed-flow.ts';
import { CORRECTED } from './properties.ts';

const COMMANDS = 8000;

test.each(SEEDS)('what any trader would assume holds: seed %i', (seed) => {
  for (const [name, { checked, broken }] of Object.entries(playMixedFlow(Engine, seed, COMMANDS))) {
    expect.soft(broken.slice(0, 3), name).toEqual([]);
    expect.soft(checked, name).toBeGreaterThan(0);
  }
});

test('the same flow shows each fault of revision 1, so every property can fail', () => {
  const frozen = createRequire(import.meta.url)('../../frozen/revision-1/engine.cjs');
  let unbroken = Object.keys(CORRECTED);
  for (let seed = 1; seed <= 5 && unbroken.length > 0; seed++) {
    const findings = playMixedFlow(frozen.Engine, seed, COMMANDS);
    unbroken = unbroken.filter((name) => findings[name].broken.length === 0);
  }
  expect(unbroken).toEqual([]);
});
