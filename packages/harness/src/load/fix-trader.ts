import { formatPrice, type Leg, type Price } from '@legwork/protocol';
import { type FixTags, fixGroup, fixTime, type HeardFix, tagsText } from '../connections/raw-fix.ts';
import type { Dice } from '../dice.ts';
import type { FixOrderState } from '../fix/blotter.ts';
import type { FixOptions } from '../fix/initiator.ts';
import { FixWitness } from '../fix/witness.ts';
import { near, type Tradable, type Tradables } from './tradables.ts';

const MOST_OPEN_ORDERS = 100;
/** TimeInForce. */
const [DAY, GTC, IOC] = [0, 1, 3];
const LEG_TAGS = {
  '4.4': { count: 555, symbol: 600, id: 602, source: 603, ratio: 623, side: 624 },
  '4.2': { count: 146, symbol: 311, id: 309, source: 305, ratio: 319, side: 54 },
} as const;

/** A spread that the firm was told it had created, and its quota's count and limit then. */
export interface Creation extends Omit<Tradable, 'value'> {
  tphCount: number;
  tphQuota: number;
}

/** The quota's count and limit in a SecurityDefinition. */
export function quotaIn(definition: HeardFix): Pick<Creation, 'tphCount' | 'tphQuota'> {
  const [, count, quota] = /TPH (\d+) of (\d+)/.exec(definition[58] ?? '') ?? [];
  return { tphCount: Number(count), tphQuota: Number(quota) };
}

/** Trades, replaces, cancels and creates spreads at random, as `Trader` does. In 4.4 it also orders by legs. */
export class FixTrader extends FixWitness {
  readonly creations: Creation[] = [];
  /** The legs of each multileg order that was sent, and the OrderID of each that was accepted. */
  readonly multilegs: { legs: readonly Leg[]; orderId?: number }[] = [];
  private readonly dice: Dice;
  private readonly tradables: Tradables;
  private readonly legTags: (typeof LEG_TAGS)[keyof typeof LEG_TAGS];

  constructor(options: FixOptions, tph: string, dice: Dice, tradables: Tradables) {
    super(options, tph);
    this.dice = dice;
    this.tradables = tradables;
    this.legTags = LEG_TAGS[this.is44 ? '4.4' : '4.2'];
  }

  /** Sends one request, and resolves at its answer. */
  act(): Promise<unknown> {
    const { dice } = this;
    const { open } = this.blotter;
    const roll = dice.below(100);
    if (roll < 4) return this.createSpread();
    if (open.size === 0 || (roll >= 35 && open.size < MOST_OPEN_ORDERS))
      return this.is44 && dice.chance(0.25) ? this.orderByLegs() : this.order();
    const order = dice.pick([...open.values()]);
    return roll >= 20 ? this.ask('F', this.naming(order)) : this.replace(order);
  }

  legsText(legs: readonly Leg[]): string {
    const { count, symbol, ratio, side } = this.legTags;
    const each = legs.map((leg) => {
      const name = this.tradables.contract(leg.instrumentId).symbol;
      return `${symbol}=${name}|${ratio}=${Math.abs(leg.ratio)}|${side}=${leg.ratio > 0 ? 1 : 2}|`;
    });
    return `${count}=${legs.length}|${each.join('')}`;
  }

  private get is44(): boolean {
    return this.options.version === '4.4';
  }

  private get nextId(): string {
    return String(this.asked.length + 1);
  }

  private ask(type: string, tags: FixTags, legs = ''): Promise<HeardFix> {
    const handling = this.is44 || type === 'F' ? undefined : 1;
    return this.request(type, this.nextId, tagsText({ ...tags, 21: handling, 60: fixTime() }) + legs);
  }

  private naming({ clientOrderId, symbol, side }: FixOrderState): FixTags {
    return { 41: clientOrderId, 54: side === 'BUY' ? 1 : 2, 55: symbol };
  }

  private terms(value: Price): FixTags {
    const { dice } = this;
    const [side, quantity, price] = [1 + dice.below(2), 1 + dice.below(9), formatPrice(near(dice, value))];
    return { 38: quantity, 40: 2, 44: price, 54: side, 59: dice.pick([DAY, DAY, GTC, IOC]) };
  }

  private order(): Promise<unknown> {
    const { symbol, value } = this.tradables.pick(this.dice);
    return this.ask('D', { ...this.terms(value), 55: symbol });
  }

  /** Most name a spread that others trade, either way round. The rest may have to create theirs. */
  private async orderByLegs(): Promise<void> {
    const { dice, tradables } = this;
    const listed =
      tradables.spreads.length > 0 && dice.chance(0.8) ? dice.pick(tradables.spreads.slice(-4)) : undefined;
    const sign = dice.pick([1, -1]);
    const legs = (listed?.legs ?? tradables.drawLegs(dice)).map((leg) => ({ ...leg, ratio: sign * leg.ratio }));
    const multileg: FixTrader['multilegs'][number] = { legs };
    this.multilegs.push(multileg);
    const answer = await this.ask(
      'AB',
      { ...this.terms(tradables.valueOfLegs(legs)), 55: '[N/A]' },
      this.legsText(legs),
    );
    if (answer[150] === '0') multileg.orderId = Number(answer[37]);
  }

  private replace(order: FixOrderState): Promise<unknown> {
    const { dice } = this;
    const tags = { ...this.naming(order), 38: 1 + dice.below(12), 40: 2, 44: formatPrice(near(dice, order.price)) };
    const legs = this.multilegs.findLast(({ orderId }) => orderId === order.orderId)?.legs;
    return legs ? this.ask('AC', tags, this.legsText(legs)) : this.ask('G', tags);
  }

  private async createSpread(): Promise<void> {
    const { tradables, legTags: tags } = this;
    const answer = await this.request('c', this.nextId, `321=1|${this.legsText(tradables.drawLegs(this.dice))}`);
    if (answer[48] === undefined) return;
    const legs = fixGroup(answer, tags.count, [tags.symbol, tags.id, tags.source, tags.ratio, tags.side]).map(
      (leg): Leg => ({
        instrumentId: Number(leg[tags.id]),
        ratio: Number(leg[tags.ratio]) * (leg[tags.side] === '1' ? 1 : -1),
      }),
    );
    const spread = { id: Number(answer[48]), symbol: answer[55] ?? '', legs };
    tradables.addSpread(spread);
    if (answer[58]?.startsWith('created')) this.creations.push({ ...spread, ...quotaIn(answer) });
  }
}
