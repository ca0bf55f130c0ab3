// Writes dist/types: the declarations that the package's exports reach, importing each other by relative paths.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';

const OUTPUT = 'dist/types';
const ENTRIES = ['packages/client/src/index.d.ts', 'apps/cli/src/testing/index.d.ts'];
const IMPORT = /(?<=^(?:import|export|\}).*\bfrom |^import |\bimport\()['"]([^'"]+)['"]/gm;

/** The declaration file that `name` means in `file`. A user has none of our libraries' types, so none may show. */
function resolve(file: string, name: string): string {
  if (name.startsWith('.')) return posix.join(posix.dirname(file), name).replace(/\.ts$/, '.d.ts');
  if (name.startsWith('@legwork/')) return `packages/${name.slice('@legwork/'.length)}/src/index.d.ts`;
  throw new Error(`the public types would need ${name}, which ${file} imports`);
}

function publish(emitted: string): void {
  const reached = new Set(ENTRIES);
  for (const file of reached) {
    const text = readFileSync(join(emitted, file), 'utf8').replace(IMPORT, (_, name: string) => {
      const target = resolve(file, name);
      reached.add(target);
      return `'./${posix.relative(posix.dirname(file), target).replace(/\.d\.ts$/, '.js')}'`;
    });
    mkdirSync(join(OUTPUT, posix.dirname(file)), { recursive: true });
    writeFileSync(join(OUTPUT, file), text);
  }
}

const emitted = mkdtempSync(join(tmpdir(), 'legwork-types-'));
try {
  const args = ['node_modules/typescript/bin/tsc', '--project', 'scripts/tsconfig.types.json', '--outDir', emitted];
  execFileSync(process.execPath, args, { stdio: 'inherit' });
  rmSync(OUTPUT, { recursive: true, force: true });
  publish(emitted);
} finally {
  rmSync(emitted, { recursive: true, force: true });
}
