// Imports point one way: between workspaces, between floors, and between any two folders of a workspace.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { IMPORT_RULES, type ImportRules } from './import-rules.ts';

const IMPORT = /(?:\bfrom |^import |\bimport\()['"]([^'"\s]+)['"][;)]/gm;
const ENDS_IN_TYPE_IMPORT = /\bimport type \{[^}]*\} $/;

/** Types count too: a reader must follow them as well. `target` is the path that a relative import means. */
interface Import {
  file: string;
  name: string;
  target: string | undefined;
  isTypeOnly: boolean;
}

function importsOf(source: string): Import[] {
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((name) => /\.tsx?$/.test(name));
  return files.sort().flatMap((each) => {
    const file = posix.join(source, each);
    const text = readFileSync(file, 'utf8');
    return [...text.matchAll(IMPORT)].map(({ 1: name = '', index }) => ({
      file,
      name,
      target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : undefined,
      isTypeOnly: ENDS_IN_TYPE_IMPORT.test(text.slice(0, index)),
    }));
  });
}

function faultOf(
  { file, name, target, isTypeOnly }: Import,
  workspace: string,
  rules: ImportRules,
): string | undefined {
  const refusal = `${file} may not import ${name}`;
  if (name.startsWith('@legwork/')) {
    const other = name.split('/')[1] ?? '';
    if (rules.typesOf?.includes(other)) return isTypeOnly ? undefined : `${refusal}, except with \`import type\``;
    return rules.workspaces.includes(other) ? undefined : refusal;
  }
  if (target === undefined) return rules.libraries?.includes(name) === false ? refusal : undefined;
  if (!target.startsWith(`${workspace}/`)) return refusal;
  const [from = '', to = ''] = [file, target].map((path) => path.split('/')[3]);
  if (!rules.floors || from === to) return undefined;
  const [upper = -1, lower = -1] = [from, to].map((room) => rules.floors?.findIndex((floor) => floor.includes(room)));
  if (upper < 0 || lower < 0) return `${workspace}/src/${upper < 0 ? from : to} has no floor in import-rules.ts`;
  return lower < upper ? undefined : `${refusal}: ${to} is not on a floor below ${from}`;
}

/** An import links two neighbours: the folders or files at which the two paths part. */
function linksOf(imports: readonly Import[]): Map<string, Map<string, Import>> {
  const links = new Map<string, Map<string, Import>>();
  for (const each of imports) {
    if (each.target === undefined) continue;
    const [file, target] = [each.file.split('/'), each.target.split('/')];
    const depth = file.findIndex((part, index) => part !== target[index]) + 1;
    const [from, to] = [file.slice(0, depth).join('/'), target.slice(0, depth).join('/')];
    links.set(from, (links.get(from) ?? new Map<string, Import>()).set(to, each));
  }
  return links;
}

/** The shortest way from each folder back to itself. Files of one folder may need each other's types. */
function circlesIn(imports: readonly Import[]): string[] {
  const links = linksOf(imports);
  const folders = [...links.keys()].filter((path) => !/\.tsx?$/.test(path));
  return folders.flatMap((folder) => {
    const ways = new Map<string, Import[]>([[folder, []]]);
    for (const [place, way] of ways) {
      for (const [next, step] of links.get(place) ?? []) {
        const steps = [...way, step];
        if (next === folder)
          return `${folder} is in a circle:${steps.map(({ file, name }) => `\n  ${file} imports ${name}`).join('')}`;
        if (!ways.has(next)) ways.set(next, steps);
      }
    }
    return [];
  });
}

const workspaces = ['packages', 'apps'].flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`));
const faults = workspaces.flatMap((workspace) => {
  const rules = IMPORT_RULES[workspace] ?? { workspaces: [] };
  const imports = importsOf(`${workspace}/src`);
  return [...imports.flatMap((each) => faultOf(each, workspace, rules) ?? []), ...circlesIn(imports)];
});
for (const fault of new Set(faults)) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
