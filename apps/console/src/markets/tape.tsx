import type { VNode } from 'preact';
import { Panel } from '../parts/panel.tsx';
import { type Column, Table, TextCell } from '../parts/table.tsx';
import { useConsole } from '../state/context.ts';
import type { Print } from '../state/market-data.ts';
import { clock, count } from '../words.ts';

const COLUMNS: Column[] = [['Time', 62, 'text'], ['Instrument'], ['Size', 38], ['Price', 58]];

function PrintRow({ print, isLeg }: { print: Print; isLeg: boolean }): VNode {
  const { workspace } = useConsole();
  const { time, name, condition, quantity, price, instrumentId } = print;
  const isUsual = condition === 'REGULAR' || condition === 'SPREAD';
  return (
    <tr class={isLeg ? 'leg' : 'package'} onClick={() => workspace.select(instrumentId)}>
      <td class="text quiet">{!isLeg && clock(time)}</td>
      <TextCell>{isUsual ? name : `${condition} ${name}`}</TextCell>
      <td>{count(quantity)}</td>
      <td>{price}</td>
    </tr>
  );
}

export function Tape(): VNode {
  const { market, workspace } = useConsole();
  return (
    <Panel title="Tape" area="tape" tools={<span class="aside">{workspace.product}</span>}>
      <Table columns={COLUMNS} empty="No trade since this page opened.">
        {market
          .tape(workspace.product)
          .items.flatMap(({ key, row, legs }) =>
            [row, ...legs].map((print, index) => <PrintRow key={`${key} ${index}`} print={print} isLeg={index > 0} />),
          )}
      </Table>
    </Panel>
  );
}
