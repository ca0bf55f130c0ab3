// A firm's orders and fills, worked out from its execution reports. Each report's totals must follow from the others.
import { type Price, parsePrice, type Side } from '@legwork/protocol';
import type { HeardFix } from '../connections/raw-fix.ts';

/** An order's side and price are as it was sent, which for a multileg order may be the reverse of its spread's. */
export interface FixOrderState {
  orderId: number;
  clientOrderId: string;
  instrumentId: number;
  symbol: string;
  side: Side;
  quantity: number;
  filled: number;
  price: Price;
}

/** In a contract: an outright's fill, or a leg's. */
export interface FixFill {
  tradeId: number;
  orderId: number;
  instrumentId: number;
  side: Side;
  quantity: number;
  price: Price;
}

/** MultiLegReportingType. */
const [OF_LEG, OF_SPREAD] = ['2', '3'];

export function orderIn(report: HeardFix): FixOrderState {
  return {
    orderId: Number(report[37]),
    clientOrderId: report[11] ?? '',
    instrumentId: Number(report[48]),
    symbol: report[55] ?? '',
    side: report[54] === '1' ? 'BUY' : 'SELL',
    quantity: Number(report[38]),
    filled: Number(report[14]),
    price: parsePrice(report[44] ?? '0'),
  };
}

export class FixBlotter {
  readonly open = new Map<number, FixOrderState>();
  readonly fills: FixFill[] = [];
  /** The ExecID of each report about an order. */
  readonly reportIds: string[] = [];
  /** Reports whose quantities or status do not follow. */
  readonly inconsistent: string[] = [];
  /** A leg's report follows its spread's, which may have ended the order. */
  private readonly filled = new Map<number, number>();

  take(report: HeardFix): void {
    if (report.kind !== '8' || report[37] === 'NONE') return;
    const order = orderIn(report);
    const { orderId, instrumentId, side, quantity } = order;
    const [execType, part, traded] = [report[150], report[442], Number(report[32] ?? 0)];
    this.reportIds.push(report[17] ?? '');
    if (traded > 0 && part !== OF_SPREAD) {
      const [tradeId, price] = [Number.parseInt(report[17] ?? '', 10), parsePrice(report[31] ?? '')];
      this.fills.push({ tradeId, orderId, instrumentId, side, quantity: traded, price });
    }

    const filled = (this.filled.get(orderId) ?? 0) + (part === OF_LEG ? 0 : traded);
    const isCanceled = execType === '4' || execType === 'C';
    const leaves = isCanceled ? 0 : quantity - filled;
    const status = isCanceled ? execType : filled === 0 ? '0' : leaves > 0 ? '1' : '2';
    const isKnown = part === OF_LEG ? this.filled.has(orderId) : this.open.has(orderId);
    const isInPlace = execType === '0' ? !this.filled.has(orderId) : isKnown;
    if (!isInPlace || order.filled !== filled || Number(report[151]) !== leaves || report[39] !== status)
      this.inconsistent.push(report.text);
    this.filled.set(orderId, order.filled);
    if (part === OF_LEG) return;
    if (leaves > 0) this.open.set(orderId, order);
    else this.open.delete(orderId);
  }
}
