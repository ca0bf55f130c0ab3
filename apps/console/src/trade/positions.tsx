import type { VNode } from 'preact';
import { average, profit } from '../figures.ts';
import { Panel } from '../parts/panel.tsx';
import { type Column, Table, TextCell } from '../parts/table.tsx';
import { useConsole } from '../state/context.ts';
import type { Cost } from '../state/desk-answers.ts';
import type { MarketData } from '../state/market-data.ts';
import { markOf, type Position, positionOf, totalOf } from '../state/positions.ts';
import { count, signed, some } from '../words.ts';

const COLUMNS: Column[] = [
  ['Contract'],
  ['Net', 56],
  ['Average', 76],
  ['Mark', 96],
  ['Open P&L', 100],
  ['Realised today', 100],
];
/** A market maker may hold a whole chain. The totals are of every row. */
const MOST_ROWS = 200;
const MARKS = {
  mid: 'The midpoint of the best bid and offer',
  last: "There is no two-sided market, so this is the day's last trade",
  settle: 'There is no two-sided market, so this is the settlement price',
  close: 'There is no two-sided market, so this is the previous close',
};

function Money({ amount, unknown }: { amount: number | undefined; unknown: string }): VNode {
  if (amount === undefined) return <span class="warning">{unknown}</span>;
  return <span class={amount > 0 ? 'profit' : amount < 0 ? 'loss' : 'quiet'}>{profit(amount)}</span>;
}

function isFlat({ net, tas, open }: Position): boolean {
  return net === 0 && !tas && open === 0;
}

function PositionRow({ position }: { position: Position }): VNode {
  const { market, workspace } = useConsole();
  const { symbol, net, mark, open, realised, lacks, tas } = position;
  const isOpen = !isFlat(position);
  return (
    <>
      <tr onClick={() => workspace.select(market.catalogue.find(symbol)?.definition.id ?? 0)}>
        <TextCell>{market.nameOf(symbol)}</TextCell>
        <td class={net > 0 ? 'buy' : net < 0 ? 'sell' : 'quiet'}>{isOpen ? signed(net) : 'Flat'}</td>
        <td>{position.average !== undefined && average(position.average)}</td>
        <td title={mark && MARKS[mark.source]}>
          {isOpen && mark && mark.source !== 'mid' && <small class="quiet">{mark.source} </small>}
          {isOpen && mark && average(mark.price)}
        </td>
        <td>{isOpen && <Money amount={open} unknown={`No ${lacks}`} />}</td>
        <td>{(realised !== 0 || !isOpen) && <Money amount={realised} unknown="No cost" />}</td>
      </tr>
      {tas && (
        <tr class="leg">
          <td class="text" colSpan={COLUMNS.length}>
            Of these, {signed(tas.net)} at the settlement price {tas.difference < 0 ? '−' : '+'}{' '}
            {average(Math.abs(tas.difference))}
          </td>
        </tr>
      )}
    </>
  );
}

function Totals({ positions }: { positions: readonly Position[] }): VNode {
  const open = totalOf(positions.filter((each) => !isFlat(each)).map((each) => each.open));
  const realised = totalOf(positions.map((each) => each.realised));
  const total = open === undefined || realised === undefined ? undefined : open + realised;
  return (
    <span class="aside totals">
      {Object.entries({ Open: open, Realised: realised, Total: total }).map(([name, amount]) => (
        <span key={name}>
          {name} <Money amount={amount} unknown="unknown" />
        </span>
      ))}
    </span>
  );
}

function valued(costs: readonly Cost[], market: MarketData): Position[] {
  return costs.map((cost) => {
    const listing = market.catalogue.find(cost.symbol);
    return positionOf(cost, listing && markOf(listing), market.parametersOf(cost.product).multiplier);
  });
}

export function Positions(): VNode {
  const { market, trader } = useConsole();
  const { costs, trouble } = trader.records ?? {};
  const positions = valued(costs ?? [], market).sort((a, b) => Number(isFlat(a)) - Number(isFlat(b)));
  const unknown = positions.filter(({ open, realised }) => open === undefined || realised === undefined).length;
  const cautions = [
    trouble && `${costs ? 'These may be out of date. ' : ''}${trouble.headline}`,
    unknown > 0 && `The totals leave out what is not known of ${some(unknown, 'contract')}.`,
    positions.length > MOST_ROWS &&
      `The first ${MOST_ROWS} of ${count(positions.length)} are shown, and all are in the totals.`,
    (trader.login?.units.length ?? 0) > 1 && 'Only the products of this matching unit are shown.',
  ].filter(Boolean);
  return (
    <Panel title="Positions" area="positions" tools={positions.length > 0 && <Totals positions={positions} />}>
      <Table columns={COLUMNS} empty={costs ? 'Your firm has no position.' : 'Looking up your positions…'}>
        {positions.slice(0, MOST_ROWS).map((position) => (
          <PositionRow key={position.symbol} position={position} />
        ))}
      </Table>
      {cautions.length > 0 && <p class="caution warning">{cautions.join(' ')}</p>}
    </Panel>
  );
}
