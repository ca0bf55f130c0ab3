import { expect, test } from 'vitest';
import { decodeText, newSecret, parseVenueFile } from '../../src/index.ts';

const { hash } = newSecret();
const FILE = `desk_token_hash: ${hash}
data: journal
products:
  VX:
    tick: 0.10
    holidays: [2026-01-02, 2026-01-05]
    contracts: [VX/J6, VX/K6]
    spreads:
      - -1 VX/J6 +1 VX/K6
firms:
  ALPHA:
    efids: [A1, A2]
    sessions:
      alpha:
        secret_hash: ${hash}
`;

const read = (file) => parseVenueFile(decodeText(Buffer.from(file), 'v.yaml'), '/venue/v.yaml');

test('a product starts from the preset of its name, and paths from the file', () => {
  const { data, order_port, plan } = read(FILE);
  expect([data, order_port]).toEqual(['/venue/journal', 7001]);
  const parameters = Object.fromEntries(plan.products[0].parameters.map(({ name, value }) => [name, value]));
  expect(parameters).toMatchObject({ tick: '0.10', holidays: '2026-01-02,2026-01-05', tas_root: 'VXT' });
  expect(plan.products[0].spreads[0].map(({ ratio }) => ratio)).toEqual([-1, 1]);
  expect(plan.sessions).toMatchObject([{ name: 'alpha', tph: 'ALPHA', role: 'TRADING', cancelOnDisconnect: 'DAY' }]);
});

test.each(
  Object.entries({
    'UTF-16 and CRLF': Buffer.from(`\ufeff${FILE.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'a comment in a code page': Buffer.from(`# Clôture\n${FILE}`, 'latin1'),
    'no-break spaces': FILE.replaceAll(' ', '\u00a0'),
    'quotes and empty sections': `${FILE.replace('0.10', '"0.1"')}limits:\nunits:\n`,
  }),
)('it reads the same with %s', (_, file) => {
  expect(read(file)).toEqual(read(FILE));
});

test('a FIX session needs a secret or addresses, and its version needs no quotes', () => {
  const { plan, fix_port, comp_id } = read(`${FILE}      open: { fix: 4.2, allow_from: [10.0.0.0/8, '::1'] }`);
  expect([fix_port, comp_id]).toEqual([undefined, 'LEGWORK']);
  expect(plan.sessions[1].fix).toMatchObject({ version: '4.2', allowFrom: ['10.0.0.0/8', '::1'], resetOnLogon: false });
});

test.each([
  [`${FILE}        fix: '5.0'`, '16: firms.ALPHA.sessions.alpha.fix: must be'],
  [`${FILE}        allow_from: 10.0.0.1`, '16: firms.ALPHA.sessions.alpha.allow_from: is only for a FIX session'],
  [`${FILE}      open: { fix: '4.4' }`, '16: firms.ALPHA.sessions.open.secret_hash: is needed'],
  [`${FILE}      open: { fix: '4.4', allow_from: 10.0.0.0/33 }`, '16: firms.ALPHA.sessions.open.allow_from'],
  [`${FILE}        fix: '4.4'\n        reset_time: 5pm`, '17: firms.ALPHA.sessions.alpha.reset_time: must be a time'],
  [`${FILE}comp_id: MY VENUE`, '16: comp_id: must be 1 to 64'],
  ['', '1: desk_token_hash: is needed'],
  [FILE.replace('data:', 'date:'), '2: date: is not a setting here'],
  [FILE.replace('journal', '~/journal'), '2: data: only a shell expands ~'],
  [Buffer.from(FILE.replace('journal', 'données'), 'latin1'), '2: data: is not in UTF-8'],
  [FILE.replace('  VX:', '\tVX:'), '4: Tabs are not allowed'],
  [FILE.replace('VX:', 'vx:'), '4: products.vx: the name must be'],
  [
    FILE.replace('VX:', '1X:'),
    '4: products.1X: the name must be 1 to 6 capital letters or digits, and start with a letter',
  ],
  [
    'name: _a',
    '1: name: must be 1 to 64 letters, digits, dots, dashes or underscores, and start with a letter or a digit',
  ],
  [FILE.replace('0.10', '0,10'), '5: products.VX.tick: "0,10" is not'],
  [FILE.replace('tick', 'tik'), '5: products.VX.tik: '],
  [FILE.replace('2026-01-05', '01/05/2026'), '6: products.VX.holidays: "01/05/2026" is not a date'],
  [FILE.replace('VX/K6]', 'VA/K6]'), '7: products.VX.contracts: "VA/K6" is not a symbol of VX'],
  [FILE.replace('+1 VX', 'VX'), '9: products.VX.spreads: legs are pairs'],
  [FILE.replace('A2', 'A1'), '12: firms.ALPHA.efids: A1 is already an EFID of ALPHA'],
  [
    FILE.replace(`secret_hash: ${hash}`, 'secret_hash: hunter2'),
    '15: firms.ALPHA.sessions.alpha.secret_hash: must be a hash',
  ],
  [`${FILE}data: again`, '16: Map keys must be unique'],
  [`${FILE}order_port: 7,001`, '16: order_port: must be a whole number from 0 to 65535'],
  [`${FILE}version: 2`, '16: version: must be'],
])('a wrong file is refused with its line and cause: %#', (file, message) => {
  expect(() => read(file)).toThrow(`v.yaml:${message}`);
});

test('symbols may have any usual spelling, and a future of a past year is left out', () => {
  const file = `desk_token_hash: ${hash}
products:
  VX:
    contracts: [VXZ25, vxj26, /VXK6]
    spreads: [-1 VXZ25 +1 VXJ26, -1 VXJ26 +1 vx/k6]
  SPX:
    contracts: [SPXW  260320C06620000, .SPX260320P6620.5]`;
  const [vx, spx] = parseVenueFile(file, 'v.yaml', '2026-03-16').plan.products;
  expect([...vx.contracts, ...spx.contracts]).toEqual(['VX/J6', 'VX/K6', 'SPXW260320C06620000', 'SPX260320P06620500']);
  expect(vx.spreads.map((legs) => legs.map(({ symbol }) => symbol))).toEqual([['VX/J6', 'VX/K6']]);
  expect(() => parseVenueFile(file.replace('vxj26', 'VXJ36'), 'v.yaml', '2026-03-16')).toThrow('v.yaml:4: ');
});
