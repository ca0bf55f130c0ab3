import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Switch } from '../parts/controls.tsx';
import { Empty, Facts, Panel } from '../parts/panel.tsx';
import { Legend } from '../parts/plot.tsx';
import { useConsole } from '../state/context.ts';
import { keep, recall } from '../state/kept.ts';
import { price, sentence, size } from '../words.ts';
import { BarPlot } from './bar-plot.tsx';
import { TrailPlot } from './trail-plot.tsx';

const LEGEND = [
  ['offer', 'Offer'],
  ['bid', 'Bid'],
  ['trades', 'Trades'],
] as const;
const INTERVALS = ['Ticks', '1m', '5m', '15m', '1h', '1d'].map((each) => [each, each] as const);

export function PriceChart(): VNode {
  const { market, workspace } = useConsole();
  const [interval, setChosen] = useState(() => recall<string>('interval') ?? 'Ticks');
  const { listing } = workspace.focus ?? {};
  if (!listing)
    return (
      <Panel title="Price" area="chart">
        <Empty>Choose a contract or a listed spread.</Empty>
      </Panel>
    );
  const { id, symbol, type, legs } = listing.definition;
  const { open, high, low, last, volume } = listing.statistics ?? {};
  const choose = (chosen: string): void => {
    keep('interval', chosen);
    setChosen(chosen);
  };
  const tools = (
    <span class="aside">
      <Switch label="Interval" value={interval} options={INTERVALS} onChange={choose} />
    </span>
  );
  const day = { Last: price(last), Open: price(open), High: price(high), Low: price(low), Volume: size(volume) };
  return (
    <Panel title="Price" area="chart" tools={tools}>
      <div class="subject">
        <h3>{market.catalogue.nameOf(id)}</h3>
        <p class="quiet">
          {type === 'TAS'
            ? 'Trade at settlement'
            : legs.length > 0
              ? market.catalogue.strategyOf(legs)
              : sentence(type)}{' '}
          · {symbol}
          {listing.previousClose && ` · previous close ${price(listing.previousClose.price)}`}
        </p>
      </div>
      <Facts facts={day} />
      {interval === 'Ticks' ? (
        <>
          <TrailPlot listing={listing} />
          <Legend entries={LEGEND} />
        </>
      ) : (
        <BarPlot listing={listing} interval={interval} />
      )}
    </Panel>
  );
}
