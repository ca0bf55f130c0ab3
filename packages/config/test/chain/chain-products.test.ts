import { parseChicagoTime } from '@legwork/rules';
import { expect, test } from 'vitest';
import {
  chainListing,
  chainProducts,
  dayToTrade,
  describeProduct,
  hasAllExpired,
  newSecret,
  parseChain,
  parseVenueFile,
} from '../../src/index.ts';

const { hash } = newSecret();
const chainOf = (...rows) => parseChain(['symbol,bid,ask', ...rows].join('\n'), 'c');
const rooted = (...roots) => chainOf(...roots.map((root) => `${root}260415C00020500,1,2`));
const venue = (file, unit) => ({
  config: parseVenueFile(JSON.stringify({ desk_token_hash: hash, ...file }), 'v'),
  unit,
});

test.each([
  [['VIX', 'VIXW'], { VIX: 'VIX and VIXW are A.M.-settled' }],
  [['NDXP', 'NDX'], { NDX: 'NDX is A.M.-settled and NDXP is P.M.-settled' }],
  [['RUTW'], { RUT: 'RUTW is P.M.-settled' }],
  [['XSP', 'BRKB'], { XSP: 'XSP is P.M.-settled', BRKB: 'BRKB is P.M.-settled' }],
  [['AAPL', 'AAPL1'], { AAPL: 'AAPL is P.M.-settled', AAPL1: 'AAPL1 is P.M.-settled' }],
])('the roots %j get their products', (roots, settlements) => {
  const described = chainProducts(rooted(...roots)).map((each) => [each.name, describeProduct(each).split(',')[0]]);
  expect(Object.fromEntries(described)).toEqual(settlements);
});

test.each([
  ['SPX', '2.95,3.10', '0.05,0.10@3.00', '0.05'],
  ['SPX', '2.96,3.10', '0.01,0.05@3.00', '0.01'],
  ['RUT', '2.95,3.10', '0.05,0.10@3.00', '0.01'],
  ['F', '2.95,3.05', '0.01,0.05@3.00', '0.01'],
  ['F', '2.95,3.01', '0.01', '0.01'],
  ['SPY', '2.95,3.10', '0.01', '0.01'],
  ['F', '0.125,0.25', '0.005', '0.005'],
  ['F', '0.0625,', '0.0001', '0.0001'],
])('%s quoted %s has the tick %s, and %s for spreads', (root, quote, tick, spread_tick) => {
  expect(chainProducts(chainOf(`${root}260415C00020500,${quote}`))[0].values).toMatchObject({ tick, spread_tick });
});

test("price checks are in proportion to the strikes, and VIX's calendars may be credits", () => {
  const [ndx, vix] = chainProducts(chainOf('NDX260417C25000000,1,2', 'VIX260415C00020500,1,2'));
  expect(ndx.values).toMatchObject({ limit_check: '10.00,10%', spread_limit_check: '50.00', buffer_calendar: '25.00' });
  expect(vix.values).toMatchObject({ limit_check: '0.50,10%', spread_limit_check: '2.50', buffer_calendar: '100.00' });
});

test("a venue file's own products come first, and only the roots that it lacks get new ones", () => {
  const own = venue({ products: { VIX: { preset: 'SPX', pm_root: 'none' } } });
  const { symbols, products } = chainListing(rooted('VIX', 'VIXW', 'SPY'), own);
  expect(symbols).toHaveLength(3);
  expect(products.map(({ assumed }) => assumed.split(',')[0])).toEqual(['VIXW is A.M.-settled', 'SPY is P.M.-settled']);
  expect(() => chainListing(rooted('SPY'), venue({ products: { SPY: {} } }))).toThrow('SPY is of the kind futures');
});

test('a unit lists only its own products, and makes none', () => {
  const unit = (number, products) => ({ number, products, order_addresses: 'tcp://a:1', feed_addresses: 'tcp://a:2' });
  const products = { SPX: {}, XSP: { preset: 'SPX', pm_root: 'XSP' } };
  const mini = venue({ products, units: { large: unit('1', 'SPX'), mini: unit('2', 'XSP') } }, 'mini');
  expect(chainListing(rooted('SPX', 'XSP'), mini)).toEqual({ symbols: ['XSP260415C00020500'], products: [] });
  expect(() => chainListing(rooted('SPX'), mini)).toThrow('all in other units');
  expect(() => chainListing(rooted('SPY'), mini)).toThrow('the chain needs the product SPY');
});

test.each([
  ['SPX260320', '2026-03-14', '2026-03-16', "a Saturday's file"],
  ['SPXW260313', '2026-03-14', '2026-03-13', 'a file from after its last expiry'],
  ['SPY260313', '2026-03-13', '2026-03-13', "a P.M. expiry's own day"],
  ['VIX260318', '2026-03-18', '2026-03-17', "an A.M. expiry's own day"],
  ['SPX131221', undefined, '2013-12-19', "a Saturday's symbol, with no date"],
])('%s, dated %s, trades on %s: %s', (start, date, day) => {
  const chain = { series: chainOf(`${start}C00020000,1,2`), date };
  const { products } = chainListing(chain.series, venue({}));
  expect(dayToTrade(chain)).toBe(day);
  expect(hasAllExpired(chain, products, parseChicagoTime(`${day} 09:00`))).toBe(false);
  expect(hasAllExpired(chain, products, parseChicagoTime('2026-03-21 09:00'))).toBe(true);
});
