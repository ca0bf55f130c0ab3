// The rules leave the leg prices of a trade between spread orders free, within bounds. They are the engine's.
import assert from 'node:assert';
import { legTick, sum } from '@legwork/rules';
import { saw } from './events.ts';
import { legBound } from './markets.ts';

/** The engine's leg prints for this trade, once they are seen to keep the rules. */
export function legPrints(v, { book: spread, tradeId, price, quantity }) {
  const given = v.oracle.legPrints(tradeId);
  const prints = spread.legs.flatMap((leg) =>
    given.filter((part) => part.instrumentId === leg.book.id).map((part) => ({ ...part, leg })),
  );
  const problem = problemWith(spread, prints, price, quantity);
  if (prints.length > spread.legs.length) saw(v, 'leg split over two prices');
  // A trial that is taken back has no prints in the engine, so the complaint waits with the reports.
  if (problem) v.seen.push(new assert.AssertionError({ message: `trade ${tradeId}: ${problem}` }));
  return problem ? [] : prints;
}

function problemWith(spread, prints, price, units) {
  const paid = sum(prints.map((part) => Math.sign(part.leg.ratio) * part.price * part.quantity));
  if (paid !== price * units) return `the legs come to ${paid}, not ${units} x ${price}`;
  if (prints.length > spread.legs.length + 1) return 'more than one leg is split';
  for (const leg of spread.legs) {
    const parts = prints.filter((part) => part.leg === leg);
    const tick = legTick(leg.book.contract, spread.product.p);
    const [low, high] = [legBound(leg.book, 'BUY'), legBound(leg.book, 'SELL')];
    if (sum(parts.map((part) => part.quantity)) !== units * Math.abs(leg.ratio)) return 'a leg is out of ratio';
    if (parts.some((part) => part.price % tick !== 0)) return 'a leg is off its tick';
    if (parts.some((part) => part.price < low || part.price > high)) return `a leg is outside ${low} to ${high}`;
    if (parts.length > 1 && Math.abs(parts[0].price - parts[1].price) !== tick) return 'split prices are not adjacent';
  }
  return undefined;
}
