import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Panel } from '../../parts/panel.tsx';
import { useConsole } from '../../state/context.ts';
import { type Firm, LIMITS } from '../../state/desk-answers.ts';
import { count } from '../../words.ts';
import { addFirm, cancelOrders, suspendCreation } from '../actions/firms.ts';
import { Button, firmLink } from '../parts/cells.tsx';
import { type Column, Records } from '../parts/records.tsx';
import { useAnswer } from '../parts/use-answer.ts';
import { FirmLimits } from './limits.tsx';
import { Protections } from './protections.tsx';
import { Sessions } from './sessions.tsx';

const LOOK_UPS = ['Orders', 'Trades', 'Positions', 'Rejects'] as const;

function standingOf(firm: Firm): VNode {
  const killed = firm.efids.filter((efid) => efid.killed).map(({ name }) => name);
  if (firm.killed) return <span class="bad">Kill switch on</span>;
  if (killed.length > 0) return <span class="bad">{killed.join(', ')} killed</span>;
  if (firm.creationSuspended) return <span class="warning">No new spreads</span>;
  const isLimited = [firm, ...firm.efids].some(({ limits }) => LIMITS.some((name) => limits[name] !== undefined));
  return <span class="quiet">{isLimited ? 'May trade, within limits' : 'May trade'}</span>;
}

const COLUMNS: Column<Firm>[] = [
  ['TPH', 'name', ({ name }, page) => firmLink({ tph: name }, page)],
  ['EFIDs', 'figure', ({ efids }) => count(efids.length)],
  ['Standing', 'prose', standingOf],
];

function OneFirm({ firm }: { firm: Firm }): VNode {
  const { desk, market } = useConsole();
  const { page } = desk;
  const { name: tph, creationSuspended } = firm;
  const products = market.products.map(({ name }) => name);
  return (
    <section class="firm" aria-label={`Firm ${tph}`}>
      <header>
        <Button onClick={() => page.showFirm(undefined)}>All firms</Button>
        <h2>{tph}</h2>
        {standingOf(firm)}
        <nav aria-label={`Look-ups of ${tph}`}>
          {LOOK_UPS.map((tab) => (
            <Button key={tab} tone="link" onClick={() => page.show(tab, { tph })}>
              {tab}
            </Button>
          ))}
        </nav>
        <Button onClick={() => page.take(suspendCreation(tph, !creationSuspended))}>
          {creationSuspended ? 'Allow new spreads' : 'Suspend new spreads'}
        </Button>
        <Button tone="danger" onClick={() => page.fillIn(cancelOrders(firm, products))}>
          Cancel orders
        </Button>
      </header>
      <FirmLimits firm={firm} />
      <Sessions tph={tph} />
      <Protections firm={firm} />
    </section>
  );
}

export function Firms(): VNode {
  const { page } = useConsole().desk;
  const { answer, failure } = useAnswer('firms');
  const [typed, setTyped] = useState('');
  const search = typed.trim().toLowerCase();
  const rows = useMemo(
    () => answer?.filter((firm) => [firm, ...firm.efids].some(({ name }) => name.toLowerCase().includes(search))),
    [answer, search],
  );
  const firm = answer?.find(({ name }) => name === page.firm);
  const tools = (
    <>
      <input
        type="search"
        aria-label="Find a firm"
        placeholder="TPH or EFID"
        value={typed}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      {answer && <Button onClick={() => page.fillIn(addFirm(answer))}>Add firm</Button>}
    </>
  );
  return (
    <div class="desk-firms">
      <Panel title="Firms" area="firms" tools={tools}>
        <Records
          key={search}
          columns={COLUMNS}
          rows={rows}
          failure={failure}
          empty={search ? 'No firm has such a name.' : 'No firm is defined.'}
          keyOf={({ name }) => name}
          classOf={(each) => (each === firm ? 'chosen' : undefined)}
        />
      </Panel>
      {firm ? <OneFirm key={firm.name} firm={firm} /> : <Sessions search={search} />}
    </div>
  );
}
