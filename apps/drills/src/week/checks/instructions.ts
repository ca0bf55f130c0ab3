// The firms were told what the desk did, and nothing else.
import type { Price } from '@legwork/protocol';
import { compare, type Findings } from '../../audit/findings.ts';
import { standing } from '../accounts/account.ts';
import { instrumentOf } from '../accounts/instruments.ts';
import { type Evidence, settlementKey } from '../evidence.ts';
import type { Accounts } from './accounts.ts';

function factOf(reason: string, tradeId: number, price: Price | undefined): string {
  return `${reason}: trade ${tradeId} ${price === undefined ? 'busted' : `at ${price}`}`;
}

/** One that a kill cut may have been carried out, or not. The other checks show that it was not half done. */
export function checkCorrections(result: Findings, { instructions }: Evidence, { listed }: Accounts): void {
  const byReason = new Map(instructions.map((instruction) => [instruction.reason, instruction]));
  const [told, reasons] = [new Set<string>(), new Set<string>()];
  for (const { tradeId, amendments } of listed.flatMap(({ executions }) => executions)) {
    for (const { reason, price } of amendments) {
      reasons.add(reason);
      // The rest of a spread or a block follows the print that was named.
      if (tradeId === (byReason.get(reason)?.tradeId ?? tradeId)) told.add(factOf(reason, tradeId, price));
    }
  }
  const done = instructions.filter(({ outcome, reason }) => outcome === 'done' || reasons.has(reason));
  const due = done.map(({ reason, tradeId, price, outcome }) =>
    outcome === 'refused' ? `${reason}, which was refused` : factOf(reason, tradeId, price),
  );
  compare(result, "the desk's corrections", due, told);
}

/** Each TAS trade clears at its day's last settlement price plus its own. VXM has the prices of VX. */
export function checkSettlements(result: Findings, evidence: Evidence, { own }: Accounts): void {
  const { instruments, published, deskSettlements } = evidence;
  const prices = new Map<string, Price>();
  for (const { kind, body, instrumentId } of published.map(({ update }) => update)) {
    const symbol = kind === 'settlement' ? instrumentOf(instruments, instrumentId).symbol : '';
    if (kind === 'settlement' && symbol.startsWith('VX/'))
      prices.set(settlementKey(body.businessDay, symbol), body.price);
  }
  const [due, given]: [string[], string[]] = [[], []];
  for (const { tradeId, instrumentId, day, part, price, settled } of standing(own)) {
    const { type, symbol } = instrumentOf(instruments, instrumentId);
    if (part === 'spread' || type !== 'TAS') continue;
    const settlement = deskSettlements.get(settlementKey(day, symbol)) ?? prices.get(settlementKey(day, symbol));
    const name = `trade ${tradeId} in ${symbol} on ${day}`;
    due.push(`${name} at ${settlement === undefined ? undefined : settlement + price}`);
    given.push(`${name} at ${settled}`);
  }
  compare(result, 'the settled TAS prices', due, given);
}
