// Blocks, ECRP transactions and SPX Combo orders: one TPH reports the trade, and it prints when the other confirms it.
import {
  type AnswerTrade,
  type Init,
  isRejected,
  type NegotiatedLeg,
  type Negotiation,
  type NegotiationStatus,
  type Rejected,
  type ReportTrade,
  rejected,
} from '@legwork/protocol';
import { checkComboPriority, SECOND } from '@legwork/rules';
import { present } from '../assert.ts';
import { invalid, unknownEfid, unknownTph } from '../checks/lookups.ts';
import { checkPending } from '../instruments/creation.ts';
import { clear } from '../matching/trades/clearing.ts';
import { fillOf, newTrade, print } from '../matching/trades/prints.ts';
import type { Trader } from '../state/asker.ts';
import type { Tph } from '../state/firm.ts';
import { legSide, opposite, type Party } from '../state/order.ts';
import type { PendingTrade } from '../state/pending.ts';
import type { Product } from '../state/product.ts';
import type { Session } from '../state/session.ts';
import { checkpoint, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { checkFirmRisk, checkReport, type TradeLeg } from './negotiated-checks.ts';

/** The trade as one of its two TPHs sees it. */
function viewOf(trade: PendingTrade, tph: Tph, status: NegotiationStatus): Init<Negotiation> {
  const { condition, legs, combination, delta } = trade.report;
  const reporter = tph === trade.efid.tph;
  const own = (leg: NegotiatedLeg): NegotiatedLeg => (reporter ? leg : { ...leg, side: opposite(leg.side) });
  return {
    reportId: trade.id,
    status,
    reporter,
    contraTph: (reporter ? trade.contra : trade.efid.tph).name,
    condition,
    legs: legs.map(own),
    combination: combination.map(own),
    delta: reporter ? delta : 0 - delta,
    lapsesAt: trade.lapsesAt,
  };
}

function tell(venue: Venue, trade: PendingTrade, status: NegotiationStatus, asker?: Trader, problem?: Rejected): void {
  for (const tph of [trade.efid.tph, trade.contra]) {
    venue.reports.broadcast(
      tph.tradingSessions,
      'negotiation',
      { ...viewOf(trade, tph, status), rejected: problem },
      asker,
    );
  }
}

function end(venue: Venue, trade: PendingTrade, status: NegotiationStatus, asker?: Trader, problem?: Rejected): void {
  venue.pendingTrades.delete(trade.id);
  venue.timers.clear('LAPSE', trade.id);
  for (const tph of [trade.efid.tph, trade.contra]) tph.negotiations.delete(trade);
  trade.efid.tph.pending--;
  tell(venue, trade, status, asker, problem);
}

export function addPendingTrade(venue: Venue, trade: PendingTrade): void {
  const { id } = trade;
  venue.pendingTrades.set(id, trade);
  trade.efid.tph.pending++;
  for (const tph of [trade.efid.tph, trade.contra]) tph.negotiations.add(trade);
  venue.timers.set(trade.product, 'LAPSE', id, trade.lapsesAt, () => void end(venue, trade, 'LAPSED'));
}

export function* lapseTrades(venue: Venue, product: Product): Steps {
  for (const trade of [...venue.pendingTrades.values()].filter((each) => each.product === product)) {
    end(venue, trade, 'LAPSED');
    if (checkpoint()) yield;
  }
}

export function restateNegotiation(venue: Venue, session: Session, trade: PendingTrade): void {
  venue.reports.send(session, 'negotiation', viewOf(trade, present(session.tph, "a party's TPH"), 'PENDING'));
}

export function reportTrade(venue: Venue, trader: Trader, report: ReportTrade): Rejected | undefined {
  const { tph, session, tag } = trader;
  const efid = tph.efid(report.efid);
  if (!efid) return unknownEfid(tph, report.efid);
  const contra = venue.tphs.get(report.contraTph);
  if (!contra) return unknownTph(report.contraTph);
  if (contra === tph) return invalid('the contra must be another TPH');
  const legs = checkReport(venue, report);
  if (isRejected(legs)) return legs;
  const problem = checkFirmRisk(efid, legs, 'BUY') ?? checkPending(tph);
  if (problem) return problem;

  const { product } = present(legs[0], 'a first leg').book;
  const lapsesAt = venue.now + product.parameters.confirm_seconds * SECOND;
  const trade = { id: ++venue.lastReportId, session, efid, contra, report, tag, product, lapsesAt };
  addPendingTrade(venue, trade);
  tell(venue, trade, 'PENDING', trader);
  return undefined;
}

/** It touches no book, and prints and clears as one package. */
function printTrade(
  venue: Venue,
  { id, report, session, efid, tag }: PendingTrade,
  legs: readonly TradeLeg[],
  confirmer: Party,
): void {
  const reporter = { id: 0, session, efid, account: report.account, tag };
  const packageId = ++venue.lastTradeId;
  const trades = legs.map(({ book, ratio, price }) => ({
    ratio,
    trade: newTrade(venue, book, Math.abs(ratio), price, report.condition, packageId),
  }));
  for (const { trade } of trades) print(venue, trade, undefined);
  for (const party of [reporter, confirmer]) {
    for (const { trade, ratio } of trades) {
      const side = legSide(party === reporter ? 'BUY' : 'SELL', ratio);
      const fill = fillOf(trade, side, undefined, false, id);
      const { symbol, product } = trade.book;
      const about = { symbol, businessDay: product.day.date, efid: party.efid.name, account: party.account };
      if (party.session.isHeardInFix) venue.reports.fix.trade(party.session, { kind: 'fill', body: fill }, about);
      venue.reports.send(party.session, 'fill', fill, party.tag);
      clear(venue, party, side, trade, id);
    }
  }
}

function checkAtConfirmation(venue: Venue, trade: PendingTrade): TradeLeg[] | Rejected {
  const legs = checkReport(venue, trade.report);
  if (isRejected(legs)) return legs;
  const risk = checkFirmRisk(trade.efid, legs, 'BUY');
  // The other firm reads this too, so it gives away no position or limit.
  if (risk) return rejected(risk.reason, `the risk controls of ${trade.efid.tph.name} refuse the trade`);
  if (trade.report.condition !== 'COMBO') return legs;
  return (
    checkComboPriority(legs.map((leg) => ({ ...leg, bid: leg.book.bids.best, offer: leg.book.offers.best }))) ?? legs
  );
}

function confirm(venue: Venue, trader: Trader, trade: PendingTrade, request: AnswerTrade): Rejected | undefined {
  const efid = trader.tph.efid(request.efid);
  if (!efid) return unknownEfid(trader.tph, request.efid);
  const legs = checkAtConfirmation(venue, trade);
  if (isRejected(legs)) {
    end(venue, trade, 'REJECTED', undefined, legs);
    return legs;
  }
  // The report stands, so that the firm can confirm it under another EFID.
  const problem = checkFirmRisk(efid, legs, 'SELL');
  if (problem) return problem;
  printTrade(venue, trade, legs, { id: 0, session: trader.session, efid, account: request.account, tag: trader.tag });
  end(venue, trade, 'CONFIRMED', trader);
  return undefined;
}

export function answerTrade(venue: Venue, trader: Trader, request: AnswerTrade): Rejected | undefined {
  const { reportId, answer } = request;
  if (answer === 'UNSPECIFIED') return invalid('the answer must be CONFIRM, DECLINE or WITHDRAW');
  const trade = venue.pendingTrades.get(reportId);
  // Another firm's report gets the same answer as one that does not exist.
  if (!trade || trader.tph !== (answer === 'WITHDRAW' ? trade.efid.tph : trade.contra)) {
    return rejected('UNKNOWN_REPORT', `${trader.tph.name} has no report ${reportId} to ${answer.toLowerCase()}`);
  }
  if (answer === 'CONFIRM') return confirm(venue, trader, trade, request);
  end(venue, trade, answer === 'DECLINE' ? 'DECLINED' : 'WITHDRAWN', trader);
  return undefined;
}
