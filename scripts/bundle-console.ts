// Builds the console into dist/console: one page, one script, one style sheet and an icon.
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';

const SOURCE = 'apps/console/src';
const OUTPUT = 'dist/console';

export async function bundleConsole(): Promise<void> {
  const { outputFiles } = await build({
    entryPoints: [
      { in: `${SOURCE}/main.tsx`, out: 'console' },
      { in: `${SOURCE}/styles/index.css`, out: 'console' },
      { in: `${SOURCE}/index.html`, out: 'index' },
      { in: `${SOURCE}/icon.svg`, out: 'icon' },
    ],
    outdir: OUTPUT,
    loader: { '.html': 'copy', '.svg': 'copy' },
    platform: 'browser',
    target: 'es2023',
    format: 'esm',
    bundle: true,
    minify: true,
    write: false,
  });
  await mkdir(OUTPUT, { recursive: true });
  // A venue that is running meanwhile never reads half of a file.
  for (const { path, contents } of outputFiles) {
    await writeFile(`${path}.${process.pid}`, contents);
    await rename(`${path}.${process.pid}`, path);
  }
}
