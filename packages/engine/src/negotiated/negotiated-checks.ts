import type { TradeCondition } from '@legwork/protocol';
import {
  isNegotiated,
  isRejected,
  LIMITS,
  type NegotiatedLeg,
  type Rejected,
  type ReportTrade,
  rejected,
  type Side,
} from '@legwork/protocol';
import {
  checkBlock,
  checkCombo,
  checkDistinct,
  checkEcrp,
  checkOneProduct,
  checkPriceLimit,
  firstRejection,
  type PricedLeg,
} from '@legwork/rules';
import { checkKilled, checkPosition } from '../checks/firm-limits.ts';
import { findContract, invalid } from '../checks/lookups.ts';
import { checkQuantity, checkState } from '../checks/order-checks.ts';
import { checkBlockPrice } from '../matching/markets/reference.ts';
import type { ContractBook } from '../state/book.ts';
import type { Efid } from '../state/firm.ts';
import { direction, legSide, SIDES } from '../state/order.ts';
import type { Venue } from '../venue.ts';

export interface TradeLeg extends PricedLeg {
  book: ContractBook;
}

function resolve(venue: Venue, reported: readonly NegotiatedLeg[]): TradeLeg[] | Rejected {
  const legs: TradeLeg[] = [];
  for (const { instrumentId, side, quantity, price } of reported) {
    const book = findContract(venue, instrumentId);
    if (isRejected(book)) return book;
    if (side === 'UNSPECIFIED' || price === undefined)
      return invalid(`the leg in ${book.symbol} needs a side and a price`);
    const problem = checkQuantity(quantity, book);
    if (problem) return problem;
    legs.push({ book, contract: book.contract, ratio: direction(side) * quantity, price });
  }
  return legs;
}

function checkTrading({ book }: TradeLeg): Rejected | undefined {
  if (book.state !== 'QUEUING') return checkState(book);
  return rejected('ORDER_TYPE', `${book.symbol} takes no negotiated trades until it is trading`);
}

/** Rules 413 and 415(c). */
function checkLegPrice({ book, price }: TradeLeg, condition: TradeCondition): Rejected | undefined {
  return (
    firstRejection(SIDES, (side) => checkPriceLimit(side, price, book.limits)) ??
    (condition === 'BLOCK' ? checkBlockPrice(book, price) : undefined)
  );
}

/** Every check but a combo's priority and the firms' limits. It gives the trade's legs, with a combo's combination last. */
export function checkReport(venue: Venue, report: ReportTrade): TradeLeg[] | Rejected {
  const { condition, delta } = report;
  if (!isNegotiated(condition)) return invalid('the condition must be BLOCK, ECRP or COMBO');
  if (condition !== 'COMBO' && (report.combination.length > 0 || delta !== 0))
    return invalid('only a combo has a combination and a delta');
  const all = resolve(venue, [...report.legs, ...report.combination]);
  if (isRejected(all)) return all;
  const [legs, combination] = [all.slice(0, report.legs.length), all.slice(report.legs.length)];
  const [first] = legs;
  if (!first || legs.length > LIMITS.legs)
    return rejected('LEG_COUNT', `a trade has 1 to ${LIMITS.legs} legs, not ${legs.length}`);
  const { parameters } = first.book.product;
  return (
    checkDistinct(legs.map((leg) => leg.contract)) ??
    checkOneProduct(all.map((leg) => leg.contract)) ??
    firstRejection(all, checkTrading) ??
    (condition === 'COMBO'
      ? checkCombo(legs, combination, delta, parameters)
      : (condition === 'BLOCK' ? checkBlock : checkEcrp)(legs, parameters)) ??
    firstRejection(legs, (leg) => checkLegPrice(leg, condition)) ??
    all
  );
}

/** `side` is BUY for the reporter, and SELL for the other. */
export function checkFirmRisk(efid: Efid, legs: readonly TradeLeg[], side: Side): Rejected | undefined {
  return firstRejection(
    [efid.tph, efid],
    (firm) =>
      checkKilled(firm) ??
      firstRejection(legs, ({ book, ratio }) => checkPosition(firm, book, legSide(side, ratio), Math.abs(ratio))),
  );
}
