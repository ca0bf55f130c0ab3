import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** A path in the installed package or the checkout, whether this code runs from its source or from a bundle. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'proto', 'legwork'))) {
    if (folder === dirname(folder))
      throw new Error('the legwork package is not whole: it has no proto folder; install it again');
    folder = dirname(folder);
  }
  return join(folder, ...parts);
}

export function version(): string {
  return (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;
}
