import type { Listing } from '@legwork/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Cursor, Grid } from '../parts/grid.tsx';
import { Empty, Panel } from '../parts/panel.tsx';
import { type Column, Headings, TextCell } from '../parts/table.tsx';
import { useConsole } from '../state/context.ts';
import { count, price, sentence, size } from '../words.ts';

const COLUMNS: Column[] = [
  ['Legs'],
  ['Strategy', 150, 'text'],
  ['Impl. bid', 60],
  ['Bid', 56],
  ['Offer', 56],
  ['Impl. offer', 66],
  ['Last', 58],
  ['Volume', 56],
];

export function Spreads(): VNode {
  const { market, workspace } = useConsole();
  const [cursor, setCursor] = useState<Cursor>({ row: 0 });
  const { spreads } = workspace.shelf;
  const select = (index: number): void => workspace.select(spreads[index]?.definition.id ?? 0);
  const row = (index: number): { class: string; cells: VNode } => {
    const listing = spreads[index] as Listing;
    const { definition, bids, offers, implied, statistics, state } = listing;
    return {
      class: listing === workspace.focus?.listing ? 'chosen' : '',
      cells: (
        <>
          <TextCell>{market.catalogue.nameOf(definition.id)}</TextCell>
          <td class="text quiet">{market.catalogue.strategyOf(definition.legs)}</td>
          <td class="implied">{price(implied?.bid)}</td>
          <td class="bid">{price(bids.best)}</td>
          <td class="offer">{price(offers.best)}</td>
          <td class="implied">{price(implied?.offer)}</td>
          {state === 'TRADING' ? <td>{price(statistics?.last)}</td> : <td class="warning state">{sentence(state)}</td>}
          <td class="quiet">{size(statistics?.volume)}</td>
        </>
      ),
    };
  };
  return (
    <Panel title="Listed spreads" area="spreads" tools={<span class="aside">{count(spreads.length)}</span>}>
      {spreads.length === 0 ? (
        <Empty>No spread is listed in this product.</Empty>
      ) : (
        <Grid
          label="Listed spreads"
          head={<Headings columns={COLUMNS} />}
          rowCount={spreads.length}
          row={row}
          cursor={cursor}
          onCursor={(next) => {
            setCursor(next);
            select(next.row);
          }}
          keys={{ Enter: () => select(cursor.row) }}
        />
      )}
    </Panel>
  );
}
