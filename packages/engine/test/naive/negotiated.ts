// Blocks and ECRP transactions, which are checked when they are reported and again when they are confirmed.
import { checkBlock, checkEcrp, SECOND } from '@legwork/rules';
import { keepFill } from './clearing.ts';
import { newTrade, print, report, saw } from './events.ts';
import { other, SIDES, sign } from './markets.ts';
import { bookWithId, reject, stateProblem } from './orders.ts';
import { isBeyondLimit } from './price-limits.ts';
import { isBlockTooFar } from './reference.ts';

function problemWith(v, { condition, legs: reported }) {
  const legs = reported.map((leg) => ({ ...leg, book: bookWithId(v, leg.instrumentId) }));
  if (legs.some(({ book }) => !book)) return 'UNKNOWN_INSTRUMENT';
  const priced = legs.map(({ book: { contract }, side, quantity, price }) => ({
    ...{ contract, price },
    ratio: sign(side) * quantity,
  }));
  const priceProblem = ({ book, price }) => {
    if (SIDES.some((side) => isBeyondLimit(book, side, price))) return 'PRICE_LIMIT';
    return condition === 'BLOCK' && isBlockTooFar(v, book, price) ? 'LIMIT_CHECK' : undefined;
  };
  return (
    legs.map(({ book }) => (book.state === 'QUEUING' ? 'ORDER_TYPE' : stateProblem(v, book))).find(Boolean) ??
    (condition === 'BLOCK' ? checkBlock : checkEcrp)(priced, legs[0].book.product.p)?.reason ??
    legs.map(priceProblem).find(Boolean)
  );
}

function refuses(v, request, terms, when) {
  const problem = problemWith(v, terms);
  if (problem) {
    reject(v, request, problem);
    saw(v, `${problem} at a ${when}`);
  }
  return problem !== undefined;
}

export function reportTrade(v, request) {
  if (refuses(v, request, request.body, 'report')) return;
  const { day, p } = bookWithId(v, request.body.legs[0].instrumentId).product;
  v.negotiations.push({ request, endsAt: Math.min(v.now + p.confirm_seconds * SECOND, day.close) });
}

/** The flow only ever confirms, and as the right firm. */
export function confirmTrade(v, request) {
  const { reportId } = request.body;
  const pending = v.negotiations[reportId - 1];
  if (pending.endsAt <= v.now) return reject(v, request, 'UNKNOWN_REPORT');
  pending.endsAt = v.now;
  const { legs, condition } = pending.request.body;
  if (refuses(v, request, pending.request.body, 'confirmation')) return;
  const packageId = ++v.lastTradeId;
  const trades = legs.map((leg) =>
    newTrade(v, bookWithId(v, leg.instrumentId), leg.price, leg.quantity, condition, packageId),
  );
  for (const trade of trades) print(v, trade);
  for (const { session, tag, body } of [pending.request, request]) {
    for (const [index, { book, ...terms }] of trades.entries()) {
      const side = session === request.session ? other(legs[index].side) : legs[index].side;
      const fill = { ...terms, instrumentId: book.id, side, reportId };
      report(v, session, 'fill', fill, { tag });
      keepFill(v, { session, tag, efid: body.efid || session.efids[0] }, book, fill, false);
    }
  }
  saw(v, `${condition} confirmed`);
}
