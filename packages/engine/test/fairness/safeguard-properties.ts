// What a trader would assume of the 2022 rulebook, whatever the desk changes. Each property yields, for every case
// that it applies to, whether it holds. A step has one command's events, and the engine's `venue` after it.
import { sum } from '@legwork/rules';
import { allows, best, isSpread, legsAreNarrow, sign } from '../naive/markets.ts';

/** Each last sale, with what market data had said of its instrument by then. `known` is carried from step to step. */
export function salesOf(updates, known) {
  return updates.flatMap(({ instrumentId, kind, body }) => {
    known.set(instrumentId, { ...known.get(instrumentId), [kind]: body });
    return kind === 'lastSale' ? known.get(instrumentId) : [];
  });
}

function* withinPriceLimits({ sales }) {
  for (const { lastSale, priceLimits } of sales)
    if (priceLimits?.low !== undefined) yield lastSale.price >= priceLimits.low && lastSale.price <= priceLimits.high;
}

function* nothingPrintsWhileStopped({ sales }) {
  for (const { lastSale, state } of sales) yield state.state === 'TRADING' || lastSale.condition === 'OPENING';
}

function* withinOwnLimit({ reports, limits }) {
  for (const { kind, body } of reports) {
    if (kind === 'accepted' || kind === 'replaced') limits.set(body.orderId, body.price);
    if (kind === 'fill' && limits.has(body.orderId)) yield allows(body.side, limits.get(body.orderId), body.price);
  }
}

function* trippedFirmIsOut({ venue }) {
  for (const product of venue.products.values()) {
    for (const { efid } of [...product.protections.values()].filter(({ tripped }) => tripped))
      yield product.books().every((book) => [...book.orders()].every((order) => order.efid !== efid));
  }
}

function* contractsNeverCross({ view }) {
  for (const book of view.books.filter((each) => each.state === 'TRADING' && !isSpread(each)))
    yield !(best(book, 'BUY') >= best(book, 'SELL'));
}

function* spreadsNeedNarrowLegs({ view }) {
  for (const book of view.books.filter((each) => each.state === 'TRADING' && isSpread(each))) yield legsAreNarrow(book);
}

function* noHaltOutlastsItsTime({ venue, now }) {
  for (const { reopenings } of venue.products.values()) for (const time of reopenings.values()) yield time > now;
}

const signed = (records) => sum(records.map(({ side, quantity }) => sign(side) * quantity));

/** TAS trades that wait for a settlement price count in a position, and have not cleared. */
function* positionsAreWhatCleared({ notices, venue, clearing }) {
  if (!notices.some(({ kind }) => kind === 'corrected')) return;
  const waiting = [...venue.tasFills.values()].flat().filter(({ settlementPrice }) => settlementPrice === undefined);
  const records = [...clearing, ...waiting.map(({ record }) => record)];
  for (const book of [...venue.books.values()].filter((each) => !each.isSpread && !each.isTas)) {
    const held = [...book.positions].filter(([firm]) => firm.tph);
    yield sum(held.map(([, { net }]) => net)) === 0;
    for (const [{ name }, { net }] of held)
      yield net === signed(records.filter(({ instrumentId, efid }) => instrumentId === book.id && efid === name));
  }
}

function* statisticsFollowTheTape({ updates, tape }) {
  for (const { instrumentId, body } of updates.filter(({ kind }) => kind === 'corrected')) {
    const { businessDay, volume } = body.statistics;
    const standing = tape.sales.filter(
      (sale) => sale.instrumentId === instrumentId && !sale.busted && !sale.unpublished,
    );
    yield volume === sum(standing.filter((sale) => sale.businessDay === businessDay).map(({ quantity }) => quantity));
  }
}

function* settlementsArePrices({ updates }) {
  for (const { kind, body } of updates) if (kind === 'settlement') yield body.price > 0;
}

export const SAFEGUARD_PROPERTIES = {
  'nothing prints outside price limits': withinPriceLimits,
  'only an opening prints in a book that is not trading': nothingPrintsWhileStopped,
  'no order trades beyond its limit': withinOwnLimit,
  'a tripped EFID has no open order': trippedFirmIsOut,
  'no opening leaves a contract crossed': contractsNeverCross,
  'no futures spread is left trading with a wide leg': spreadsNeedNarrowLegs,
  'no halt outlasts its time': noHaltOutlastsItsTime,
  'after a correction, positions net to zero and are what has cleared': positionsAreWhatCleared,
  'after a correction, the volume is that of the sales that stand': statisticsFollowTheTape,
  'a settlement price is above zero': settlementsArePrices,
};
