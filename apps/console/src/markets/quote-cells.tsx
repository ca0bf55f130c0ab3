// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid around these cells takes the keys
import type { Listing } from '@legwork/client';
import type { VNode } from 'preact';
import type { Workspace } from '../state/workspace.ts';
import { price, sentence, signed, size } from '../words.ts';

export const QUOTE_HEADINGS = ['Volume', 'Last', 'Size', 'Bid', 'Offer', 'Size'];

/** What the keys do to the contract under the cursor. */
export function contractKeys(workspace: Workspace, listing: Listing | undefined): Record<string, () => void> {
  if (!listing) return {};
  const { id } = listing.definition;
  const Enter = (): void => workspace.select(id);
  if (workspace.view !== 'Trade') return { Enter };
  return { Enter, b: () => workspace.addToLeg(id, 1), s: () => workspace.addToLeg(id, -1) };
}

/** One contract's cells. In the Trade view its bid sells a leg, and its offer buys one. */
export function quoteCells(workspace: Workspace, listing: Listing | undefined, shade = ''): VNode[] {
  if (!listing) return QUOTE_HEADINGS.map((_, index) => <td key={index} class={shade} />);
  const { definition, bids, offers, statistics, state } = listing;
  const { id, symbol } = definition;
  const [bid, offer, ratio] = [bids.best, offers.best, workspace.ratioOf(id)];
  const tone = `${shade} ${workspace.focus?.listing === listing ? 'chosen' : ''}`;
  const select = (): void => workspace.select(id);
  const plain = (key: string, text: string, name = 'quiet'): VNode => (
    <td key={key} class={`${name} ${tone}`} onClick={select}>
      {text}
    </td>
  );
  const isBuilding = workspace.view === 'Trade';
  const priced = (name: string, best: number | undefined, change: 1 | -1): VNode => (
    <td
      key={name}
      class={`${name} ${tone} ${ratio * change > 0 ? 'picked' : ''}`}
      title={isBuilding ? `${change > 0 ? 'Buy' : 'Sell'} ${symbol}` : symbol}
      onClick={isBuilding ? () => workspace.addToLeg(id, change) : select}
    >
      {price(best) || '–'}
    </td>
  );
  // A leg's ratio takes the place of the size beside it.
  const depth = (key: string, quantity: number, change: 1 | -1): VNode =>
    ratio * change > 0 ? plain(key, signed(ratio), 'ratio') : plain(key, size(quantity));
  return [
    plain('volume', size(statistics?.volume)),
    state === 'TRADING' ? plain('last', price(statistics?.last), '') : plain('last', sentence(state), 'warning state'),
    depth('bid size', bids.sizeAt(bid ?? 0), -1),
    priced('bid', bid, -1),
    priced('offer', offer, 1),
    depth('offer size', offers.sizeAt(offer ?? 0), 1),
  ];
}
