import { type Product, productState } from '@legwork/client';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Panel } from '../../parts/panel.tsx';
import { useConsole } from '../../state/context.ts';
import type { DeskPage } from '../../state/desk-page.ts';
import type { MarketData } from '../../state/market-data.ts';
import { clock, count } from '../../words.ts';
import { halt, open, resume } from '../actions/halts.ts';
import { Button, firmLink, Word } from '../parts/cells.tsx';
import { type Column, Records } from '../parts/records.tsx';
import { useAnswer } from '../parts/use-answer.ts';

/** A product, or a contract that is not trading while its product is. */
interface Row {
  name: string;
  state: string;
  note: string;
  isContract?: boolean;
}

/** A chain may have thousands that wait for their opening. The product's own row counts them all. */
const MOST_CONTRACTS = 20;

function buttonsOf({ name, state }: Row, page: DeskPage): VNode {
  if (state === 'HALTED') return <Button onClick={() => page.take(resume(name))}>Resume</Button>;
  return (
    <>
      {state === 'QUEUING' && <Button onClick={() => page.take(open(name))}>Open</Button>}
      <Button tone="danger" onClick={() => page.take(halt(name))}>
        Halt
      </Button>
    </>
  );
}

const COLUMNS: Column<Row>[] = [
  ['Product', 'name', ({ name, isContract }) => (isContract ? name : <b>{name}</b>)],
  ['State', 'name', ({ state }) => <Word of={state} />],
  ['Instruments', 'prose', ({ note }) => note && <span class="quiet">{note}</span>],
  ['Actions', 'buttons', buttonsOf],
];

function rowsOf(product: Product, { catalogue }: MarketData): Row[] {
  const { name, halt: held } = product;
  const state = productState(product);
  const { contracts, spreads } = catalogue.shelf(name);
  const listings = [...contracts, ...spreads];
  const halted = state === 'HALTED' ? [] : listings.filter((listing) => listing.state === 'HALTED');
  const queuing = state === 'OPEN' ? contracts.filter((listing) => listing.state === 'QUEUING') : [];
  const notes = [
    `${count(listings.length)} listed`,
    halted.length > 0 && `${count(halted.length)} halted`,
    queuing.length > 0 && `${count(queuing.length)} queuing`,
    held?.reopensAt && `opens at ${clock(held.reopensAt)} CT`,
  ];
  // A spread halts and resumes with its legs, and a TAS book with its future.
  const symbols = new Set(halted.map(({ definition }) => definition.symbol));
  const own = halted.filter(({ definition: { type, underlying, legs } }) =>
    type === 'TAS'
      ? !symbols.has(underlying)
      : legs.every(({ instrumentId }) => catalogue.get(instrumentId)?.state !== 'HALTED'),
  );
  return [
    { name, state, note: notes.filter(Boolean).join(', ') },
    ...[...own, ...queuing]
      .slice(0, MOST_CONTRACTS)
      .map((listing) => ({ name: listing.definition.symbol, state: listing.state, note: '', isContract: true })),
  ];
}

function KillSwitches(): VNode | null {
  const { page } = useConsole().desk;
  const { answer: firms = [] } = useAnswer('firms');
  const killed = useMemo(() => firms.filter((firm) => [firm, ...firm.efids].some((each) => each.killed)), [firms]);
  if (killed.length === 0) return null;
  return (
    <p class="killed">
      <span class="bad">Kill switch on:</span> {killed.map(({ name }) => firmLink({ tph: name }, page))}
    </p>
  );
}

export function ProductStates(): VNode {
  const { market, desk } = useConsole();
  // Going through a whole chain is too much for each frame, so it is done with each poll, and after each action.
  const rows = useMemo(
    () => market.products.flatMap((product) => rowsOf(product, market)),
    [market.products, desk.status, desk.page.edition],
  );
  return (
    <Panel title="Trading states" area="states">
      <Records
        columns={COLUMNS}
        rows={rows}
        empty="No product is defined."
        keyOf={({ name }) => name}
        classOf={({ isContract }) => (isContract ? 'under' : undefined)}
      />
      <KillSwitches />
    </Panel>
  );
}
