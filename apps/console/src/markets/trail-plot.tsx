import { formatPrice, type Listing, parsePrice } from '@legwork/client';
import { parseMoment } from '@legwork/rules';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { when } from '../figures.ts';
import { Empty } from '../parts/panel.tsx';
import { type Axis, linearAxis, Plot, type Point, timeAxis } from '../parts/plot.tsx';
import { useConsole } from '../state/context.ts';
import { MOST_POINTS, type Trail } from '../state/price-history.ts';
import { type Touch, touchOf } from '../state/prices.ts';
import { useHistory } from './use-history.ts';

const CENT = 100;

interface PastSale {
  time: string;
  businessDay: string;
  tradeId: number;
  price: string;
}

export function priceAxis(prices: readonly number[]): Axis {
  const [low, high] = [Math.min(...prices), Math.max(...prices)];
  const margin = Math.max(2 * CENT, (high - low) / 6);
  return linearAxis(low - margin, high + margin, formatPrice, CENT);
}

/** A price holds until the next one. */
function steps(quotes: Trail['quotes'], side: keyof Touch): Point[] {
  return quotes.flatMap((quote, index): Point[] => [
    [quote.time, quote[side]],
    [quotes[index + 1]?.time ?? quote.time, quote[side]],
  ]);
}

/** The business day's from the venue, with any earlier ones beside which the page has quotes, and then those heard since. */
function useTrades({ definition: { symbol, product } }: Listing, trail: Trail): Trail['trades'] {
  const { market } = useConsole();
  const query = { symbol, limit: String(MOST_POINTS) };
  const { answer } = useHistory<{ trades: PastSale[] }>('/market/trades', query, market.revision);
  const past = useMemo(
    () =>
      (answer?.trades ?? [])
        .map((sale) => ({ ...sale, time: parseMoment(sale.time, ''), price: parsePrice(sale.price) }))
        .reverse(),
    [answer],
  );
  const today = market.products.find(({ name }) => name === product)?.businessDay;
  const [since, lastId] = [trail.quotes[0]?.time ?? Infinity, past.at(-1)?.tradeId ?? 0];
  return [
    ...past.filter(({ businessDay, time }) => businessDay === today || time >= since),
    ...trail.trades.filter(({ tradeId }) => tradeId > lastId),
  ].slice(-MOST_POINTS);
}

export function TrailPlot({ listing }: { listing: Listing }): VNode {
  const { market } = useConsole();
  const trail = market.history.show(listing.definition.symbol);
  const trades = useTrades(listing, trail);
  const quotes = [...trail.quotes, { time: market.time, ...touchOf(listing) }];
  const time = timeAxis(Math.min(quotes[0]?.time ?? market.time, trades[0]?.time ?? market.time), market.time);
  const prices = [...quotes.flatMap(({ bid, offer }) => [bid, offer]), ...trades.map((trade) => trade.price)];
  const known = prices.filter((each) => each !== undefined);
  if (known.length === 0) return <Empty>No quote, and no trade today.</Empty>;
  return (
    <Plot label="Bid, offer and trades" x={{ ...time, format: (at) => when(at, market.time) }} y={priceAxis(known)}>
      {({ x, y, path }) => (
        <>
          <path class="line bid" d={path(steps(quotes, 'bid'))} />
          <path class="line offer" d={path(steps(quotes, 'offer'))} />
          {trades.map((trade) => (
            <circle
              key={trade.tradeId}
              class="trades"
              cx={x(trade.time)}
              cy={y(trade.price)}
              r={trades.length > 100 ? 2 : 3}
            />
          ))}
        </>
      )}
    </Plot>
  );
}
