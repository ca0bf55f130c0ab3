// How a chain meets a venue: which products list its series, and on which days they can trade.
import {
  addDays,
  businessDayFrom,
  chicagoClock,
  hasExpired,
  type IsoDate,
  type Parameters,
  parseContract,
  rootOf,
  rootsOf,
  type Time,
  tradingDayAt,
  withParameters,
} from '@legwork/rules';
import { SetupError } from '../errors.ts';
import { type ProductPlan, productPlan } from '../venue/plan.ts';
import { unitOf } from '../venue/units.ts';
import type { VenueConfig } from '../venue/venue-file.ts';
import { chainProducts, describeProduct, isAmSettled } from './chain-products.ts';
import type { Chain, Series } from './series.ts';

/** A product that the venue file lacks, with what was assumed of it. */
export type AssumedProduct = ProductPlan & { assumed: string };

export interface ChainListing {
  symbols: string[];
  products: AssumedProduct[];
}

const STOCK_MARKET = withParameters([]);

function productsByRoot(plans: readonly ProductPlan[]): Map<string, { name: string; p: Parameters }> {
  return new Map(
    plans.flatMap(({ name, parameters }) => {
      const p = withParameters(parameters);
      return rootsOf(name, p).map((root) => [root, { name, p }] as const);
    }),
  );
}

/** What one server lists of a chain: the series of its own products, and those of no product, with products made for them. */
export function chainListing(chain: readonly Series[], venue: { config: VenueConfig; unit?: string }): ChainListing {
  const owners = productsByRoot(venue.config.plan.products);
  for (const root of new Set(chain.map(({ symbol }) => rootOf(symbol)))) {
    const owner = owners.get(root);
    if (owner && owner.p.kind !== 'index_options')
      throw new SetupError(
        `the chain has options on ${root}, but the venue file's product ${owner.name} is of the kind ${owner.p.kind}. Take that product out, or give it "preset: SPX" and its own pm_root`,
      );
  }
  const made = chainProducts(chain, new Set(owners.keys()));
  const { products: own } = unitOf(venue);
  if (own && made[0])
    throw new SetupError(
      `the chain needs the product ${made[0].name}: since the venue file has units, add it under products, and to the products of one unit`,
    );
  const symbols = chain
    .map(({ symbol }) => symbol)
    .filter((symbol) => !own || own.includes(owners.get(rootOf(symbol))?.name ?? ''));
  if (symbols.length === 0)
    throw new SetupError("the chain's products are all in other units: give --chain to their servers instead");
  const products = made.map((each) => ({ ...productPlan(each.name, each.values), assumed: describeProduct(each) }));
  return { symbols, products };
}

/** Whether none of its series can trade any more, in the venue's products. */
export function hasAllExpired({ series }: Chain, plans: readonly ProductPlan[], now: Time): boolean {
  const owners = productsByRoot(plans);
  // One series stands for its root and expiry, since the calendar is slow to read.
  const kinds = new Map(series.map(({ symbol, expiry }) => [rootOf(symbol) + expiry, symbol]));
  return [...kinds.values()].every((symbol) => {
    const owner = owners.get(rootOf(symbol));
    if (!owner) return false;
    const day = tradingDayAt(now, owner.p);
    return hasExpired(parseContract(symbol, owner.name, owner.p, day.date), day, now);
  });
}

function businessDayBefore(date: IsoDate): IsoDate {
  return businessDayFrom(addDays(date, -1), -1, STOCK_MARKET);
}

/** The business day on which to trade it: that of its quotes, or else the last before any of its series expires. */
export function dayToTrade({ series, date }: Chain): IsoDate {
  const byExpiry = series.toSorted((a, b) => a.expiry.localeCompare(b.expiry));
  const [first, last] = [byExpiry[0], byExpiry.at(-1)] as [Series, Series];
  // Until 2015, a symbol had the Saturday after its expiry.
  const expiryOf = ({ expiry }: Series): IsoDate => businessDayFrom(expiry, -1, STOCK_MARKET);
  if (!date) return businessDayBefore(expiryOf(first));
  const quoted = businessDayFrom(date, 1, STOCK_MARKET);
  if (quoted < expiryOf(last)) return quoted;
  return isAmSettled(rootOf(last.symbol)) ? businessDayBefore(expiryOf(last)) : expiryOf(last);
}

/** Throws a SetupError that says what to type. */
export function checkNotExpired(chain: Chain, plans: readonly ProductPlan[], now: Time): void {
  if (!hasAllExpired(chain, plans, now)) return;
  throw new SetupError(
    `all ${chain.series.length} series of the chain have expired by ${chicagoClock(now).date}. To trade them, set the clock back with --as-of ${dayToTrade(chain)}`,
  );
}
