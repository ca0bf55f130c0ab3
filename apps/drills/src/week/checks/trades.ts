// Every other account of the trades, against the reports that the firms had on their trading sessions.
import { parsePrice } from '@legwork/protocol';
import { sum } from '@legwork/rules';
import { compare, type Findings } from '../../audit/findings.ts';
import { type Account, type Execution, signed, standing } from '../accounts/account.ts';
import { priceFact, sideFact, standingRecords } from '../accounts/cleared-account.ts';
import { clearsIn, type Instruments, instrumentOf } from '../accounts/instruments.ts';
import type { Evidence, ExportRow } from '../evidence.ts';
import type { Accounts } from './accounts.ts';

/** A spread clears in its legs, and a TAS trade once it is settled. */
function clearable(instruments: Instruments, executions: readonly Execution[]): string[] {
  return executions.flatMap((execution) => {
    const { part, instrumentId, price, settled, day } = execution;
    if (part === 'spread') return [];
    const instrument = instrumentOf(instruments, instrumentId);
    const fact = sideFact(execution, day, clearsIn(instrument));
    if (instrument.type !== 'TAS') return fact + priceFact(price);
    return settled === undefined ? [] : fact + priceFact(settled, price);
  });
}

function clearedTo({ native }: Evidence, session: string): string[] {
  return standingRecords((native.get(session) ?? []).flatMap(({ kind, body }) => (kind === 'cleared' ? body : [])));
}

function exported(rows: readonly ExportRow[]): string[] {
  return standingRecords(
    rows.map((row) => ({
      ...row,
      price: parsePrice(row.price),
      tasPrice: row.tasPrice === undefined ? undefined : parsePrice(row.tasPrice),
      correction: row.correction ?? 'UNSPECIFIED',
    })),
  );
}

/** With its corrections. A spread that was sent reversed has the same value as the one that is listed. */
function historyOf(execution: Execution): string {
  const { tradeId, part, efid, orderId, instrumentId, side, quantity, price, day, settled, amendments } = execution;
  const terms = part === 'spread' ? `${quantity} for ${signed(execution) * price}` : `${side} ${quantity} at ${price}`;
  const changes = amendments.map(({ reason, price }) => `${price === undefined ? 'busted' : 'adjusted'}: ${reason}`);
  return `trade ${tradeId} of ${day}: ${efid} ${part} ${instrumentId} ${terms}, order ${orderId}, settled ${settled}, ${changes}`;
}

function checkAccount(result: Findings, name: string, account: Account): void {
  const legsValue = ({ legs }: Execution): number => sum(legs.map((leg) => signed(leg) * leg.price));
  const unsound = account.executions.filter(
    (each) =>
      each.part === 'spread' &&
      (legsValue(each) !== signed(each) * each.price || each.legs.some((leg) => leg.isBusted !== each.isBusted)),
  );
  const [first] = [...account.oddities, ...unsound.map((each) => `its legs do not add up to ${historyOf(each)}`)];
  if (first) result.faults.push(`${name}: ${first}`);
}

function checkDeskTrades(result: Findings, { trades, instruments }: Evidence, { own }: Accounts): void {
  const told = own.flatMap(({ executions }) =>
    executions.flatMap((each) => {
      if (each.part === 'spread') return [];
      const { symbol } = instrumentOf(instruments, each.instrumentId);
      return sideFact(each, each.day, symbol) + (each.isBusted ? ', busted' : priceFact(each.price));
    }),
  );
  const found = trades.map(
    (row) =>
      sideFact(row, row.businessDay, row.symbol) +
      (row.status === 'BUSTED' ? ', busted' : priceFact(parsePrice(row.price))),
  );
  compare(result, '/desk/trades', told, found);
}

export function checkTrades(result: Findings, evidence: Evidence, accounts: Accounts): void {
  const { instruments } = evidence;
  for (const [at, account] of accounts.own.entries()) {
    const { tph, executions } = account;
    const copy = accounts.fixCopies[at] as Account;
    checkAccount(result, `the reports of ${tph}`, account);
    checkAccount(result, `the FIX drop copy of ${tph}`, copy);
    compare(result, `the FIX drop copy of ${tph}`, executions.map(historyOf), copy.executions.map(historyOf));
    const cleared = clearable(instruments, standing([account]));
    compare(result, `the drop copy of ${tph}`, cleared, clearedTo(evidence, `${tph}-copy`));
  }
  const all = standing(accounts.own);
  compare(result, 'the clearing session', clearable(instruments, all), clearedTo(evidence, 'clearing'));
  for (const { day, rows } of evidence.exports) {
    const wanted = all.filter((each) => each.day === (day ?? each.day));
    compare(result, `the export of ${day ?? 'the week'}`, clearable(instruments, wanted), exported(rows));
  }
  checkDeskTrades(result, evidence, accounts);
}
