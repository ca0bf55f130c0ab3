// The part of an execution report that says what an order is, and how it stands.
import type { Composer, Version } from '@legwork/fix';
import type { FixOrder, FixTicket, NewOrder, Order } from '@legwork/protocol';
import { EXECUTING_FIRM, fixDate, orderTypeCode, putPrice, timeInForceCode } from '../dialect/values.ts';

/** AvgPx has eight decimal places, where a price has four. */
const FINER = 10_000n;
const AVERAGE_PLACES = 8;
/** PartyIDSource. */
const PROPRIETARY = 'D';

export function statusOf({ canceled }: FixOrder, { quantity, filled }: Order): string {
  if (canceled !== 'UNSPECIFIED') return canceled === 'EXPIRED' ? 'C' : '4';
  return filled === 0 ? '0' : filled < quantity ? '1' : '2';
}

function putAverage(composer: Composer, notional: string, filled: number, inverted: boolean): void {
  const total = Number(notional);
  if (filled === 0) composer.whole(6, 0);
  else if (Number.isSafeInteger(total) && total % filled === 0) putPrice(composer, 6, total / filled, inverted);
  else {
    const [size, count] = [BigInt(notional.replace('-', '')), BigInt(filled)];
    const digits = String((2n * size * FINER + count) / (2n * count)).padStart(AVERAGE_PLACES + 1, '0');
    const sign = total < 0 !== inverted ? '-' : '';
    composer.text(
      6,
      `${sign}${digits.slice(0, -AVERAGE_PLACES)}.${digits.slice(-AVERAGE_PLACES)}`.replace(/\.?0+$/, ''),
    );
  }
}

/** LeavesQty, CumQty and AvgPx. */
export function putTotals(composer: Composer, state: FixOrder, { quantity, filled }: Order): void {
  composer.whole(151, state.canceled === 'UNSPECIFIED' ? quantity - filled : 0).whole(14, filled);
  putAverage(composer, state.notional, filled, state.ticket?.inverted ?? false);
}

export function putTerms(composer: Composer, order: Order | NewOrder, ticket: FixTicket | undefined): void {
  composer.whole(38, order.quantity).text(40, orderTypeCode(order.type));
  putPrice(composer, 44, order.price, ticket?.inverted);
  putPrice(composer, 99, order.stopPrice);
  composer.text(59, timeInForceCode(order.timeInForce)).text(432, fixDate(order.expireDate));
  if (order.allOrNone) composer.text(18, 'G');
}

export function putOwner(composer: Composer, version: Version, { efid, account }: Order | NewOrder): void {
  if (version === '4.2') composer.text(76, efid);
  else if (efid !== '') composer.whole(453, 1).text(448, efid).text(447, PROPRIETARY).text(452, EXECUTING_FIRM);
  composer.text(1, account);
}
