// Bundles the workspace into dist/. Third-party libraries stay outside, as the package's dependencies.
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { clientDictionary } from '../apps/exchange/src/fix/dialect/messages.ts';
import { quickfixXml, VERSIONS } from '../packages/fix/src/index.ts';
import { bundleConsole } from './bundle-console.ts';

/** A bundle loads only the libraries that it uses. */
const librariesOutside: Plugin = {
  name: 'libraries outside',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.#/]/ }, ({ path, kind }) =>
      kind === 'entry-point' || path.startsWith('@legwork/') ? undefined : { external: true, sideEffects: false },
    );
  },
};

/** One copy of the client serves both imports, so that `instanceof RejectedError` holds across them. */
const clientBeside: Plugin = {
  name: 'client beside',
  setup(bundler) {
    bundler.onResolve({ filter: /^@legwork\/client$/ }, () => ({ path: './client.js', external: true }));
  },
};

const NODE: BuildOptions = { platform: 'node', target: 'node20', plugins: [librariesOutside] };
const BROWSER: BuildOptions = { platform: 'browser', target: 'es2023' };

const FROZEN = 'packages/engine/frozen';

const BUNDLES: [entry: string, output: string, options: BuildOptions][] = [
  ['apps/cli/src/main.ts', 'dist/legwork.js', { ...NODE, banner: { js: '#!/usr/bin/env node' } }],
  ['apps/exchange/src/matching/worker.ts', 'dist/worker.js', NODE],
  ['apps/exchange/src/history/worker.ts', 'dist/history.js', NODE],
  ['apps/cli/src/testing/index.ts', 'dist/testing.js', { ...NODE, plugins: [clientBeside, librariesOutside] }],
  ['packages/client/src/index.ts', 'dist/client.js', NODE],
  ['packages/client/src/index.ts', 'dist/client.browser.js', BROWSER],
  ['apps/bench/src/bench.ts', 'apps/bench/dist/bench.js', NODE],
  ['apps/bench/src/flow/engine-thread.ts', 'apps/bench/dist/engine-thread.js', NODE],
  ['apps/bench/src/paced/pacer-threads.ts', 'apps/bench/dist/pacer-threads.js', NODE],
  ['apps/drills/src/drill.ts', 'apps/drills/dist/drill.js', NODE],
  ['apps/drills/src/neighbours/bystander-thread.ts', 'apps/drills/dist/bystander-thread.js', NODE],
  ['apps/bench/src/wire/bare.ts', 'apps/bench/dist/bare.js', NODE],
];

/**
 * V8 folds a name into the code that uses it only if it is a constant, or a function that is local to another. esbuild
 * makes every top-level constant a `var`, so those with capitals are put back, and a program is wrapped in a function.
 */
function withConstantNames(bundled: string): string {
  const code = bundled.replace(/^var (?=[A-Z]\w* = )/gm, 'const ');
  if (/^export /m.test(code)) return code;
  const outside = /^(#!.*|import [^;]*;)\n/gm;
  return `${code.match(outside)?.join('') ?? ''}await (async () => {\n${code.replace(outside, '')}})();\n`;
}

/** A file is swapped in whole, so that a command that starts meanwhile never reads half of one. */
async function writeWhole(path: string, text: string, mode = 0o644): Promise<void> {
  const partial = `${path}.${process.pid}`;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(partial, text, { mode });
  await rename(partial, path);
}

async function bundle(entry: string, outfile: string, options: BuildOptions): Promise<void> {
  const { outputFiles } = await build({
    ...options,
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: 'esm',
    write: false,
  });
  for (const { path, text } of outputFiles)
    await writeWhole(path, withConstantNames(text), options.banner ? 0o755 : undefined);
}

await Promise.all(BUNDLES.map((each) => bundle(...each)));
for (const revision of await readdir(FROZEN))
  await writeWhole(`dist/frozen/${revision}.cjs`, await readFile(`${FROZEN}/${revision}/engine.cjs`, 'utf8'));
for (const version of VERSIONS)
  await writeWhole(`dist/fix/FIX${version.replace('.', '')}.xml`, quickfixXml(clientDictionary(version)));
await bundleConsole();
