// biome-ignore-all lint/a11y/useKeyWithClickEvents: a click is only a short cut for typing the price in the ticket
import type { Listing, Price } from '@legwork/client';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { Empty, Panel } from '../parts/panel.tsx';
import { Headings } from '../parts/table.tsx';
import { useSize } from '../parts/use-size.ts';
import { useConsole } from '../state/context.ts';
import { typedPrice } from '../state/prices.ts';
import type { Side } from '../state/ticket.ts';
import { price, sentence, size } from '../words.ts';

const ROW_HEIGHT = 22;

interface Rung {
  price: Price;
  quantity: number;
  implied: number;
}

/** One side's levels, best first. The legs' price is among them, however many are better. */
function rungsOf({ bids, offers, implied }: Listing, side: Side, most: number): Rung[] {
  const [depth, at, quantity = 0] =
    side === 'BUY' ? [bids, implied?.bid, implied?.bidQuantity] : [offers, implied?.offer, implied?.offerQuantity];
  const rungs = depth.levels().map((level) => ({ ...level, implied: level.price === at ? quantity : 0 }));
  if (at !== undefined && depth.sizeAt(at) === 0) rungs.push({ price: at, quantity: 0, implied: quantity });
  rungs.sort((a, b) => (side === 'BUY' ? b.price - a.price : a.price - b.price));
  const beyond = rungs.slice(most).filter((rung) => rung.price === at);
  return [...rungs.slice(0, Math.max(1, most - beyond.length)), ...beyond];
}

function Rungs({ listing }: { listing: Listing }): VNode {
  const { workspace, trader } = useConsole();
  const frame = useRef<HTMLDivElement>(null);
  const perSide = Math.max(1, (Math.floor(useSize(frame).height / ROW_HEIGHT) - 2) >> 1);
  const [bids, offers] = [rungsOf(listing, 'BUY', perSide), rungsOf(listing, 'SELL', perSide)];
  const largest = Math.max(1, ...[...bids, ...offers].map(({ quantity }) => quantity));
  const own = trader.orders.filter(({ instrumentId }) => instrumentId === listing.definition.id);

  const row = (side: Side, rung: Rung | undefined, index: number): VNode => {
    if (!rung)
      return (
        <tr key={side + index}>
          <td colSpan={4} />
        </tr>
      );
    const mine = own
      .filter((order) => order.side === side && typedPrice(order.restingPrice ?? order.price ?? '') === rung.price)
      .reduce((total, { quantity, filled }) => total + quantity - filled, 0);
    const tone = side === 'BUY' ? 'bid' : 'offer';
    return (
      <tr key={side + index} onClick={() => workspace.ticket.takeSide(side === 'BUY' ? 'SELL' : 'BUY', rung.price)}>
        <td class={rung.quantity ? tone : 'implied'}>{price(rung.price)}</td>
        <td class={`bar ${tone}`} style={{ backgroundSize: `${(100 * rung.quantity) / largest}% 16px` }}>
          {size(rung.quantity)}
        </td>
        <td class="implied">{size(rung.implied)}</td>
        <td class="own">{size(mine)}</td>
      </tr>
    );
  };
  const slots = Array.from({ length: perSide }, (_, index) => index);
  const [bid, offer, opening] = [bids[0]?.price, offers[0]?.price, listing.expectedOpening];
  const width = bid === undefined || offer === undefined ? 'No two-sided market' : `${price(offer - bid)} wide`;
  return (
    <div class="rungs" ref={frame}>
      <table>
        <thead>
          <Headings
            columns={[
              ['Price', 56],
              ['Size', 60],
              ['Implied', 54],
              ['Yours', 46],
            ]}
          />
        </thead>
        <tbody>
          {slots.toReversed().map((index) => row('SELL', offers[index], index))}
          <tr class="gap">
            <td colSpan={4}>{opening ? `Would open ${opening.quantity} at ${price(opening.price)}` : width}</td>
          </tr>
          {slots.map((index) => row('BUY', bids[index], index))}
        </tbody>
      </table>
    </div>
  );
}

export function Ladder(): VNode {
  const { listing } = useConsole().workspace.focus ?? {};
  const state = listing && (
    <span class={listing.state === 'TRADING' ? 'aside' : 'aside warning'}>{sentence(listing.state)}</span>
  );
  return (
    <Panel title="Depth" area="ladder" tools={state}>
      {listing ? <Rungs listing={listing} /> : <Empty>Choose a contract or a listed spread to see its book.</Empty>}
    </Panel>
  );
}
