import { expect, test } from 'vitest';
import { findBySymbol, venueSymbol } from '../src/index.ts';

const SPELLINGS = {
  SPXW260320C06620000: [
    'SPXW  260320C06620000',
    'SPXW 260320C06620000',
    ' spxw260320c06620000\n',
    '.SPXW260320C6620',
    'SPXW260320C6620',
    '.SPXW260320C6620.0',
    'O:SPXW260320C06620000',
    'o:spxw260320c06620000',
  ],
  SPY260320P00512500: ['.SPY260320P512.5', '.spy260320p512.50', 'SPY   260320P00512500'],
  F260320C00000500: ['.F260320C0.5', 'F     260320C00000500'],
  AAPL1260320C00012125: ['AAPL1 260320C00012125', '.AAPL1260320C12.125'],
  'VX/J6': ['VXJ26', '/VXJ6', '/VXJ26', 'VXJ6', 'vx/j6', 'VX/J26', 'VXJ2026', 'VX J26'],
  'VX/F5': ['VXF35'],
  'VX/X6': ['VXX26'],
  'VXT/J6': ['VXTJ26', '/vxtj6'],
  'VXM/M7': ['VXMM27'],
  'IBYO/M6.260515.C180.5': ['ibyo/m6.260515.c180.5', 'IBYOM26.260515.C180.50', '/IBYOM6.260515.C0180.5'],
  'IBYO/H7.261218.P100': ['IBYO/H27.261218.P100.00'],
  'SPX:19001': ['spx:19001'],
};

test.each(Object.entries(SPELLINGS))('%s has its usual spellings', (symbol, others) => {
  for (const typed of [symbol, ...others]) expect(venueSymbol(typed, 2026), typed).toBe(symbol);
});

test.each([
  '',
  'vx',
  'VXA26',
  'VXJ026',
  'SPXW260320C6620000',
  'SPXW260320C06620',
  '.SPXW260320C6620.0001',
  'IBYO/M36.260515.C180.5',
])('%j is not guessed at', (typed) => {
  expect(venueSymbol(typed, 2026)).toBe(typed);
});

test('a year that one digit cannot name is kept', () => {
  expect(['VXJ36', 'VXJ25', 'vxj2016'].map((typed) => venueSymbol(typed, 2026))).toEqual([
    'VX/J36',
    'VX/J25',
    'VX/J16',
  ]);
});

test('a listed future is found only by its own year', () => {
  const futures = [
    { symbol: 'VX/J6', expiry: '2026-04-15' },
    { symbol: 'CL/F0', expiry: '2029-12-19' },
    { symbol: 'VXJ6', expiry: '' },
  ];
  const listed = new Map(futures.map((future) => [future.symbol, future]));
  const find = (typed) => findBySymbol(typed, listed, (future) => future)?.symbol;
  expect(['VXJ26', '/vxj6', 'CLF30', 'VXJ6'].map(find)).toEqual(['VX/J6', 'VX/J6', 'CL/F0', 'VXJ6']);
  expect(['VXJ36', 'VXJ16', 'CLF20', 'VXK26'].filter(find)).toEqual([]);
});
