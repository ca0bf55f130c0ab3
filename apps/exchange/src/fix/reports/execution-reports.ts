import type { Composer } from '@legwork/fix';
import {
  type Fill,
  type FillCorrected,
  type FixLeg,
  type FixOrder,
  type FixReport,
  formatPrice,
  type Order,
  type Rejected,
  type RejectReason,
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
  PROTECTION: 3,
  UNKNOWN_ORDER: 5,
  DUPLICATE_REQUEST: 6,
  STALE: 8,
};
/** ExecRestatementReason. */
const RESTATEMENTS = { restated: 1, repriced: 3, triggered: 4 } as const;
/** Of the echoed tags, these describe the order's instrument, and so are not true of its legs. */
const INSTRUMENT_TAGS = [167, 200, 201, 202, 205, 461, 541];

/** ExecTransType, by 4.4's ExecType. */
const TRANSACTIONS: Readonly<Record<string, string>> = { F: '0', H: '1', G: '2', I: '3' };

/** 4.2 has no ExecType for a trade, a status or a correction. It repeats OrdStatus, and says the rest in ExecTransType. */
function putKind(composer: Composer, { version }: Recipient, execType: string, status: string): void {
  const transaction = TRANSACTIONS[execType];
  if (version === '4.4') composer.text(150, execType);
  else composer.text(20, transaction ?? '0').text(150, transaction === undefined ? execType : status);
  composer.text(39, status);
}

/** A correction has the fill's ExecID and its own number. It refers to the report that it replaces. */
function putCorrection(composer: Composer, { fill, revision, text }: FillCorrected): void {
  const id = fill ? fillIdOf(fill.tradeId, fill.side) : '';
  composer
    .text(17, `${id}-C${revision}`)
    .text(19, revision === 1 ? id : `${id}-C${revision - 1}`)
    .text(58, text);
}

/** The fill that a report tells of, at the price that it now has. */
export function fillIn({ kind, body }: FixReport): Fill | undefined {
  if (kind === 'corrected') return body.fill && { ...body.fill, price: body.price ?? body.fill.price };
  return kind === 'fill' || kind === 'legFill' ? body : undefined;
}

function isOfLeg({ kind, body }: FixReport): boolean {
  return kind === 'legFill' || (kind === 'corrected' && body.leg);
}

function putTrade(composer: Composer, report: FixReport, quantity: number, price: number, inverted = false): void {
  putPrice(composer.whole(32, quantity), 31, price, inverted).text(75, fixDate(report.businessDay));
}

/** A leg's report has the leg's instrument, side, quantity and price. All else in it is the spread order's. */
function putFill(composer: Composer, to: Recipient, report: FixReport, state: FixOrder, fill: Fill): void {
  const isLeg = isOfLeg(report);
  const order = state.order as Order;
  putTrade(composer, report, fill.quantity, fill.price, !isLeg && state.ticket?.inverted);
  composer.text(442, isLeg ? '2' : state.isSpread ? '3' : '1');
  if (to.version === '4.2') return;
  if (isLeg) composer.text(527, fillIdOf(fill.packageId, order.side));
  if (fill.condition !== 'OPENING') composer.whole(851, fill.aggressor ? 2 : 1);
  const leg = isLeg ? state.ticket?.legs.find(({ symbol }) => symbol === report.symbol) : undefined;
  if (leg?.reference) putLegs(composer, to.version, [leg]);
}

function execTypeOf({ kind, body }: FixReport, status: string): string {
  if (kind === 'corrected') return body.busted ? 'H' : 'G';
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
  const fill = fillIn(report);
  const leg = isOfLeg(report) ? fill : undefined;
  const { ticket } = state;
  const status = statusOf(state, order);
  composer.whole(37, order.orderId).text(11, report.kind === 'orderStatus' ? state.clientOrderId : report.tag);
  composer.text(41, report.original);
  if (report.kind === 'corrected') putCorrection(composer, report.body);
  else if (fill) composer.text(17, fillIdOf(fill.tradeId, fill.side));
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

function settlementIdOf(id: string, revision: number): string {
  return `${id}-SETTLED${revision === 0 ? '' : revision + 1}`;
}

/** A negotiated trade, or a TAS trade at its settlement. It is reported as an order of its own, filled at once. */
export function putTradeReport(composer: Composer, to: Recipient, report: FixReport): void {
  const { kind, body } = report;
  const { symbol, order } = report.state as FixOrder;
  const trade = kind === 'tasSettled' ? body : (fillIn(report) as Fill);
  const { tradeId, side, quantity, price } = trade;
  const id = fillIdOf(tradeId, side);
  const isBusted = kind === 'corrected' && body.busted;
  composer.text(37, `T${id}`);
  if (kind === 'tasSettled') {
    const { revision, orderId, settlementPrice } = body;
    composer.text(17, settlementIdOf(id, revision)).text(19, revision === 0 ? id : settlementIdOf(id, revision - 1));
    if (orderId !== 0) composer.whole(198, orderId);
    composer.text(58, `settled at ${formatPrice(settlementPrice)}`);
  } else if (kind === 'corrected') putCorrection(composer.whole(198, trade.reportId), body);
  else if (kind === 'fill') composer.text(17, id).whole(198, body.reportId).text(58, body.condition);
  putKind(composer, to, kind === 'tasSettled' ? 'G' : execTypeOf(report, ''), isBusted ? '4' : '2');
  putOwner(composer, to.version, order as Order);
  putInstrument(composer, symbol, trade.instrumentId).text(54, sideCode(side)).whole(38, quantity);
  putTrade(composer, report, quantity, price);
  putPrice(composer.whole(151, 0).whole(14, isBusted ? 0 : quantity), 6, isBusted ? 0 : price).text(
    60,
    transactTimeOf(report),
  );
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
