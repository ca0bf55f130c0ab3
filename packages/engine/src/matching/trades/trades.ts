// The three ways in which orders trade. A spread trade gives the four outputs of Rule 406A(a)(xi).

import type { Price, TradeCondition } from '@legwork/protocol';
import { legPrices, legTick } from '@legwork/rules';
import { assert, present } from '../../assert.ts';
import type { ContractBook, LegOf, SpreadBook } from '../../state/book.ts';
import { isWholeOnly, legSide, type Order } from '../../state/order.ts';
import { checkpoint, countLooks, type Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { legMarkets } from '../markets/leg-markets.ts';
import { giveToFirst, type Share, shareOut } from '../plans/allocation.ts';
import type { Plan, Step } from '../plans/plan.ts';
import { clear } from './clearing.ts';
import { countForSettlement } from './closing.ts';
import { fillOf, newTrade, print, type Trade } from './prints.ts';
import { pullTripped } from './protection.ts';
import { cancel, takeFill } from './resting.ts';

/** What finding one leg's price costs, and at most, with ratios that call for a search. */
const LOOKS_TO_PRICE_LEG = 60;
const LOOKS_TO_SEARCH = 5000;

interface LegTrade {
  trade: Trade<ContractBook>;
  ratio: number;
  /** The order in the leg's own book, if the spread order trades with one. */
  contra: Order | undefined;
}

function fillContract(venue: Venue, order: Order, trade: Trade<ContractBook>, aggressor: boolean): void {
  takeFill(venue, order, trade.quantity, trade.price);
  venue.reports.fill('fill', order, trade.book, fillOf(trade, order.side, order, aggressor));
  clear(venue, order, order.side, trade);
}

/** Each leg's cost is divided as soon as it is whole, since the cost of all the legs together may pass 2^53. */
function netOfUnit(legs: readonly LegTrade[], units: number): Price {
  let net = 0;
  let cost = 0;
  let book: ContractBook | undefined;
  for (const { trade, ratio } of legs) {
    if (trade.book !== book) {
      net += cost / units;
      cost = 0;
      book = trade.book;
    }
    cost += (ratio > 0 ? trade.quantity : -trade.quantity) * trade.price;
  }
  return net + cost / units;
}

/** The spread's fill report comes first, then its legs', with no pause between them. */
function fillSpread(venue: Venue, order: Order, whole: Trade, legs: readonly LegTrade[], aggressor: boolean): void {
  assert(netOfUnit(legs, whole.quantity) === whole.price, 'the legs add up to the net price');
  takeFill(venue, order, whole.quantity, whole.price);
  venue.reports.fill('fill', order, whole.book, fillOf(whole, order.side, order, aggressor));
  for (const { trade, ratio } of legs)
    venue.reports.fill('legFill', order, trade.book, fillOf(trade, legSide(order.side, ratio), order, aggressor));
}

function tradeSpreadOrders(
  venue: Venue,
  spread: SpreadBook,
  whole: Trade,
  taker: Order,
  maker: Order,
  isAuction: boolean,
): void {
  const tick = legTick(present(spread.legs[0], 'a first leg').contract, spread.product.parameters);
  const prints = legPrices(legMarkets(spread, whole.price, tick), whole.price, tick);
  countLooks(LOOKS_TO_PRICE_LEG * spread.legs.length + Math.min(spread.ratioSum, LOOKS_TO_SEARCH));
  const legs: LegTrade[] = [];
  spread.legs.forEach(({ book, ratio }, index) => {
    for (const { price, contracts } of present(prints[index], "a leg's price"))
      legs.push({
        trade: newTrade(venue, book, contracts * whole.quantity, price, 'SPREAD', whole.id),
        ratio,
        contra: undefined,
      });
  });
  // Rule 405A(b).
  const printsLast = isAuction && spread.product.opensByRule405A;
  const aggressor = isAuction ? undefined : taker.side;
  if (!printsLast) print(venue, whole, aggressor);
  for (const { trade, ratio } of legs) print(venue, trade, aggressor && legSide(aggressor, ratio));
  if (printsLast) print(venue, whole, aggressor);
  for (const order of [taker, maker]) {
    fillSpread(venue, order, whole, legs, order === taker && !isAuction);
    for (const { trade, ratio } of legs) clear(venue, order, legSide(order.side, ratio), trade);
  }
}

/** Two orders in one book. In an auction, neither is the aggressor. */
export function tradeOrders(
  venue: Venue,
  taker: Order,
  maker: Order,
  quantity: number,
  price: Price,
  condition: TradeCondition,
  isAuction = false,
): void {
  const { book } = taker;
  if (book.isSpread) {
    tradeSpreadOrders(venue, book, newTrade(venue, book, quantity, price, condition), taker, maker, isAuction);
    return;
  }
  const trade = newTrade(venue, book, quantity, price, condition);
  print(venue, trade, isAuction ? undefined : taker.side);
  countForSettlement(venue, trade);
  fillContract(venue, taker, trade, !isAuction);
  fillContract(venue, maker, trade, false);
}

/** Prints the spread's trade and its legs', and reports them to the spread order. */
function fillFromShares(
  venue: Venue,
  order: Order,
  spread: SpreadBook,
  units: number,
  price: Price,
  shares: readonly Share[],
): LegTrade[] {
  const whole = newTrade(venue, spread, units, price, 'REGULAR');
  let index = 0;
  const legs = shares.map(({ order: contra, quantity }): LegTrade => {
    if ((spread.legs[index] as LegOf).book !== contra.book) index++;
    const { book, ratio } = spread.legs[index] as LegOf;
    return { trade: newTrade(venue, book, quantity, contra.price, 'SPREAD', whole.id), ratio, contra };
  });
  print(venue, whole, order.side);
  for (const { trade, ratio } of legs) print(venue, trade, legSide(order.side, ratio));
  fillSpread(venue, order, whole, legs, true);
  return legs;
}

function fillLegOrder(venue: Venue, { trade, contra }: LegTrade): void {
  countForSettlement(venue, trade);
  fillContract(venue, contra as Order, trade, false);
}

/** As `tradeWithLegs`, for the whole order, and for shares that are known and too few to need a pause. */
export function tradeWithShares(
  venue: Venue,
  order: Order,
  spread: SpreadBook,
  price: Price,
  shares: readonly Share[],
): void {
  const legs = fillFromShares(venue, order, spread, order.open, price, shares);
  for (const { trade, ratio } of legs) clear(venue, order, legSide(order.side, ratio), trade);
  for (const leg of legs) fillLegOrder(venue, leg);
}

/** Policy and Procedure II(f): whole units, all legs or none, at the leg orders' prices. */
function* tradeWithLegs(venue: Venue, order: Order, step: Step): Steps {
  const spread = order.book;
  assert(spread.isSpread, 'only a spread has legs');
  const shares: Share[] = [];
  for (let index = 0; index < spread.legs.length; index++) {
    const { book, ratio } = spread.legs[index] as LegOf;
    const ladder = book.against(legSide(order.side, ratio));
    const quantity = step.quantity * Math.abs(ratio);
    if (!giveToFirst(ladder, quantity, shares)) yield* shareOut(ladder, quantity, shares);
  }
  const legs = fillFromShares(venue, order, spread, step.quantity, step.price, shares);
  for (let index = 0; index < legs.length; index++) {
    const { trade, ratio } = legs[index] as LegTrade;
    clear(venue, order, legSide(order.side, ratio), trade);
    if (checkpoint()) yield;
  }
  for (let index = 0; index < legs.length; index++) {
    fillLegOrder(venue, legs[index] as LegTrade);
    if (checkpoint()) yield;
  }
}

/** An FOK or AON order trades as one, and so does a level that is shared pro rata. */
function mayStopAfter({ order, steps }: Plan, index: number): boolean {
  const [step, next] = [steps[index], steps[index + 1]];
  if (next === undefined) return true;
  const isOneLevel = step?.kind === 'trade' && next.kind === 'trade' && next.contra.price === step.contra.price;
  const isShared = isOneLevel && next.contra.level?.isProRata;
  return !isShared && !isWholeOnly(order.terms);
}

/** Does what the plan says, and returns whether that was anything. After a protection trips, the rest is planned again. */
export function* carryOut(venue: Venue, first: Plan): Steps<boolean> {
  if (!first.acts) return false;
  const { order } = first;
  let plan = first;
  for (let index = 0; plan.stands && index < plan.steps.length; index++) {
    const step = plan.steps[index] as Step;
    const { kind, contra, quantity, price } = step;
    if (kind === 'legs') yield* tradeWithLegs(venue, order, step);
    else if (kind === 'trade') tradeOrders(venue, order, contra, quantity, price, 'REGULAR');
    else cancel(venue, contra, 'SELF_TRADE');
    if (checkpoint()) yield;
    if (venue.agenda.tripped.length === 0 || !mayStopAfter(plan, index)) continue;
    yield* pullTripped(venue);
    if (order.open === 0) return true;
    plan = yield* plan.again();
    if (!plan.acts) return true;
    index = -1;
  }
  if (plan.cancels !== undefined) cancel(venue, order, plan.cancels);
  if (checkpoint()) yield;
  return true;
}
