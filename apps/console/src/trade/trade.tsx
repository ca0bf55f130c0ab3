import type { VNode } from 'preact';
import { Contracts } from '../markets/contracts.tsx';
import { Ladder } from '../markets/ladder.tsx';
import { Field, Form, Notice } from '../parts/controls.tsx';
import { useConsole } from '../state/context.ts';
import { Builder } from './builder.tsx';
import { Fills } from './fills.tsx';
import { OrderTicket } from './order-ticket.tsx';
import { Orders } from './orders.tsx';

function Login(): VNode {
  const { trader } = useConsole();
  return (
    <main class="door">
      <Form class="card" onSubmit={(field) => trader.logIn(field('session'), field('secret'))}>
        <h2>Log in to trade</h2>
        <p class="quiet">A session takes one connection at a time. The secret is forgotten when you close this page.</p>
        <Field label="Session">
          <input name="session" required />
        </Field>
        <Field label="Secret">
          <input name="secret" type="password" required />
        </Field>
        <button type="submit" class="primary">
          Log in
        </button>
        <Notice outcome={trader.outcome} />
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
      <OrderTicket />
      <Ladder />
      <Orders />
      <Fills />
    </main>
  );
}
