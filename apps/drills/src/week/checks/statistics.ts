// Statistics, worked out again from the trades that stand. It shares no arithmetic with the venue.
import type { FeedMessage, Price, Statistics } from '@legwork/protocol';
import { sum, type Time } from '@legwork/rules';
import { compare, type Findings } from '../../audit/findings.ts';
import type { Execution } from '../accounts/account.ts';
import { instrumentOf } from '../accounts/instruments.ts';
import type { Evidence, Published } from '../evidence.ts';
import { businessDayAt } from '../setting.ts';
import type { Accounts } from './accounts.ts';

interface Sale {
  price: Price;
  quantity: number;
  isBlock: boolean;
}

/** By instrument and day, and then by trade id, oldest first. */
class Tape extends Map<string, Map<number, Sale>> {
  of(key: string): Map<number, Sale> {
    const sales = this.get(key) ?? new Map<number, Sale>();
    this.set(key, sales);
    return sales;
  }
}

function keyOf(instrumentId: number, day: string | undefined): string {
  return `instrument ${instrumentId} on ${day}`;
}

function stated(key: string, statistics: Omit<Statistics, 'businessDay'> | undefined): string {
  const { open, high, low, last, volume = 0 } = statistics ?? {};
  return `${key}: open ${open}, high ${high}, low ${low}, last ${last}, volume ${volume}`;
}

function recomputed(tape: Tape, key: string): string {
  const sales = [...tape.of(key).values()];
  const prices = sales.filter(({ isBlock }) => !isBlock).map(({ price }) => price);
  const ranked = prices.toSorted((a, b) => a - b);
  const volume = sum(sales.map(({ quantity }) => quantity));
  return stated(key, { open: prices[0], high: ranked.at(-1), low: ranked[0], last: prices.at(-1), volume });
}

/** The firms' trades as market data should have them. It hears of no correction once an instrument is removed. */
function tapeOfFirms({ instruments, published }: Evidence, { listed }: Accounts): Tape {
  const removals = new Map<number, Time>();
  for (const { time, update } of published) if (update.kind === 'removal') removals.set(update.instrumentId, time);
  const all = listed.flatMap(({ executions }) => executions).sort((a, b) => a.tradeId - b.tradeId);
  const isTasLeg = ({ part, instrumentId }: Execution): boolean =>
    part === 'leg' && instrumentOf(instruments, instrumentId).type === 'TAS';
  const unpublished = new Set(all.filter(isTasLeg).map(({ tradeId }) => tradeId));
  const tape = new Tape();
  for (const { tradeId, instrumentId, day, quantity, firstPrice, part, amendments } of all) {
    const removal = removals.get(instrumentId) ?? Infinity;
    const { price } = amendments.findLast(({ time }) => time < removal) ?? { price: firstPrice };
    if (price !== undefined && !unpublished.has(tradeId))
      tape.of(keyOf(instrumentId, day)).set(tradeId, { price, quantity, isBlock: part === 'block' });
  }
  return tape;
}

/** Each summary and correction must be true of the sales before it. Returns the sales, and each day's last word. */
function followFeed(result: Findings, published: readonly Published[]): { tape: Tape; closed: Map<string, string> } {
  const [tape, closed] = [new Tape(), new Map<string, string>()];
  const [due, given]: [string[], string[]] = [[], []];
  for (const [at, { update }] of published.entries()) {
    const { kind, body, instrumentId } = update;
    if (kind === 'lastSale')
      tape
        .of(keyOf(instrumentId, businessDayAt(body.time)))
        .set(body.tradeId, { ...body, isBlock: body.condition === 'BLOCK' });
    if (kind !== 'corrected' && kind !== 'daySummary') continue;
    const statistics = kind === 'corrected' ? body.statistics : body;
    const key = keyOf(instrumentId, statistics?.businessDay);
    if (kind === 'corrected') {
      const { tradeId = 0, packageId } = body.sale ?? {};
      const [sales, sale] = [tape.of(key), tape.of(key).get(tradeId)];
      if (sale && body.price !== undefined) sale.price = body.price;
      else sales.delete(tradeId);
      // A leg that printed at several prices has an update for each, and all bear the statistics after the last.
      const next = published[at + 1]?.update;
      const isSameLeg = next?.kind === 'corrected' && next.instrumentId === instrumentId;
      if (isSameLeg && packageId && next.body.sale?.packageId === packageId) continue;
    }
    due.push(`update ${update.sequence} of ${recomputed(tape, key)}`);
    given.push(`update ${update.sequence} of ${stated(key, statistics)}`);
    if (kind === 'daySummary' || closed.has(key)) closed.set(key, stated(key, statistics));
  }
  compare(result, 'the statistics in summaries and corrections', due, given);
  return { tape, closed };
}

function saleFacts(tape: Tape): string[] {
  return [...tape].flatMap(([key, sales]) =>
    [...sales].map(([tradeId, { quantity, price }]) => `trade ${tradeId} in ${key}: ${quantity} at ${price}`),
  );
}

function updateFact({ instrumentId, sequence, body }: FeedMessage): string {
  return `update ${sequence} of ${instrumentId}: ${JSON.stringify(body)}`;
}

export function checkStatistics(result: Findings, evidence: Evidence, accounts: Accounts): void {
  const { published, today, heard } = evidence;
  const firms = tapeOfFirms(evidence, accounts);
  const { tape, closed } = followFeed(result, published);
  compare(result, 'the last sales', saleFacts(firms), saleFacts(tape));
  const past = [...new Set([...firms.keys(), ...closed.keys()])].filter((key) => !key.endsWith(today));
  compare(
    result,
    'the day summaries, as corrected',
    past.map((key) => recomputed(firms, key)),
    past.map((key) => closed.get(key) ?? stated(key, undefined)),
  );
  for (const [name, byInstrument] of Object.entries(evidence.statistics)) {
    const all = [...byInstrument].map(([id, statistics]) => [keyOf(id, today), statistics] as const);
    compare(
      result,
      `the statistics of the ${name}`,
      all.map(([key]) => recomputed(firms, key)),
      all.map(([key, statistics]) => stated(key, statistics)),
    );
  }
  const journaled = new Set(published.flatMap(({ update }) => (update.kind === 'lastSale' ? [] : updateFact(update))));
  const told = heard.map(updateFact);
  compare(
    result,
    'the updates that the subscriber heard',
    told,
    told.filter((fact) => journaled.has(fact)),
  );
}
