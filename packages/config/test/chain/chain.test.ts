import { join } from 'node:path';
import { expect, test } from 'vitest';
import { needs, REFERENCE_DATA } from '../../../../test/support/needs.ts';
import { decodeText, parseChain, readChain } from '../../src/index.ts';

const HEADER = 'Expiration Date,Calls,Last Sale,Bid,Ask,Volume,Strike,Puts,Last Sale,Bid,Ask,Volume';
const FIRST = 'Fri Apr 03 2026,SPXW260403C04000000,1,1250.5,1262,7,4000.00,SPXW260403P04000000,1,0,0.05,7';
const SECOND = 'Fri Apr 03 2026,SPXW260403C05250000,1,17.1,17.4,7,5250.00,SPXW260403P05250000,1,,4.35,7';
const CHAIN = ['', 'AN INDEX,Last: 5250.1', '"Date: April 1, 2026",Bid: 1', HEADER, FIRST, SECOND, ''].join('\n');

const read = (file) => parseChain(decodeText(Buffer.from(file), 'c.csv'), 'c.csv');
const european = (text) => text.replaceAll(',', ';').replaceAll('.', ',');

test('each row gives a call and a put', () => {
  const expiry = '2026-04-03';
  expect(read(CHAIN)).toEqual([
    { symbol: 'SPXW260403C04000000', expiry, type: 'CALL', strike: 4000_0000, bid: 1250_5000, offer: 1262_0000 },
    { symbol: 'SPXW260403P04000000', expiry, type: 'PUT', strike: 4000_0000, bid: 0, offer: 500 },
    { symbol: 'SPXW260403C05250000', expiry, type: 'CALL', strike: 5250_0000, bid: 17_1000, offer: 17_4000 },
    { symbol: 'SPXW260403P05250000', expiry, type: 'PUT', strike: 5250_0000, bid: undefined, offer: 4_3500 },
  ]);
});

const dated = (date) => CHAIN.replaceAll('Fri Apr 03 2026', date);

test.each(
  Object.entries({
    'the older layout': dated('04/03/2026').trim().replaceAll('.00,', '.000,').replaceAll('\n', '\r\n'),
    'a byte-order mark': `\ufeff${CHAIN}`,
    'UTF-16 with tabs': Buffer.from(`\ufeff${CHAIN.replaceAll(',', '\t')}`, 'utf16le'),
    'big-endian UTF-16 with no mark': Buffer.from(CHAIN, 'utf16le').swap16(),
    'a code page in the title': Buffer.from(CHAIN.replace('AN INDEX', 'Clôture'), 'latin1'),
    'semicolons and decimal commas': european(dated('3/4/2026')),
    'thousands separators': CHAIN.replace('1250.5,1262', '"1,250.50","1,262"'),
    "a float's error": CHAIN.replace('17.1,', '17.100000000000001,').replace('4.35', '4.3499999999999996'),
    "a spreadsheet's day number": dated('46115'),
    'a short date': dated('3-Apr-26'),
    'blank, repeated and header rows': `${CHAIN},,,,\n\n${HEADER}\n${FIRST}`,
    'padded symbols and a dash': CHAIN.replace('SPXW260403C04', ' spxw  260403C04').replace(',,4.35', ',-,4.35'),
  }),
)('it reads the same with %s', (_, file) => {
  expect(read(file)).toEqual(read(CHAIN));
});

test.each([
  ['', ':1: this is not a Cboe option chain'],
  [HEADER, ':1: the chain has a header and no series'],
  ['PK\x03\x04', ' is a workbook'],
  [CHAIN.replace('Calls,Last Sale,Bid', 'Bid,Last Sale,Calls'), ':4: the header has no Bid column after Calls'],
  [CHAIN.replace('1250.5', '1,250.5'), ':5: the header has 12 cells, and this row has 13'],
  [CHAIN.slice(0, -4), ':6: the header has 12 cells, and this row has 11'],
  [CHAIN.replace('17.1', '-17.1'), ':6: "-17.1" is not a price of zero or more'],
  [CHAIN.replace('17.1', '"17,1"'), ':6: "17,1" is not a price'],
  [CHAIN.replace('17.1', '17.12345'), ':6: '],
  [CHAIN.replace('5250.00', '5255.00'), ':6: SPXW260403C05250000 has the strike 5250, but'],
  [dated('04/10/2026'), ':5: SPXW260403C04000000 expires on 2026-04-03, but'],
  [CHAIN.replace('SPXW260403P0525', 'SPXW260403C0525'), ":6: SPXW260403C05250000 is a call, in the other side's"],
  [CHAIN.replace('SPXW260403P05250000', ''), ":6: the row has a put's bid or ask, and no symbol"],
  [CHAIN + FIRST.replace('1262', '1263'), ':7: SPXW260403C04000000 has other prices on line 5'],
  ['Calls;Bid;Ask;Puts;Bid;Ask\nSPX260417C04000000;1.250;1.262;;;', ':2: "1.250" is ambiguous'],
])('a wrong chain is refused with its line and cause: %#', (file, message) => {
  expect(() => read(file)).toThrow(`c.csv${message}`);
});

needs(REFERENCE_DATA).test.each([
  ['spx_quotedata_2025-10-01.csv', 434],
  ['spx_quotedata_2026-03-14.csv', 1944],
  ['quotedata_2020-03-22.dat', 19_000],
])('%s has %i series', (name, series) => {
  expect(readChain(join(REFERENCE_DATA.path, 'spx', name))).toHaveLength(series);
});
