import { formatPrice } from '@legwork/client';
import type { VNode } from 'preact';
import { Empty, Facts, Panel } from '../parts/panel.tsx';
import { Legend, linearAxis, Plot, type Point, timeAxis } from '../parts/plot.tsx';
import { useConsole } from '../state/context.ts';
import type { Trail } from '../state/price-history.ts';
import { type Touch, touchOf } from '../state/prices.ts';
import { price, sentence, size } from '../words.ts';

const CENT = 100;
const LEGEND = [
  ['offer', 'Offer'],
  ['bid', 'Bid'],
  ['trades', 'Trades'],
] as const;

/** A price holds until the next one. */
function steps(quotes: Trail['quotes'], side: keyof Touch): Point[] {
  return quotes.flatMap((quote, index): Point[] => [
    [quote.time, quote[side]],
    [quotes[index + 1]?.time ?? quote.time, quote[side]],
  ]);
}

function TrailPlot({ trail, now }: { trail: Trail; now: Trail['quotes'][number] }): VNode {
  const quotes = [...trail.quotes, now];
  const time = timeAxis(Math.min(quotes[0]?.time ?? now.time, trail.trades[0]?.time ?? now.time), now.time);
  const prices = [...quotes.flatMap(({ bid, offer }) => [bid, offer]), ...trail.trades.map((trade) => trade.price)];
  const known = prices.filter((each) => each !== undefined);
  if (known.length === 0) return <Empty>No price since this page opened.</Empty>;
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const margin = Math.max(2 * CENT, (high - low) / 6);
  return (
    <Plot label="Bid, offer and trades" x={time} y={linearAxis(low - margin, high + margin, formatPrice, CENT)}>
      {({ x, y, path }) => (
        <>
          <path class="line bid" d={path(steps(quotes, 'bid'))} />
          <path class="line offer" d={path(steps(quotes, 'offer'))} />
          {trail.trades.map((trade, index) => (
            <circle key={index} class="trades" cx={x(trade.time)} cy={y(trade.price)} r={3} />
          ))}
        </>
      )}
    </Plot>
  );
}

export function PriceChart(): VNode {
  const { market, workspace } = useConsole();
  const { listing } = workspace.focus ?? {};
  if (!listing)
    return (
      <Panel title="Price" area="chart">
        <Empty>Choose a contract or a listed spread.</Empty>
      </Panel>
    );
  const { id, symbol, type, strategy } = listing.definition;
  const { open, high, low, last, volume } = listing.statistics ?? {};
  return (
    <Panel title="Price" area="chart" tools={<Legend entries={LEGEND} />}>
      <div class="subject">
        <h3>{market.catalogue.nameOf(id)}</h3>
        <p class="quiet">
          {type === 'TAS' ? 'Trade at settlement' : sentence(type === 'SPREAD' ? strategy : type)} · {symbol}
        </p>
      </div>
      <Facts
        facts={{ Last: price(last), Open: price(open), High: price(high), Low: price(low), Volume: size(volume) }}
      />
      <TrailPlot trail={market.history.follow(id)} now={{ time: market.time, ...touchOf(listing) }} />
    </Panel>
  );
}
