import type { VNode } from 'preact';
import { Contracts } from './contracts.tsx';
import { Ladder } from './ladder.tsx';
import { PriceChart } from './price-chart.tsx';
import { Spreads } from './spreads.tsx';
import { Tape } from './tape.tsx';

export function Markets(): VNode {
  return (
    <main class="markets">
      <Contracts />
      <Spreads />
      <PriceChart />
      <Ladder />
      <Tape />
    </main>
  );
}
