// Checks what the FIX sessions of a load were told against a resend of everything, the journal and clearing.
import type { Market } from '@legwork/client';
import {
  FILLED,
  type FixFirms,
  type FixTrader,
  FixWitness,
  isApplication,
  isSessionKind,
  kindOf,
  orderIn,
  quotaIn,
} from '@legwork/harness';
import type { Journal } from '@legwork/journal';
import type { ClearingRecord, Instrument, Leg } from '@legwork/protocol';
import { sum } from '@legwork/rules';
import { compareQuota, type OpenOrder, orderFact, tradeFact } from './facts.ts';
import { compare, type Findings } from './findings.ts';
import { type Numbered, numberedIn } from './fix-journal.ts';

export interface FixFigures {
  /** Requests that were answered. */
  fixAcknowledged: number;
  /** The traders' fills in contracts. */
  fixFills: number;
  /** Numbers that the venue used, over all the sessions. */
  fixMessages: number;
  /** Application messages that a session missed, and got in a resend. */
  fixRecovered: number;
  /** Requests that the venue missed, and asked for. */
  fixRequestsResent: number;
  /** These are also in `lost` and `duplicated`. */
  fixLost: number;
  fixDuplicated: number;
}

/** The rest of the venue, as the audit found it. */
export interface Surroundings {
  journal: Journal;
  market: Market;
  records: readonly ClearingRecord[];
  /** The listed spreads that no firm was told it had created. */
  unclaimed: readonly Instrument[];
}

export function fixFigures({ traders, witnesses, answers }: FixFirms, { lost, duplicated }: Findings): FixFigures {
  return {
    fixAcknowledged: answers.count,
    fixFills: sum(traders.map(({ blotter }) => blotter.fills.length)),
    fixMessages: sum(witnesses.map(({ ledger }) => ledger.last)),
    fixRecovered: sum(witnesses.map(({ ledger }) => ledger.recovered)),
    fixRequestsResent: sum(traders.map(({ session }) => session.resent)),
    fixLost: lost,
    fixDuplicated: duplicated,
  };
}

/** What a session can tell by itself. */
function checkHeard(result: Findings, { name, ledger, blotter }: FixWitness): void {
  const missing = ledger.missing.map((number) => `number ${number}`);
  compare(result, `the numbers of ${name}`, missing, ledger.conflicts);
  compare(result, `the ExecIDs of ${name}`, new Set(blotter.reportIds), blotter.reportIds);
  compare(result, `the totals of ${name}`, [], blotter.inconsistent);
}

/** Each number that it heard is in the journal once, as the same type. A gap fill hid only session messages. */
function checkJournal(result: Findings, { name, ledger: { contents } }: FixWitness, all: readonly Numbered[]): void {
  const told = contents.flatMap((content, number) => `${number} as ${content === FILLED ? FILLED : kindOf(content)}`);
  const found = all.flatMap(({ number, type = '' }) => {
    const isHidden = isSessionKind(type) && (contents[number] ?? FILLED) === FILLED;
    return isHidden && number >= contents.length ? [] : `${number} as ${isHidden ? FILLED : type}`;
  });
  compare(result, `the journal of ${name}`, told, found);
}

/** `again` has heard a resend from the first message. */
function checkResend(result: Findings, { name, ledger, asked }: FixWitness, again: FixWitness): void {
  const told = ledger.contents.filter(isApplication);
  const found = again.ledger.contents.flatMap((content, number) => {
    const isOnTime = ledger.contents[number] !== content || ledger.isFirstTime(number, again.ledger.timeOf(number));
    return isApplication(content) ? (isOnTime ? content : `${content}, first sent at another time`) : [];
  });
  compare(result, `the resend to ${name}`, told, found);
  if (asked.length > 0) compare(result, `the answers to ${name}`, asked, again.answered);
}

async function checkOpenOrders(result: Findings, { name, blotter }: FixTrader, again: FixWitness): Promise<void> {
  const believed = [...blotter.open.values()];
  const statuses = await Promise.all(
    believed.map(({ clientOrderId, side, symbol }) =>
      again.request('H', clientOrderId, { 54: side === 'BUY' ? 1 : 2, 55: symbol }),
    ),
  );
  const found = statuses.filter((status) => Number(status[151]) > 0).map(orderIn);
  compare(result, `the open orders of ${name}`, believed.map(orderFact), found.map(orderFact));
}

/** The answer to a multileg order does not say whether it created its spread, so its firm's quota must. */
export function createdByOrders({ multilegs }: FixTrader, unclaimed: readonly Instrument[]): Instrument[] {
  const contractsOf = (legs: readonly Leg[]): string => String(legs.map(({ instrumentId }) => instrumentId).sort());
  const named = new Set(multilegs.map(({ legs }) => contractsOf(legs)));
  return unclaimed.filter(({ legs }) => named.has(contractsOf(legs)));
}

async function checkQuota(result: Findings, trader: FixTrader, again: FixWitness, silent: Instrument[]): Promise<void> {
  const spreads = [...trader.creations, ...silent].sort((a, b) => a.id - b.id);
  if (!spreads[0]) return;
  const answer = await again.request('c', 'audit', `321=1|${trader.legsText(spreads[0].legs)}`);
  const { tphCount, tphQuota } = quotaIn(answer);
  const counts = spreads.map((spread, index) => ('tphCount' in spread ? spread : { tphCount: index + 1, tphQuota }));
  compareQuota(result, trader.name, counts, tphCount);
}

/** As they rest: an order by the reverse of a spread's legs has the other side, and the opposite price. */
export function restingOrders({ blotter, multilegs }: FixTrader, market: Market): OpenOrder[] {
  return [...blotter.open.values()].map((order) => {
    const [sent] = multilegs.findLast(({ orderId }) => orderId === order.orderId)?.legs ?? [];
    const { legs = [] } = market.listings.get(order.instrumentId)?.definition ?? {};
    const isReverse = legs.some(
      ({ instrumentId, ratio }) => instrumentId === sent?.instrumentId && ratio * sent.ratio < 0,
    );
    return isReverse ? { ...order, side: order.side === 'BUY' ? 'SELL' : 'BUY', price: 0 - order.price } : order;
  });
}

async function askVenue(result: Findings, firms: FixFirms, witness: FixWitness, around: Surroundings): Promise<void> {
  const again = new FixWitness(witness.options, witness.tph, witness.session.sent);
  await again.session.sync();
  checkResend(result, witness, again);
  const trader = firms.traders.find((each) => each === witness);
  if (trader) {
    await checkOpenOrders(result, trader, again);
    await checkQuota(result, trader, again, createdByOrders(trader, around.unclaimed));
  }
  await again.session.logOut();
}

export async function auditFix(firms: FixFirms, around: Surroundings): Promise<Findings> {
  const result: Findings = { lost: 0, duplicated: 0, faults: [] };
  const numbered = await numberedIn(around.journal);
  for (const witness of firms.witnesses) {
    const { name, tph, blotter } = witness;
    checkHeard(result, witness);
    checkJournal(result, witness, numbered.get(name) ?? []);
    const fills = blotter.fills.map((fill) => tradeFact(tph, fill));
    const cleared = around.records.flatMap((record) => (record.tph === tph ? tradeFact(tph, record) : []));
    compare(result, `the fills of ${name}`, fills, cleared);
    const original = firms.traders.find((trader) => trader !== witness && trader.tph === tph);
    if (original) compare(result, `the copies to ${name}`, original.blotter.reportIds, blotter.reportIds);
    await askVenue(result, firms, witness, around).catch(({ message }: Error) => result.faults.push(message));
  }
  return result;
}
