import { formatPrice } from '@legwork/client';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Select } from '../parts/controls.tsx';
import { type Cursor, Grid } from '../parts/grid.tsx';
import { Panel } from '../parts/panel.tsx';
import { type Chain, type Expiry, moneyOf, type Strike } from '../state/chain.ts';
import { useConsole } from '../state/context.ts';
import { count } from '../words.ts';
import { contractKeys, QUOTE_HEADINGS, quoteCells } from './quote-cells.tsx';

const SIDE_COLUMNS = QUOTE_HEADINGS.length;

const HEAD = [
  <tr key="sides" class="sides">
    <th colSpan={SIDE_COLUMNS}>Calls</th>
    <th class="strike" />
    <th colSpan={SIDE_COLUMNS}>Puts</th>
  </tr>,
  <tr key="columns">
    {[...QUOTE_HEADINGS, 'Strike', ...QUOTE_HEADINGS].map((heading, index) => (
      <th key={index} scope="col" class={heading === 'Strike' ? 'strike' : ''}>
        {heading}
      </th>
    ))}
  </tr>,
];

function expiryOf(row: Expiry | Strike | undefined): Expiry | undefined {
  return row && 'strike' in row ? row.expiry : row;
}

function atTheMoney(expiry: Expiry | undefined): Cursor {
  if (!expiry) return { row: 0 };
  const money = moneyOf(expiry);
  return { row: expiry.row + 1 + (money ? expiry.strikes.indexOf(money) : expiry.strikes.length >> 1), centred: true };
}

/** Every expiry in one list. */
export function OptionChain({ chain: { rows, expiries, series } }: { chain: Chain }): VNode {
  const { workspace, market } = useConsole();
  const [cursor, setCursor] = useState(() => {
    const shown = market.catalogue.holdings(workspace.legs)[0]?.listing ?? workspace.focus?.listing;
    const row = rows.findIndex((each) => 'strike' in each && shown && (each.CALL === shown || each.PUT === shown));
    return row < 0 ? atTheMoney(expiries[0]) : { row, centred: true };
  });
  const [side, setSide] = useState<'CALL' | 'PUT'>('CALL');
  const [inView, setInView] = useState(expiries[0]?.name ?? '');

  const moneys = new Map<Expiry, Strike | undefined>();
  const row = (index: number): { class: string; cells: ComponentChildren } => {
    const item = rows[index] as Expiry | Strike;
    if (!('strike' in item)) {
      const heading = `${item.name} · ${item.amSettled ? 'A.M. settled · ' : ''}${item.strikes.length} strikes`;
      return { class: 'expiry', cells: <th colSpan={2 * SIDE_COLUMNS + 1}>{heading}</th> };
    }
    if (!moneys.has(item.expiry)) moneys.set(item.expiry, moneyOf(item.expiry));
    const money = moneys.get(item.expiry)?.strike;
    const depth = money === undefined ? 0 : item.strike - money;
    return {
      class: item.strike === money ? 'money' : '',
      cells: [
        quoteCells(workspace, item.CALL, depth < 0 ? 'call in-money' : 'call'),
        <th key="strike" scope="row" class="strike">
          {formatPrice(item.strike, 0)}
        </th>,
        quoteCells(workspace, item.PUT, depth > 0 ? 'put in-money' : 'put'),
      ],
    };
  };

  const current = rows[cursor.row];
  const turn = (step: number): void => {
    const next = expiries[expiries.indexOf(expiryOf(current) as Expiry) + step];
    if (next) setCursor(atTheMoney(next));
  };
  const tools = (
    <>
      <Select
        label="Expiry"
        value={inView}
        options={expiries.map(({ name }) => [name, name])}
        onChange={(name) => {
          setInView(name);
          setCursor(atTheMoney(expiries.find((expiry) => expiry.name === name)));
        }}
      />
      <span class="aside">
        {count(series)} series in {expiries.length} {expiries.length === 1 ? 'expiry' : 'expiries'}
      </span>
    </>
  );
  return (
    <Panel title="Option chain" area="contracts" tools={tools}>
      <div
        class={`chain on-${side.toLowerCase()}`}
        onPointerUp={({ target }) => setSide((target as Element).matches('.put') ? 'PUT' : 'CALL')}
      >
        <Grid
          label="Option chain"
          head={HEAD}
          rowCount={rows.length}
          row={row}
          cursor={cursor}
          onCursor={setCursor}
          onScroll={(middle) => setInView(expiryOf(rows[middle] ?? rows.at(-1))?.name ?? '')}
          keys={{
            ...contractKeys(workspace, current && 'strike' in current ? current[side] : undefined),
            ArrowLeft: () => setSide('CALL'),
            ArrowRight: () => setSide('PUT'),
            '[': () => turn(-1),
            ']': () => turn(1),
          }}
        />
      </div>
    </Panel>
  );
}
