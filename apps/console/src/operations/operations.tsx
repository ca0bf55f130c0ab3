import type { VNode } from 'preact';
import { Field, Form, Notice } from '../parts/controls.tsx';
import { useConsole } from '../state/context.ts';
import { Actions } from './actions.tsx';
import { Latency, Throughput } from './charts.tsx';
import { Health } from './health.tsx';
import { Quotas, Rejects, Sessions } from './tables.tsx';

function TokenForm(): VNode {
  const { desk } = useConsole();
  return (
    <main class="door">
      <Form class="card" onSubmit={(field) => desk.open(field('token'))}>
        <h2>Trade Desk</h2>
        <p class="quiet">
          The Operations view needs the desk's token. The token is forgotten when you close this page.
        </p>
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

export function Operations(): VNode {
  const { overview, readings } = useConsole().desk;
  if (!overview) return <TokenForm />;
  return (
    <main class="operations">
      <Health status={overview.status} />
      <Latency readings={readings.items} />
      <Throughput readings={readings.items} />
      <Actions firms={overview.firms} />
      <Sessions sessions={overview.sessions} firms={overview.firms} />
      <Quotas quotas={overview.quotas} />
      <Rejects rejects={overview.status.rejects} />
    </main>
  );
}
