import type { VNode } from 'preact';
import { when } from '../figures.ts';
import { Panel } from '../parts/panel.tsx';
import { type Column, Table, TextCell } from '../parts/table.tsx';
import { useConsole } from '../state/context.ts';
import { count, sentence } from '../words.ts';

const COLUMNS: Column[] = [['Time', 66, 'text'], ['Side', 44, 'text'], ['Instrument'], ['Size', 50], ['Price', 66]];

export function Fills(): VNode {
  const { market, trader } = useConsole();
  const { fills, costs } = trader.records ?? {};
  return (
    <Panel title="Fills" area="fills">
      <Table columns={COLUMNS} empty={costs ? 'Your firm has no fill.' : 'Looking up your fills…'}>
        {(fills?.items ?? []).flatMap(({ key, row, legs }) =>
          [row, ...legs].map(({ time, side, name, quantity, price }, index) => (
            <tr key={`${key} ${index}`} class={index > 0 ? 'leg' : 'package'}>
              <td class="text quiet">{index === 0 && when(time, market.time)}</td>
              <td class={`text ${side.toLowerCase()}`}>{sentence(side)}</td>
              <TextCell>{name}</TextCell>
              <td>{count(quantity)}</td>
              <td>{price}</td>
            </tr>
          )),
        )}
      </Table>
    </Panel>
  );
}
