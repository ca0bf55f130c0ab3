import { parsePrice } from '@legwork/protocol';
import { blackValue, contractDefinition, expiryTime, parseChicagoTime, yearsUntil } from '@legwork/rules';
import { expect, test } from 'vitest';
import { contract, preset } from '../../../packages/rules/test/support/fixtures.ts';
import { Catalogue } from '../src/state/catalogue.ts';
import { search } from '../src/state/search.ts';
import { Surface } from '../src/state/surface.ts';
import { expiriesAfter, legsOf, TEMPLATES } from '../src/state/templates.ts';
import { outlookOf } from '../src/trade/outlook.ts';
import { gainOf, payoffOf } from '../src/trade/payoff.ts';

const NOW = parseChicagoTime('2026-03-16 09:00');

/** A market of these symbols, each with the midpoint that `midpointOf` gives it, if any. */
function marketOf(product, symbols, midpointOf = () => undefined) {
  const listings = symbols.map((symbol, index) => {
    const definition = contractDefinition(index + 1, contract(symbol));
    const midpoint = midpointOf(definition);
    const side = { best: midpoint && parsePrice(midpoint.toFixed(4)) };
    return { definition, bids: side, offers: side };
  });
  const catalogue = new Catalogue(listings);
  const surface = new Surface({ catalogue, parametersOf: preset, time: NOW }, product);
  const { chain } = catalogue.shelf(product);
  const outlook = (...legs) =>
    outlookOf(
      legs.map(([ratio, symbol]) => ({ ratio, listing: catalogue.find(symbol) })),
      chain,
      surface,
    );
  return { catalogue, chain, outlook };
}

function series(days, strikes) {
  return days.flatMap((day) =>
    strikes.flatMap((strike) => ['C', 'P'].map((right) => `SPXW26${day}${right}0${strike}000`)),
  );
}

/** Black's values at 20%, for forwards that grow at `carry` and a rate of 4%. */
function valued(carry) {
  return (option) => {
    const years = yearsUntil(expiryTime(option, preset('SPX')), NOW);
    const [forward, discount] = [6600 * Math.exp(carry * years), Math.exp(-0.04 * years)];
    return blackValue({ type: option.type, strike: option.strike / 10_000, years, forward, discount }, 0.2);
  };
}

const SYMBOLS = series(['0417', '0618'], [6400, 6500, 6550, 6590, 6600, 6650, 6700, 6800]);
const CALENDAR = [
  [-1, 'SPXW260417C6600'],
  [1, 'SPXW260618C6600'],
];

test.each([0.03, 0.9, -0.9])(
  'with a carry of %d, a calendar is worth its price today, and its risk is bounded',
  (carry) => {
    const { catalogue, outlook } = marketOf('SPX', SYMBOLS, valued(carry));
    const { forward, laterForwards, today, atExpiry } = outlook(...CALENDAR);
    expect(forward).toBeCloseTo(6600 * Math.exp((carry * 32.25) / 365), 1);
    expect(laterForwards[0]).toBeCloseTo(6600 * Math.exp((carry * 94.25) / 365), 1);
    const [near, far] = CALENDAR.map(([, symbol]) => valued(carry)(catalogue.find(symbol).definition));
    expect(gainOf(today, far - near)(forward)).toBeCloseTo(0, 3);
    const { best, worst } = payoffOf(atExpiry, far - near);
    expect([best, worst].every(Number.isFinite)).toBe(true);
  },
);

test("the net Greeks are the slope and the bend of today's value", () => {
  const { forward, today, greeks } = marketOf('SPX', SYMBOLS, valued(0.03)).outlook(
    [1, 'SPXW260417P6600'],
    [-2, 'SPXW260417P6400'],
  );
  const [below, at, above] = [-1, 0, 1].map((move) => gainOf(today, 0)(forward + move));
  expect(greeks.delta).toBeCloseTo((above - below) / 2, 5);
  expect(greeks.gamma).toBeCloseTo(above - 2 * at + below, 7);
});

test('on the last day, theta is what is lost by the expiry, and so never more than the price', () => {
  const { catalogue, outlook } = marketOf('SPX', series(['0316', '0317'], [6550, 6600, 6650]), valued(0));
  const priceOf = (symbol) => valued(0)(catalogue.find(symbol).definition);
  const [near, next] = ['SPXW260316C6600', 'SPXW260317C6600'];
  expect(outlook([1, near]).greeks.theta).toBeCloseTo(-priceOf(near), 2);
  const { greeks, atExpiry } = outlook([-1, near], [1, next]);
  expect(greeks.theta).toBeCloseTo(gainOf(atExpiry, priceOf(next) - priceOf(near))(6600), 2);
  expect([near, next].map((symbol) => outlook([1, symbol]).isLastDay)).toEqual([true, false]);
});

test('a calendar whose later leg has no volatility has no payoff, rather than a false one', () => {
  const nearOnly = (option) => (option.expiry === '2026-04-17' ? valued(0)(option) : undefined);
  const { atExpiry, today, greeks, unvalued } = marketOf('SPX', SYMBOLS, nearOnly).outlook(...CALENDAR);
  expect([atExpiry, today, greeks]).toEqual([undefined, undefined, undefined]);
  expect(unvalued.map(({ definition }) => definition.symbol)).toEqual(['SPXW260618C06600000']);
});

test("options on futures take their futures' prices as forwards, where parity gives none", () => {
  const midpoints = { 'VX/M6': 20, 'VX/N6': 22, 'UX/M6.260519.C20': 2, 'UX/N6.260519.C20': 3 };
  const { outlook } = marketOf('UX', Object.keys(midpoints), ({ symbol }) => midpoints[symbol]);
  const { forward, laterForwards, atExpiry } = outlook([-1, 'UX/M6.260519.C20'], [1, 'UX/N6.260519.C20']);
  expect([forward, laterForwards]).toEqual([20, [22]]);
  expect(payoffOf(atExpiry, 1)).toMatchObject({ best: 1, worst: -1, breakEvens: [19] });
});

test('each template makes what it is called, even among uneven strikes', () => {
  const { catalogue, chain } = marketOf('SPX', SYMBOLS);
  const row = chain.strikeOf.get(catalogue.find('SPXW260417C6600'));
  const [later] = expiriesAfter(row, chain);
  for (const template of TEMPLATES) expect(catalogue.strategyOf(legsOf(template, row, later))).toBe(template.name);

  const named = (name) => TEMPLATES.find((template) => template.name === name);
  const condor = (width) => catalogue.nameOfLegs(legsOf(named('Short iron condor'), row, later, parsePrice(width)));
  expect(condor('10')).toBe('SPXW 17 Apr 26 +6500P −6550P −6650C +6700C');
  expect(condor('100')).toBe('SPXW 17 Apr 26 +6400P −6500P −6700C +6800C');
  expect(legsOf(named('Long call calendar'), row, undefined)).toBeUndefined();
});

test.each([
  ['.spxw260618p6550', ['SPXW 18 Jun 26 6550P']],
  ['SPXW  260618P06550000', ['SPXW 18 Jun 26 6550P']],
  ['/VXJ26', ['VX/J6']],
  ['VXJ36', []],
  ['6590 put', ['SPXW 17 Apr 26 6590P', 'SPXW 18 Jun 26 6590P']],
  ['5000', []],
  ['jun 6800c', ['SPXW 18 Jun 26 6800C']],
  ['0417C064', ['SPXW 17 Apr 26 6400C']],
  ['spx:99', ['SPXW 17 Apr 26 +6600C −6650C']],
  ['bear call vertical 6650', ['SPXW 17 Apr 26 −6600C +6650C', 'SPXW 17 Apr 26 −6650C +6700C']],
  ['+6600C −6650C', ['SPXW 17 Apr 26 +6600C −6650C']],
  ['short iron condor', ['SPXW 17 Apr 26 +6500P −6550P −6650C +6700C']],
  ['straddle 6500', ['SPXW 17 Apr 26 +6500P +6500C', 'SPXW 17 Apr 26 −6500P −6500C']],
  ['long straddle jun 6700', ['SPXW 18 Jun 26 +6700P +6700C']],
  ['long straddle jun', ['SPXW 18 Jun 26 +6600P +6600C']],
  ['straddle 6510', []],
  ['6590 p', ['SPXW 17 Apr 26 6590P', 'SPXW 18 Jun 26 6590P']],
  ['6600/6650', ['SPXW 17 Apr 26 +6600C −6650C']],
  ['vx apr', ['VX/J6']],
  ['(*', []],
])('a search for %s', (query, names) => {
  const { catalogue } = marketOf('SPX', [...SYMBOLS, 'VX/J6'], (each) => each.strike && valued(0)(each));
  const leg = (ratio, symbol) => ({ ratio, instrumentId: catalogue.find(symbol).definition.id });
  const legs = [leg(1, 'SPXW260417C6600'), leg(-1, 'SPXW260417C6650')];
  catalogue.add({ definition: { id: 99, symbol: 'SPX:99', product: 'SPX', type: 'SPREAD', legs } });
  const nameOf = ({ listing, legs }) => catalogue.nameOfLegs(legs) || catalogue.nameOf(listing.definition.id);
  expect(search(query, catalogue, ['SPX', 'VX'], 5).map(nameOf)).toEqual(names);
});
