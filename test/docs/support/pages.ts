import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/processes.ts';

export const inDocs = (path) => join(ROOT, 'docs', path);
export const page = (path) => readFileSync(inDocs(path), 'utf8');

/** The cells of the first table under a heading. */
export function table(name, heading) {
  const [rows] = page(name)
    .split(`# ${heading}\n`)[1]
    .match(/(^\|.*\n)+/m);
  return rows
    .trim()
    .split('\n')
    .slice(2)
    .map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim().replace(/^`(\w+)`$/, '$1')),
    );
}
