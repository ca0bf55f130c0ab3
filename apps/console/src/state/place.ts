import { keep, recall } from './kept.ts';
import type { MarketData } from './market-data.ts';
import { VIEWS, type View, type Workspace } from './workspace.ts';

/** By symbols, since another venue at the same address would have other ids. */
interface Place {
  view: View;
  product: string;
  symbol: string | undefined;
  legs: { symbol: string; ratio: number }[];
}

function placeOf({ view, product, focus, legs }: Workspace, { catalogue }: MarketData): Place {
  return {
    view,
    product,
    symbol: focus?.listing.definition.symbol,
    legs: catalogue.holdings(legs).map(({ listing, ratio }) => ({ symbol: listing.definition.symbol, ratio })),
  };
}

function returnTo(place: Place, workspace: Workspace, market: MarketData): void {
  const idOf = (symbol = ''): number => market.catalogue.find(symbol)?.definition.id ?? 0;
  const legs = place.legs.map(({ symbol, ratio }) => ({ instrumentId: idOf(symbol), ratio }));
  workspace.showProduct(place.product);
  if (legs.length === 0) workspace.select(idOf(place.symbol));
  else if (legs.every(({ instrumentId }) => instrumentId !== 0)) workspace.setLegs(legs);
}

/** A reload comes back to the same view, instrument and legs. */
export function keepPlace(workspace: Workspace, market: MarketData): void {
  const place = recall<Place>('place');
  if (place && VIEWS.includes(place.view)) workspace.show(place.view);
  void market.firstSnapshot.then(() => {
    addEventListener('pagehide', () => keep('place', placeOf(workspace, market)));
    if (place) returnTo(place, workspace, market);
  });
}
