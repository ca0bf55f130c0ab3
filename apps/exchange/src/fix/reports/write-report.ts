// A journaled report as a FIX message. The first sending, a resend and an export all come through here.

import type { Composer, Stamp } from '@legwork/fix';
import type { FixReport } from '@legwork/protocol';
import { putBusinessReject, putCancelReject, putDefinition, putMassCancelReport, putQuoteAck } from './answers.ts';
import { fillIn, putNoStatus, putOrderReport, putRejectedOrder, putTradeReport } from './execution-reports.ts';
import type { Recipient } from './recipient.ts';

export type { Recipient };

/** By the type of the request. */
const REJECTIONS: Readonly<Record<string, string>> = {
  D: '8',
  AB: '8',
  F: '9',
  G: '9',
  AC: '9',
  c: 'd',
  q: 'r',
  i: 'b',
  Z: 'b',
};

/** Its MsgType. Undefined for the numbers of market data, which is not journaled. */
export function typeOf({ kind, body, request }: FixReport): string | undefined {
  switch (kind) {
    case 'fixNumbers':
      return undefined;
    case 'fixMessage':
      return body.type;
    case 'rejected':
      return REJECTIONS[request?.type ?? ''] ?? 'j';
    case 'spread':
      return 'd';
    case 'quoted':
      return 'b';
    case 'massCanceled':
      return request?.quotesOnly ? 'b' : 'r';
    default:
      return '8';
  }
}

function putExecutionReport(composer: Composer, to: Recipient, report: FixReport): void {
  const { kind, body, state } = report;
  if (kind === 'rejected') putRejectedOrder(composer, to, report, body);
  else if (kind === 'tasSettled' || fillIn(report)?.orderId === 0) putTradeReport(composer, to, report);
  else if (state === undefined) putNoStatus(composer, to, report);
  else putOrderReport(composer, to, report, state);
}

function putBody(composer: Composer, to: Recipient, report: FixReport, type: string): void {
  const { kind, body } = report;
  if (kind === 'fixMessage') composer.fields(body.fields);
  else if (type === '8') putExecutionReport(composer, to, report);
  else if (type === 'b') putQuoteAck(composer, report);
  else if (kind === 'spread') putDefinition(composer, to, report, body);
  else if (kind === 'massCanceled') putMassCancelReport(composer, to, report, body.count);
  else if (kind !== 'rejected') throw new Error(`a ${kind} report has no FIX form`);
  else if (type === '9') putCancelReject(composer, to, report, body);
  else if (type === 'd') putDefinition(composer, to, report, body);
  else if (type === 'r') putMassCancelReport(composer, to, report, body);
  else putBusinessReject(composer, report, body);
}

/** `type` is what `typeOf` gave. */
export function writeReport(composer: Composer, to: Recipient, report: FixReport, type: string, stamp: Stamp): void {
  const { request, state } = report;
  const ticket = request === undefined ? state?.ticket : request.ticket;
  composer.begin(to, type, stamp);
  if (ticket !== undefined) composer.fields(ticket.route);
  putBody(composer, to, report, type);
  composer.end();
}
