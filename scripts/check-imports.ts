// Imports point one way: apps to packages, and engine to rules to protocol. The engine and the rules do no I/O.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const PACKAGES = ['protocol', 'rules', 'engine', 'journal', 'quota', 'client'];

/** The workspaces that each may import, and for those that are held to it, the only libraries. */
const ALLOWED: Record<string, { workspaces: string[]; libraries?: string[] }> = {
  'packages/protocol': { workspaces: [], libraries: [] },
  'packages/rules': { workspaces: ['protocol'], libraries: ['luxon'] },
  'packages/engine': { workspaces: ['protocol', 'rules'], libraries: [] },
  'packages/journal': { workspaces: [] },
  'packages/quota': { workspaces: ['protocol'] },
  'packages/client': { workspaces: ['protocol'] },
  'apps/exchange': { workspaces: PACKAGES },
  'apps/cli': { workspaces: [...PACKAGES, 'exchange'] },
  'apps/console': { workspaces: ['client', 'protocol', 'rules'] },
  'apps/bench': { workspaces: [...PACKAGES, 'exchange', 'cli'] },
};

function isAllowed(workspace: string, file: string, name: string): boolean {
  const { workspaces, libraries } = ALLOWED[workspace] ?? { workspaces: [] };
  if (name.startsWith('.')) return !relative(workspace, join(dirname(file), name)).startsWith('..');
  if (name.startsWith('@legwork/')) return workspaces.includes(name.split('/')[1] ?? '');
  return libraries?.includes(name) ?? true;
}

const workspaces = ['packages', 'apps'].flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`));
for (const workspace of workspaces) {
  const names = readdirSync(join(workspace, 'src'), { recursive: true, encoding: 'utf8' });
  for (const file of names.filter((name) => /\.tsx?$/.test(name)).map((name) => join(workspace, 'src', name))) {
    for (const [, name = ''] of readFileSync(file, 'utf8').matchAll(
      /(?:\bfrom |^import |\bimport\()['"]([^'"\s]+)['"][;)]/gm,
    )) {
      if (isAllowed(workspace, file, name)) continue;
      console.error(`${file} may not import ${name}`);
      process.exitCode = 1;
    }
  }
}
