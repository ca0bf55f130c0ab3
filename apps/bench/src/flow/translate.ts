// A flow becomes Legwork's requests by being played once, since a replace here gives a total that depends on the fills.
import { createHash } from 'node:crypto';
import { Market } from '@legwork/client';
import { limitOrder, type Request, reportsIn } from '@legwork/harness';
import { FeedMessage, POINT, type Price, readFrames, type ServerMessage } from '@legwork/protocol';
import type { Flow, FlowMessage } from './flow.ts';
import { flowRig } from './flow-rig.ts';

const TICK: Price = POINT / 100;
/** A request id that no order has. */
const NO_SUCH_REQUEST = 2 ** 30;

/** `message`, `price`, `quantity`, `resting` and `incoming`, in the flow's own terms. */
export type FlowTrade = [number, number, number, number, number];

/** Price and quantity, best first. */
export type Depth = Record<'bids' | 'offers', [number, number][]>;

export interface Translation {
  /** Their ids run from 1. A replace that would keep its priority here is a cancel and a new order. */
  requests: Request[];
  /** A benchmark empties `requests` once it has encoded them, so that its own collector has little to do. */
  requestCount: number;
  trades: FlowTrade[];
  reports: number;
  /** At the end, as market data has it. */
  depth: Depth;
  /** Of the report lines that the public benchmark defines. */
  sha256: string;
}

interface Resting {
  order: number;
  requestId: number;
  isBuy: boolean;
  price: number;
  open: number;
  filled: number;
}

export function depthOf(market: Market): Depth {
  const listing = market.listings.get(1);
  const [bids = [], offers = []] = [listing?.bids, listing?.offers].map((side) =>
    side?.levels().map(({ price, quantity }): [number, number] => [price / TICK, quantity]),
  );
  return { bids, offers };
}

function requestsFor({ action, isBuy, price, quantity }: FlowMessage, old: Resting | undefined): Request[] {
  const orderRequestId = old?.requestId ?? NO_SUCH_REQUEST;
  const cancel: Request = { requestId: 0, kind: 'cancel', body: { orderRequestId } };
  if (action === 'cancel') return [cancel];
  if (action !== 'replace')
    return [limitOrder(1, isBuy ? 'BUY' : 'SELL', quantity, price * TICK, action === 'ioc' ? 'IOC' : 'DAY')];
  if (old?.price === price && quantity < old.open)
    return [cancel, limitOrder(1, old.isBuy ? 'BUY' : 'SELL', quantity, price * TICK)];
  return [
    {
      requestId: 0,
      kind: 'replace',
      body: { orderRequestId, quantity: (old?.filled ?? 0) + quantity, price: price * TICK },
    },
  ];
}

/** Follows the engine's reports, and says what they mean in the flow's terms. */
class Interpreter {
  readonly trades: FlowTrade[] = [];
  readonly byOrder = new Map<number, Resting>();
  private readonly byId = new Map<number, Resting>();

  lines(n: number, { action, order, price, quantity }: FlowMessage, reports: readonly ServerMessage[]): string[] {
    const lines: string[] = [];
    let side = 0;
    for (const { kind, body, requestId } of reports) {
      if (kind === 'rejected') {
        if (body.reason !== 'UNKNOWN_ORDER') throw new RangeError(`message ${n} was rejected: ${body.text}`);
        return [`${action === 'cancel' ? 4 : 5},${n},${order}`];
      }
      if (kind === 'accepted' || kind === 'replaced') {
        side = Number(body.side === 'SELL');
        const resting = {
          order,
          requestId: body.orderRequestId || requestId,
          isBuy: side === 0,
          price,
          open: body.quantity - body.filled,
          filled: body.filled,
        };
        this.byOrder.set(order, resting);
        this.byId.set(body.orderId, resting);
        if (action !== 'replace') lines.push(`0,${n},${side},${order},${(body.price ?? 0) / TICK},${body.quantity}`);
      } else if (kind === 'fill') {
        const filled = this.byId.get(body.orderId) as Resting;
        filled.filled += body.quantity;
        filled.open = body.openQuantity;
        if (filled.open === 0) this.byId.delete(body.orderId);
        if (body.aggressor) continue;
        this.trades.push([n, body.price / TICK, body.quantity, filled.order, order]);
        lines.push(`1,${this.trades.at(-1)}`);
      } else if (kind === 'canceled') {
        // Its request id is kept, so that a later cancel names an order that the engine has really had.
        (this.byId.get(body.orderId) as Resting).open = 0;
        this.byId.delete(body.orderId);
        if (action !== 'replace')
          lines.push(`2,${n},${Number(body.side === 'SELL')},${order},${(body.price ?? 0) / TICK}`);
      }
    }
    return action === 'replace' ? [...lines, `3,${n},${side},${order},${price},${quantity}`] : lines;
  }
}

export function translate({ messages }: Flow): Translation {
  const rig = flowRig();
  const market = new Market();
  for (const update of readFrames(FeedMessage, rig.engine.image().updates)) market.apply(update);
  const interpreter = new Interpreter();
  const requests: Request[] = [];
  const hash = createHash('sha256');
  let [text, reportCount] = ['', 0];
  for (const [n, message] of messages.entries()) {
    const reports: ServerMessage[] = [];
    for (const request of requestsFor(message, interpreter.byOrder.get(message.order))) {
      request.requestId = requests.push(request);
      const events = rig.command({ session: 1, kind: 'request', body: request });
      reports.push(...reportsIn(events));
      for (const update of readFrames(FeedMessage, events.updates)) market.apply(update);
    }
    reportCount += reports.length;
    text += (n === 0 ? '' : '\n') + interpreter.lines(n, message, reports).join('\n');
    if (text.length < 1 << 16) continue;
    hash.update(text);
    text = '';
  }
  return {
    requests,
    requestCount: requests.length,
    trades: interpreter.trades,
    reports: reportCount,
    depth: depthOf(market),
    sha256: hash.update(text).digest('hex'),
  };
}
