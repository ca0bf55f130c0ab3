import type { Listing } from '@legwork/client';
import type { VNode } from 'preact';
import { Field, Form, Notice, Select, Switch } from '../parts/controls.tsx';
import { Empty, Panel } from '../parts/panel.tsx';
import { useConsole } from '../state/context.ts';
import { typedPrice } from '../state/prices.ts';
import type { Draft } from '../state/ticket.ts';
import { price, sentence } from '../words.ts';

const SIDES = [
  ['BUY', 'Buy'],
  ['SELL', 'Sell'],
] as const;
const TYPES = [
  ['LIMIT', 'Limit'],
  ['MARKET', 'Market'],
] as const;
const TIMES = [
  ['DAY', 'Day'],
  ['GTC', 'GTC'],
  ['IOC', 'IOC'],
  ['FOK', 'FOK'],
] as const;

/** Which way the money goes, since a spread's price may be negative. */
function cashFlow({ side, type, price: text }: Draft): string {
  const limit = typedPrice(text);
  if (type === 'MARKET' || limit === undefined) return '';
  if (limit === 0) return 'Even money';
  return `You ${limit > 0 === (side === 'BUY') ? 'pay' : 'receive'} ${price(Math.abs(limit))} a unit`;
}

function TicketForm({ listing: { definition } }: { listing: Listing }): VNode {
  const { market, workspace, trader } = useConsole();
  const { ticket } = workspace;
  const efids = trader.login?.efids ?? [];
  const efid = efids.includes(ticket.efid) ? ticket.efid : (efids[0] ?? '');
  const isMarket = ticket.type === 'MARKET';
  const typed = (label: string, name: 'quantity' | 'price', disabled = false): VNode => (
    <Field label={label}>
      <input
        value={disabled ? '' : ticket[name]}
        disabled={disabled}
        inputMode="decimal"
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => ticket.edit({ [name]: currentTarget.value })}
      />
    </Field>
  );
  return (
    <Form class="entry" onSubmit={() => trader.place(definition.id, { ...ticket, efid })}>
      <h3>{market.catalogue.nameOf(definition.id)}</h3>
      <Switch label="Side" value={ticket.side} options={SIDES} onChange={(side) => ticket.takeSide(side)} />
      <div class="fields">
        {typed('Quantity', 'quantity')}
        {typed('Price', 'price', isMarket)}
      </div>
      <div class="fields">
        <Select label="Type" value={ticket.type} options={TYPES} onChange={(type) => ticket.edit({ type })} />
        <Select
          label="Time in force"
          value={ticket.timeInForce}
          options={TIMES}
          onChange={(timeInForce) => ticket.edit({ timeInForce })}
        />
        <Select
          label="EFID"
          value={efid}
          options={efids.map((each) => [each, each])}
          onChange={(each) => ticket.edit({ efid: each })}
        />
      </div>
      <button
        type="submit"
        class={`primary ${ticket.side.toLowerCase()}`}
        disabled={!trader.isUp || market.status !== 'up'}
      >
        {sentence(ticket.side)} {ticket.quantity} at {isMarket ? 'market' : ticket.price}
      </button>
      {workspace.shelf.hasOptions && <p class="quiet centred">{cashFlow(ticket)}</p>}
    </Form>
  );
}

export function OrderTicket(): VNode {
  const { workspace, trader } = useConsole();
  const { focus, legs } = workspace;
  return (
    <Panel title="Order ticket" area="ticket">
      {focus ? (
        <TicketForm listing={focus.listing} />
      ) : (
        <Empty>{legs.length > 1 ? 'Create the spread to trade it.' : 'Choose a contract or build a spread.'}</Empty>
      )}
      <Notice outcome={trader.outcome} />
    </Panel>
  );
}
