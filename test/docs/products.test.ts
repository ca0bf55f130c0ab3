import { expect, test } from 'vitest';
import { FILING_PRESETS, formatParameters, PRESETS, withParameters } from '../../packages/rules/src/index.ts';
import { contract, preset } from '../../packages/rules/test/support/fixtures.ts';
import { page } from './support/pages.ts';

const DOC = page('products.md');
const code = (cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, text]) => text);
const values = (p) => Object.fromEntries(formatParameters(p).map(({ name, value }) => [name, value]));
const DEFAULTS = values(withParameters([]));

/** The tables whose first column has this heading, as rows of cells with the headings first. */
function tables(heading) {
  return DOC.split('\n\n')
    .filter((block) => block.startsWith(`| ${heading} |`))
    .map((block) =>
      block
        .trim()
        .split('\n')
        .toSpliced(1, 1)
        .map((row) =>
          row
            .split('|')
            .slice(1, -1)
            .map((cell) => cell.trim()),
        ),
    );
}

test('the page has every parameter and its default, and no others', () => {
  const rows = tables('Parameter').flatMap((table) => table.slice(1));
  expect(rows.map(([name, , value]) => [...code(name), ...code(value)])).toEqual(Object.entries(DEFAULTS));
});

test.each(Object.keys(PRESETS).filter((name) => !(name in FILING_PRESETS)))('the page gives how %s differs', (name) => {
  const [[headings, ...rows]] = tables('Differs from VX in');
  const given = rows.map((row) => [code(row[0])[0], code(row[headings.indexOf(name)])[0]]);
  expect({ ...values(preset('VX')), ...Object.fromEntries(given) }).toEqual(values(preset(name)));
});

test.each(Object.keys(FILING_PRESETS))('the page gives %s as it is', (name) => {
  const [[headings, ...rows]] = tables('Preset');
  const column = headings.findIndex((heading) => heading.split(', ').includes(name));
  const place = headings[column].split(', ').indexOf(name);
  const given = rows.map((row) => [code(row[0])[0], code(row[column])[place] ?? code(row[column])[0]]);
  expect({ ...DEFAULTS, ...Object.fromEntries(given.filter(([, value]) => value)) }).toEqual(values(preset(name)));
});

test("the page's symbols can be read", () => {
  const [[, ...rows]] = tables('Instrument');
  const contracts = rows.filter(([kind]) => kind !== 'Spread').map(([, example]) => contract(code(example)[0]));
  expect(contracts.map(({ type }) => type)).toEqual(['FUTURE', 'TAS', 'CALL', 'CALL']);
});
