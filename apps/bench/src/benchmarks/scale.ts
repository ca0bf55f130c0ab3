import { seededRandom } from '@legwork/engine';
import { countOption, limitOrder, median, Rig, SPX, seriesSymbols, verify } from '@legwork/harness';
import { POINT, type Price, type Side } from '@legwork/protocol';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result } from '../measure.ts';

const TICK = POINT / 10;
const LEVELS = 5;
/** Every tenth order is in a spread. */
const SPREAD_EVERY = 10;

function heapBytes(): number {
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** A venue full of resting orders, and a flow that falls evenly on all of them, so that no cache can help. */
class FullVenue {
  readonly bytesPerOrder: number;
  private readonly rig: Rig;
  private readonly series: number;
  private readonly spreads: number;
  private readonly random = seededRandom(1);
  /** By slot: the request that placed its order, and the price. A slot keeps its instrument and side. */
  private readonly requestIds: Float64Array;
  private readonly prices: Float64Array;

  constructor(orders: number) {
    this.series = Math.max(10, Math.round(orders / 50));
    this.spreads = Math.round(orders / 20);
    this.requestIds = new Float64Array(orders);
    this.prices = new Float64Array(orders);
    this.rig = new Rig('SPX', SPX, seriesSymbols(this.series));
    for (let index = 0; index < this.spreads; index++) {
      const [low, step] = [index % this.series, 1 + Math.floor(index / this.series)];
      const [first, second] = [low, (low + step) % this.series].sort((a, b) => a - b) as [number, number];
      // Across expiries the far leg is the one bought.
      const sign = Math.floor(first / 500) === Math.floor(second / 500) ? 1 : -1;
      this.rig.createSpread([
        { instrumentId: first + 1, ratio: sign },
        { instrumentId: second + 1, ratio: -sign },
      ]);
    }
    const before = heapBytes();
    for (let slot = 0; slot < orders; slot++) this.place(slot);
    this.rig.play();
    this.bytesPerOrder = (heapBytes() - before) / orders;
    verify('the number of resting orders', this.rig.engine.takeStats().openOrders, orders);
  }

  /** Mostly cancels and new orders, with some replaces and some trades. The number of resting orders stays the same. */
  nanosPerMessage(messages: number): number {
    const { rig, random, requestIds, prices } = this;
    const expected = { canceled: 0, replaced: 0, trades: 0 };
    const first = rig.script.lastRequestId;
    while (rig.script.lastRequestId - first < messages) {
      const slot = Math.floor(random() * requestIds.length);
      const orderRequestId = requestIds[slot];
      const dice = random();
      if (dice < 0.15) {
        prices[slot] = this.priceFor(slot);
        rig.script.add({
          kind: 'replace',
          body: { orderRequestId, quantity: 900_000 + (rig.script.lastRequestId % 1000), price: prices[slot] },
        });
        expected.replaced++;
      } else if (dice < 0.21 && !this.isSpread(slot)) {
        rig.script.add(
          limitOrder(
            this.instrumentOf(slot),
            this.sideOf(slot) === 'BUY' ? 'SELL' : 'BUY',
            1,
            prices[slot] ?? 0,
            'IOC',
          ),
        );
        expected.trades++;
      } else {
        rig.script.add({ kind: 'cancel', body: { orderRequestId } });
        this.place(slot);
        expected.canceled++;
      }
    }
    const {
      elapsedMs,
      reports: { canceled = 0, replaced = 0, fill = 0 },
    } = rig.play();
    verify('what the messages did', { canceled, replaced, trades: fill / 2 }, expected);
    return (elapsedMs * 1e6) / (rig.script.lastRequestId - first);
  }

  private isSpread(slot: number): boolean {
    return (slot >> 1) % SPREAD_EVERY === 0;
  }

  private sideOf(slot: number): Side {
    return slot % 2 === 0 ? 'BUY' : 'SELL';
  }

  private instrumentOf(slot: number): number {
    const group = Math.floor((slot >> 1) / SPREAD_EVERY);
    return this.isSpread(slot) ? this.series + 1 + (group % this.spreads) : 1 + (((slot >> 1) - group) % this.series);
  }

  /** Every series is at 50.00, so a spread's bid is at zero, short of its implied offer, and its offer is above that. */
  private priceFor(slot: number): Price {
    const away = (1 + Math.floor(LEVELS * this.random())) * TICK;
    const isBuy = this.sideOf(slot) === 'BUY';
    if (this.isSpread(slot)) return isBuy ? 0 : away;
    return 50 * POINT + (isBuy ? -away : away);
  }

  private place(slot: number): void {
    const price = this.priceFor(slot);
    this.prices[slot] = price;
    this.requestIds[slot] = this.rig.script.add(limitOrder(this.instrumentOf(slot), this.sideOf(slot), 900_000, price));
  }
}

async function run({
  rounds,
  orders,
  messages,
}: {
  rounds: number;
  orders: number;
  messages: number;
}): Promise<Result> {
  const [tenth, full] = [new FullVenue(Math.ceil(orders / 10)), new FullVenue(orders)];
  const nanos = await alternate(rounds, {
    full: () => full.nanosPerMessage(messages),
    tenth: () => tenth.nanosPerMessage(messages),
  });
  const [fullNanos, tenthNanos] = [median(nanos.full), median(nanos.tenth)];
  return { orders, fullNanos, tenthNanos, bytesPerOrder: full.bytesPerOrder, ratio: fullNanos / tenthNanos };
}

export function addScale(program: Command): void {
  addBenchmark(
    program,
    'scale',
    'The cost of a message with 1,000,000 resting orders, 20,000 series and 50,000 spreads, against a tenth of each',
    5,
    run,
  )
    .option('--orders <count>', 'resting orders; the series and spreads are in proportion', countOption, 1_000_000)
    .option('--messages <count>', 'in each round', countOption, 400_000);
}
