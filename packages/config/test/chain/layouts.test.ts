import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatPrice } from '@legwork/protocol';
import { expect, test } from 'vitest';
import { parseChain, parseDatedChain, readDatedChain } from '../../src/index.ts';

const FILES = join(import.meta.dirname, 'files');
const textOf = (name) => readFileSync(join(FILES, name), 'utf8');
const price = (value) => (value === undefined ? '-' : formatPrice(value));
const quotes = (series) => series.map(({ symbol, bid, offer }) => `${symbol} ${price(bid)}/${price(offer)}`);
const read = (text) => quotes(parseChain(text, 'c'));

const CALL = 'SPX260417C06600000';
const PUT = 'SPX260417P06600000';
const BOTH = [`${CALL} 97.00/98.00`, `${PUT} 80.00/81.00`];
const RESULTS = {
  'vix-chain.csv': ['2026-03-16', 'VIX260415C00020500 2.11/2.17', 'VIX260415P00020500 1.62/1.68'],
  'cboe-until-2018.dat': [
    '2017-03-06',
    'SPXW170310C02500000 11.00/11.50',
    'SPXW170310P02500000 10.00/10.50',
    'SPX170421C02525000 21.00/22.00',
    'SPX170421P02525000 45.00/46.00',
  ],
  'cboe-delayed.json': ['2026-03-16', `${CALL} 97.00/98.00`, `${PUT} 0.00/0.15`],
  'yfinance.csv': ['2026-03-16', `${CALL} 97.00/98.00`],
  'renamed-columns.csv': [undefined, ...BOTH],
};

test.each(Object.entries(RESULTS))('%s gives its date and its quotes', (name, result) => {
  const { date, series } = readDatedChain(join(FILES, name));
  expect([date, ...quotes(series)]).toEqual(result);
});

test.each(readdirSync(join(FILES, 'saved')))('%s reads as the file that it was saved from', (name) => {
  const [, ...result] = RESULTS[name.replace(/\.[^.]+/, '')];
  expect(quotes(readDatedChain(join(FILES, 'saved', name)).series)).toEqual(result);
});

test.each([
  `Calls,CallBid,CallAsk,StrikePrice,Puts,PutBid,PutAsk\n${CALL},97,98,6600,${PUT},80,81`,
  `put_ask,put_bid,call_ask,call_bid,put_symbol,call_symbol\n81,80,98,97,${PUT},${CALL}`,
  `Calls,Bid Size,Bid,Ask,Puts,Bid Size.1,Bid.1,Ask.1\n${CALL},5,97,98,${PUT},5,80,81`,
  `contractSymbol_x,bid_x,ask_x,contractSymbol_y,bid_y,ask_y\n${CALL},97,98,${PUT},80,81`,
  `symbol,contractSymbol,ask,bid,expirationDate\n^SPX,${CALL},98,97,2026-04-18\n^SPX,${PUT},81,80,2026-04-18`,
  `Contract Name,Bid,Offer\n.SPX260417C6600,97,98\nO:${PUT},80,81`,
  `contractSymbol,bid,ask\n${CALL},97,98\ncontractSymbol,ask,bid\n${PUT},81,80`,
  `[{"option":"spx   260417c06600000","bid":"97","ask":98},{"contractSymbol":"${PUT}","bid":80,"ask":81}]`,
])('other names and orders of columns read the same: %#', (text) => {
  expect(read(text)).toEqual(BOTH);
});

test('until 2018, the whole market comes before any exchange, and a root may end in a digit', () => {
  const row = (code, bid, ask) => `13 Dec 12.50 (${code}),${bid},${ask},,,`;
  const rows = [
    row('XYZ1321L12.5-E', 1, 1.4),
    row('XYZ1321L12.5', 1.1, 1.3),
    row('XYZ71321L12.5-4', 0, 0),
    row('XYZ71321L12.5-E', 1, 1.2),
    row('XYZ71321L12.5-X', 1.05, 1.25),
  ];
  expect(read(['Calls,Bid,Ask,Puts,Bid,Ask', ...rows].join('\n'))).toEqual([
    'XYZ131221C00012500 1.10/1.30',
    'XYZ7131221C00012500 1.05/1.20',
  ]);
});

test('a strike may be rounded in its column, and may have only a call', () => {
  const text = 'Calls,Bid,Ask,Strike,Puts,Bid,Ask\nXYZ1260417C00008125,1,2,8.13,,0,0.00';
  expect(read(text)).toEqual(['XYZ1260417C00008125 1.00/2.00']);
});

test("a price that was a 32-bit float is read as its cents, and JSON's null is no price", () => {
  const options = [
    { option: CALL, bid: Math.fround(6078.6), ask: null },
    { option: PUT, bid: 0.00999999977648258, ask: Math.fround(0.05) },
  ];
  expect(read(JSON.stringify({ data: { options } }))).toEqual([`${CALL} 6078.60/-`, `${PUT} 0.01/0.05`]);
});

test.each([
  ['Date: 14 March 2026 at 07:34 GMT-4', '2026-03-14'],
  ['Date: 2026年3月19日 GMT-4 10:30', '2026-03-19'],
  ['Date: 03/04/2026', undefined],
])('the title %s gives the date %s', (title, date) => {
  expect(parseDatedChain(`${title},Bid: 1\n${textOf('renamed-columns.csv')}`, 'c').date).toBe(date);
});

test.each([
  [textOf('cboe-delayed.json').slice(0, 200), 'c: this starts as JSON, but is damaged or cut short'],
  ['{"data":{"symbol":"^SPX"}}', 'c: this is not a Cboe option chain: the JSON has no list at data.options'],
  [
    textOf('cboe-delayed.json').replace('"ask":0.15', '"offer":0.15'),
    'c: option 2: it needs a number or null for "ask"',
  ],
  [textOf('cboe-delayed.json').replace(PUT, CALL), `c: option 2: ${CALL} has other prices in option 1`],
  [textOf('cboe-until-2018.dat').replace('D2525', 'D2550'), 'c:6: "17 Apr 2525.00 (SPX1721D2550)" has two strikes'],
  [textOf('cboe-until-2018.dat').replace('SPX1721D2525', 'SPV LD-E'), 'is a symbol from before 2010'],
  [textOf('yfinance.csv').replace(',ask,', ',asked,'), 'c:1: the header has no Ask column for contractSymbol'],
  [textOf('yfinance.csv').replace('98.0', '9.80E+01'), 'c:2: "9.80E+01" is in scientific notation'],
  [`symbol,bid,ask,bid,ask\n${CALL},97,98,80,81`, 'c:1: the header has two Bid columns for symbol'],
  [
    `Calls,Call Bid,Call Ask,Put Bid,Put Ask\n${CALL},97,98,80,81`,
    'c:1: the header has Put Bid, and no column of symbols',
  ],
])('what cannot be read for sure is refused with its cause: %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
