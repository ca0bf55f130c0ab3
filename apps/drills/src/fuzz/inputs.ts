// What the fuzzer makes: well-formed requests with odd values, and damaged copies of what is good.

import type { Dice } from '@legwork/harness';
import { type ClientMessage, type FeedRequest, type Init, POINT } from '@legwork/protocol';

export const FUZZED_SYMBOLS = {
  VX: ['VX/J6', 'VX/K6', 'VXT/J6'],
  UX: ['C20', 'C22', 'C24', 'P20'].map((series) => `UX/K6.260417.${series}`),
  SPX: ['C06600000', 'C06620000', 'P06620000'].map((series) => `SPXW260417${series}`),
};
export const FUZZED_FIRMS = ['F1', 'F2', 'F3'];

const CONTRACTS = Object.values(FUZZED_SYMBOLS).flat().length;
const EDGES = [0, 1, 127, 128, 999_999, 1_000_000, 2 ** 31 - 1];
const HUGE = [...EDGES, 2 ** 31, 2 ** 32, 1e14, 2 ** 53 - 1];
const BYTES = [0, 1, 0x7f, 0x80, 0xff, ...Buffer.from('\n\r\t ",;:#-.=>[{&*9e')];
const TEXTS = [
  ...['', ' ', '\0', '\n', '"', '\ufeff', '😀', '__proto__', 'constructor', 'x'.repeat(64), 'x'.repeat(65)],
  ...['-0', '1e309', 'NaN', '0.00001', '9007199254740993', '2026-02-30', '2026-04-17', '9999-12-31', '0000-00-00'],
];
const NAMES = [...TEXTS, ...FUZZED_FIRMS, ...Object.entries(FUZZED_SYMBOLS).flat(2)];

export function some<T>(dice: Dice, most: number, make: () => T): T[] {
  return Array.from({ length: dice.below(most + 1) }, make);
}

/** One to four changes: a bit, a byte, an insertion, a gap, a copy from elsewhere, or a cut. */
export function damaged(dice: Dice, original: Uint8Array): Buffer {
  let bytes = Buffer.from(original);
  for (let changes = dice.chance(0.6) ? 1 : 2 + dice.below(3); changes > 0; changes--) {
    const [at, from, length] = [dice.below(bytes.length), dice.below(bytes.length), 1 + dice.below(12)];
    const splice = (gap: number, insert: Uint8Array): void => {
      bytes = Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + gap)]);
    };
    dice.pick([
      () => splice(1, Uint8Array.of((bytes[at] ?? 0) ^ (1 << dice.below(8)))),
      () => splice(1, Uint8Array.of(dice.pick(BYTES))),
      () => splice(dice.below(2) * length, Buffer.alloc(length, dice.pick(BYTES))),
      () => splice(dice.below(length), Buffer.from(dice.pick(TEXTS))),
      () => splice(length, Uint8Array.of()),
      () => splice(0, bytes.subarray(from, from + 4 * length)),
      () => splice(dice.chance(0.3) ? bytes.length : 0, Uint8Array.of(dice.below(256))),
    ])();
  }
  return bytes;
}

/** Most values are sensible, so that many requests pass the checks and reach the books. */
export class OddRequests {
  /** Of those seen in reports, for later requests to name. */
  lastOrderId = 0;
  lastReportId = 0;
  private readonly dice: Dice;

  constructor(dice: Dice) {
    this.dice = dice;
  }

  order(): Init<ClientMessage> {
    const { dice } = this;
    const attribution = { efid: this.text(), account: this.text() };
    const prevention = this.mostly('UNSPECIFIED', ['NEWEST', 'OLDEST', 'BOTH'] as const);
    const orderId = this.mostly(Math.max(0, this.lastOrderId + dice.below(20) - 5), HUGE);
    const named = { orderId, orderRequestId: this.mostly(0, HUGE) };
    const request = dice.pick<() => Init<ClientMessage>>([
      ...Array.from({ length: 8 }, () => () => ({
        kind: 'order' as const,
        body: { ...this.terms(), ...attribution, prevention },
      })),
      () => ({ kind: 'cancel', body: named }),
      () => ({
        kind: 'replace',
        body: { ...named, quantity: this.quantity(), price: this.price(), stopPrice: this.mostly(undefined, HUGE) },
      }),
      () => ({ kind: 'quotes', body: { ...attribution, prevention, quotes: some(dice, 4, () => this.quote()) } }),
      () => ({ kind: 'createSpread', body: { efid: this.text(), legs: this.legs() } }),
      () => this.negotiation(),
      () => this.sweep(),
    ])();
    return { ...request, tag: this.text() };
  }

  feed(): Init<FeedRequest> {
    const { dice } = this;
    if (dice.chance(0.6))
      return { kind: dice.pick(['ping', 'heartbeat']), body: { id: dice.pick(HUGE) } } as Init<FeedRequest>;
    const names = (usual: readonly string[]): string[] => some(dice, 1, () => this.mostly(dice.pick(usual), NAMES));
    const [products, symbols] = [names(Object.keys(FUZZED_SYMBOLS)), names(FUZZED_SYMBOLS.UX)];
    return {
      kind: 'subscribe',
      body: { products, symbols, instrumentIds: some(dice, 2, () => this.instrument()), implied: dice.chance(0.5) },
    };
  }

  private mostly<const Usual, Odd>(usual: Usual, odd: readonly Odd[]): Usual | Odd {
    return this.dice.chance(0.06) ? this.dice.pick(odd) : usual;
  }

  private text(): string {
    return this.mostly('', NAMES);
  }

  /** The spreads are listed after the contracts. */
  private instrument(): number {
    return this.mostly(1 + this.dice.below(2 * CONTRACTS), HUGE);
  }

  private side(): 'BUY' | 'SELL' | 'UNSPECIFIED' {
    return this.mostly(this.dice.pick(['BUY', 'SELL'] as const), ['UNSPECIFIED'] as const);
  }

  private quantity(): number {
    return this.mostly(1 + this.dice.below(9), EDGES);
  }

  private price(): number | undefined {
    const odd = this.dice.pick(HUGE);
    return this.mostly(((this.dice.below(20) - 2) * POINT) / 20, [undefined, odd, 0 - odd, odd - (odd % POINT)]);
  }

  private terms(): object {
    const { dice } = this;
    const type = dice.chance(0.7) ? 'LIMIT' : dice.pick(['UNSPECIFIED', 'MARKET', 'STOP_LIMIT', 'PNP_PLUS', 'QUOTE']);
    const timeInForce = dice.chance(0.6) ? 'DAY' : dice.pick(['UNSPECIFIED', 'GTC', 'GTD', 'IOC', 'FOK']);
    return {
      ...{ instrumentId: this.instrument(), side: this.side(), quantity: this.quantity(), type, timeInForce },
      price: type === 'MARKET' ? this.mostly(undefined, HUGE) : this.price(),
      stopPrice: type === 'STOP_LIMIT' ? this.price() : this.mostly(undefined, HUGE),
      expireDate: timeInForce === 'GTD' ? dice.pick(TEXTS) : this.text(),
      allOrNone: dice.chance(0.1),
      preventByEfid: dice.chance(0.05),
    };
  }

  private quote(): object {
    const [bid, offer] = [this.price(), this.price()];
    return {
      instrumentId: this.instrument(),
      bid,
      offer,
      bidQuantity: this.quantity(),
      offerQuantity: this.quantity(),
    };
  }

  private legs(): object[] {
    const { dice } = this;
    const first = this.instrument() % 1000;
    return Array.from({ length: this.mostly(2 + dice.below(2), [0, 1, 17, 65]) }, (_, index) => ({
      instrumentId: this.mostly(first + index, HUGE),
      ratio: this.mostly(dice.pick([1, -1, 2, -2]), [...EDGES, 100_000, -(2 ** 31)]),
    }));
  }

  private negotiation(): Init<ClientMessage> {
    const { dice } = this;
    if (dice.chance(0.5)) {
      const answer = dice.pick(['UNSPECIFIED', 'CONFIRM', 'CONFIRM', 'DECLINE', 'WITHDRAW'] as const);
      return { kind: 'answerTrade', body: { reportId: this.mostly(this.lastReportId, HUGE), answer } };
    }
    const leg = (): object => ({
      instrumentId: this.instrument(),
      side: this.side(),
      quantity: this.quantity(),
      price: this.price(),
    });
    const condition = dice.pick(['BLOCK', 'ECRP', 'COMBO', 'REGULAR'] as const);
    const combination = condition === 'COMBO' ? some(dice, 3, leg) : [];
    const contraTph = this.mostly(dice.pick(FUZZED_FIRMS), NAMES);
    return {
      kind: 'reportTrade',
      body: { condition, contraTph, legs: some(dice, 2, leg), combination, delta: this.mostly(0, EDGES) },
    };
  }

  /** Most reset or lift one, so that a protection that has tripped does not keep a firm from the books for long. */
  private protection(): Init<ClientMessage> {
    const { dice } = this;
    const figures = { contracts: this.quantity(), intervalMs: this.mostly(1000, EDGES) };
    const asked = this.mostly(dice.pick([figures, { reset: true }, { lift: true }]), [{}, { ...figures, lift: true }]);
    const product = this.mostly(dice.pick(Object.keys(FUZZED_SYMBOLS)), NAMES);
    return { kind: 'setProtection', body: { product, efid: this.text(), ...asked } };
  }

  private sweep(): Init<ClientMessage> {
    const { dice } = this;
    if (dice.chance(0.1)) return { kind: undefined, body: undefined };
    if (dice.chance(0.3)) return this.protection();
    if (dice.chance(0.5))
      return { kind: 'killSwitch', body: { efid: this.mostly('', TEXTS), reset: dice.chance(0.95) } };
    return {
      kind: 'massCancel',
      body: { product: this.text(), instrumentId: this.instrument(), efid: this.text(), side: this.side() },
    };
  }
}
