import type { Composer } from '@legwork/fix';
import {
  type Fill,
  type FixLeg,
  type FixOrder,
  type FixReport,
  formatPrice,
  type Order,
  type Rejected,
  type RejectReason,
  type TasSettled,
} from '@legwork/protocol';
import { fixDate, NO_SYMBOL, putInstrument, putLegs, putPrice, sideCode } from '../dialect/values.ts';
import { putOwner, putTerms, putTotals, statusOf } from './order-state.ts';
import { fillIdOf, putReportId, type Recipient, repeated, textOf, transactTimeOf } from './recipient.ts';

export const NO_ORDER = 'NONE';
export const REJECTED = '8';
/** Side. */
const UNDISCLOSED = '7';

/** OrdRejReason. Any other is 0. Text has the venue's own code. */
const REJECT_CODES: Partial<Record<RejectReason, number>> = {
  UNKNOWN_INSTRUMENT: 1,
  CLOSED: 2,
  HALTED: 2,
  MAX_ORDER_SIZE: 3,
  MAX_OPEN_ORDERS: 3,
  POSITION_LIMIT: 3,
  UNKNOWN_ORDER: 5,
  DUPLICATE_REQUEST: 6,
  STALE: 8,
};
/** ExecRestatementReason. */
const RESTATEMENTS = { restated: 1, repriced: 3, triggered: 4 } as const;
/** Of the echoed tags, these describe the order's instrument, and so are not true of its legs. */
const INSTRUMENT_TAGS = [167, 200, 201, 202, 205, 461, 541];

/** 4.2 has no ExecType for a trade, a status or a correction. It repeats OrdStatus, and says the rest in ExecTransType. */
function putKind(composer: Composer, { version }: Recipient, execType: string, status: string): void {
  if (version === '4.4') composer.text(150, execType);
  else if (execType === 'F' || execType === 'G' || execType === 'I')
    composer.text(20, execType === 'F' ? '0' : execType === 'G' ? '2' : '3').text(150, status);
  else composer.text(20, '0').text(150, execType);
  composer.text(39, status);
}

function putTrade(composer: Composer, report: FixReport, quantity: number, price: number, inverted = false): void {
  putPrice(composer.whole(32, quantity), 31, price, inverted).text(75, fixDate(report.businessDay));
}

/** A leg's report has the leg's instrument, side, quantity and price. All else in it is the spread order's. */
function putFill(composer: Composer, to: Recipient, report: FixReport, state: FixOrder, fill: Fill): void {
  const isLeg = report.kind === 'legFill';
  const order = state.order as Order;
  putTrade(composer, report, fill.quantity, fill.price, !isLeg && state.ticket?.inverted);
  composer.text(442, isLeg ? '2' : state.isSpread ? '3' : '1');
  if (to.version === '4.2') return;
  if (isLeg) composer.text(527, fillIdOf(fill.packageId, order.side));
  if (fill.condition !== 'OPENING') composer.whole(851, fill.aggressor ? 2 : 1);
  const leg = isLeg ? state.ticket?.legs.find(({ symbol }) => symbol === report.symbol) : undefined;
  if (leg?.reference) putLegs(composer, to.version, [leg]);
}

function execTypeOf({ kind }: FixReport, status: string): string {
  if (kind === 'accepted') return '0';
  if (kind === 'fill' || kind === 'legFill') return 'F';
  if (kind === 'canceled') return status;
  return kind === 'replaced' ? '5' : kind === 'orderStatus' ? 'I' : 'D';
}

function putStatusRequest(composer: Composer, { kind, body, request, tag }: FixReport): void {
  if (kind !== 'orderStatus') return;
  if (request?.type === 'H') composer.text(790, tag);
  else if (request?.type === 'AF')
    composer
      .text(584, tag)
      .whole(911, body.total)
      .text(912, body.last ? 'Y' : 'N');
}

function putNews(composer: Composer, { kind, body }: FixReport): void {
  if (kind === 'canceled' && body.reason !== 'REQUESTED') composer.text(58, body.reason);
  if (kind !== 'restated' && kind !== 'repriced' && kind !== 'triggered') return;
  composer.whole(378, RESTATEMENTS[kind]);
  if (kind === 'triggered') composer.text(58, 'TRIGGERED');
  else if (body.restingPrice !== undefined) composer.text(58, `rests at ${formatPrice(body.restingPrice)}`);
}

export function putOrderReport(composer: Composer, to: Recipient, report: FixReport, state: FixOrder): void {
  const order = state.order ?? (report.body as Order);
  const fill = report.kind === 'fill' || report.kind === 'legFill' ? report.body : undefined;
  const leg = report.kind === 'legFill' ? report.body : undefined;
  const { ticket } = state;
  const status = statusOf(state, order);
  composer.whole(37, order.orderId).text(11, report.kind === 'orderStatus' ? state.clientOrderId : report.tag);
  composer.text(41, report.original);
  if (fill) composer.text(17, fillIdOf(fill.tradeId, fill.side));
  else putReportId(composer, 17, to, report);
  putKind(composer, to, execTypeOf(report, status), status);
  putOwner(composer, to.version, order);
  if (leg) putInstrument(composer, report.symbol, leg.instrumentId).text(54, sideCode(leg.side));
  else
    putInstrument(composer, state.symbol, order.instrumentId).text(
      54,
      sideCode(order.side, ticket?.inverted, ticket?.asDefined),
    );
  putTerms(composer, order, ticket);
  putTotals(composer, state, order);
  composer.text(60, transactTimeOf(report));
  if (ticket !== undefined)
    composer.fields(leg ? ticket.echo.filter(({ tag }) => !INSTRUMENT_TAGS.includes(tag)) : ticket.echo);
  if (fill) putFill(composer, to, report, state, fill);
  else {
    putNews(composer, report);
    putStatusRequest(composer, report);
    const legs: readonly FixLeg[] = ticket?.legs.length ? ticket.legs : report.legs;
    if (to.version === '4.4') putLegs(composer, to.version, legs);
  }
}

/** A negotiated trade, or a TAS trade at its settlement. It is reported as an order of its own, filled at once. */
export function putTradeReport(composer: Composer, to: Recipient, report: FixReport, trade: Fill | TasSettled): void {
  const { symbol, order } = report.state as FixOrder;
  const { tradeId, side, quantity, price } = trade;
  const id = fillIdOf(tradeId, side);
  if ('settlementPrice' in trade) {
    composer.text(37, `T${id}`).text(17, `${id}-SETTLED`).text(19, id);
    if (trade.orderId !== 0) composer.whole(198, trade.orderId);
    composer.text(58, `settled at ${formatPrice(trade.settlementPrice)}`);
  } else composer.text(37, `T${id}`).text(17, id).whole(198, trade.reportId).text(58, trade.condition);
  putKind(composer, to, 'settlementPrice' in trade ? 'G' : 'F', '2');
  putOwner(composer, to.version, order as Order);
  putInstrument(composer, symbol, trade.instrumentId).text(54, sideCode(side)).whole(38, quantity);
  putTrade(composer, report, quantity, price);
  putPrice(composer.whole(151, 0).whole(14, quantity), 6, price).text(60, transactTimeOf(report));
}

function putNoOrder(
  composer: Composer,
  to: Recipient,
  report: FixReport,
  execType: string,
  clientOrderId: string,
): void {
  putReportId(composer.text(37, NO_ORDER).text(11, clientOrderId), 17, to, report);
  putKind(composer, to, execType, REJECTED);
  composer.whole(151, 0).whole(14, 0).whole(6, 0).text(60, transactTimeOf(report));
}

export function putRejectedOrder(composer: Composer, to: Recipient, report: FixReport, problem: Rejected): void {
  const { stated, ticket } = report.request ?? {};
  putNoOrder(composer, to, report, REJECTED, report.tag);
  composer.whole(103, REJECT_CODES[problem.reason] ?? 0).text(58, textOf(problem));
  if (stated === undefined) {
    // The gateway refused it, and kept its fields as they came.
    composer.text(55, repeated(report, 55) === undefined ? NO_SYMBOL : undefined).fields(ticket?.echo ?? []);
    return;
  }
  putOwner(composer, to.version, stated);
  composer.text(55, report.symbol || NO_SYMBOL).text(54, sideCode(stated.side, false, ticket?.asDefined));
  putTerms(composer, stated, undefined);
}

/** The answer to a status request that found no order. */
export function putNoStatus(composer: Composer, to: Recipient, report: FixReport): void {
  const isOfAll = report.request?.type === 'AF';
  putNoOrder(composer, to, report, 'I', report.request?.original || (isOfAll ? '' : report.tag));
  composer.text(55, repeated(report, 55) ?? NO_SYMBOL).text(54, repeated(report, 54) ?? UNDISCLOSED);
  if (isOfAll) composer.text(58, 'no open order matches');
  else composer.whole(103, REJECT_CODES.UNKNOWN_ORDER ?? 0).text(58, 'UNKNOWN_ORDER: the session has no such order');
  putStatusRequest(composer, report);
}
