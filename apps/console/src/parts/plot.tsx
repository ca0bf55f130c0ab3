import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { clock } from '../words.ts';
import { useSize } from './use-size.ts';

const MARGIN = { left: 12, right: 54, top: 10, bottom: 22 };
const MOST_MARKS = 10;
const SECOND = 1e6;
const TIME_STEPS = [5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600].map((seconds) => seconds * SECOND);

export interface Axis {
  low: number;
  high: number;
  /** Where to put about that many marks. */
  marks: (count: number) => number[];
  format: (value: number) => string;
}

export type Point = readonly [x: number, y: number | undefined];

export interface Scales {
  x: (value: number) => number;
  y: (value: number) => number;
  /** SVG path data, with a gap wherever a point has no value. */
  path: (points: readonly Point[]) => string;
}

function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.max(0, Math.floor(high / step) - first + 1) }, (_, index) => (first + index) * step);
}

/** Marked at round numbers, none closer than `finest`. */
export function linearAxis(low: number, high: number, format: Axis['format'], finest = 0): Axis {
  const marks = (count: number): number[] => {
    const rough = Math.max(finest, (high - low) / count);
    const power = 10 ** Math.floor(Math.log10(rough));
    const found = multiples(power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10), low, high);
    // One mark alone gives no scale.
    return found.length < 2 && rough > finest && count < MOST_MARKS ? marks(count + 1) : found;
  };
  return { low, high, marks, format };
}

/** It shows at least the last half minute. */
export function timeAxis(start: number, high: number): Axis {
  const low = Math.min(start, high - 30 * SECOND);
  const marks = (count: number): number[] =>
    multiples(TIME_STEPS.find((step) => step >= (high - low) / count) ?? (high - low) / count, low, high);
  return { low, high, marks, format: clock };
}

interface PlotProps {
  label: string;
  x: Axis;
  y: Axis;
  children: (scales: Scales) => ComponentChildren;
}

export function Plot({ label, x: xAxis, y: yAxis, children }: PlotProps): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const scale =
    ({ low, high }: Axis, from: number, to: number) =>
    (value: number): number =>
      Math.round(10 * (from + ((to - from) * (value - low)) / (high - low))) / 10;
  const [x, y] = [scale(xAxis, MARGIN.left, right), scale(yAxis, bottom, MARGIN.top)];
  const path: Scales['path'] = (points) =>
    points
      .map(([at, value], index) =>
        value === undefined ? '' : `${points[index - 1]?.[1] === undefined ? 'M' : 'L'}${x(at)} ${y(value)}`,
      )
      .join('');
  return (
    <div class="plot" ref={frame}>
      {right > MARGIN.left && bottom > MARGIN.top && (
        <svg role="img" aria-label={label} width={width} height={height}>
          {yAxis.marks(Math.max(3, height / 36)).map((mark) => (
            <g key={mark}>
              <line class="rule" x1={MARGIN.left} x2={right} y1={y(mark)} y2={y(mark)} />
              <text x={right + 6} y={y(mark) + 3.5}>
                {yAxis.format(mark)}
              </text>
            </g>
          ))}
          {xAxis
            .marks(width / 80)
            .filter((mark) => x(mark) > 24)
            .map((mark) => (
              <text key={mark} class="centred" x={x(mark)} y={height - 7}>
                {xAxis.format(mark)}
              </text>
            ))}
          {children({ x, y, path })}
        </svg>
      )}
    </div>
  );
}

/** Each entry is a line's class and its words. */
export function Legend({ entries }: { entries: readonly (readonly [string, string])[] }): VNode {
  return (
    <ul class="legend">
      {entries.map(([name, words]) => (
        <li key={name} class={name}>
          {words}
        </li>
      ))}
    </ul>
  );
}
