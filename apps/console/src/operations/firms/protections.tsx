import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Panel } from '../../parts/panel.tsx';
import { useConsole } from '../../state/context.ts';
import type { Firm, Protection } from '../../state/desk-answers.ts';
import { count } from '../../words.ts';
import { liftProtection, resetProtection, setProtection } from '../actions/limits.ts';
import { Button } from '../parts/cells.tsx';
import { type Column, Records } from '../parts/records.tsx';
import { useAnswer } from '../parts/use-answer.ts';

const COLUMNS: Column<Protection & { tph: string }>[] = [
  ['EFID', 'name', ({ efid }) => efid],
  ['Product', 'name', ({ product }) => product],
  ['State', 'name', ({ tripped }) => (tripped ? <span class="bad">Tripped</span> : 'Armed')],
  ['Contracts', 'figure', ({ contracts }) => count(contracts)],
  ['Interval', 'figure', ({ intervalMs }) => `${count(intervalMs)} ms`],
  [
    'Actions',
    'buttons',
    (row, page) => (
      <>
        {row.tripped && <Button onClick={() => page.take(resetProtection(row.tph, row))}>Reset</Button>}
        <Button onClick={() => page.take(liftProtection(row.tph, row))}>Lift</Button>
      </>
    ),
  ],
];

export function Protections({ firm }: { firm: Firm }): VNode {
  const { desk, market } = useConsole();
  const { answer, failure } = useAnswer('protections');
  const rows = useMemo(
    () =>
      answer?.flatMap((each) => (firm.efids.some(({ name }) => name === each.efid) ? { ...each, tph: firm.name } : [])),
    [answer, firm],
  );
  const products = market.products.map(({ name }) => name);
  const tools = (
    <span class="aside">
      <Button onClick={() => desk.page.fillIn(setProtection(firm, products))}>Set protection</Button>
    </span>
  );
  return (
    <Panel title="Protections" area="protections" tools={tools}>
      <Records
        columns={COLUMNS}
        rows={rows}
        failure={failure}
        empty="No protection is set."
        keyOf={({ efid, product }) => `${efid} ${product}`}
      />
    </Panel>
  );
}
