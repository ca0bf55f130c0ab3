// What a venue that an earlier revision left needs, to stand as this one would have it. The steps are desk actions, so
// the journal records them, and replaying them needs nothing from here.
import type { Listing, Market } from '@legwork/client';
import type { VenuePlan } from '@legwork/config';
import type { DeskAction, Init, Product } from '@legwork/protocol';
import { parameterList } from '@legwork/rules';

export interface Earlier {
  market: Market;
  /** The venue file that it last applied. */
  plan: VenuePlan;
}

type Action = Init<DeskAction>;

function hasValue({ parameters }: Product, name: string, value: string): boolean {
  return parameters.some((parameter) => parameter.name === name && parameter.value === value);
}

/** Revision 1 halted contracts one by one: it kept no halt of a product, and left a halted future's TAS book trading. */
function haltsOf(product: Product, market: Market): Action[] {
  const isHalted = (listing: Listing | undefined): boolean => listing?.state === 'HALTED';
  const contracts = [...market.listings.values()].filter(
    ({ definition }) => definition.product === product.name && definition.type !== 'SPREAD',
  );
  const futures = contracts
    .filter((listing) => listing.definition.type === 'TAS' && !isHalted(listing))
    .map(({ definition }) => definition.underlying)
    .filter((future) => isHalted(market.symbols.get(future)));
  const names = contracts.length > 1 && contracts.every(isHalted) ? [product.name] : futures;
  return names.map((name) => ({ kind: 'halt', body: { name } }));
}

/** A product of the venue file gets its preset's corrections from the file. One that the desk defined gets them here. */
function correctedParameters(product: Product, plan: VenuePlan): Record<string, string> {
  const isSpx = hasValue(product, 'pm_root', 'SPXW') && hasValue(product, 'last_trade_time', 'close');
  if (!isSpx || plan.products.some(({ name }) => name === product.name)) return {};
  return { last_trade_time: '15:00', early_last_trade_time: '12:00' };
}

/** Setting a product, even with no change, publishes its new parameters, moves its expiries and reviews its books. */
function fromRevision1({ market, plan }: Earlier): Action[] {
  return [...market.products.values()].flatMap((product): Action[] => [
    ...haltsOf(product, market),
    { kind: 'setProduct', body: { name: product.name, parameters: parameterList(correctedParameters(product, plan)) } },
  ]);
}

/** From revision 1, then from revision 2, and so on. */
const STEPS = [fromRevision1];

export function upgradeFrom(revision: number, earlier: () => Earlier): Action[] {
  return STEPS.slice(revision - 1).flatMap((step) => step(earlier()));
}
