import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Switch } from '../../parts/controls.tsx';
import { Empty, Panel } from '../../parts/panel.tsx';
import { type Axis, Legend, linearAxis, Plot, timeAxis } from '../../parts/plot.tsx';
import { PERCENTILES, type Reading, STAGES, type Stage, WINDOW } from '../../state/readings.ts';
import { count, duration, sentence } from '../../words.ts';

const RATES = ['requests', 'trades', 'rejects'] as const;

interface Line {
  /** Its class. */
  name: string;
  of: (reading: Reading) => number | undefined;
}

interface LinesProps {
  label: string;
  readings: readonly Reading[];
  lines: readonly Line[];
  format: Axis['format'];
  /** The least step on the axis. */
  finest: number;
}

function Lines({ label, readings, lines, format, finest }: LinesProps): VNode {
  const [first, last] = [readings[0], readings.at(-1)];
  if (!first || !last) return <Empty>Taking the first readings…</Empty>;
  const peak = Math.max(finest, ...lines.flatMap(({ of }) => readings.map((reading) => of(reading) ?? 0)));
  const entries = lines.map(({ name, of }): [string, string] => {
    const now = of(last);
    return [name, `${name.startsWith('p') ? name : sentence(name)} ${now === undefined ? '–' : format(now)}`];
  });
  return (
    <>
      <Legend entries={entries} />
      <Plot label={label} x={timeAxis(first.time, last.time)} y={linearAxis(0, 1.1 * peak, format, finest)}>
        {({ path }) =>
          lines.map(({ name, of }) => (
            <path key={name} class={`line ${name}`} d={path(readings.map((reading) => [reading.time, of(reading)]))} />
          ))
        }
      </Plot>
    </>
  );
}

export function Latency({ readings }: { readings: readonly Reading[] }): VNode {
  const [stage, setStage] = useState<Stage>('request');
  const lines = PERCENTILES.map(
    (percent, index): Line => ({ name: `p${percent}`, of: ({ latency }) => latency[stage][index] }),
  );
  const tools = (
    <>
      <Switch label="Stage" value={stage} options={Object.entries(STAGES) as [Stage, string][]} onChange={setStage} />
      <span class="aside">over {WINDOW} s</span>
    </>
  );
  return (
    <Panel title="Latency" area="latency" tools={tools}>
      <Lines label="Latency percentiles" readings={readings} lines={lines} format={duration} finest={1e-6} />
    </Panel>
  );
}

export function Throughput({ readings }: { readings: readonly Reading[] }): VNode {
  const lines = RATES.map((name): Line => ({ name, of: ({ perSecond }) => perSecond[name] }));
  const format = (rate: number): string => count(Math.round(rate));
  return (
    <Panel title="Throughput" area="throughput" tools={<span class="aside">per second</span>}>
      <Lines label="Throughput" readings={readings} lines={lines} format={format} finest={1} />
    </Panel>
  );
}
