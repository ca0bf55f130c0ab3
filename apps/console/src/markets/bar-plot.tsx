import { type Listing, parsePrice } from '@legwork/client';
import { parseMoment } from '@legwork/rules';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { when } from '../figures.ts';
import { Empty } from '../parts/panel.tsx';
import { type Axis, Plot, type Scales } from '../parts/plot.tsx';
import { useConsole } from '../state/context.ts';
import { count, date, price } from '../words.ts';
import { priceAxis } from './trail-plot.tsx';
import { useHistory } from './use-history.ts';

const MOST_BARS = 60;
/** A few bars are not stretched over the whole chart. */
const FEWEST_SLOTS = 20;

interface PastBar {
  time: string;
  businessDay: string;
  /** A bar of negotiated trades alone has no prices. */
  open?: string;
  high: string;
  low: string;
  close: string;
  volume: number;
}

type Bar = Record<'time' | 'open' | 'high' | 'low' | 'close' | 'volume', number> & { businessDay: string };

function barOf({ time, open, high, low, close, ...rest }: PastBar): Bar | [] {
  if (open === undefined) return [];
  const prices = { open: parsePrice(open), high: parsePrice(high), low: parsePrice(low), close: parsePrice(close) };
  return { ...rest, ...prices, time: parseMoment(time, '') };
}

function Candle({ bar, slot, label, x, y }: { bar: Bar; slot: number; label: string } & Scales): VNode {
  const { open, high, low, close, volume } = bar;
  const [left, right, top] = [x(slot - 0.33), x(slot + 0.33), y(Math.max(open, close))];
  return (
    <g class={close < open ? 'candle offer' : 'candle bid'}>
      <title>{`${label}: open ${price(open)}, high ${price(high)}, low ${price(low)}, close ${price(close)}, volume ${count(volume)}`}</title>
      <line x1={x(slot)} x2={x(slot)} y1={y(high)} y2={y(low)} />
      <rect x={left} y={top} width={right - left} height={Math.max(1, y(Math.min(open, close)) - top)} />
    </g>
  );
}

/** The bars stand side by side, with no gap for a time without trades. */
export function BarPlot({ listing, interval }: { listing: Listing; interval: string }): VNode {
  const { market } = useConsole();
  const query = { symbol: listing.definition.symbol, interval, limit: String(MOST_BARS) };
  const version = `${market.revision} ${listing.statistics?.volume}`;
  const { answer, failure } = useHistory<{ bars: PastBar[] }>('/market/bars', query, version);
  const bars = useMemo(() => (answer?.bars ?? []).flatMap(barOf).reverse(), [answer]);
  if (bars.length === 0)
    return <Empty>{failure?.headline ?? (answer ? 'It has not traded.' : 'Looking up its trades…')}</Empty>;
  const format = (slot: number): string => {
    const { time, businessDay } = bars[slot] as Bar;
    return interval === '1d' ? date(businessDay) : when(time, market.time).replace(/:00$/, '');
  };
  const slots = Math.max(FEWEST_SLOTS, bars.length);
  const time: Axis = {
    low: bars.length - slots - 0.5,
    high: bars.length - 0.5,
    marks: (most) => [...bars.keys()].filter((slot) => (bars.length - 1 - slot) % Math.ceil(slots / most) === 0),
    format,
  };
  return (
    <Plot label="Open, high, low and close" x={time} y={priceAxis(bars.flatMap(({ low, high }) => [low, high]))}>
      {(scales) =>
        bars.map((bar, slot) => <Candle key={bar.time} bar={bar} slot={slot} label={format(slot)} {...scales} />)
      }
    </Plot>
  );
}
