// The answers that are not execution reports.
import { BUSINESS_REASONS, type Composer } from '@legwork/fix';
import type { FixQuoteEntry, FixReport, Quoted, Rejected, RejectReason, SpreadAnswer } from '@legwork/protocol';
import { putInstrument, putLegs } from '../dialect/values.ts';
import { NO_ORDER, REJECTED } from './execution-reports.ts';
import { statusOf } from './order-state.ts';
import { putReportId, type Recipient, repeated, textOf, transactTimeOf } from './recipient.ts';

const OTHER = 99;
/** CxlRejReason. */
const [TOO_LATE, UNKNOWN_ORDER, VENUE_RULE, DUPLICATE] = [0, 1, 2, 6];
/** SecurityResponseType. */
const [AS_ASKED, REVERSED, REFUSED] = [1, 2, 5];
/** QuoteStatus. */
const [QUOTES_ACCEPTED, QUOTES_REJECTED] = ['0', '5'];
/** QuoteRejectReason, and QuoteEntryRejectReason. */
const QUOTE_CODES: Partial<Record<RejectReason, number>> = {
  UNKNOWN_INSTRUMENT: 1,
  UNKNOWN_PRODUCT: 1,
  CLOSED: 2,
  HALTED: 2,
  MAX_ORDER_SIZE: 3,
  MAX_OPEN_ORDERS: 3,
  POSITION_LIMIT: 3,
  STALE: 4,
  CROSSED_QUOTE: 7,
  TICK: 8,
  PRICE_RANGE: 8,
  LIMIT_CHECK: 8,
  READ_ONLY: 9,
  KILL_SWITCH: 9,
};
/** MassCancelRejectReason. */
const MASS_CANCEL_CODES: Partial<Record<RejectReason, number>> = { UNKNOWN_INSTRUMENT: 1, UNKNOWN_PRODUCT: 2 };
const QUOTES_EXPLAINED = 5;

export function putCancelReject(
  composer: Composer,
  { version }: Recipient,
  report: FixReport,
  problem: Rejected,
): void {
  const { state, request } = report;
  const status = state?.order ? statusOf(state, state.order) : REJECTED;
  let code = problem.reason === 'DUPLICATE_REQUEST' && version === '4.4' ? DUPLICATE : VENUE_RULE;
  if (problem.reason === 'UNKNOWN_ORDER') code = state ? TOO_LATE : UNKNOWN_ORDER;
  composer
    .text(37, String(state?.order?.orderId ?? NO_ORDER))
    .text(11, report.tag)
    .text(41, request?.original);
  composer
    .text(39, status)
    .text(60, transactTimeOf(report))
    .whole(434, request?.type === 'F' ? 1 : 2);
  composer.whole(102, code).text(58, textOf(problem));
}

export function putDefinition(
  composer: Composer,
  to: Recipient,
  report: FixReport,
  answer: SpreadAnswer | Rejected,
): void {
  putReportId(composer.text(320, report.tag), 322, to, report);
  const spread = 'reason' in answer ? undefined : answer.instrument;
  if (to.version === '4.2') composer.whole(393, spread ? 1 : 0);
  if ('reason' in answer) composer.whole(323, REFUSED).text(58, textOf(answer));
  if ('reason' in answer || !spread) return;
  const { created, inverted, tphCount, tphQuota, efidCount, efidQuota } = answer;
  putInstrument(composer.whole(323, inverted ? REVERSED : AS_ASKED), spread.symbol, spread.id);
  if (to.version === '4.4') composer.text(167, 'MLEG').text(762, spread.strategy);
  const outcome = `${created ? 'created' : 'exists'}${inverted ? ', with every side reversed' : ''}`;
  composer.text(58, `${outcome}; TPH ${tphCount} of ${tphQuota}; EFID ${efidCount} of ${efidQuota}`);
  putLegs(
    composer,
    to.version,
    report.legs.map((leg, index) => ({ ...leg, ...spread.legs[index] })),
  );
}

export function putMassCancelReport(
  composer: Composer,
  to: Recipient,
  report: FixReport,
  outcome: number | Rejected,
): void {
  putReportId(composer.text(11, report.tag), 37, to, report).fields(report.request?.ticket?.echo ?? []);
  if (typeof outcome === 'number') composer.text(531, repeated(report, 530)).whole(533, outcome);
  else
    composer
      .whole(531, 0)
      .whole(532, MASS_CANCEL_CODES[outcome.reason] ?? OTHER)
      .text(58, textOf(outcome));
  composer.text(60, transactTimeOf(report));
}

/** The report's entries are the rejected ones, in the order of `rejected`. */
function putRejectedQuotes(composer: Composer, entries: readonly FixQuoteEntry[], { rejected }: Quoted): void {
  const problems = entries.map((entry, index) => {
    const { reason, text } = rejected[index] as Rejected;
    return { ...entry, reason, text: entry.instrumentId === 0 ? `${entry.symbol} is not a listed contract` : text };
  });
  const sets = new Map<string, typeof problems>();
  for (const problem of problems) if (!sets.get(problem.setId)?.push(problem)) sets.set(problem.setId, [problem]);
  const explained = problems.slice(0, QUOTES_EXPLAINED).map((problem) => `${problem.entryId} ${textOf(problem)}`);
  composer.text(58, explained.join('; ')).whole(296, sets.size);
  for (const [setId, own] of sets) {
    composer.text(302, setId).whole(295, own.length);
    for (const { entryId, symbol, reason } of own)
      composer
        .text(299, entryId)
        .text(55, symbol)
        .whole(368, QUOTE_CODES[reason] ?? OTHER);
  }
}

/** The status of a cancel has the number of its QuoteCancelType. */
export function putQuoteAck(composer: Composer, report: FixReport): void {
  const { kind, body, request } = report;
  const isRejected = kind === 'rejected' || (kind === 'quoted' && body.accepted === 0 && body.rejected.length > 0);
  composer.text(117, report.tag).text(297, isRejected ? QUOTES_REJECTED : (repeated(report, 298) ?? QUOTES_ACCEPTED));
  if (kind === 'rejected') composer.whole(300, QUOTE_CODES[body.reason] ?? OTHER).text(58, textOf(body));
  else if (kind === 'quoted' && body.rejected.length > 0) putRejectedQuotes(composer, request?.entries ?? [], body);
}

/** For a request whose own answer has no way to say no. */
export function putBusinessReject(composer: Composer, { request, tag }: FixReport, problem: Rejected): void {
  composer
    .whole(45, request?.received ?? 0)
    .text(372, request?.type)
    .text(379, request?.original || tag);
  composer.whole(380, BUSINESS_REASONS.other).text(58, textOf(problem));
}
