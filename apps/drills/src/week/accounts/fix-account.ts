import { fixTimeMs, type HeardFix } from '@legwork/harness';
import { parsePrice } from '@legwork/protocol';
import { Account, type Execution } from './account.ts';

/** By MultiLegReportingType. A block has none. */
const PARTS: Readonly<Record<string, Execution['part']>> = { 1: 'simple', 2: 'leg', 3: 'spread' };

export function isBust(report: HeardFix): boolean {
  return report[150] === 'H' || report[20] === '1';
}

function dayOf(report: HeardFix): string {
  return (report[75] ?? '').replace(/(....)(..)(..)/, '$1-$2-$3');
}

/** From a FIX session's execution reports. It follows a correction by ExecRefID alone, as a firm's program would. */
export class FixAccount extends Account {
  private readonly byExecId = new Map<string, Execution>();
  /** The ExecIDs that a later report has replaced. A fill's may be named twice: by a correction and by a settlement. */
  private readonly replaced = new Set<string>();
  private lastSpread: Execution | undefined;

  take(report: HeardFix): void {
    const { 17: id = '', 19: reference } = report;
    if (report.kind !== '8' || report[32] === undefined) return;
    if (this.byExecId.has(id)) this.oddities.push(`ExecID ${id} came twice`);
    const execution = reference === undefined ? this.fill(report) : this.correct(report, reference);
    if (execution) this.byExecId.set(id, execution);
  }

  /** The execution that a report is about. */
  about(report: HeardFix): Execution | undefined {
    return this.byExecId.get(report[17] ?? '');
  }

  private fill(report: HeardFix): Execution {
    const execution = this.add({
      tradeId: Number.parseInt(report[17] ?? '', 10),
      side: report[54] === '1' ? 'BUY' : 'SELL',
      efid: report[448] ?? report[76] ?? '',
      orderId: Number(report[37]) || 0,
      instrumentId: Number(report[48]),
      quantity: Number(report[32]),
      price: parsePrice(report[31] ?? ''),
      day: dayOf(report),
      part: PARTS[report[442] ?? ''] ?? 'block',
    });
    if (execution.part === 'spread') this.lastSpread = execution;
    else if (execution.part === 'leg') this.lastSpread?.legs.push(execution);
    return execution;
  }

  private correct(report: HeardFix, reference: string): Execution | undefined {
    const known = this.byExecId.get(reference);
    const isSettlement = report[17]?.includes('SETTLED') === true;
    const link = `${reference} ${isSettlement}`;
    const fits =
      known?.quantity === Number(report[32]) &&
      known.side === (report[54] === '1' ? 'BUY' : 'SELL') &&
      known.efid === (report[448] ?? report[76]) &&
      known.day === dayOf(report) &&
      (isSettlement || known.instrumentId === Number(report[48]));
    if (!fits || this.replaced.has(link)) {
      this.oddities.push(`it corrects no report that stands: ${report.text}`);
      return undefined;
    }
    this.replaced.add(link);
    const [price, time] = [parsePrice(report[31] ?? ''), 1000 * fixTimeMs(report[60] ?? '')];
    if (isSettlement) known.settled = price;
    else this.amend(known, { reason: report[58] ?? '', price: isBust(report) ? undefined : price, time });
    return known;
  }
}
