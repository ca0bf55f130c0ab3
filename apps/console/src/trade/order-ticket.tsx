import { formatPrice, type Listing, type Price } from '@legwork/client';
import type { VNode } from 'preact';
import { Field, Form, Notice, Select, Switch } from '../parts/controls.tsx';
import { Empty, Panel } from '../parts/panel.tsx';
import { useConsole } from '../state/context.ts';
import { touchOf, typedQuantity } from '../state/prices.ts';
import { midPrice } from '../state/ticks.ts';
import { count, price, sentence } from '../words.ts';
import { mayBeSent, orderValue } from './order-value.tsx';

const ARROWS: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };
const STEPS_WITH_SHIFT = 10;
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

interface StepperProps {
  label: string;
  value: string;
  disabled?: boolean;
  onInput: (text: string) => void;
  onStep: (steps: number) => void;
}

/** A field that the up and down arrows change. */
function Stepper({ label, value, disabled, onInput, onStep }: StepperProps): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = ARROWS[event.key];
    if (!direction) return;
    event.preventDefault();
    onStep(event.shiftKey ? direction * STEPS_WITH_SHIFT : direction);
  };
  return (
    <Field label={label}>
      <input
        value={disabled ? '' : value}
        disabled={disabled}
        inputMode="decimal"
        title={`↑ and ↓ step it. With Shift, ${STEPS_WITH_SHIFT} steps.`}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
    </Field>
  );
}

/**
 * The market as it is now. A click puts a price in the ticket, on a tick that still reaches the bid or the offer. The
 * legs may imply a bid or an offer beyond the prices that the venue takes, and then no tick does.
 */
function Prices({ listing }: { listing: Listing }): VNode {
  const { market, workspace } = useConsole();
  const { ticket } = workspace;
  const { bid, offer } = touchOf(listing);
  const mid = ticket.nearest(midPrice(listing, market));
  const choice = (name: string, shown: Price | undefined, value: Price | undefined): VNode => (
    <button
      type="button"
      class={name.toLowerCase()}
      disabled={value === undefined}
      onClick={() => ticket.edit({ type: 'LIMIT', price: formatPrice(value ?? 0) })}
    >
      <small>{name}</small> {price(shown) || '–'}
    </button>
  );
  return (
    <div class="touch">
      {choice('Bid', bid, ticket.reaching(bid, 'SELL'))}
      {choice('Mid', mid, mid)}
      {choice('Offer', offer, ticket.reaching(offer, 'BUY'))}
    </div>
  );
}

function TicketForm({ listing }: { listing: Listing }): VNode {
  const { market, workspace, trader } = useConsole();
  const { ticket } = workspace;
  const { id } = listing.definition;
  const efids = trader.login?.efids ?? [];
  const efid = efids.includes(ticket.efid) ? ticket.efid : (efids[0] ?? '');
  const isMarket = ticket.type === 'MARKET';
  const limit = isMarket ? 'market' : ticket.price;
  const quantity = typedQuantity(ticket.quantity);
  const send = async (): Promise<void> => {
    const draft = { ...ticket, efid };
    if (await mayBeSent(draft, listing, market)) await trader.place(id, draft);
  };
  return (
    <Form class="entry" onSubmit={send}>
      <h3>{market.catalogue.nameOf(id)}</h3>
      <Switch label="Side" value={ticket.side} options={SIDES} onChange={(side) => ticket.takeSide(side)} />
      <div class="fields">
        <Stepper
          label="Quantity"
          value={ticket.quantity}
          onInput={(text) => ticket.edit({ quantity: text })}
          onStep={(steps) => ticket.stepQuantity(steps)}
        />
        <Stepper
          label="Price"
          value={ticket.price}
          disabled={isMarket}
          onInput={(text) => ticket.edit({ price: text })}
          onStep={(steps) => ticket.stepPrice(steps)}
        />
      </div>
      <Prices listing={listing} />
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
        {sentence(ticket.side)} {quantity ? count(quantity) : ticket.quantity} {limit && `at ${limit}`}
      </button>
      <p class="value">{orderValue(ticket, listing, market)?.words}</p>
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
      <Notice outcome={trader.notices.outcome} />
      <Notice outcome={trader.notices.news} />
    </Panel>
  );
}
