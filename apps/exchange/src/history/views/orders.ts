// The list of orders.

import type { Order, Side } from '@legwork/protocol';
import { formatPrice } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { timestamp } from '@legwork/rules';
import { KEY } from '../store/keys.ts';
import type { Filter, Page, Paging } from './filter.ts';
import { cursorAt, instrumentsNamed, isWithin, matches, pageOf, spanOf } from './filter.ts';
import type { OrderStatusName } from './lives.ts';
import { type Life, livesOf } from './lives.ts';
import type { Reading } from './reading.ts';

export interface OrderRow {
  time: string;
  /** Left out of an order that was rejected. */
  orderId: number | undefined;
  tph: string;
  efid: string;
  session: string;
  tag: string;
  symbol: string;
  side: Side;
  quantity: number;
  price: string | undefined;
  type: string;
  timeInForce: string;
  /** Without what has been busted. */
  filled: number;
  open: number;
  status: OrderStatusName | 'REJECTED';
}

/** So many orders are followed to their ends at once, in the search for those that are still open. */
const CANDIDATES = 2000;

export function rowOf(reading: Reading, life: Life): OrderRow {
  const { orderId, tag, filled, open, status } = life;
  const { efid, instrumentId, side, quantity, price, type, timeInForce } = life.order;
  const { name: session, tph } = reading.session(life.session);
  return {
    time: timestamp(life.placedAt),
    orderId: orderId || undefined,
    tph,
    efid,
    session,
    tag,
    symbol: reading.ledger.symbolOf(instrumentId),
    side,
    quantity,
    price: price === undefined ? undefined : formatPrice(price),
    type,
    timeInForce,
    filled,
    open,
    status,
  };
}

function placedOrders(
  reading: Reading,
  filter: Filter,
  paging: Paging,
): Promise<Page<{ orderId: number; batch: number; place: number }>> {
  const { ledger } = reading;
  const { tph, efid, product, symbol, day } = filter;
  const ids = symbol === undefined ? undefined : instrumentsNamed(reading, symbol).map(({ id }) => id);
  const span = spanOf(reading, filter);
  const wanted = [
    ids?.map((id) => KEY.placedInInstrument(id)) ?? [
      product === undefined ? KEY.placed() : KEY.placedInProduct(product),
    ],
    ...(tph === undefined ? [] : [reading.sessionsOf(tph).map((session) => KEY.placedBySession(session))]),
  ];
  const isWanted = (session: number, time: Time, order: Order): boolean => {
    const own = ledger.productOf(order.instrumentId);
    return (
      isWithin(span, time) &&
      matches(tph, reading.session(session).tph) &&
      matches(efid, order.efid) &&
      matches(product, own) &&
      (ids?.includes(order.instrumentId) ?? true) &&
      (day === undefined || ledger.dayAt(own, time) === day)
    );
  };
  return pageOf(reading, { wanted, span }, paging, ({ reports, batch }) =>
    reports
      .flatMap(({ session, report: { kind, body, time } }) =>
        kind === 'accepted' && isWanted(session, time, body) ? body.orderId : [],
      )
      .map((orderId, place) => ({ orderId, batch: batch.sequence, place })),
  );
}

export async function orders(reading: Reading, query: Filter & Paging & { open: boolean }): Promise<Page<OrderRow>> {
  const rows: OrderRow[] = [];
  for (let { before } = query; ; ) {
    const page = await placedOrders(reading, query, { limit: query.open ? CANDIDATES : query.limit, before });
    const lives = await livesOf(
      reading,
      page.rows.map(({ orderId }) => orderId),
      page.rows.at(-1)?.batch,
    );
    for (const { orderId, batch, place } of page.rows) {
      const life = lives.get(orderId) as Life;
      if (query.open && life.open === 0) continue;
      if (rows.length === query.limit) return { rows, next: cursorAt(batch, place + 1) };
      rows.push(rowOf(reading, life));
    }
    before = page.next;
    if (before === undefined || rows.length === query.limit || reading.isSpent) return { rows, next: before };
  }
}
