import { expect, test } from 'vitest';
import { times } from '../../../../apps/exchange/test/support/wire.ts';
import { decodeText, newSecret, parseChain, parseVenueFile } from '../../src/index.ts';

const { hash } = newSecret();
const venue = (text) => parseVenueFile(`desk_token_hash: ${hash}\n${text}`, 'v.yaml');
const lines = (count, make) => times(count, make).join('\n');
const nested = (depth, inner) => `${'['.repeat(depth)}${inner}${']'.repeat(depth)}`;

test('thousands of firms load, and may share their settings through aliases', () => {
  const first = `A: { limits: &limits { max_long: 5 }, sessions: { a: &session { secret_hash: "${hash}" } } }`;
  const others = lines(3000, (index) => `  F${index}: { limits: *limits, sessions: { s${index}: *session } }`);
  const { firms, sessions } = venue(`firms:\n  ${first}\n${others}`).plan;
  expect(firms.at(-1)).toMatchObject({ name: 'F2999', limits: [{ limits: { maxLong: 5 } }] });
  expect(sessions.at(-1)).toMatchObject({ name: 's2999', tph: 'F2999', secretHash: hash });
});

test('an alias names the last anchor before it, and a tagged merge takes its keys', () => {
  const { firms } = venue(`firms:
  A: { limits: &x { max_long: 1 } }
  B: { limits: &x { max_long: 2 } }
  C: { limits: { !!merge <<: *x, max_short: 3 } }`).plan;
  expect(firms[2].limits[0].limits).toMatchObject({ maxLong: 2, maxShort: 3 });
});

test.each([
  ['v.yaml is too large: the limit for a venue file is 8 MiB', () => '#'.repeat(8 << 20)],
  ['v.yaml:2: this value is nested too deep', () => `a: ${'['.repeat(1e6)}`],
  ['v.yaml:3: this value is nested too deep', () => `a:\n${'- '.repeat(1e6)}`],
  ['v.yaml:3: this value is nested too deep', () => `a: &a ${nested(20, 'x')}\nb: ${nested(20, '*a')}`],
  [
    'v.yaml:8: the aliases stand for too much text',
    () => `a0: &a0 x\n${lines(12, (index) => `a${index + 1}: &a${index + 1} [${`*a${index},`.repeat(10)}]`)}`,
  ],
  ['v.yaml:2: the alias "a" is inside its own anchor', () => 'firms: &a { A: *a }'],
  ['v.yaml:2: the alias "a" has no anchor before it', () => 'firms: *a'],
  ['v.yaml:2: a key must be one value', () => '[a]: b'],
  ['v.yaml:2: the value is too long', () => `name: ${'x'.repeat(70_000)}`],
  ['v.yaml:2: the file has too many YAML tokens', () => `name: "${'\\q'.repeat(2e6)}"`],
  ['v.yaml:2: the file has too many lists and maps', () => `a: [${'[],'.repeat(200_000)}]`],
  ['v.yaml:2: this list or map has too many entries', () => `a: [${'x,'.repeat(100_001)}]`],
  [
    'v.yaml:2: firms: there are 10,001 firms, and the limit is 10,000',
    () => `firms:\n${lines(10_001, (index) => ` F${index}:`)}`,
  ],
])('a venue file is refused: %s', (message, make) => {
  expect(() => venue(make())).toThrow(message);
});

const HEADER = 'Calls,Bid,Ask,Puts,Bid,Ask\n';
const row = (index) => [...'CP'].map((type) => `SPXW260417${type}${10_000_000 + 10 * index},1,2`).join();

test.each([
  ['c.csv has too many lines: the limit for a chain is 200,000', () => ',\n'.repeat(200_000)],
  ['c.csv:2: the line is too long', () => ','.repeat(70_000)],
  ['is too long: the limit for a cell is 200 characters', () => `${row(0)}${'0'.repeat(200)}`],
  ['c.csv:50002: the chain has too many series: the limit is 100,000', () => lines(50_001, row)],
])('a chain is refused: %s', (message, make) => {
  expect(() => parseChain(HEADER + make(), 'c.csv')).toThrow(message);
});

test('a long run of carriage returns is read', () => {
  expect(decodeText(Buffer.from(`a${'\r'.repeat(1e6)}b\r\r\nc`), 'x')).toBe(`a${'\n'.repeat(1e6)}b\nc`);
});
