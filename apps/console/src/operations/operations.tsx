import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { Field, Form, Notice } from '../parts/controls.tsx';
import { useConsole } from '../state/context.ts';
import { TABS } from '../state/desk-page.ts';
import { Firms } from './firms/firms.tsx';
import { Orders, Positions, Rejects, Trades } from './look-ups/lists.tsx';
import { Overview } from './overview/overview.tsx';
import { Button } from './parts/cells.tsx';
import { Products } from './products/products.tsx';
import { SheetDialog } from './sheets.tsx';

const PAGES = { Products, Orders, Trades, Positions, Rejects, Firms };

function TokenForm(): VNode {
  const { desk } = useConsole();
  return (
    <main class="door">
      <Form class="card" onSubmit={(field) => desk.open(field('token'))}>
        <h2>Trade Desk</h2>
        <p class="quiet">The Operations view needs the desk's token. The token is forgotten when you close this tab.</p>
        <Field label="Desk token">
          <input name="token" type="password" required />
        </Field>
        <button type="submit" class="primary">
          Unlock
        </button>
        <Notice outcome={desk.trouble} />
      </Form>
    </main>
  );
}

function DeskBar(): VNode {
  const { desk } = useConsole();
  const { page } = desk;
  const waiting = page.underWay > 0 ? { isFailure: false, headline: 'Waiting for the venue…' } : undefined;
  // An open dialog tells the outcome itself.
  const outcome = page.sheet ? undefined : (page.outcome ?? waiting);
  return (
    <div class="desk-bar">
      <nav aria-label="Trade Desk">
        {TABS.map((tab) => (
          <button key={tab} type="button" class="tab" aria-pressed={tab === page.tab} onClick={() => page.show(tab)}>
            {tab}
          </button>
        ))}
      </nav>
      <div class="desk-outcome">
        <Notice outcome={outcome} />
        {outcome && page.outcome && <Button onClick={() => page.report(undefined)}>Dismiss</Button>}
      </div>
      <Button onClick={() => desk.close()}>Forget token</Button>
    </div>
  );
}

export function Operations(): VNode {
  const { status, readings, page } = useConsole().desk;
  // On a phone, the link that led here may have been far down another page.
  useEffect(() => void scrollTo(0, 0), [page.tab, page.firm]);
  if (!status) return <TokenForm />;
  const Page = page.tab !== 'Overview' && PAGES[page.tab];
  return (
    <main class="operations">
      <DeskBar />
      {Page ? <Page /> : <Overview status={status} readings={readings.items} />}
      {page.sheet && <SheetDialog sheet={page.sheet} />}
    </main>
  );
}
