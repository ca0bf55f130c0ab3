// The totals in a FIX firm's reports follow from the fills that stand.
import type { HeardFix } from '@legwork/harness';
import { POINT } from '@legwork/protocol';
import { sum } from '@legwork/rules';
import type { Findings } from '../../audit/findings.ts';
import type { Execution } from '../accounts/account.ts';
import { FixAccount } from '../accounts/fix-account.ts';
import type { Evidence } from '../evidence.ts';
import { FIX_FIRMS, QUOTE_ID } from '../setting.ts';

/** AvgPx has eight decimals. */
const ROUNDING = 1e-8;
/** OrdStatus. */
const ENDED = ['4', 'C'];

function follows(report: HeardFix, fills: readonly Execution[], leavesBefore: number): boolean {
  const stand = fills.filter(({ isBusted }) => !isBusted);
  const filled = sum(stand.map(({ quantity }) => quantity));
  const average = filled === 0 ? 0 : sum(stand.map(({ quantity, price }) => quantity * price)) / filled / POINT;
  const [leaves, isEnded] = [Number(report[151]), ENDED.includes(report[39] ?? '')];
  return (
    Number(report[14]) === filled &&
    Math.abs(Number(report[6]) - average) <= ROUNDING &&
    leaves === (isEnded ? 0 : Number(report[38]) - filled) &&
    (isEnded || report[39] === (filled === 0 ? '0' : leaves > 0 ? '1' : '2')) &&
    (report[19] === undefined || leaves === leavesBefore)
  );
}

/** A quote is left out, since its totals start again whenever it is renewed. */
function firstThatDoesNotFollow(tph: string, reports: readonly HeardFix[]): HeardFix | undefined {
  const account = new FixAccount(tph);
  const orders = new Map<number, { fills: Execution[]; leaves: number }>();
  return reports.find((report) => {
    account.take(report);
    const orderId = Number(report[37]);
    if (report.kind !== '8' || !orderId || report[11] === QUOTE_ID) return false;
    const order = orders.get(orderId) ?? { fills: [], leaves: 0 };
    const execution = account.about(report);
    if (execution && execution.part !== 'leg' && report[19] === undefined) order.fills.push(execution);
    orders.set(orderId, { fills: order.fills, leaves: Number(report[151]) });
    return !follows(report, order.fills, order.leaves);
  });
}

export function checkFixTotals(result: Findings, { fix }: Evidence): void {
  for (const tph of Object.keys(FIX_FIRMS)) {
    for (const session of [tph, `${tph}-fix-copy`]) {
      const report = firstThatDoesNotFollow(tph, fix.get(session) ?? []);
      if (report) result.faults.push(`the totals of ${session} do not follow from its fills: ${report.text}`);
    }
  }
}
