import { formatPrice } from '@legwork/client';
import { POINT } from '@legwork/protocol';
import type { VNode } from 'preact';
import { Empty, Facts } from '../parts/panel.tsx';
import { linearAxis, Plot, type Point } from '../parts/plot.tsx';
import type { Holding } from '../state/prices.ts';
import { payoffOf } from './payoff.ts';

const CENT = POINT / 100;

function figure(value: number, decimals = 2): string {
  return Number.isFinite(value) ? formatPrice(Math.round(value / CENT) * CENT, decimals) : 'Unlimited';
}

/** `cost` is what one unit of the legs is bought for. Without one, the diagram is of their bare value. */
export function PayoffDiagram({ legs, cost }: { legs: readonly Holding[]; cost: number | undefined }): VNode {
  const contracts = legs.map(({ listing, ratio }) => ({ ...listing.definition, ratio }));
  if (contracts.some(({ strike }) => strike === undefined))
    return <Empty>A futures position gains or loses point for point with its price.</Empty>;
  const { at, strikes, breakEvens, best, worst } = payoffOf(
    contracts.map(({ type, strike = 0, ratio }) => ({ type, strike, ratio })),
    Math.round(cost ?? 0),
  );
  const expiresAsOne =
    new Set(contracts.map(({ expiry, underlying, amSettled }) => expiry + underlying + amSettled)).size === 1;

  const [first, last] = [Math.min(...strikes, ...breakEvens), Math.max(...strikes, ...breakEvens)];
  const wing = Math.max((last - first) / 2, last / 400);
  const [left, right] = [Math.max(0, first - wing), last + wing];
  const corners = [left, ...strikes, ...breakEvens, right].sort((a, b) => a - b);
  const [low, high] = [Math.min(0, ...corners.map(at)), Math.max(0, ...corners.map(at))];
  const margin = Math.max(CENT, (high - low) / 10);
  const area = (clamp: (a: number, b: number) => number): Point[] => [
    [left, 0],
    ...corners.map((corner): Point => [corner, clamp(0, at(corner))]),
    [right, 0],
  ];
  return (
    <>
      <p class="caption">
        {expiresAsOne ? 'Payoff at expiry' : 'Intrinsic value only, as the legs differ in expiry or underlying'}
        {cost === undefined
          ? ', not counting the price paid or received'
          : `, for a ${cost < 0 ? 'credit' : 'debit'} of ${figure(Math.abs(cost))}`}
      </p>
      <Plot
        label="Payoff diagram"
        x={linearAxis(left, right, (value) => figure(value, 0), CENT)}
        y={linearAxis(low - margin, high + margin, figure, CENT)}
      >
        {({ path }) => (
          <>
            <path class="area gain" d={path(area(Math.max))} />
            <path class="area loss" d={path(area(Math.min))} />
            <path
              class="line zero"
              d={path([
                [left, 0],
                [right, 0],
              ])}
            />
            <path class="line" d={path(corners.map((corner) => [corner, at(corner)]))} />
          </>
        )}
      </Plot>
      {expiresAsOne && cost !== undefined && (
        <Facts
          facts={{
            'Max gain': figure(Math.max(0, best)),
            'Max loss': figure(Math.max(0, -worst)),
            'Break-even': breakEvens.map((each) => figure(each)).join(', '),
          }}
        />
      )}
    </>
  );
}
