// What is listed, and whether it is trading.
import type { Listing } from '@legwork/client';
import { type Composer, type Field, type Message, reverseRoute } from '@legwork/fix';
import type { Instrument, TradingState } from '@legwork/protocol';
import { isOption } from '@legwork/rules';
import type { Publisher } from '../../market-data/publisher.ts';
import { fixDate, NO_SYMBOL, putInstrument, putLegs, putPrice } from '../dialect/values.ts';
import { listingNamed, monthOf, SECURITY_TYPES, securityTypeOf } from '../requests/instruments.ts';
import { choiceIn, needed } from '../requests/reading.ts';
import { type Outlet, Subscription, type Unrecorded, unrecorded } from './subscription.ts';
import type { Change } from './tape.ts';

/** SecurityTradingStatus. */
const STATUSES: Readonly<Record<TradingState, number>> = {
  HALTED: 2,
  TRADING: 17,
  CLOSED: 18,
  QUEUING: 21,
  UNSPECIFIED: 20,
};
export const UNKNOWN_STATUS = STATUSES.UNSPECIFIED;
const REMOVED_STATUS = 19;
/** SecurityRequestResult. */
const [FOUND, NONE_FOUND] = [0, 2];
const LIST_TYPES = { 0: 'symbol', 1: 'type', 4: 'all' } as const;
const PER_MESSAGE = 100;
const LOOKS_PER_PIECE = 2000;
const CFI_CODES: Partial<Record<Instrument['type'], string>> = {
  CALL: 'OCXXXX',
  PUT: 'OPXXXX',
  FUTURE: 'FXXXXX',
  TAS: 'FXXXXX',
};

/** A SecurityStatusRequest. */
export class StatusSubscription extends Subscription {
  constructor(message: Message, listing: Listing) {
    super(message.get(324) ?? '', reverseRoute(message), [listing], message.get(263) === '1');
  }

  protected follow(listing: Listing, outlet: Outlet): { snapshot: Unrecorded; hear(change: Change): void } {
    const { symbol, id } = listing.definition;
    const messageOf = (status: number, isNews: boolean): Unrecorded =>
      unrecorded('f', this.route, (composer) =>
        putInstrument(composer.text(324, this.id), symbol, id)
          .text(325, isNews ? 'Y' : 'N')
          .whole(326, status),
      );
    return {
      snapshot: messageOf(STATUSES[listing.state], false),
      hear: ({ states, isRemoved }) => {
        const statuses = [...states.map((state) => STATUSES[state]), ...(isRemoved ? [REMOVED_STATUS] : [])];
        if (statuses.length > 0)
          outlet.add(statuses.map((status) => messageOf(status, true)).values(), statuses.length);
      },
    };
  }
}

type Source = Pick<Publisher, 'market' | 'catalogue'>;

function putSecurity(composer: Composer, instrument: Instrument, legSymbols: readonly string[]): void {
  const { symbol, id, type, strategy, expiry, strike, legs } = instrument;
  putInstrument(composer, symbol, id).text(461, CFI_CODES[type]).text(167, securityTypeOf(instrument));
  composer.text(762, type === 'SPREAD' ? strategy : type === 'TAS' ? type : undefined);
  composer.text(200, monthOf(instrument)).text(541, fixDate(expiry));
  if (isOption(instrument)) putPrice(composer.whole(201, type === 'CALL' ? 1 : 0), 202, strike);
  putLegs(
    composer,
    '4.4',
    legs.map((leg, index) => ({ ...leg, symbol: legSymbols[index] })),
  );
}

/** It yields nothing now and then, so that a long search can pause. */
function* search(
  { market, catalogue }: Source,
  name: string | undefined,
  type: string | undefined,
): Generator<undefined, Listing[]> {
  const named = listingNamed(market, name ?? '');
  const fits = (listing: Listing): boolean => type === undefined || type === securityTypeOf(listing.definition);
  if (named) return [named].filter(fits);
  const found: Listing[] = [];
  let looks = 0;
  for (let each = catalogue.after(0, name); each; each = catalogue.after(each.definition.id, name)) {
    if (fits(each)) found.push(each);
    if (++looks % LOOKS_PER_PIECE === 0) yield;
  }
  return found;
}

function* listOf(
  source: Source,
  id: string,
  route: readonly Field[],
  name?: string,
  type?: string,
): Generator<Unrecorded | undefined, void> {
  const found = yield* search(source, name, type);
  // A leg that expires while the list is on its way is known by its id.
  const symbolOf = (legId: number): string => source.market.listings.get(legId)?.definition.symbol ?? String(legId);
  for (let start = 0; start === 0 || start < found.length; start += PER_MESSAGE) {
    const part = found.slice(start, start + PER_MESSAGE);
    yield unrecorded('y', route, (composer) => {
      composer
        .text(320, id)
        .text(322, `${id}-${1 + start / PER_MESSAGE}`)
        .whole(560, found.length > 0 ? FOUND : NONE_FOUND);
      composer.whole(393, found.length).text(893, start + PER_MESSAGE >= found.length ? 'Y' : 'N');
      if (part.length > 0) composer.whole(146, part.length);
      for (const { definition } of part)
        putSecurity(
          composer,
          definition,
          definition.legs.map((leg) => symbolOf(leg.instrumentId)),
        );
    });
  }
}

/** Answers a SecurityListRequest. Throws a Refusal at once. */
export function securityList(message: Message, source: Source): Generator<Unrecorded | undefined, void> {
  const by = choiceIn(message, 559, LIST_TYPES);
  choiceIn(message, 263, { 0: true });
  const [name, type] = [message.get(55), choiceIn(message, 167, SECURITY_TYPES)];
  if (by === 'symbol' && name === undefined) needed(55);
  if (by === 'type' && type === undefined) needed(167);
  const [id, route] = structuredClone([message.get(320) ?? '', reverseRoute(message)] as const);
  return listOf(source, id, route, name === NO_SYMBOL ? undefined : name, type);
}
