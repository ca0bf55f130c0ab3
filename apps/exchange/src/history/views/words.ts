// Requests, reports and clearing records in plain words.

import type { Order, Price } from '@legwork/protocol';
import {
  type ClearingRecord,
  type ClientMessage,
  type FillCorrected,
  type FixReport,
  formatPrice,
  type NewOrder,
  quoted,
} from '@legwork/protocol';
import type { Ledger } from '../store/ledger.ts';

export function plain(name: string): string {
  return name
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter}`)
    .toLowerCase()
    .replaceAll('_', ' ');
}

function at(price: Price | undefined): string {
  return price === undefined ? 'at market' : `at ${formatPrice(price)}`;
}

function tradeWords(
  ledger: Ledger,
  { side, quantity, instrumentId, price }: Pick<Order, 'side' | 'quantity' | 'instrumentId' | 'price'>,
): string {
  return `${plain(side)} ${quantity} ${ledger.symbolOf(instrumentId)} ${at(price)}`;
}

function orderWords(ledger: Ledger, order: NewOrder): string {
  const { type, timeInForce, expireDate, stopPrice, allOrNone, prevention, efid, account } = order;
  const terms = [
    `${timeInForce === 'DAY' ? 'Day' : timeInForce} ${expireDate}`.trim(),
    stopPrice !== undefined && `stop ${formatPrice(stopPrice)}`,
    type === 'PNP_PLUS' && 'PNP Plus',
    allOrNone && 'all or none',
    prevention !== 'UNSPECIFIED' && `prevent ${plain(prevention)}`,
    efid && `EFID ${efid}`,
    account && `account ${quoted(account)}`,
  ];
  return [tradeWords(ledger, order), ...terms.filter(Boolean)].join(', ');
}

export function requestWords(ledger: Ledger, { kind, body }: ClientMessage): string {
  if (kind === 'order') return orderWords(ledger, body);
  if (kind === 'replace')
    return `replace with ${body.keepQuantity ? 'the same quantity' : body.quantity} ${body.keepPrice ? 'at the same price' : at(body.price)}`;
  return plain(kind ?? 'unknown request');
}

function correctionWords(ledger: Ledger, { fill, price, text }: FillCorrected): string {
  const change = price === undefined ? '' : `, now ${at(price)}`;
  return fill ? `${tradeWords(ledger, fill)}, trade ${fill.tradeId}${change}: ${quoted(text)}` : '';
}

/** The event's name, and what happened. */
export function reportWords(ledger: Ledger, { kind, body }: FixReport): [string, string] {
  switch (kind) {
    case 'accepted':
      return [kind, `as order ${body.orderId}: ${orderWords(ledger, body)}`];
    case 'replaced':
    case 'triggered':
      return [kind, `${orderWords(ledger, body)}; ${body.quantity - body.filled} open`];
    case 'repriced':
      return [kind, `rests ${at(body.restingPrice ?? body.price)}`];
    case 'canceled':
      return [kind, `${body.quantity} that were open: ${plain(body.reason)}`];
    case 'fill': {
      const how =
        body.condition === 'REGULAR' ? (body.aggressor ? 'as the aggressor' : 'resting') : plain(body.condition);
      return [kind, `${tradeWords(ledger, body)}, trade ${body.tradeId}, ${how}; ${body.openQuantity} open`];
    }
    case 'legFill':
      return ['leg fill', `${tradeWords(ledger, body)}, trade ${body.tradeId}`];
    case 'tasSettled':
      return [
        'settled',
        `${tradeWords(ledger, body)}, trade ${body.tradeId}, on the settlement price ${formatPrice(body.settlementPrice)}`,
      ];
    case 'corrected':
      return [body.busted ? 'busted' : 'adjusted', correctionWords(ledger, body)];
    case 'rejected':
      return [kind, `${body.reason}: ${body.text}`];
    default:
      return [plain(kind ?? 'report'), ''];
  }
}

export function clearingWords(ledger: Ledger, record: ClearingRecord): [string, string] {
  const { correction, tradeId, tph, efid, account, businessDay } = record;
  const owner = `${tph}/${efid}${account && `, account ${quoted(account)}`}`;
  const event = correction === 'UNSPECIFIED' ? 'cleared' : plain(correction);
  return [event, `${tradeWords(ledger, record)}, trade ${tradeId}, for ${owner}, business day ${businessDay}`];
}
