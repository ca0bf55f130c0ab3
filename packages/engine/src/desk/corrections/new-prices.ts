// What each print of an adjusted trade comes to.

import type { Price } from '@legwork/protocol';
import {
  formatPrice,
  isRejected,
  type LastSale,
  type PastPrint,
  type PastTrade,
  type Rejected,
  rejected,
} from '@legwork/protocol';
import type { Contract, TradedLeg } from '@legwork/rules';
import {
  BLOCK_TICK,
  checkPrice,
  checkRange,
  checkTick,
  contractPriceRules,
  legChanges,
  legRange,
  legTick,
  rootOf,
  sum,
} from '@legwork/rules';
import { present } from '../../assert.ts';
import { invalid } from '../../checks/lookups.ts';
import type { Product } from '../../state/product.ts';
import type { Venue } from '../../venue.ts';

/** By trade id. */
export type NewPrices = Map<number, Price>;

export function saleOf({ sale }: PastPrint): LastSale {
  return present(sale, "a print's sale");
}

/** The books may be gone, so the trade's own symbols say what kind of contract it is in. */
function contractKindOf({ prints }: PastTrade, { parameters }: Product): Pick<Contract, 'type'> {
  return { type: prints.some(({ symbol }) => rootOf(symbol) === parameters.tas_root) ? 'TAS' : 'FUTURE' };
}

/** A spread trade's prints by leg, each with its ratio. One spread order's fills have them all. */
function legsOf({ id, prints, fills }: PastTrade): (TradedLeg & { tradeIds: number[] })[] {
  const whole = present(fills.find(({ fill }) => fill?.tradeId === id)?.fill, "a spread's fill");
  const own = fills.flatMap(({ fill, leg }) => (leg && fill?.orderId === whole.orderId ? fill : []));
  return [...new Set(prints.slice(1).map(({ instrumentId }) => instrumentId))].map((instrumentId) => {
    const inLeg = own.filter((fill) => fill.instrumentId === instrumentId);
    const contracts = sum(inLeg.map(({ side, quantity }) => (side === whole.side ? quantity : -quantity)));
    const [prices, tradeIds] = [inLeg.map((fill) => fill.price), inLeg.map((fill) => fill.tradeId)];
    return { ratio: contracts / whole.quantity, prices, tradeIds };
  });
}

/** Its legs move so that they add up to the new net price. */
function repriceSpread(trade: PastTrade, whole: LastSale, price: Price, product: Product): NewPrices | Rejected {
  const { parameters } = product;
  const kind = contractKindOf(trade, product);
  const legs = legsOf(trade);
  const changes = legChanges(legs, price - whole.price, legTick(kind, parameters), legRange(kind, parameters));
  if (isRejected(changes)) return changes;
  const moved = legs.flatMap(({ tradeIds, prices }, leg) =>
    tradeIds.map((tradeId, index) => [tradeId, (prices[index] as Price) + (changes[leg] as Price)] as const),
  );
  return new Map([[whole.tradeId, price], ...moved]);
}

/** The spread's net price follows its leg. */
function repriceLeg(trade: PastTrade, whole: LastSale, leg: LastSale, price: Price): NewPrices | Rejected {
  const { ratio } = present(
    legsOf(trade).find(({ tradeIds }) => tradeIds.includes(leg.tradeId)),
    'the leg',
  );
  const change = Math.sign(ratio) * leg.quantity * (price - leg.price);
  if (change % whole.quantity !== 0)
    return rejected('TICK', `${formatPrice(price)} would give the spread a net price with more than four decimals`);
  return new Map([
    [whole.tradeId, whole.price + change / whole.quantity],
    [leg.tradeId, price],
  ]);
}

function checkContractPrice(
  trade: PastTrade,
  { condition }: LastSale,
  price: Price,
  product: Product,
): Rejected | undefined {
  const { parameters } = product;
  const kind = contractKindOf(trade, product);
  if (condition === 'REGULAR' || condition === 'OPENING')
    return checkPrice(price, contractPriceRules(kind, parameters));
  const tick = condition === 'BLOCK' || condition === 'ECRP' ? BLOCK_TICK : legTick(kind, parameters);
  return checkTick(price, tick) ?? checkRange(price, legRange(kind, parameters));
}

/** `tradeId` names the print that gets `price`: the trade itself, or one of its legs. */
export function newPricesOf(
  venue: Venue,
  product: Product,
  trade: PastTrade,
  tradeId: number,
  price: Price,
): NewPrices | Rejected {
  const sales = trade.prints.map(saleOf);
  const named = sales.length === 1 ? sales[0] : sales.find((sale) => sale.tradeId === tradeId);
  if (!named) {
    const legs = trade.prints.map((print) => `${saleOf(print).tradeId} in ${print.symbol}`);
    return invalid(`trade ${tradeId} has no net price, so name the leg to adjust: ${legs.join(', ')}`);
  }
  if (named.price === price) return invalid(`trade ${tradeId} is at ${formatPrice(price)} already`);
  const whole = sales.length > 1 && sales[0]?.tradeId === trade.id ? sales[0] : undefined;
  if (named === whole) {
    const spread = venue.books.get(trade.prints[0]?.instrumentId ?? 0);
    return (spread && checkPrice(price, spread.rules)) ?? repriceSpread(trade, whole, price, product);
  }
  return (
    checkContractPrice(trade, named, price, product) ??
    (whole ? repriceLeg(trade, whole, named, price) : new Map([[named.tradeId, price]]))
  );
}
