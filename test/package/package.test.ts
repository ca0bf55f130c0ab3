import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FREE_PORTS, LEGWORK, ROOT, scratchFolder, startProgram } from '../support/processes.ts';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const TSX = ['--import', import.meta.resolve('tsx')];
const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

describe('the tarball, installed in an empty folder', { timeout: 180_000 }, () => {
  let folder = '';
  let packed = [];
  let wasRebuilt = true;
  const installed = (...path) => join(folder, 'node_modules/legwork', ...path);
  const run = (command, args, cwd = folder) =>
    promisify(execFile)(command, args, { cwd }).then(
      ({ stdout }) => stdout,
      (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
    );
  const checkTypes = (file, options) => {
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', noEmit: true, ...options };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: [file] }));
    return run(process.execPath, [TSC]);
  };

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'legwork-test-'));
    const built = statSync(LEGWORK).mtimeMs;
    // Without its scripts, since other tests are using this build.
    const report = await run('npm', ['pack', '--ignore-scripts', '--json', '--pack-destination', folder], ROOT);
    const [{ filename, files }] = Object.values(JSON.parse(report));
    packed = files.map(({ path }) => path);
    wasRebuilt = statSync(LEGWORK).mtimeMs !== built;
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`]);
  }, 300_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('has the schemas and the licence, and none of the workspace', () => {
    const schemas = readdirSync(join(ROOT, 'proto/legwork/v1')).map((name) => `proto/legwork/v1/${name}`);
    expect(packed).toEqual(expect.arrayContaining([...schemas, 'LICENSE', 'dist/client.browser.js']));
    expect(packed.filter((path) => /^(apps|packages|test|scripts)\//.test(path))).toEqual([]);
    expect(wasRebuilt).toBe(false);
  });

  test('depends on exactly the libraries that it imports', () => {
    const code = packed.filter((path) => /^dist\/[^/]+\.js$/.test(path)).map((path) => readFileSync(installed(path)));
    const imports = code
      .join('\n')
      .matchAll(/(?:^import .*|^\} from |\bimport\(|\.url\)\()"((?:@[\w-]+\/)?[\w-]+)[/"]/gm);
    expect(new Set([...imports].map(([, name]) => name))).toEqual(new Set(Object.keys(dependencies)));
  });

  test('runs the demo, with its console', async () => {
    const demo = startProgram(join(folder, 'node_modules/.bin/legwork'), ['demo', '--json', ...FREE_PORTS], {
      cwd: folder,
      env: { PATH: process.env.PATH, XDG_STATE_HOME: scratchFolder() },
    });
    const { http } = JSON.parse(await demo.line(/"deskToken"/));
    const page = await (await fetch(http)).text();
    const assets = [...page.matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)].map(([, path]) => new URL(path, http));
    expect(assets.length).toBeGreaterThan(0);
    for (const asset of assets) expect((await fetch(asset)).status).toBe(200);
    expect(await demo.stop()).toBe(0);
  });

  test('has types that need no other package, and that catch mistakes', async () => {
    const source = `import type { OrderClient } from 'legwork/client';
      import { startTestVenue } from 'legwork/testing';
      const client: OrderClient = await (await startTestVenue({ time: '2026-03-16 09:00' })).login('A');
      client.on('fill', (fill) => fill.price.padStart(8));
      // @ts-expect-error
      client.on('fill', (fill) => fill.side === 'BORROW');
      // @ts-expect-error
      await client.order({ instrumentId: 1, side: 'BUY', quantity: 1, price: 1.25 });`;
    writeFileSync(join(folder, 'firm.ts'), source);
    expect(await checkTypes('firm.ts', { types: [] })).toBe('');
  });

  test('checks and runs the code of its own manual', async () => {
    const blocks = readFileSync(installed('docs/client.md'), 'utf8').matchAll(/^```ts\n(.*?)^```/gms);
    writeFileSync(join(folder, 'manual.ts'), [...blocks].map(([, code]) => code).join('\n'));
    await checkTypes('manual.ts', { types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] });
    expect(await run(process.execPath, [...TSX, 'manual.ts'])).toMatch(/^BUY 2 98.00\nSELL 2 70.00\n/);
  });

  test("passes the example of a firm's own tests", async () => {
    cpSync(installed('examples/firm.test.ts'), join(folder, 'firm.test.ts'));
    const args = [...TSX, '--test-reporter=tap', 'firm.test.ts'];
    expect(await run(process.execPath, args)).toMatch(/# pass 3\n# fail 0/);
  });
});

test.each([
  ['start', []],
  ['legwork', ['demo']],
])('SIGTERM to `npm run %s` stops the demo cleanly', async (script, words) => {
  // Without the script that builds first.
  const args = ['run', '-s', '--ignore-scripts', script, '--', ...words, '--json', ...FREE_PORTS];
  const env = { PATH: process.env.PATH, XDG_STATE_HOME: scratchFolder(), npm_config_update_notifier: 'false' };
  const npm = startProgram('npm', args, { cwd: ROOT, env });
  const { http } = JSON.parse(await npm.line(/"deskToken"/));
  expect(await npm.stop()).toBe(0);
  await expect(fetch(http)).rejects.toThrow();
});

test("the checkout's script works in the folder that it was typed in, and says how to go on", async () => {
  const cwd = scratchFolder();
  const args = ['--prefix', ROOT, 'run', '-s', '--ignore-scripts', 'legwork', '--', 'init', 'mine'];
  const npm = startProgram('npm', args, { cwd, env: { PATH: process.env.PATH, npm_config_update_notifier: 'false' } });
  expect(await npm.exited).toBe(0);
  expect(npm.lines).toContain('Run it with: npm run -s legwork -- serve --venue mine/venue.yaml');
  expect(readFileSync(join(cwd, 'mine/venue.yaml'), 'utf8')).toContain('desk_token_hash');
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(ROOT, 'pnpm-lock.yaml'), 'utf8')).not.toMatch(/tarball:|registry:/);
});
