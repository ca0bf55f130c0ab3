import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../support/processes.ts';

/** Runs the check on a project whose files each import one name. */
function check(imports, clause = 'type { Thing }') {
  const cwd = scratchFolder();
  for (const folder of ['apps', 'packages']) mkdirSync(join(cwd, folder));
  for (const [file, name] of Object.entries(imports)) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), `import ${clause} from '${name}';\n`);
  }
  const args = ['--import', import.meta.resolve('tsx'), join(ROOT, 'scripts/check-imports.ts')];
  return spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
}

test('imports that point one way pass, as do two files of one folder that need each other', () => {
  const result = check({
    'packages/engine/src/orders/a.ts': '../state/b.ts',
    'packages/engine/src/state/b.ts': './c.ts',
    'packages/engine/src/state/c.ts': './b.ts',
    'apps/cli/src/main.ts': '@legwork/engine',
  });
  expect(result).toMatchObject({ status: 0, stderr: '' });
});

test('each import that points the wrong way fails the check, by name', () => {
  const { status, stderr } = check({
    'packages/engine/src/state/up.ts': '../orders/a.ts',
    'packages/engine/src/orders/sideways.ts': '../negotiated/a.ts',
    'packages/engine/src/attic/a.ts': '../state/up.ts',
    'packages/engine/src/wire/io.ts': 'node:fs',
    'packages/rules/src/values/a.ts': '@legwork/engine',
    'packages/quota/src/a.ts': '../../journal/src/index.ts',
  });
  expect(status).toBe(1);
  expect(stderr.trim().split('\n')).toEqual([
    'packages/engine/src/attic has no floor in import-rules.ts',
    'packages/engine/src/orders/sideways.ts may not import ../negotiated/a.ts: negotiated is not on a floor below orders',
    'packages/engine/src/state/up.ts may not import ../orders/a.ts: orders is not on a floor below state',
    'packages/engine/src/wire/io.ts may not import node:fs',
    'packages/quota/src/a.ts may not import ../../journal/src/index.ts',
    'packages/rules/src/values/a.ts may not import @legwork/engine',
  ]);
});

test("the console may import the exchange's types, and none of its code", () => {
  const imports = { 'apps/console/src/a.ts': '@legwork/exchange' };
  expect(check(imports)).toMatchObject({ status: 0, stderr: '' });
  // This form still loads the module.
  expect(check(imports, '{ type Thing }')).toMatchObject({
    status: 1,
    stderr: 'apps/console/src/a.ts may not import @legwork/exchange, except with `import type`\n',
  });
});

test('folders in a circle fail the check: at any depth, three in a row, or by way of a loose file', () => {
  const { status, stderr } = check({
    'apps/cli/src/deep/one/a.ts': '../two/a.ts',
    'apps/cli/src/deep/two/b.ts': '../one/b.ts',
    'apps/exchange/src/x/a.ts': '../y/a.ts',
    'apps/exchange/src/y/b.ts': '../z/a.ts',
    'apps/exchange/src/z/b.ts': '../x/b.ts',
    'packages/client/src/feed/a.ts': '../loose.ts',
    'packages/client/src/loose.ts': './feed/b.ts',
  });
  expect(status).toBe(1);
  expect(stderr.match(/^\S+(?= is in a circle)/gm)).toEqual([
    'packages/client/src/feed',
    'apps/cli/src/deep/one',
    'apps/cli/src/deep/two',
    'apps/exchange/src/x',
    'apps/exchange/src/y',
    'apps/exchange/src/z',
  ]);
  expect(stderr).toContain('  packages/client/src/loose.ts imports ./feed/b.ts');
});
