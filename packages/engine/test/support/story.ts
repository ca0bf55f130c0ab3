import { formatPrice, parsePrice } from '@legwork/protocol';
import { SECOND } from '@legwork/rules';
import { Engine } from '../../src/index.ts';
import { Harness } from './harness.ts';

const lot = ({ quantity, price }) => `${quantity}@${formatPrice(price)}`;

function quoteSide(text) {
  const [quantity, price] = text.split('@');
  return text === '-' ? [0, undefined] : [Number(quantity), parsePrice(price)];
}

/** A harness that takes and gives lots as text, such as "5@1.25". */
export class Story extends Harness {
  /** Returns the order's id, or the reason for its rejection. */
  place(tph, side, instrumentId, size, more) {
    const { body } = this.order(tph, side, instrumentId, size, more);
    return body.orderId ?? body.reason;
  }

  buy(tph, instrumentId, size, more) {
    return this.place(tph, 'BUY', instrumentId, size, more);
  }

  sell(tph, instrumentId, size, more) {
    return this.place(tph, 'SELL', instrumentId, size, more);
  }

  /** Returns the kind of the answer, or the reason for a rejection. */
  ask(tph, kind, body) {
    const answer = this.request(tph, kind, body);
    return answer.kind === 'rejected' ? answer.body.reason : answer.kind;
  }

  replace(tph, orderId, size) {
    const [quantity, price] = quoteSide(size);
    return this.ask(tph, 'replace', { orderId, quantity, price });
  }

  cancel(tph, orderId) {
    return this.ask(tph, 'cancel', { orderId });
  }

  /** "-" leaves a side out. */
  quote(tph, instrumentId, bidLot, offerLot) {
    const [[bidQuantity, bid], [offerQuantity, offer]] = [quoteSide(bidLot), quoteSide(offerLot)];
    return this.request(tph, 'quotes', { quotes: [{ instrumentId, bid, bidQuantity, offer, offerQuantity }] }).body;
  }

  /** Each leg is a ratio and an instrument id. Returns the spread's id. */
  spread(...legs) {
    const named = legs.map(([ratio, instrumentId]) => ({ ratio, instrumentId, symbol: this.symbol(instrumentId) }));
    const answer =
      this.desk('createSpread', { legs: named }).spread ?? this.request('A', 'createSpread', { legs: named }).body;
    return answer.instrument.id;
  }

  symbol(instrumentId) {
    return this.published(instrumentId, 'definition')[0].symbol;
  }

  /** A desk action on one instrument. */
  direct(action, instrumentId, more) {
    return this.desk(action, { name: this.symbol(instrumentId), ...more });
  }

  wait(seconds) {
    this.now += Math.round(seconds * SECOND);
    return this.run();
  }

  restart() {
    this.engine = Engine.restore(this.engine.snapshot());
  }

  published(instrumentId, kind) {
    return this.updates
      .filter((update) => update.instrumentId === instrumentId && update.kind === kind)
      .map(({ body }) => body);
  }

  about(orderId, kind) {
    return this.reports
      .filter((report) => report.kind === kind && report.body.orderId === orderId)
      .map(({ body }) => body);
  }

  fills(orderId) {
    return this.about(orderId, 'fill').map(lot);
  }

  legFills(orderId, instrumentId) {
    return this.about(orderId, 'legFill')
      .filter((fill) => fill.instrumentId === instrumentId)
      .map(lot);
  }

  /** Why the order was cancelled and how much of it, as in "UNFILLED 3". */
  canceled(orderId) {
    return this.about(orderId, 'canceled').map(({ reason, quantity }) => `${reason} ${quantity}`)[0];
  }

  tape(instrumentId) {
    return this.published(instrumentId, 'lastSale').map(lot);
  }

  /** The sizes of the requests for quotes so far. */
  rfqs(instrumentId) {
    return this.published(instrumentId, 'requestForQuotes').map(({ quantity }) => quantity);
  }

  expected(instrumentId) {
    return this.published(instrumentId, 'expectedOpening').map((opening) =>
      opening.price === undefined ? '-' : lot(opening),
    );
  }

  state(instrumentId) {
    return this.published(instrumentId, 'removal')[0]?.reason ?? this.published(instrumentId, 'state').at(-1)?.state;
  }

  /** Every displayed level, as in "5@1.20 3@1.25 / 4@1.30": bids, then offers, by rising price. */
  depth(instrumentId) {
    const levels = new Map(
      this.published(instrumentId, 'depth').map((level) => [`${level.side} ${level.price}`, level]),
    );
    const shown = [...levels.values()].filter((level) => level.quantity > 0).sort((a, b) => a.price - b.price);
    return ['BUY', 'SELL']
      .map(
        (side) =>
          shown
            .filter((level) => level.side === side)
            .map(lot)
            .join(' ') || '-',
      )
      .join(' / ');
  }
}
