import { expect, test } from 'vitest';
import { Engine } from '../../src/index.ts';
import { Harness } from '../support/harness.ts';

test("an EFID stays its TPH's own, also after a restore", () => {
  const harness = new Harness('2026-03-16 09:00', []);
  harness.session('A');
  for (const engine of [harness.engine, Engine.restore(harness.engine.snapshot())]) {
    harness.engine = engine;
    expect(harness.desk('setFirm', { tph: 'B', efids: ['B1', 'A2'] }).rejected.text).toBe('the EFID "A2" belongs to A');
    expect(harness.desk('setFirm', { tph: 'A', efids: ['A2', 'A3'] }).rejected).toBeUndefined();
  }
});
