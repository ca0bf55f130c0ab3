import type { State } from './context.ts';
import { type Filter, TABS, type Tab } from './desk-page.ts';
import { keep, recall } from './kept.ts';
import type { MarketData } from './market-data.ts';
import { VIEWS, type View, type Workspace } from './workspace.ts';

/** By symbols, since another venue at the same address would have other ids. */
interface Place {
  view: View;
  product: string;
  symbol: string | undefined;
  legs: { symbol: string; ratio: number }[];
  desk: { tab: Tab; filter: Filter; firm: string | undefined };
}

function placeOf({ workspace, market, desk }: State): Place {
  const { view, product, focus, legs, units } = workspace;
  const { tab, filter, firm } = desk.page;
  return {
    view,
    product,
    symbol: focus?.listing.definition.symbol,
    legs: market.catalogue
      .holdings(legs)
      .map(({ listing, ratio }) => ({ symbol: listing.definition.symbol, ratio: ratio * units })),
    desk: { tab, filter, firm },
  };
}

function returnTo(place: Place, workspace: Workspace, market: MarketData): void {
  const idOf = (symbol = ''): number => market.catalogue.find(symbol)?.definition.id ?? 0;
  const legs = place.legs.map(({ symbol, ratio }) => ({ instrumentId: idOf(symbol), ratio }));
  workspace.showProduct(place.product);
  if (legs.length === 0) workspace.select(idOf(place.symbol));
  else if (legs.every(({ instrumentId }) => instrumentId !== 0)) workspace.setLegs(legs);
}

/** A reload comes back to the same view, instrument and legs, and to the same page of the desk. */
export function keepPlace(state: State): void {
  const { workspace, market, desk } = state;
  const place = recall<Place>('place');
  if (place && VIEWS.includes(place.view)) workspace.show(place.view);
  if (place && TABS.includes(place.desk?.tab)) Object.assign(desk.page, place.desk);
  void market.firstSnapshot.then(() => {
    addEventListener('pagehide', () => keep('place', placeOf(state)));
    if (place) returnTo(place, workspace, market);
  });
}
