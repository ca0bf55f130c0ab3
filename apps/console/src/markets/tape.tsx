import { parseMoment } from '@legwork/rules';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { when } from '../figures.ts';
import { Panel } from '../parts/panel.tsx';
import { type Column, Table, TextCell } from '../parts/table.tsx';
import { useConsole } from '../state/context.ts';
import { type Print, TAPE_LENGTH } from '../state/market-data.ts';
import { type Package, Packages, ROWS_PER_PACKAGE } from '../state/packages.ts';
import { count, sentence } from '../words.ts';
import { useHistory } from './use-history.ts';

const COLUMNS: Column[] = [['Time', 66, 'text'], ['Instrument'], ['Taker', 40, 'text'], ['Size', 38], ['Price', 58]];

type PastPrint = Omit<Print, 'time' | 'name'> & { time: string };

function PrintRow({ print, isLeg }: { print: Print; isLeg: boolean }): VNode {
  const { market, workspace } = useConsole();
  const { time, symbol, name, condition, aggressor, quantity, price } = print;
  const isUsual = condition === 'REGULAR' || condition === 'SPREAD';
  const side = aggressor === 'BUY' || aggressor === 'SELL' ? aggressor : '';
  return (
    <tr
      class={isLeg ? 'leg' : 'package'}
      onClick={() => workspace.select(market.catalogue.find(symbol)?.definition.id ?? 0)}
    >
      <td class="text quiet">{!isLeg && when(time, market.time)}</td>
      <TextCell>{isUsual ? name : `${condition} ${name}`}</TextCell>
      <td class={`text ${side.toLowerCase()}`}>{sentence(side)}</td>
      <td>{count(quantity)}</td>
      <td>{price}</td>
    </tr>
  );
}

/** What the page has heard since the venue's answer, and then that answer. */
function usePackages(product: string): Package<Print>[] {
  const { market } = useConsole();
  const query = { product, limit: String(TAPE_LENGTH * ROWS_PER_PACKAGE) };
  const { answer } = useHistory<{ trades: PastPrint[] }>('/market/tape', query, market.revision);
  const past = useMemo(() => {
    const packages = new Packages<Print>(TAPE_LENGTH);
    for (const sale of answer?.trades ?? [])
      packages.add({ ...sale, time: parseMoment(sale.time, ''), name: market.nameOf(sale.symbol) });
    return packages.items;
  }, [answer, market]);
  const lastId = past[0]?.row.tradeId ?? 0;
  return [...market.tape(product).items.filter(({ row }) => row.tradeId > lastId), ...past].slice(0, TAPE_LENGTH);
}

function Prints({ product }: { product: string }): VNode {
  return (
    <Table columns={COLUMNS} empty="No trade yet.">
      {usePackages(product).flatMap(({ key, row, legs }) =>
        [row, ...legs].map((print, index) => <PrintRow key={`${key} ${index}`} print={print} isLeg={index > 0} />),
      )}
    </Table>
  );
}

export function Tape(): VNode {
  const { product } = useConsole().workspace;
  return (
    <Panel title="Tape" area="tape" tools={<span class="aside">{product}</span>}>
      {product && <Prints product={product} />}
    </Panel>
  );
}
