import type {
  Close,
  Creation,
  Hold,
  Instrument,
  Place,
  Price,
  Quote,
  SavedRetry,
  Settlement,
  Side,
  Statistics,
  Strategy,
  TradingState,
} from '@legwork/protocol';
import type { IsoDate, PriceRange } from '@legwork/rules';
import {
  type Contract,
  contractDefinition,
  likenessOf,
  type Opening,
  type PriceRules,
  type SpreadLeg,
  spreadPriceRules,
  spreadRank,
  sum,
  type Time,
} from '@legwork/rules';
import type { Label } from '../wire/stage.ts';
import { Efid, type Firm, type Tph } from './firm.ts';
import type { Groups } from './groups.ts';
import { Ladder } from './ladder.ts';
import { byId, type Order } from './order.ts';
import type { OrderList } from './order-list.ts';
import type { Product } from './product.ts';
import { sorted } from './sorting.ts';
import { StandingQuote } from './standing-quote.ts';
import type { Steps } from './work.ts';

/** Above any contract's price. It is a small integer, which V8 keeps in its object and not in a box of its own. */
export const NO_PRICE = 2 ** 30;

export type Book = ContractBook | SpreadBook;

/** What is common to contracts and spreads. Rule 406A(a)(vi) makes each spread an instrument like any other. */
abstract class OrderBook {
  readonly isSpread: boolean;
  readonly id: number;
  readonly symbol: string;
  readonly product: Product;
  rules: PriceRules;
  state: TradingState = 'CLOSED';
  readonly bids: Ladder;
  readonly offers: Ladder;
  /** Of its last market-data update. */
  sequence = 0;
  /** It is on the agenda's list of changed books. */
  changed = false;
  /** Its resting AON orders, stops included. */
  restingAllOrNone = 0;
  /** What each TPH has resting of the orders that a change in the market must look at. */
  watched: Map<Tph, { allOrNone: number; pnpPlus: number }> | undefined = undefined;
  /** Its orders by their lists, once a mass cancel has found many here. */
  byList: Groups<OrderList | undefined, Order> | undefined = undefined;
  /** Ladders of orders that are not in the book, once there has been one. */
  aside: Ladder[] | undefined = undefined;

  hold: Hold = 'UNSPECIFIED';
  removed = false;
  statistics: Statistics | undefined = undefined;
  /** Those of its latest days, oldest first. A bust may make an earlier one the previous close again. */
  closes: Close[] = [];
  /** The expected opening that was last published. */
  expected: Opening | undefined = undefined;
  announcedAt: Time | undefined = undefined;
  announcementDue = false;
  /** It is queuing, and an order in it has changed in this command. */
  hasNews = false;

  constructor(isSpread: boolean, id: number, symbol: string, product: Product, rules: PriceRules) {
    this.isSpread = isSpread;
    this.id = id;
    this.symbol = symbol;
    this.product = product;
    this.rules = rules;
    this.bids = new Ladder(this as unknown as Book, 'BUY', 'BOOK');
    this.offers = new Ladder(this as unknown as Book, 'SELL', 'BOOK');
  }

  side(side: Side): Ladder {
    return side === 'BUY' ? this.bids : this.offers;
  }

  /** The side that an order trades against. */
  against(side: Side): Ladder {
    return side === 'BUY' ? this.offers : this.bids;
  }

  ladder(place: Place, side: Side): Ladder {
    if (place === 'BOOK') return this.side(side);
    this.aside ??= [];
    const known = this.aside.find((ladder) => ladder.place === place && ladder.side === side);
    const ladder = known ?? new Ladder(this as unknown as Book, side, place);
    if (!known) this.aside.push(ladder);
    return ladder;
  }

  get ladders(): Ladder[] {
    return [this.bids, this.offers, ...(this.aside ?? [])];
  }

  get hasOrders(): boolean {
    return this.ladders.some((ladder) => ladder.top !== undefined);
  }

  /** Every open order. */
  *orders(): Generator<Order> {
    for (const ladder of this.ladders) yield* ladder.orders();
  }

  ordersById(): Steps<Iterable<Order>> {
    return sorted<Order>([this.orders()], byId);
  }

  /** Whether a bid reaches an offer, AON orders included. */
  get crossed(): boolean {
    const bid = this.bids.top;
    const offer = this.offers.top;
    return bid !== undefined && offer !== undefined && bid.price >= offer.price;
  }
}

/** A firm's contracts: net bought, and open to buy and to sell. */
export interface Position {
  net: number;
  buying: number;
  selling: number;
  /** For an EFID, its TPH's. */
  readonly ofTph: Position | undefined;
}

/** A request for quotes in progress, Policy and Procedure I(b). */
export interface Rfq {
  deadline: Time;
  /** Those who have quoted within the Threshold Width since it went out, and the latest such quote. */
  responders: Set<Tph>;
  response: Quote | undefined;
}

/** What a future's daily settlement price is computed from, CFE Rule 1202(p). */
export interface Closing {
  businessDay: IsoDate;
  /** The bid plus the offer of its last two-sided market. */
  twiceMidpoint: Price | undefined;
  /** Of the trades just before the settlement time. */
  volume: number;
  notional: bigint;
  /** The first trade that they count, or 0. An earlier one that is busted has nothing to take back. */
  firstTradeId: number;
}

export class ContractBook extends OrderBook {
  declare readonly isSpread: false;
  readonly contract: Contract;
  /** Where its positions are held and its trades clear: itself, or for a TAS book, the future. */
  readonly clearsIn: ContractBook;
  readonly isTas: boolean;

  /** Some spread wants to know when the best bid is at or above this, or the best offer at or below that. */
  bidAlarm = NO_PRICE;
  offerAlarm = -NO_PRICE;
  readonly watchers = new Set<LegOf>();
  /** Those that want to know of any move in its best bid or offer. */
  followers: Set<LegOf> | undefined = undefined;
  /** It has changed where its bids and offers cross, since its AON orders last looked. */
  mayFillAllOrNone = false;
  readonly spreads = new Set<SpreadBook>();
  /** It has been a leg. This spares each change a look at `spreads`. */
  isLeg = false;
  /** Whether it was within its Threshold Width when its spreads last looked. */
  wasWithinThreshold: boolean | undefined = undefined;

  /** The first of a chain, with one for each TPH that has quoted it. */
  private standing: StandingQuote | undefined = undefined;
  readonly positions = new Map<Firm, Position>();
  rfq: Rfq | undefined = undefined;
  /** An order or quote has arrived in this command, which frees market orders that an opening passed over. */
  hadArrival = false;
  /** The last trade or settlement price. */
  referencePrice: Price | undefined = undefined;
  settlement: Settlement | undefined = undefined;
  /** The latest for a day before that of `settlement`. */
  earlierSettlement: Settlement | undefined = undefined;
  closing: Closing | undefined = undefined;
  /** Set while price limits apply. */
  limits: PriceRange | undefined = undefined;
  /** Its symbol, once it has traded. */
  label: Label | undefined = undefined;
  awayBid: Price | undefined = undefined;
  awayOffer: Price | undefined = undefined;

  constructor(id: number, product: Product, contract: Contract, future?: ContractBook) {
    super(false, id, contract.symbol, product, product.rulesOf(contract));
    this.contract = contract;
    this.clearsIn = future ?? this;
    this.isTas = future !== undefined;
  }

  get definition(): Instrument {
    return contractDefinition(this.id, this.contract);
  }

  /** A future's halt covers its TAS book. */
  get isHalted(): boolean {
    return this.hold === 'HALTED' || this.clearsIn.hold === 'HALTED';
  }

  /** Whether its daily settlement price is computed. */
  get settlesItself(): boolean {
    return this.product.parameters.daily_settlement !== undefined && !this.isTas;
  }

  /** Whether anything waits on a change in its book. */
  get hasDependents(): boolean {
    return (
      this.isLeg ||
      this.aside !== undefined ||
      this.restingAllOrNone > 0 ||
      this.state === 'QUEUING' ||
      this.settlesItself
    );
  }

  addSpread(spread: SpreadBook): void {
    this.spreads.add(spread);
    this.isLeg = true;
  }

  quoteOf(tph: Tph): StandingQuote {
    for (let quote = this.standing; quote !== undefined; quote = quote.next) if (quote.tph === tph) return quote;
    this.standing = new StandingQuote(tph, this.standing);
    return this.standing;
  }

  /** The open sides of its quotes, in no order. */
  quotes(): Order[] {
    const sides: Order[] = [];
    for (let quote = this.standing; quote !== undefined; quote = quote.next)
      for (const order of [quote.bid, quote.offer]) if (order !== undefined) sides.push(order);
    return sides;
  }

  position(firm: Firm): Position {
    const { positions } = this.clearsIn;
    const known = positions.get(firm);
    if (known !== undefined) return known;
    const position = {
      net: 0,
      buying: 0,
      selling: 0,
      ofTph: firm instanceof Efid ? this.position(firm.tph) : undefined,
    };
    positions.set(firm, position);
    return position;
  }
}

export interface BookLeg extends SpreadLeg {
  book: ContractBook;
}

/** A leg of one spread, with the prices in that leg at which the spread's resting orders might trade. */
export interface LegOf extends BookLeg {
  spread: SpreadBook;
  bidAlarm: number;
  offerAlarm: number;
  /** For a follower, the leg's best prices when the spread last looked. */
  seenBid: Price | undefined;
  seenOffer: Price | undefined;
}

/** The PNP Plus orders that `unchecked` has passed are in place, for as long as the derived market and the rules are these. */
export interface PnpPass {
  bid: Price | undefined;
  offer: Price | undefined;
  rules: PriceRules;
  unchecked: Iterator<Order>;
}

export class SpreadBook extends OrderBook {
  declare readonly isSpread: true;
  readonly strategy: Strategy;
  readonly legs: readonly LegOf[];
  readonly ratioSum: number;
  readonly largestRatio: number;
  readonly likeness: number;
  readonly isTas: boolean;
  /** It is on the agenda's queue of spreads to look at. */
  awake = false;
  /** In time order. */
  pnpOrders: Set<Order> | undefined = undefined;
  /** How far its PNP Plus orders have been checked. */
  pnpPass: PnpPass | undefined = undefined;
  /** Set for an option spread. */
  creation: Creation | undefined = undefined;
  firstDay = true;
  /** Set while its opening waits for another try. */
  retry: SavedRetry | undefined = undefined;
  /** Its opening is letting its orders in again, with the time priority that they had. */
  isReleasing = false;
  /** Orders spreads that have as many legs, and the same sum of ratios. */
  rank: string;

  constructor(id: number, product: Product, strategy: Strategy, legs: readonly BookLeg[]) {
    super(true, id, `${product.name}:${id}`, product, spreadPriceRules({ strategy, legs }, product.parameters));
    this.strategy = strategy;
    this.legs = legs.map(({ contract, ratio, book }) => ({
      contract,
      ratio,
      book,
      spread: this,
      bidAlarm: Infinity,
      offerAlarm: -Infinity,
      seenBid: undefined,
      seenOffer: undefined,
    }));
    const sizes = legs.map((leg) => Math.abs(leg.ratio));
    this.ratioSum = sum(sizes);
    this.largestRatio = Math.max(...sizes);
    this.likeness = likenessOf(legs);
    this.isTas = legs.some((leg) => leg.book.isTas);
    this.rank = spreadRank(legs, product.parameters);
  }

  get definition(): Instrument {
    const { id, symbol, strategy } = this;
    const { expiry } = this.legs.reduce((first, leg) =>
      leg.contract.expiry < first.contract.expiry ? leg : first,
    ).contract;
    const legs = this.legs.map((leg) => ({ instrumentId: leg.book.id, ratio: leg.ratio }));
    return {
      id,
      symbol,
      product: this.product.name,
      type: 'SPREAD',
      expiry,
      strike: undefined,
      underlying: '',
      amSettled: false,
      legs,
      strategy,
    };
  }

  get tradesAgainstLegs(): boolean {
    return this.legs.length <= this.product.parameters.max_legging_legs;
  }
}
