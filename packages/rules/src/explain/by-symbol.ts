import { type Price, quoted, type SymbolLeg, venueSymbol } from '@legwork/protocol';
import { parseContract, rootOf, rootsOf } from '../contracts/symbols.ts';
import type { Parameters } from '../products/parameters.ts';
import { type IsoDate, yearOf } from '../values/dates.ts';
import { type Explanation, explainSpread } from './explanation.ts';

/** The legs need not be listed: their symbols say all that the rules need. Throws a RangeError. */
export function explain(
  products: ReadonlyMap<string, Parameters>,
  legs: readonly SymbolLeg[],
  price: Price | undefined,
  today: IsoDate,
): Explanation {
  const resolved = legs.map(({ symbol: typed, ratio }) => {
    const symbol = venueSymbol(typed, yearOf(today));
    const [name, parameters] = [...products].find(([product, p]) => rootsOf(product, p).includes(rootOf(symbol))) ?? [];
    if (!name || !parameters) throw new RangeError(`${quoted(typed)} is not a symbol of any product`);
    return { contract: parseContract(symbol, name, parameters, today), ratio, parameters };
  });
  const [first] = resolved;
  if (!first) throw new RangeError('a spread needs legs, such as +1 SPX260320C06620000 -1 SPX260320C06625000');
  return explainSpread(resolved, first.parameters, price);
}
