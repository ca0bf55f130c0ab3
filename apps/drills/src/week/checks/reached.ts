// How often each kind of event happened, by what the parties received. Agreement about nothing would show nothing.
import type { HeardFix } from '@legwork/harness';
import type { ServerMessage } from '@legwork/protocol';
import type { Execution } from '../accounts/account.ts';
import { isBust } from '../accounts/fix-account.ts';
import { instrumentOf } from '../accounts/instruments.ts';
import type { Messages } from '../evidence.ts';
import { businessDayAt, FIX_FIRMS, IDLE_FUTURE, NATIVE_FIRMS, PRODUCTS, QUOTE_ID } from '../setting.ts';
import { accountsOf } from './accounts.ts';

export type Reached = Record<string, number>;

function inTrades(messages: Messages): Reached {
  const { own, listed } = accountsOf(messages);
  const all = listed.flatMap(({ executions }) => executions);
  const count = (some: readonly Execution[]): number => new Set(some.map(({ tradeId }) => tradeId)).size;
  const definitionOf = ({ instrumentId }: Execution) => instrumentOf(messages.instruments, instrumentId);
  const spreads = all.filter(({ part }) => part === 'spread');
  const spreadSides = new Map<number, number>();
  for (const { tradeId } of spreads) spreadSides.set(tradeId, (spreadSides.get(tradeId) ?? 0) + 1);
  const asListed = new Set(spreads.map(({ orderId, side }) => `${orderId} ${side}`));
  const kinds: Record<string, Execution[]> = {
    Simple: all.filter((each) => each.part === 'simple' && definitionOf(each).type !== 'TAS'),
    Tas: all.filter((each) => definitionOf(each).type === 'TAS'),
    Block: all.filter(({ part }) => part === 'block'),
    Legged: spreads.filter(({ tradeId }) => spreadSides.get(tradeId) === 1),
    SpreadToSpread: spreads.filter(({ tradeId }) => spreadSides.get(tradeId) === 2),
    Reversed: own
      .flatMap(({ executions }) => executions)
      .filter(({ part, orderId, side }) => part === 'spread' && !asListed.has(`${orderId} ${side}`)),
  };
  const reached: Reached = {};
  for (const product of Object.keys(PRODUCTS))
    reached[`trades${product}`] = count(all.filter((each) => definitionOf(each).product === product));
  for (const [kind, some] of Object.entries(kinds)) {
    reached[`busts${kind}`] = count(some.filter(({ isBusted }) => isBusted));
    reached[`adjustments${kind}`] = count(some.filter(({ amendments }) => amendments[0]?.price !== undefined));
  }
  reached.correctedTwice = count(all.filter(({ amendments }) => amendments.length > 1));
  reached.correctedNextDay = count(
    all.filter(({ day, amendments }) => amendments.some(({ time }) => businessDayAt(time) > day)),
  );
  return reached;
}

function inNativeReports({ native }: Messages): Reached {
  const reports = NATIVE_FIRMS.flatMap((tph) => native.get(tph) ?? []);
  const count = (test: (report: ServerMessage) => boolean): number => reports.filter(test).length;
  const rejects = (reason: string, tag?: string): number =>
    count((each) => each.kind === 'rejected' && each.body.reason === reason && each.tag === (tag ?? each.tag));
  return {
    quoteFills: count(({ kind, body }) => kind === 'fill' && body.quote),
    auctionFills: count(({ kind, body }) => kind === 'fill' && body.condition === 'OPENING'),
    tasRestated: count(({ kind, body }) => kind === 'tasSettled' && body.revision > 0),
    priceLimitRejects: rejects('PRICE_LIMIT'),
    referenceRejects: rejects('LIMIT_CHECK', IDLE_FUTURE),
    breakerRejects: rejects('HALTED'),
    protectionTrips: count(({ kind, body }) => kind === 'protection' && body.tripped),
  };
}

function inFixReports({ fix }: Messages): Reached {
  const reached: Reached = {};
  for (const [tph, version] of Object.entries(FIX_FIRMS)) {
    const count = (test: (report: HeardFix) => boolean): number => (fix.get(tph) ?? []).filter(test).length;
    const name = `fix${version.replace('.', '')}`;
    reached[`${name}Busts`] = count(isBust);
    reached[`${name}Adjustments`] = count((report) => /-C\d/.test(report[17] ?? '') && !isBust(report));
    reached[`${name}Protected`] = count((report) => report[58]?.startsWith('PROTECTION') === true);
  }
  reached.fixQuoteFills = (fix.get('DELTA') ?? []).filter(
    (report) => report[11] === QUOTE_ID && report[150] === 'F',
  ).length;
  return reached;
}

export function reachedIn(messages: Messages): Reached {
  const { instructions, heard } = messages;
  return {
    ...inTrades(messages),
    ...inNativeReports(messages),
    ...inFixReports(messages),
    correctionsCut: instructions.filter(({ outcome }) => outcome === 'cut').length,
    correctionsRefused: instructions.filter(({ outcome }) => outcome === 'refused').length,
    summariesHeard: heard.filter(({ kind }) => kind === 'daySummary').length,
    correctionsHeard: heard.filter(({ kind }) => kind === 'corrected').length,
  };
}

export function unreached(reached: Reached): string[] {
  const names = Object.keys(reached).filter((name) => reached[name] === 0);
  return names.length === 0 ? [] : [`the week never reached ${names.join(', ')}`];
}
