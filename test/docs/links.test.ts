import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/processes.ts';

const MANUAL = readdirSync(join(ROOT, 'docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

const prose = (path) => readFileSync(join(ROOT, path), 'utf8').replace(/^ *```[\s\S]*?^ *```/gm, '');
const linksIn = (path) =>
  [...prose(path).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(([, file, anchor]) => ({
    target: file ? join(dirname(path), file) : path,
    anchor,
  }));

/** As GitHub makes them from the headings. */
function anchorsOf(path) {
  return [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test.each(['README.md', 'CONTRIBUTING.md', ...MANUAL])('every link and source path in %s leads somewhere', (path) => {
  const paths = prose(path).match(
    /(?<=`)(?:apps|packages|scripts|scenarios|test|deploy|examples|proto)\/[\w./-]*(?=`)/g,
  );
  const links = [
    ...linksIn(path),
    ...(paths ?? []).filter((each) => !each.endsWith('-N')).map((target) => ({ target })),
  ];
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test('the README leads to every page', () => {
  expect(linksIn('README.md').map(({ target }) => target)).toEqual(expect.arrayContaining(MANUAL));
});
