// An order is checked against its firm's limits and kill switch. Each holds for the TPH and for the EFID.
import { type FirmLimits, LIMITS, type NewOrder, type Rejected, rejected, type Side } from '@legwork/protocol';
import { countResting } from '../matching/trades/resting.ts';
import type { Book, ContractBook } from '../state/book.ts';
import type { Efid, Firm, Tph } from '../state/firm.ts';
import { isImmediate, legSide } from '../state/order.ts';
import { countLooks } from '../state/work.ts';
import type { Venue } from '../venue.ts';

/** What a request would add to a firm's open interest. */
export interface Exposure {
  book: Book;
  side: Side;
  /** The order's total. */
  quantity: number;
  /** The change in what is open. */
  added: number;
  newOrders: number;
}

export function checkKilled(firm: Firm): Rejected | undefined {
  return firm.killed ? rejected('KILL_SWITCH', `the kill switch of ${firm.name} is on`) : undefined;
}

/** Rule 513A(g). */
export function checkProtection(efid: Efid, { product }: Book): Rejected | undefined {
  if (product.protections.size === 0 || !product.protections.get(efid)?.tripped) return undefined;
  return rejected('PROTECTION', `${efid.name} has traded past its protection in ${product.name}, and must reset it`);
}

/** As if everything that the firm has resting on that side were to fill. */
export function checkPosition(firm: Firm, book: ContractBook, side: Side, added: number): Rejected | undefined {
  const limit = side === 'BUY' ? firm.limits.maxLong : firm.limits.maxShort;
  if (limit === undefined) return undefined;
  const { net, buying, selling } = book.position(firm);
  const reach = added + (side === 'BUY' ? net + buying : selling - net);
  if (reach <= limit) return undefined;
  const position = `${reach} ${side === 'BUY' ? 'long' : 'short'} in ${book.clearsIn.symbol}`;
  return rejected('POSITION_LIMIT', `${firm.name} could be ${position}, above its limit of ${limit}`);
}

function checkOpenOrders(firm: Firm, newOrders: number, limit: number | undefined): Rejected | undefined {
  if (limit === undefined || newOrders === 0 || firm.openOrders + newOrders <= limit) return undefined;
  return rejected('MAX_OPEN_ORDERS', `${firm.name} has ${firm.openOrders} open orders, and its limit is ${limit}`);
}

function checkFirm(firm: Firm, { book, side, quantity, added, newOrders }: Exposure): Rejected | undefined {
  const { maxOrderSize = Infinity, maxOpenOrders } = firm.limits;
  const size = quantity * (book.isSpread ? book.largestRatio : 1);
  if (size > maxOrderSize) {
    return rejected('MAX_ORDER_SIZE', `${size} contracts is above the largest order of ${firm.name}, ${maxOrderSize}`);
  }
  let problem = checkOpenOrders(firm, newOrders, maxOpenOrders);
  for (const { book: contract, ratio } of book.isSpread ? book.legs : [{ book, ratio: 1 }]) {
    problem ??= checkPosition(firm, contract, legSide(side, ratio), added * Math.abs(ratio));
  }
  return problem;
}

export function checkRisk(
  efid: Efid,
  book: Book,
  side: Side,
  quantity: number,
  added: number,
  newOrders: number,
): Rejected | undefined {
  const { tph } = efid;
  const problem = checkOpenOrders(tph, newOrders, LIMITS.openOrdersPerTph) ?? checkProtection(efid, book);
  if (problem || !tph.restricted) return problem;
  const exposure = { book, side, quantity, added, newOrders };
  return checkKilled(tph) ?? checkKilled(efid) ?? checkFirm(tph, exposure) ?? checkFirm(efid, exposure);
}

/** A change in the market must look at these orders, so a TPH may rest only so many in one book. */
export function checkWatchedOrders(tph: Tph, book: Book, order: NewOrder): Rejected | undefined {
  const resting = book.watched?.get(tph);
  if (resting === undefined || isImmediate(order) || order.type === 'MARKET') return undefined;
  const limit = LIMITS.watchedOrdersPerBook;
  const full = (kind: string): Rejected =>
    rejected('MAX_OPEN_ORDERS', `${tph.name} has its limit of ${limit} ${kind} orders in ${book.symbol}`);
  if (order.allOrNone && resting.allOrNone >= limit) return full('AON');
  return order.type === 'PNP_PLUS' && resting.pnpPlus >= limit ? full('PNP Plus') : undefined;
}

/** Called when a limit or a kill switch has changed. */
export function reviewControls(tph: Tph): void {
  const firms = [tph, ...tph.efids.values()];
  tph.restricted = firms.some(
    ({ killed, limits }) => killed || Object.values(limits).some((limit) => limit !== undefined),
  );
  const counts = firms.some(({ limits }) => limits.maxLong !== undefined || limits.maxShort !== undefined);
  if (counts === tph.countsResting) return;
  tph.countsResting = counts;
  countLooks(tph.openOrders);
  for (const list of tph.lists()) for (const order of list) countResting(order, counts ? order.open : -order.open);
}

export function setLimits(venue: Venue, tph: Tph, firm: Firm, limits: FirmLimits): void {
  firm.limits = limits;
  reviewControls(tph);
  venue.notices.post('firm', tph.status);
}
