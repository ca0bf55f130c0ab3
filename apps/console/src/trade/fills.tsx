import type { VNode } from 'preact';
import { Panel } from '../parts/panel.tsx';
import { type Column, Table, TextCell } from '../parts/table.tsx';
import { useConsole } from '../state/context.ts';
import { clock, count, sentence } from '../words.ts';

const COLUMNS: Column[] = [['Time', 66, 'text'], ['Side', 44, 'text'], ['Instrument'], ['Size', 50], ['Price', 66]];

export function Fills(): VNode {
  const { items } = useConsole().trader.fills;
  return (
    <Panel title="Fills" area="fills">
      <Table columns={COLUMNS} empty="No fill since you logged in.">
        {items.flatMap(({ tradeId, row, legs }) =>
          [row, ...legs].map(({ time, side, name, quantity, price }, index) => (
            <tr key={`${tradeId} ${row.side} ${index}`} class={index > 0 ? 'leg' : 'package'}>
              <td class="text quiet">{index === 0 && clock(time)}</td>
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
