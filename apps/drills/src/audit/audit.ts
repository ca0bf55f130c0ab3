// Checks what the clients of a load were told against the venue as it now stands.
import { isDeepStrictEqual } from 'node:util';
import type { Market, SessionOptions } from '@legwork/client';
import { type Load, type Trader, Witness } from '@legwork/harness';
import type { Journal } from '@legwork/journal';
import type { ClearingRecord, Instrument, ServerMessage } from '@legwork/protocol';
import { compareQuota, depthFacts, depthOf, orderFact, type Spread, spreadFact, tradeFact } from './facts.ts';
import { compare, type Findings } from './findings.ts';
import { auditFix, createdByOrders, type FixFigures, fixFigures, restingOrders } from './fix.ts';

export interface Audit extends Findings, Partial<FixFigures> {
  /** Requests in the native protocol that were answered. */
  acknowledged: number;
  trades: number;
  spreads: number;
}

/** What a new login hears. */
async function logIn(options: SessionOptions): Promise<Witness> {
  const witness = new Witness({ ...options, cancelOnDisconnect: 'NONE' });
  await witness.session.connect();
  await witness.session.close();
  return witness;
}

/** A resend from the first report is what was heard, and answers each request once. Returns that resend. */
async function checkSession(result: Audit, { options, heard, session, open }: Witness): Promise<ServerMessage[]> {
  const name = options.session;
  const { heard: resent } = await logIn({ ...options, lastReport: 0 });
  const reports = (all: ServerMessage[]): string[] =>
    all.map(({ sequence }, at) => `report ${sequence}${isDeepStrictEqual(all[at], heard[at]) ? '' : ', unheard'}`);
  compare(result, `the reports of ${name}`, reports(heard), reports(resent));
  const sent = Array.from({ length: session.nextRequestId - 1 }, (_, index) => `request ${index + 1}`);
  const answered = resent.flatMap(({ requestId }) => (requestId === 0 ? [] : `request ${requestId}`));
  compare(result, `the answers to ${name}`, sent, answered);
  const { open: restated } = await logIn({ ...options, lastReport: undefined });
  const [believed, found] = [[...open.values()].map(orderFact), [...restated.values()].map(orderFact)];
  compare(result, `the open orders of ${name}`, believed, found);
  return resent;
}

function checkTrades(result: Audit, { traders, fix, sales }: Load, records: ClearingRecord[], market: Market): void {
  const isSpread = (id: number): boolean => Boolean(market.listings.get(id)?.definition.legs.length);
  const fixTphs = fix.traders.map(({ tph }) => tph);
  const fills = traders.flatMap(({ heard, options }) =>
    heard.flatMap(({ kind, body }) =>
      (kind === 'fill' || kind === 'legFill') && !isSpread(body.instrumentId) ? tradeFact(options.session, body) : [],
    ),
  );
  const cleared = records.flatMap((record) => (fixTphs.includes(record.tph) ? [] : tradeFact(record.tph, record)));
  compare(result, 'the clearing records', fills, cleared);
  const trades = new Set(records.map(({ tradeId }) => tradeId));
  const packages = new Set(records.map(({ packageId }) => packageId));
  // A subscriber misses the sales of its time away, but sees none twice and none that did not happen.
  const shown = sales.map(({ tradeId }) => tradeId);
  const real = new Set(shown.filter((id) => trades.has(id) || packages.has(id)));
  compare(result, 'the last sales', shown.map(String), [...real].map(String));
  result.trades = trades.size;
}

/** Returns the spreads that it created. */
async function checkQuota(result: Audit, { heard, options }: Trader): Promise<Instrument[]> {
  const created = heard.flatMap(({ kind, body }) => (kind === 'spread' && body.created ? body : []));
  const spreads = created.flatMap(({ instrument }) => instrument ?? []);
  if (!spreads[0]) return [];
  const { session } = new Witness({ ...options, lastReport: undefined, cancelOnDisconnect: 'NONE' });
  await session.connect();
  const { kind, body } = await session.request('createSpread', { legs: spreads[0].legs });
  await session.close();
  compareQuota(result, options.session, created, kind === 'spread' ? body.tphCount : 0);
  return spreads;
}

/** The load must have stopped, and the venue must be up and have kept its whole journal, which FIX sessions need. */
export async function audit(load: Load, journal?: Journal): Promise<Audit> {
  const { acknowledged, traders, fix } = load;
  const result: Audit = { acknowledged, lost: 0, duplicated: 0, trades: 0, spreads: 0, faults: [...load.faults] };
  const feed = load.newFeed();
  await feed.subscribe();
  feed.close();
  const { market } = feed;
  for (const trader of traders) await checkSession(result, trader);
  const clearing = await checkSession(result, load.clearing);
  const records = clearing.flatMap(({ kind, body }) => (kind === 'cleared' ? body : []));
  checkTrades(result, load, records, market);

  const created: Spread[] = fix.traders.flatMap(({ creations }) => creations);
  for (const trader of traders) created.push(...(await checkQuota(result, trader)));
  const listed = [...market.listings.values()].map(({ definition }) => definition).filter(({ legs }) => legs[0]);
  const claimed = new Set(created.map(({ id }) => id));
  const unclaimed = listed.filter(({ id }) => !claimed.has(id));
  created.push(...fix.traders.flatMap((trader) => createdByOrders(trader, unclaimed)));
  compare(result, 'the spreads', created.map(spreadFact), listed.map(spreadFact));
  const definitions = listed.map(({ legs }) => JSON.stringify(legs));
  compare(result, 'the distinct spreads', new Set(definitions), definitions);
  result.spreads = created.length;

  const depth = depthFacts(market);
  const orders = [
    ...traders.flatMap(({ open }) => [...open.values()]),
    ...fix.traders.flatMap((trader) => restingOrders(trader, market)),
  ];
  compare(result, 'the books that the orders make', depthOf(orders), depth);
  compare(result, 'the books that market data built', depthFacts(load.feed.market), depth);
  if (fix.traders.length === 0) return result;

  if (!journal) throw new RangeError('the audit of FIX sessions needs the journal');
  const found = await auditFix(fix, { journal, market, records, unclaimed });
  result.lost += found.lost;
  result.duplicated += found.duplicated;
  return { ...result, ...fixFigures(fix, found), faults: [...result.faults, ...found.faults] };
}
