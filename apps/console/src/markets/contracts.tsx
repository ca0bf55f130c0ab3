import type { Listing } from '@legwork/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Cursor, Grid } from '../parts/grid.tsx';
import { Empty, Panel } from '../parts/panel.tsx';
import { type Column, Headings } from '../parts/table.tsx';
import { useConsole } from '../state/context.ts';
import { date, price } from '../words.ts';
import { OptionChain } from './option-chain.tsx';
import { contractKeys, QUOTE_HEADINGS, quoteCells } from './quote-cells.tsx';

const COLUMNS: Column[] = [
  ['Contract'],
  ['Expiry', 80, 'text'],
  ['Settled', 64],
  ...QUOTE_HEADINGS.map((heading): Column => [heading, 64]),
];

function Futures({ contracts }: { contracts: readonly Listing[] }): VNode {
  const { workspace } = useConsole();
  const [cursor, setCursor] = useState<Cursor>({ row: 0 });
  const sorted = contracts.toSorted(
    ({ definition: a }, { definition: b }) => a.type.localeCompare(b.type) || a.expiry.localeCompare(b.expiry),
  );
  const row = (index: number): { cells: VNode } => {
    const listing = sorted[index] as Listing;
    const { symbol, type, expiry } = listing.definition;
    return {
      cells: (
        <>
          <th scope="row" class="text">
            {symbol} {type === 'TAS' && <span class="quiet">at settlement</span>}
          </th>
          <td class="text quiet">{date(expiry)}</td>
          <td class="quiet">{price(listing.settlement?.price)}</td>
          {quoteCells(workspace, listing)}
        </>
      ),
    };
  };
  return (
    <Panel title="Futures" area="contracts">
      <Grid
        label="Futures"
        head={<Headings columns={COLUMNS} />}
        rowCount={sorted.length}
        row={row}
        cursor={cursor}
        onCursor={setCursor}
        keys={contractKeys(workspace, sorted[cursor.row])}
      />
    </Panel>
  );
}

/** The product's option chain, or its futures. */
export function Contracts(): VNode {
  const { market, workspace } = useConsole();
  const { shelf, product, reveals } = workspace;
  if (shelf.hasOptions) return <OptionChain key={`${product} ${reveals}`} chain={shelf.chain} />;
  if (shelf.contracts.length > 0) return <Futures key={product} contracts={shelf.contracts} />;
  return (
    <Panel title="Contracts" area="contracts">
      <Empty>{market.status === 'up' ? 'No contract is listed in this product.' : 'Waiting for market data…'}</Empty>
    </Panel>
  );
}
