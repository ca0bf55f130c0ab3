import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DamageError } from '@legwork/journal';
import { expect, test, vi } from 'vitest';
import { auditRows } from '../../src/journal/audit.ts';
import { tradeRows } from '../../src/journal/trades.ts';
import { sharedFolder } from '../support/shared-folder.ts';

const PRUNED = /^a running server pruned .* so this export is incomplete: run it again .* from batch 20/;

async function readToEnd(rows) {
  for await (const _ of rows);
}

test('an export that pruning overtakes names that cause, and what to do', async () => {
  const { journal, server } = await sharedFolder();
  const rows = auditRows(journal, {});
  await rows.next();
  await server.prune(Infinity);
  await expect(readToEnd(rows)).rejects.toThrow(PRUNED);
});

test.each([
  ['trades', tradeRows],
  ['the audit trail', auditRows],
])('so does one of %s whose first segment goes just as it starts', async (_, rowsOf) => {
  const { journal, server } = await sharedFolder();
  vi.spyOn(journal, 'firstSequence').mockImplementationOnce(async () => {
    const first = await server.firstSequence();
    await server.prune(Infinity);
    return first;
  });
  await expect(readToEnd(rowsOf(journal, {}))).rejects.toThrow(PRUNED);
});

test('a segment that is missing from the middle is still damage', async () => {
  const { journal } = await sharedFolder();
  const segments = readdirSync(journal.location).filter((name) => name.endsWith('.log'));
  rmSync(join(journal.location, segments.sort()[1]));
  await expect(readToEnd(tradeRows(journal, {}))).rejects.toThrow(DamageError);
});
