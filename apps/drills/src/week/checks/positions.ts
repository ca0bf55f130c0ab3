// Positions, added up from the firms' reports.
import type { IsoDate } from '@legwork/rules';
import { compare, type Findings } from '../../audit/findings.ts';
import { type Execution, signed, standing } from '../accounts/account.ts';
import { clearsIn, instrumentOf } from '../accounts/instruments.ts';
import type { Evidence, PositionRow } from '../evidence.ts';
import type { Accounts } from './accounts.ts';

type Held = Execution & { symbol: string };

function rowsOn(day: IsoDate, held: readonly Held[]): PositionRow[] {
  const rows = new Map<string, PositionRow>();
  for (const each of held) {
    if (each.day > day) continue;
    const { tph, efid, symbol } = each;
    const row = rows.get(`${efid} ${symbol}`) ?? { tph, efid, symbol, bought: 0, sold: 0, net: 0 };
    rows.set(`${efid} ${symbol}`, row);
    row.net += signed(each);
    if (each.day === day) row[each.side === 'BUY' ? 'bought' : 'sold'] += each.quantity;
  }
  return [...rows.values()];
}

function rowFact({ tph, efid, symbol, bought, sold, net }: PositionRow): string {
  return `${tph} ${efid} ${symbol}: bought ${bought}, sold ${sold}, net ${net}`;
}

function totals(amounts: readonly (readonly [key: string, amount: number])[]): string[] {
  const sums = new Map<string, number>();
  for (const [key, amount] of amounts) sums.set(key, (sums.get(key) ?? 0) + amount);
  return [...sums].flatMap(([key, total]) => (total === 0 ? [] : `${key}: ${total}`));
}

function checkBalance(result: Findings, held: readonly Held[]): void {
  const [first] = totals(
    held.flatMap((each) => [
      [`contracts in ${each.symbol} on ${each.day}`, signed(each)] as const,
      [`value in ${each.symbol} on ${each.day}`, signed(each) * (each.settled ?? each.price)] as const,
    ]),
  );
  if (first) result.faults.push(`bought less sold is not zero: ${first}`);
}

export function checkPositions(result: Findings, evidence: Evidence, { own }: Accounts): void {
  const { instruments, today } = evidence;
  const held = standing(own)
    .filter(({ part }) => part !== 'spread')
    .map((each) => ({ ...each, symbol: clearsIn(instrumentOf(instruments, each.instrumentId)) }));
  checkBalance(result, held);
  const expiries = new Map([...instruments.values()].map(({ symbol, expiry }) => [symbol, expiry]));
  const expiryOf = ({ symbol }: { symbol: string }): IsoDate => expiries.get(symbol) ?? '';
  for (const { tph, day, rows } of evidence.positions) {
    const on = day ?? today;
    // A future expires in the morning, so it is in that day's positions, and not in the present ones.
    const isListed = (row: PositionRow): boolean => expiryOf(row) > on || expiryOf(row) === day;
    const expected = rowsOn(on, tph ? held.filter((each) => each.tph === tph) : held).filter(
      (row) => row.bought + row.sold > 0 || (row.net !== 0 && isListed(row)),
    );
    const name = `${tph ? `/firm/positions of ${tph}` : '/desk/positions'} for ${day ?? 'now'}`;
    compare(result, name, expected.map(rowFact), rows.map(rowFact));
  }
  const inEngine = held
    .filter((each) => expiryOf(each) > today)
    .flatMap((each) => ['', each.efid].map((efid) => [`${each.tph} ${efid} ${each.symbol}`, signed(each)] as const));
  const saved = evidence.enginePositions.map(
    ({ tph, efid, instrumentId, net }) => `${tph} ${efid} ${instrumentOf(instruments, instrumentId).symbol}: ${net}`,
  );
  compare(result, "the engine's positions", totals(inEngine), saved);
}
