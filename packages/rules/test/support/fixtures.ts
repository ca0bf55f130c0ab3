import { parsePrice } from '@legwork/protocol';
import { PRESETS, parameterList, parseContract, rootOf, rootsOf, withParameters } from '../../src/index.ts';

export const TODAY = '2026-03-16';
export const SEED = 406;

export function preset(name, changes = {}) {
  return withParameters(parameterList({ ...PRESETS[name], ...changes }));
}

const PRODUCTS = Object.keys(PRESETS).map((name) => [name, preset(name)]);

/**
 * A symbol, or a short name: C20 and P20 are UX options on the June future that expire in May, C20a expires in April,
 * and C20n is on the July future; AmC6620 and PmC6620 are SPX and SPXW options of one date.
 */
export function contract(name) {
  const symbol = name
    .replace(
      /^([CP][\d.]+)(a?)(n?)$/,
      (_, series, april, july) => `UX/${july ? 'N6' : 'M6'}.${april ? 260415 : 260519}.${series}`,
    )
    .replace(
      /^(Am|Pm)([CP])(\d{4})$/,
      (_, when, right, strike) => `${when === 'Am' ? 'SPX' : 'SPXW'}260320${right}0${strike}000`,
    );
  const [product, p] = PRODUCTS.find(([product, p]) => rootsOf(product, p).includes(rootOf(symbol)));
  return parseContract(symbol, product, p, TODAY);
}

/** Reads "+1 C20 -2 C25", or with prices "+1 C20@1.25". */
export function legs(text) {
  return [...text.matchAll(/(\S+) ([^\s@]+)(?:@(\S+))?/g)].map(([, ratio, name, price]) => ({
    contract: contract(name),
    ratio: Number(ratio),
    ...(price && { price: parsePrice(price) }),
  }));
}

export function presetFor(text, changes = {}) {
  return preset(legs(text)[0].contract.product, changes);
}

export function reversed(spread) {
  return spread.map((leg) => ({ ...leg, ratio: -leg.ratio }));
}

export function permutations(items) {
  if (items.length < 2) return [items];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

export function outcome(problem) {
  return problem?.reason ?? 'accepted';
}
