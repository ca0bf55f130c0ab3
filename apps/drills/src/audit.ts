// Checks what the clients of a load were told against the venue as it now stands.
import { isDeepStrictEqual } from 'node:util';
import type { Market, SessionOptions } from '@legwork/client';
import { type Load, type Trader, Witness } from '@legwork/harness';
import type { Fill, Instrument, Order, ServerMessage } from '@legwork/protocol';

export interface Audit {
  /** Requests that were answered. */
  acknowledged: number;
  /** Things that a client was told, and that the venue no longer bears out. */
  lost: number;
  /** Things that the venue has more often than the clients asked for or were told. */
  duplicated: number;
  trades: number;
  spreads: number;
  /** Empty if, and only if, all is well. */
  faults: string[];
}

/** Compares two bags of facts. */
function compare(result: Audit, what: string, told: Iterable<string>, found: Iterable<string>): void {
  const surplus = new Map<string, number>();
  for (const fact of told) surplus.set(fact, (surplus.get(fact) ?? 0) - 1);
  for (const fact of found) surplus.set(fact, (surplus.get(fact) ?? 0) + 1);
  const odd = [...surplus].filter(([, count]) => count !== 0);
  for (const [, count] of odd) result[count < 0 ? 'lost' : 'duplicated'] += Math.abs(count);
  const [fact, count = 0] = odd[0] ?? [];
  if (fact) result.faults.push(`${what}: ${odd.length} differ; the venue ${count < 0 ? 'lacks' : 'adds'} ${fact}`);
}

/** What a new login hears. */
async function logIn(options: SessionOptions): Promise<Witness> {
  const witness = new Witness({ ...options, cancelOnDisconnect: 'NONE' });
  await witness.session.connect();
  await witness.session.close();
  return witness;
}

function orderFact({ orderId, instrumentId, side, quantity, filled, price }: Order): string {
  return `order ${orderId}: ${side} ${quantity} of ${instrumentId} at ${price}, ${filled} filled`;
}

function tradeFact(
  tph: string,
  { tradeId, orderId, instrumentId, side, quantity, price }: Omit<Fill, 'openQuantity' | 'aggressor' | 'quote'>,
): string {
  return `trade ${tradeId}: ${tph} ${side} ${quantity} of ${instrumentId} at ${price}, order ${orderId}`;
}

function spreadFact({ id, legs }: Instrument): string {
  return `spread ${id}: ${JSON.stringify(legs)}`;
}

export function depthFacts(market: Market): string[] {
  return [...market.listings].flatMap(([id, { snapshot }]) =>
    snapshot.depth.map(({ side, price, quantity }) => `${id} ${side} at ${price}: ${quantity}`),
  );
}

function depthOf(orders: readonly Order[]): string[] {
  const levels = new Map<string, number>();
  for (const { instrumentId, side, price, quantity, filled } of orders) {
    const level = `${instrumentId} ${side} at ${price}`;
    levels.set(level, (levels.get(level) ?? 0) + quantity - filled);
  }
  return [...levels].map(([level, quantity]) => `${level}: ${quantity}`);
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

function checkTrades(result: Audit, { traders, sales }: Load, clearing: ServerMessage[], market: Market): void {
  const isSpread = (id: number): boolean => Boolean(market.listings.get(id)?.definition.legs.length);
  const records = clearing.flatMap(({ kind, body }) => (kind === 'cleared' ? body : []));
  const fills = traders.flatMap(({ heard, options }) =>
    heard.flatMap(({ kind, body }) =>
      (kind === 'fill' || kind === 'legFill') && !isSpread(body.instrumentId) ? tradeFact(options.session, body) : [],
    ),
  );
  const cleared = records.map((record) => tradeFact(record.tph, record));
  compare(result, 'the clearing records', fills, cleared);
  const trades = new Set(records.map(({ tradeId }) => tradeId));
  const packages = new Set(records.map(({ packageId }) => packageId));
  // A subscriber misses the sales of its time away, but sees none twice and none that did not happen.
  const shown = sales.map(({ tradeId }) => tradeId);
  const real = new Set(shown.filter((id) => trades.has(id) || packages.has(id)));
  compare(result, 'the last sales', shown.map(String), [...real].map(String));
  result.trades = trades.size;
}

/** Its creations were counted 1, 2, 3 and so on within its quota, and the venue still has the last count. */
async function checkQuota(result: Audit, { heard, options }: Trader): Promise<Instrument[]> {
  const created = heard.flatMap(({ kind, body }) => (kind === 'spread' && body.created ? body : []));
  const spreads = created.flatMap(({ instrument }) => instrument ?? []);
  if (!spreads[0]) return [];
  const { session } = new Witness({ ...options, lastReport: undefined, cancelOnDisconnect: 'NONE' });
  await session.connect();
  const { kind, body } = await session.request('createSpread', { legs: spreads[0].legs });
  await session.close();
  const counts = created.map(({ tphCount, tphQuota }) => `count ${tphCount}${tphCount > tphQuota ? ', over' : ''}`);
  compare(
    result,
    `the quota of ${options.session}`,
    [...created.map((_, index) => `count ${index + 1}`), `in all ${created.length}`],
    [...counts, `in all ${kind === 'spread' ? body.tphCount : 0}`],
  );
  return spreads;
}

/** The load must have stopped, and the venue must be up and have kept its whole journal. */
export async function audit(load: Load): Promise<Audit> {
  const { acknowledged, traders } = load;
  const result: Audit = { acknowledged, lost: 0, duplicated: 0, trades: 0, spreads: 0, faults: [...load.faults] };
  const feed = load.newFeed();
  await feed.subscribe();
  feed.close();
  const { market } = feed;
  for (const trader of traders) await checkSession(result, trader);
  checkTrades(result, load, await checkSession(result, load.clearing), market);

  const created: Instrument[] = [];
  for (const trader of traders) created.push(...(await checkQuota(result, trader)));
  const listed = [...market.listings.values()].map(({ definition }) => definition).filter(({ legs }) => legs[0]);
  compare(result, 'the spreads', created.map(spreadFact), listed.map(spreadFact));
  const definitions = listed.map(({ legs }) => JSON.stringify(legs));
  compare(result, 'the distinct spreads', new Set(definitions), definitions);
  result.spreads = created.length;

  const depth = depthFacts(market);
  compare(result, 'the books that the orders make', depthOf(traders.flatMap(({ open }) => [...open.values()])), depth);
  compare(result, 'the books that market data built', depthFacts(load.feed.market), depth);
  return result;
}

/** Prints a drill's last lines, and has it exit with 1 if it found a fault. `more` holds its own figures. */
export function reportAudit(
  { faults, ...counts }: Pick<Audit, 'faults'> & Partial<Audit>,
  more: Record<string, unknown>,
  json = false,
): void {
  const figures = { ...more, ...counts };
  for (const fault of faults) console.error(`Fault: ${fault}`);
  const words = Object.entries(figures).map(([name, value]) => `${name} ${value}`);
  console.log(json ? JSON.stringify({ ...figures, faults }) : words.join(', '));
  if (faults.length > 0) process.exitCode = 1;
}
