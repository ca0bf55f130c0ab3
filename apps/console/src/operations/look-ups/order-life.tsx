import type { VNode } from 'preact';
import { Facts } from '../../parts/panel.tsx';
import type { Order, OrderStory } from '../../state/desk-answers.ts';
import { count, sentence, some } from '../../words.ts';
import { TIME, Word } from '../parts/cells.tsx';
import { Awaited, type Column, Records } from '../parts/records.tsx';
import { useAnswer } from '../parts/use-answer.ts';

const COLUMNS: Column<OrderStory['life'][number]>[] = [
  TIME,
  ['Event', 'name', ({ event }) => sentence(event)],
  ['What happened', 'prose', ({ text }) => text],
];

/** Such as "Limit, GTC". */
export function termsOf({ type, timeInForce }: Order): string {
  const words = [sentence(type), timeInForce === 'DAY' ? 'Day' : timeInForce];
  return words.filter((word) => word.toUpperCase() !== 'UNSPECIFIED').join(', ');
}

function Story({ order }: { order: OrderStory }): VNode {
  const { orderId, side, quantity, symbol, price, omitted } = order;
  return (
    <article>
      <h3>
        <Word of={side} /> {count(quantity)} {symbol} {price && `at ${price}`}
      </h3>
      <Facts
        facts={{
          Order: orderId,
          Status: <Word of={order.status} />,
          Filled: count(order.filled),
          Open: count(order.open),
          Terms: termsOf(order),
          TPH: order.tph,
          EFID: order.efid,
          Session: order.session,
          Tag: order.tag,
        }}
      />
      <Records columns={COLUMNS} rows={order.life} empty="The journal has nothing more about it." />
      {omitted > 0 && <p class="warning">The middle of this life is left out: {some(omitted, 'line')}.</p>}
    </article>
  );
}

/** A tag may name several orders. */
export function OrderLife({ id }: { id: string }): VNode {
  const { answer, failure } = useAnswer('order', { id });
  if (!answer) return <Awaited failure={failure} />;
  return (
    <>
      {answer.orders.map((order, index) => (
        <Story key={index} order={order} />
      ))}
      {answer.more && <p class="quiet">Older orders may have the same tag.</p>}
    </>
  );
}
