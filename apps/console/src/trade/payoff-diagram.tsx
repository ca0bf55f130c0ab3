import type { VNode } from 'preact';
import { linearAxis, Plot, type Point } from '../parts/plot.tsx';
import { decimal } from '../words.ts';
import type { Outlook } from './outlook.ts';
import type { Payoff } from './payoff.ts';

const CENT = 0.01;
const STEPS = 80;

/** It takes in the strikes, the forward, and how far the forward is likely to move. */
function rangeOf({ corners, breakEvens }: Payoff, { forward, move }: Outlook): [left: number, right: number] {
  const strikes = forward === undefined ? corners : [...corners, forward];
  const [lowest, highest] = [Math.min(...strikes), Math.max(...strikes)];
  // Interest can put a break-even at the far end of a nearly flat stretch, which would shrink all the rest to a line.
  const reach = move > 0 ? Math.max(4 * move, 2 * (highest - lowest)) : Infinity;
  const marks = [...strikes, ...breakEvens.filter((price) => price > lowest - reach && price < highest + reach)];
  const [first, last] = [Math.min(...marks), Math.max(...marks)];
  const span = last - first;
  const wing = Math.max(span / 2, Math.min(move / 2, span || Infinity), last / 400);
  return [Math.max(0, first - wing), last + wing];
}

interface PayoffDiagramProps {
  outlook: Outlook;
  payoff: Payoff;
  today: Payoff['at'] | undefined;
}

export function PayoffDiagram({ outlook, payoff, today }: PayoffDiagramProps): VNode {
  const { at, corners, breakEvens } = payoff;
  const { forward } = outlook;
  const [left, right] = rangeOf(payoff, outlook);
  const prices = [
    ...Array.from({ length: STEPS + 1 }, (_, step) => left + ((right - left) * step) / STEPS),
    ...[...corners, ...breakEvens].filter((price) => price > left && price < right),
  ].sort((a, b) => a - b);
  const [atExpiry, now] = [prices.map(at), today ? prices.map(today) : []];
  const [low, high] = [Math.min(0, ...atExpiry, ...now), Math.max(0, ...atExpiry, ...now)];
  const margin = Math.max(CENT, (high - low) / 10);
  const line = (values: readonly number[]): Point[] => prices.map((price, index) => [price, values[index]]);
  const area = (clamp: (a: number, b: number) => number): Point[] => [
    [left, 0],
    ...line(atExpiry.map((value) => clamp(0, value))),
    [right, 0],
  ];
  return (
    <Plot
      label="Payoff diagram"
      x={linearAxis(left, right, (value) => String(Number(value.toFixed(2))), CENT)}
      y={linearAxis(low - margin, high + margin, (value) => decimal(value, 2), CENT)}
    >
      {({ x, y, path }) => (
        <>
          <path class="area gain" d={path(area(Math.max))} />
          <path class="area loss" d={path(area(Math.min))} />
          <line class="line zero" x1={x(left)} x2={x(right)} y1={y(0)} y2={y(0)} />
          {forward !== undefined && (
            <line class="line forward" x1={x(forward)} x2={x(forward)} y1={y(low - margin)} y2={y(high + margin)} />
          )}
          {today && <path class="line today" d={path(line(now))} />}
          <path class="line at-expiry" d={path(line(atExpiry))} />
        </>
      )}
    </Plot>
  );
}
