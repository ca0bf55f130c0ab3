import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REVISION } from '../src/index.ts';

const FROZEN = join(import.meta.dirname, '../frozen');
/** SHA-256, from revision 1 on. A frozen engine that changed would strand the journals that it wrote. */
const HASHES = ['712ab0a4df322016ee408e994bc9d670fe3a782e7670ed56fc9fde80353b4705'];

test('every earlier revision is frozen, and none has changed', () => {
  const folders = Array.from({ length: REVISION - 1 }, (_, index) => `revision-${index + 1}`);
  expect(readdirSync(FROZEN).sort()).toEqual(folders.toSorted());
  const hashOf = (folder) =>
    createHash('sha256')
      .update(readFileSync(join(FROZEN, folder, 'engine.cjs')))
      .digest('hex');
  expect(folders.map(hashOf)).toEqual(HASHES);
});
