import { expect, test } from 'vitest';
import { contractDefinition, contractOf, futureSymbol, parseContract, rootOf, rootsOf } from '../../src/index.ts';
import { contract, preset, TODAY } from '../support/fixtures.ts';

const CONTRACTS = [
  ['VX/J6', { product: 'VX', type: 'FUTURE', expiry: '2026-04-15', underlying: '', month: 2026 * 12 + 3 }],
  ['VXT/J6', { product: 'VX', type: 'TAS', expiry: '2026-04-15', underlying: 'VX/J6' }],
  ['IBHY/F7', { type: 'FUTURE', expiry: '2027-01-04' }],
  ['SPX260320C06620000', { product: 'SPX', type: 'CALL', expiry: '2026-03-20', strike: 66_200_000, amSettled: true }],
  ['SPXW260320P06622500', { product: 'SPX', type: 'PUT', strike: 66_225_000, amSettled: false }],
  ['IBYO/M6.260515.C180.5', { type: 'CALL', expiry: '2026-05-15', strike: 1_805_000, underlying: 'IBHY/M6' }],
  ['UX/F0.291219.P20', { type: 'PUT', expiry: '2029-12-19', underlying: 'VX/F0', month: 2030 * 12 }],
];

test.each(CONTRACTS)('reads %s', (symbol, expected) => {
  expect(contract(symbol)).toMatchObject({ symbol, ...expected });
});

test.each(CONTRACTS)('%s comes back whole from its definition', (symbol) => {
  expect(contractOf(contractDefinition(7, contract(symbol)))).toEqual(contract(symbol));
});

test.each([
  ['VX/F6', '2026-12-31', 2026],
  ['VX/F5', '2026-03-16', 2035],
  ['VX/F0', '2029-12-31', 2030],
])('%s on %s is in %i: the first such year not before the clock', (symbol, today, year) => {
  const { month } = parseContract(symbol, 'VX', preset('VX'), today);
  expect([month, futureSymbol('VX', month)]).toEqual([year * 12, symbol]);
});

test.each([
  ['VX', 'VX/A6', "is not a future's symbol, such as VX/J6"],
  ['VX', 'VX/J', "is not a future's symbol"],
  ['VX', 'VX/J36', 'is not a future of the years 2026 to 2035'],
  ['VX', 'vx/j6', "is not a future's symbol"],
  ['UX', 'UX/J6', "is not an option's symbol"],
  ['UX', 'UX/J6.260230.C20', 'expires on 2026-02-30, which is not a date'],
  ['UX', 'UX/J6.260415.C20.50', 'must have its strike written 20.5'],
  ['UX', 'UX/J6.260415.C020', 'must have its strike written 20'],
  ['UX', 'UX/J6.260415.C0', 'needs a strike above 0'],
  ['UX', 'UX/J6.260415.C100000', 'below 100000'],
  ['UX', 'UX/J6.260415.C20.00001', 'more than four decimal places'],
  ['SPX', 'SPX260320C6620', 'is not an OSI symbol'],
  ['SPX', 'SPX261320C06620000', 'is not a date'],
])('%s refuses %s', (product, symbol, message) => {
  expect(() => parseContract(symbol, product, preset(product), TODAY)).toThrow(message);
});

test.each([
  ['VXT/J6', 'VXT'],
  ['SPXW260320C06620000', 'SPXW'],
  ['SPX1260320C06620000', 'SPX1'],
  ['IBYO/M6.260515.C180', 'IBYO'],
  ['SPX:19001', 'SPX'],
])('the root of %s is %s', (symbol, root) => {
  expect(rootOf(symbol)).toBe(root);
});

test('a product owns its P.M. and TAS roots', () => {
  expect(['SPX', 'VX', 'VA'].map((name) => rootsOf(name, preset(name)))).toEqual([
    ['SPX', 'SPXW'],
    ['VX', 'VXT'],
    ['VA'],
  ]);
});
