import type { Findings } from '../../audit/findings.ts';
import type { Evidence } from '../evidence.ts';
import { accountsOf } from './accounts.ts';
import { checkFixTotals } from './fix-totals.ts';
import { checkCorrections, checkSettlements } from './instructions.ts';
import { checkPositions } from './positions.ts';
import { checkStatistics } from './statistics.ts';
import { checkTrades } from './trades.ts';

/** Returns each way in which the parties disagree. */
export function judge(evidence: Evidence): string[] {
  const result: Findings = { lost: 0, duplicated: 0, faults: [] };
  const accounts = accountsOf(evidence);
  for (const check of [
    checkCorrections,
    checkTrades,
    checkFixTotals,
    checkSettlements,
    checkPositions,
    checkStatistics,
  ])
    check(result, evidence, accounts);
  return result.faults;
}
