// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid around the strikes takes the keys
import { formatPrice, type Leg } from '@legwork/client';
import { blackGreeks, DAYS_A_YEAR } from '@legwork/rules';
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Select } from '../parts/controls.tsx';
import { type Cursor, Grid } from '../parts/grid.tsx';
import { Panel } from '../parts/panel.tsx';
import { useSize } from '../parts/use-size.ts';
import { type Chain, type Expiry, moneyOf, type Strike } from '../state/chain.ts';
import { useConsole } from '../state/context.ts';
import { Surface } from '../state/surface.ts';
import { count, decimal, timeLeft } from '../words.ts';
import { contractKeys, QUOTE_HEADINGS, quoteCells } from './quote-cells.tsx';
import { TemplateMenu } from './template-menu.tsx';

/** In a narrower panel, the volume gives way to the volatility and the delta. */
const WIDTH_FOR_VOLUME = 780;
/** Each column's share of the width. A price's is 14. */
const SHARES: Record<string, number> = { 'IV %': 10, Delta: 12, Size: 9, Strike: 13 };

function Head({ headings }: { headings: readonly string[] }): VNode {
  const columns = [...headings, 'Strike', ...headings];
  const share = (heading: string): number => SHARES[heading] ?? 14;
  const whole = columns.reduce((total, heading) => total + share(heading), 0);
  return (
    <>
      {/* A table takes its widths from its first row. */}
      <tr class="widths">
        {columns.map((heading, index) => (
          <td key={index} style={{ width: `${(100 * share(heading)) / whole}%` }} />
        ))}
      </tr>
      <tr class="sides">
        <th colSpan={headings.length}>Calls</th>
        <th class="strike" />
        <th colSpan={headings.length}>Puts</th>
      </tr>
      <tr>
        {columns.map((heading, index) => (
          <th key={index} scope="col" class={heading === 'Strike' ? 'strike' : ''}>
            {heading}
          </th>
        ))}
      </tr>
    </>
  );
}

function expiryOf(row: Expiry | Strike | undefined): Expiry | undefined {
  return row && 'strike' in row ? row.expiry : row;
}

function atTheMoney(expiry: Expiry | undefined): Cursor {
  if (!expiry) return { row: 0 };
  const money = moneyOf(expiry);
  return { row: expiry.row + 1 + (money ? expiry.strikes.indexOf(money) : expiry.strikes.length >> 1), centred: true };
}

function outlookOf(expiry: Expiry, surface: Surface): string {
  const { forward } = surface.forwardOf(expiry) ?? {};
  const level = forward === undefined ? 'no forward' : `forward ${decimal(forward, 2)}`;
  return `${timeLeft(surface.yearsTo(expiry) * DAYS_A_YEAR)} · ${level}`;
}

function modelCells(surface: Surface, row: Strike, type: 'CALL' | 'PUT', shade: string): VNode[] {
  const { terms, volatility } = (row[type] && surface.valuationOf(row, type)) ?? {};
  const texts =
    terms && volatility
      ? [decimal(100 * volatility, volatility < 1 ? 1 : 0), decimal(blackGreeks(terms, volatility).delta, 2)]
      : ['', ''];
  return texts.map((text, index) => (
    <td key={index} class={`model ${shade}`}>
      {text}
    </td>
  ));
}

/** Every expiry in one list. */
export function OptionChain({ chain }: { chain: Chain }): VNode {
  const { rows, expiries, series } = chain;
  const { workspace, market } = useConsole();
  const [cursor, setCursor] = useState(() => {
    const shown = market.catalogue.holdings(workspace.legs)[0]?.listing ?? workspace.focus?.listing;
    const row = shown && chain.strikeOf.get(shown);
    return row ? { row: rows.indexOf(row), centred: true } : atTheMoney(expiries[0]);
  });
  const [side, setSide] = useState<'CALL' | 'PUT'>(workspace.focus?.listing.definition.type === 'PUT' ? 'PUT' : 'CALL');
  const [inView, setInView] = useState(expiryOf(rows[cursor.row])?.name ?? '');
  const [menuAt, setMenuAt] = useState<Strike>();
  const [leastWidth, setLeastWidth] = useState(0);
  const frame = useRef<HTMLDivElement>(null);
  const isNarrow = useSize(frame).width < WIDTH_FOR_VOLUME;
  const firstQuoteCell = isNarrow ? 1 : 0;
  const headings = ['IV %', 'Delta', ...QUOTE_HEADINGS.slice(firstQuoteCell)];

  const surface = new Surface(market, workspace.product);
  const moneys = new Map<Expiry, Strike | undefined>();
  const row = (index: number): { class: string; cells: ComponentChildren } => {
    const item = rows[index] as Expiry | Strike;
    if (!('strike' in item)) {
      const heading = `${item.name} · ${item.amSettled ? 'A.M. settled · ' : ''}${outlookOf(item, surface)}`;
      return { class: 'expiry', cells: <th colSpan={2 * headings.length + 1}>{heading}</th> };
    }
    if (!moneys.has(item.expiry)) moneys.set(item.expiry, moneyOf(item.expiry));
    const money = moneys.get(item.expiry)?.strike;
    const depth = money === undefined ? 0 : item.strike - money;
    const cells = (type: 'CALL' | 'PUT', isInMoney: boolean): VNode[][] => {
      const shade = `${type.toLowerCase()} ${isInMoney ? 'in-money' : ''}`;
      return [modelCells(surface, item, type, shade), quoteCells(workspace, item[type], shade).slice(firstQuoteCell)];
    };
    return {
      class: item.strike === money ? 'money' : '',
      cells: [
        cells('CALL', depth < 0),
        <th key="strike" scope="row" class="strike" title="Spreads at this strike" onClick={() => setMenuAt(item)}>
          {formatPrice(item.strike, 0)}
        </th>,
        cells('PUT', depth > 0),
      ],
    };
  };

  const current = rows[cursor.row];
  const strike = current && 'strike' in current ? current : undefined;
  const turn = (step: number): void => {
    const next = expiries[expiries.indexOf(expiryOf(current) as Expiry) + step];
    if (next) setCursor(atTheMoney(next));
  };
  const closeMenu = (legs: Leg[] | undefined): void => {
    setMenuAt(undefined);
    if (legs) workspace.build(legs);
  };
  const shown = expiries.find(({ name }) => name === inView);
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
      {shown && <span>{outlookOf(shown, surface)}</span>}
      <span class="aside">
        {count(series)} series in {expiries.length} {expiries.length === 1 ? 'expiry' : 'expiries'}
      </span>
    </>
  );
  return (
    <Panel title="Option chain" area="contracts" tools={tools}>
      <div
        ref={frame}
        class={`chain on-${side.toLowerCase()} ${isNarrow ? 'narrow' : ''}`}
        onPointerUp={({ target }) => setSide((target as Element).matches('.put') ? 'PUT' : 'CALL')}
      >
        <Grid
          label="Option chain"
          head={<Head headings={headings} />}
          rowCount={rows.length}
          row={row}
          cursor={cursor}
          onCursor={setCursor}
          onScroll={(middle) => setInView(expiryOf(rows[middle] ?? rows.at(-1))?.name ?? '')}
          keys={{
            ...contractKeys(workspace, strike?.[side]),
            m: () => setMenuAt(strike),
            ArrowLeft: () => setSide('CALL'),
            ArrowRight: () => setSide('PUT'),
            '[': () => turn(-1),
            ']': () => turn(1),
          }}
        />
      </div>
      {menuAt && (
        <TemplateMenu row={menuAt} chain={chain} leastWidth={leastWidth} onWidth={setLeastWidth} onClose={closeMenu} />
      )}
    </Panel>
  );
}
