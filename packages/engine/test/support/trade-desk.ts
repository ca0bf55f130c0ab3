// Keeps a tape of an engine's events, and busts and adjusts its trades one at a time, as the server does.
import { correctionOf, reviewOf, someSale } from '../naive/desk-corrections.ts';
import { wholeId } from '../naive/records.ts';

const isSame = (a, b) => a.tradeId === b.tradeId && a.side === b.side;

export class TradeDesk {
  sales = [];
  fills = [];
  corrections = 0;
  instruments = new Map();
  businessDays = new Map();
  lastId = 0;
  /** The sale in hand, the action that it waits for, and once the review has begun, the last trade before it. */
  inHand = undefined;

  /** `events` are those of the engine so far. */
  constructor(events) {
    this.follow(events);
  }

  follow({ reports, updates, clearing, notices }) {
    for (const { instrumentId, kind, body } of updates) {
      if (kind === 'definition') this.instruments.set(instrumentId, body);
      if (kind === 'product') this.businessDays.set(body.name, body.businessDay);
      if (kind === 'lastSale') this.addSale(instrumentId, body, false);
    }
    for (const { session, tag, kind, body: fill } of reports) {
      if ((kind !== 'fill' && kind !== 'legFill') || this.fills.slice(-200).some((each) => isSame(each.fill, fill)))
        continue;
      this.fills.push({ session, tag, fill, leg: kind === 'legFill' });
      const isTasLeg = fill.condition === 'SPREAD' && this.instruments.get(fill.instrumentId).type === 'TAS';
      if (isTasLeg && !this.sales.some(({ tradeId }) => tradeId === fill.tradeId))
        this.addSale(fill.instrumentId, { ...fill, aggressor: 'UNSPECIFIED' }, true);
    }
    for (const { kind, body } of notices) {
      if (kind === 'tasFill' && body.correction === 'UNSPECIFIED') this.fillOf(body).efid = body.efid;
      if (kind === 'corrected') this.applyCorrection(body.trade);
      if (kind === 'deskResult' && body.id === this.inHand?.waitsFor)
        this.inHand = body.lastTradeId > 0 ? { sale: this.inHand.sale, lastTradeId: body.lastTradeId } : undefined;
    }
    for (const cleared of clearing.filter(({ correction }) => correction !== 'REVERSAL'))
      Object.assign(this.fillOf(cleared), { cleared, efid: cleared.efid });
  }

  fillOf(side) {
    return this.fills.findLast(({ fill }) => isSame(fill, side));
  }

  addSale(instrumentId, sale, unpublished) {
    const { symbol, product } = this.instruments.get(instrumentId);
    this.sales.push({
      ...sale,
      instrumentId,
      symbol,
      product,
      unpublished,
      businessDay: this.businessDays.get(product),
    });
  }

  applyCorrection({ id, prints, revision, busted }) {
    const priceOf = ({ tradeId }) => prints.find(({ sale }) => sale.tradeId === tradeId).sale.price;
    for (const sale of this.sales)
      if (wholeId(sale) === id) Object.assign(sale, { revision, busted, price: priceOf(sale) });
    for (const kept of this.fills)
      if (wholeId(kept.fill) === id) kept.fill = { ...kept.fill, price: priceOf(kept.fill) };
    this.corrections++;
  }

  /** Its next action, unless it waits for an answer or has no trade. */
  next(d) {
    const { sale = someSale(this, d), waitsFor, lastTradeId } = this.inHand ?? {};
    if (waitsFor || !sale) return undefined;
    const command = lastTradeId ? correctionOf(this, d, sale, lastTradeId) : reviewOf(this, sale);
    command.body.id = ++this.lastId;
    this.inHand = { sale, waitsFor: this.lastId };
    return command;
  }
}
