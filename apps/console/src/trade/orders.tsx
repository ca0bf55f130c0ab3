import type { OpenOrder } from '@legwork/client';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Form } from '../parts/controls.tsx';
import { Panel } from '../parts/panel.tsx';
import { type Column, Table, TextCell } from '../parts/table.tsx';
import { useConsole } from '../state/context.ts';
import { count, sentence, size } from '../words.ts';
import { mayBeReplaced } from './order-value.tsx';

/** A reload ends the connection, so the session's cancel on disconnect applies. */
const ON_RELOAD: Record<string, string> = { DAY: 'A reload cancels Day orders', ALL: 'A reload cancels them' };

const COLUMNS: Column[] = [
  ['Side', 42, 'text'],
  ['Instrument'],
  ['TIF', 40, 'text'],
  ['Filled', 46],
  ['Size', 56],
  ['Price', 66],
  ['', 128],
];

function Replacement({ order, onDone }: { order: OpenOrder; onDone: () => void }): VNode {
  const { market, trader } = useConsole();
  const price = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => price.current?.select(), []);
  const submit = async (field: (name: string) => string): Promise<void> => {
    const [quantity, limit, listing] = [field('quantity'), field('price'), market.catalogue.get(order.instrumentId)];
    const side = order.side === 'BUY' ? 'BUY' : 'SELL';
    const was = { side, quantity: String(order.quantity), price: order.price ?? '', type: 'LIMIT' } as const;
    const next = { ...was, quantity, price: limit.trim() || was.price };
    if (listing && !(await mayBeReplaced(was, next, listing, market))) return;
    void trader.replace(order.orderId, quantity, limit);
    onDone();
  };
  return (
    <td colSpan={3}>
      <Form class="replacement" onSubmit={submit}>
        <input name="quantity" aria-label="New size" defaultValue={String(order.quantity)} />
        <input name="price" aria-label="New price" defaultValue={order.price} ref={price} />
        <button type="submit">Send</button>
        <button type="button" onClick={onDone}>
          Keep
        </button>
      </Form>
    </td>
  );
}

function OrderRow({ order }: { order: OpenOrder }): VNode {
  const { market, trader } = useConsole();
  const [isEditing, setEditing] = useState(false);
  const { orderId, instrumentId, side, timeInForce, filled, quantity, price } = order;
  return (
    <tr>
      <td class={`text ${side.toLowerCase()}`}>{sentence(side)}</td>
      <TextCell>{market.catalogue.nameOf(instrumentId)}</TextCell>
      <td class="text quiet">{timeInForce === 'DAY' ? 'Day' : timeInForce}</td>
      <td class="quiet">{size(filled)}</td>
      {isEditing ? (
        <Replacement order={order} onDone={() => setEditing(false)} />
      ) : (
        <>
          <td>{count(quantity)}</td>
          <td>{price ?? 'Market'}</td>
          <td>
            <button type="button" disabled={!trader.isUp} onClick={() => setEditing(true)}>
              Replace
            </button>
            <button type="button" disabled={!trader.isUp} onClick={() => trader.cancel(orderId)}>
              Cancel
            </button>
          </td>
        </>
      )}
    </tr>
  );
}

export function Orders(): VNode {
  const { trader } = useConsole();
  const { orders } = trader;
  const tools = orders.length > 0 && (
    <span class="aside">
      {ON_RELOAD[trader.login?.cancelOnDisconnect ?? '']}
      <button type="button" disabled={!trader.isUp} onClick={() => trader.cancelAll()}>
        Cancel all
      </button>
    </span>
  );
  return (
    <Panel title="Working orders" area="orders" tools={tools}>
      <Table columns={COLUMNS} empty="No working order.">
        {orders.map((order) => (
          <OrderRow key={order.orderId} order={order} />
        ))}
      </Table>
    </Panel>
  );
}
