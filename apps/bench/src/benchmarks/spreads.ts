import { seededRandom } from '@legwork/engine';
import { countOption, limitOrder, median, Rig, SPX, seriesSymbols, verify } from '@legwork/harness';
import { POINT } from '@legwork/protocol';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result } from '../measure.ts';

const TICK = POINT / 10;
const MIDDLE = 50 * POINT;
const NET = 20 * POINT;
/** How far, in ticks, each side of the shared leg's market moves in from where it starts. */
const REACH = 20;

/** The shared leg is instrument 1. Each spread has a bid and an offer that its moves bring to within 1 to 43 ticks of trading. */
function market(spreads: number, series: number): Rig {
  const rig = new Rig('SPX', SPX, seriesSymbols(series + 1, series + 1));
  const random = seededRandom(1);
  for (let id = 1; id <= series + 1; id++) {
    const [middle, halfWidth] = id === 1 ? [MIDDLE, (REACH + 1) * TICK] : [MIDDLE - NET, TICK];
    rig.script.add(limitOrder(id, 'BUY', 100, middle - halfWidth));
    rig.script.add(limitOrder(id, 'SELL', 100, middle + halfWidth));
  }
  rig.play();
  const ids = Array.from({ length: spreads }, (_, index) =>
    rig.createSpread([
      { instrumentId: 1, ratio: 1 },
      { instrumentId: index + 2, ratio: -1 },
    ]),
  );
  for (const id of ids) {
    rig.script.add(limitOrder(id, 'BUY', 5, NET + TICK - Math.floor(40 * random()) * TICK));
    rig.script.add(limitOrder(id, 'SELL', 5, NET + 2 * TICK + Math.floor(40 * random()) * TICK));
  }
  rig.play();
  return rig;
}

/** Each message moves the leg's best bid or offer: an order goes inside the market, and is then cancelled. */
function nanosPerChange(rig: Rig, changes: number, seed: number): number {
  const random = seededRandom(seed);
  for (let done = 0; done < changes; done += 2) {
    const away = (1 + Math.floor(REACH * random())) * TICK;
    const orderRequestId = rig.script.add(
      random() < 0.5 ? limitOrder(1, 'BUY', 10, MIDDLE - away) : limitOrder(1, 'SELL', 10, MIDDLE + away),
    );
    rig.script.add({ kind: 'cancel', body: { orderRequestId } });
  }
  const { elapsedMs, reports } = rig.play();
  verify('what the changes did', reports, { accepted: Math.ceil(changes / 2), canceled: Math.ceil(changes / 2) });
  return (elapsedMs * 1e6) / changes;
}

async function run({
  rounds,
  spreads,
  changes,
}: {
  rounds: number;
  spreads: number;
  changes: number;
}): Promise<Result> {
  const [shared, alone] = [market(spreads, spreads), market(0, spreads)];
  const nanos = await alternate(rounds, {
    shared: (round) => nanosPerChange(shared, changes, round),
    alone: (round) => nanosPerChange(alone, changes, round),
  });
  // The spreads were awake all along: once the leg does go far enough, they trade.
  shared.script.add(limitOrder(1, 'SELL', 5, MIDDLE - REACH * TICK));
  verify('the legs filled once the offer comes within reach', shared.play().reports.legFill, 2);
  const [withSpreadsNanos, withoutNanos] = [median(nanos.shared), median(nanos.alone)];
  return { spreads, withSpreadsNanos, withoutNanos, ratio: withSpreadsNanos / withoutNanos };
}

export function addSpreads(program: Command): void {
  addBenchmark(
    program,
    'spreads',
    'The cost of a best-price change in a leg that many spreads with resting orders share, against none',
    7,
    run,
  )
    .option('--spreads <count>', 'how many share the leg', countOption, 1000)
    .option('--changes <count>', 'in each round', countOption, 400_000);
}
