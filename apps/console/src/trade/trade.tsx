import type { VNode } from 'preact';
import { Contracts } from '../markets/contracts.tsx';
import { Ladder } from '../markets/ladder.tsx';
import { Field, Form, Notice } from '../parts/controls.tsx';
import { Empty } from '../parts/panel.tsx';
import { useConsole } from '../state/context.ts';
import { Builder } from './builder.tsx';
import { Fills } from './fills.tsx';
import { OrderTicket } from './order-ticket.tsx';
import { Orders } from './orders.tsx';
import { Positions } from './positions.tsx';

function Login(): VNode {
  const { trader } = useConsole();
  if (trader.isResuming)
    return (
      <main class="door">
        <Empty>Logging in as {trader.session}…</Empty>
      </main>
    );
  return (
    <main class="door">
      <Form class="card" onSubmit={(field) => trader.logIn(field('session'), field('secret'))}>
        <h2>Log in to trade</h2>
        <p class="quiet">
          A session takes one connection at a time. This tab keeps the secret until you log out or close it.
        </p>
        <Field label="Session">
          <input name="session" required />
        </Field>
        <Field label="Secret">
          <input name="secret" type="password" required />
        </Field>
        <button type="submit" class="primary">
          Log in
        </button>
        <Notice outcome={trader.notices.outcome} />
      </Form>
    </main>
  );
}

export function Trade(): VNode {
  if (!useConsole().trader.login) return <Login />;
  return (
    <main class="trade">
      <Contracts />
      <Builder />
      <div class="dealing">
        <OrderTicket />
        <Ladder />
      </div>
      <Positions />
      <Orders />
      <Fills />
    </main>
  );
}
