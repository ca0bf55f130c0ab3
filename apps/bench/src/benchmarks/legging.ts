import { countOption, limitOrder, median, Rig, type RigEngine, SPX, seriesSymbols, verify } from '@legwork/harness';
import { POINT } from '@legwork/protocol';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result } from '../measure.ts';
import { releasedEngine } from '../released.ts';

const CONDOR = [1, -1, -1, 1];
const PRICES = [40, 28, 18, 10].map((points) => points * POINT);
const TICK = POINT / 10;
const NET = 4 * POINT;

type Figure = 'againstLegs' | 'againstSpread' | 'simple';

/** Returns a way to time one round, in trades a second. `kind` is what each incoming order trades with. */
function market(kind: 'contract' | 'legs' | 'spread', trades: number, engine?: RigEngine): () => number {
  const rig = new Rig('SPX', SPX, seriesSymbols(CONDOR.length), engine);
  const spread = rig.createSpread(CONDOR.map((ratio, index) => ({ instrumentId: index + 1, ratio })));
  return () => {
    for (const [index, price] of PRICES.entries()) {
      rig.script.add(limitOrder(index + 1, 'BUY', 2 * trades + 1, price - TICK));
      rig.script.add(limitOrder(index + 1, 'SELL', 2 * trades + 1, price + TICK));
    }
    if (kind === 'spread') rig.script.add(limitOrder(spread, 'SELL', 2 * trades, NET));
    rig.play();
    const [instrumentId, price] = kind === 'contract' ? [1, 41 * POINT] : [spread, NET + CONDOR.length * TICK];
    // The collection before a round makes V8 drop some code, so the trades are made twice and timed the second time.
    const [, elapsedMs = 0] = [1, 2].map(() => {
      for (let done = 0; done < trades; done++) rig.script.add(limitOrder(instrumentId, 'BUY', 1, price, 'IOC'));
      const { elapsedMs, reports } = rig.play();
      verify(
        'the fills and leg fills',
        [reports.fill, reports.legFill ?? 0],
        { contract: [2, 0], legs: [5, 4], spread: [2, 8] }[kind].map((each) => each * trades),
      );
      return elapsedMs;
    });
    rig.script.add({ kind: 'massCancel', body: {} });
    rig.play();
    return trades / (elapsedMs / 1000);
  };
}

async function run({ rounds, trades }: { rounds: number; trades: number }): Promise<Result> {
  const rates = await alternate(rounds, {
    legs: market('legs', trades),
    releasedLegs: market('legs', trades, releasedEngine()),
    spread: market('spread', trades),
    releasedSpread: market('spread', trades, releasedEngine()),
    contract: market('contract', trades),
    releasedContract: market('contract', trades, releasedEngine()),
  });
  const figures = (legs: number[], spread: number[], contract: number[]): Record<`${Figure}PerSecond`, number> => ({
    againstLegsPerSecond: median(legs),
    againstSpreadPerSecond: median(spread),
    simplePerSecond: median(contract),
  });
  const ours = figures(rates.legs, rates.spread, rates.contract);
  const released = figures(rates.releasedLegs, rates.releasedSpread, rates.releasedContract);
  const ratioOf = (figure: Figure): number => ours[`${figure}PerSecond`] / released[`${figure}PerSecond`];
  const ratios = {
    againstLegs: ratioOf('againstLegs'),
    againstSpread: ratioOf('againstSpread'),
    simple: ratioOf('simple'),
  };
  return { ...ours, released, ratios, ratio: Math.min(...Object.values(ratios)) };
}

export function addLegging(program: Command): void {
  const description =
    'Simple and four-leg trades a second in the engine, against the released engine. The ratio is the lowest of the three';
  addBenchmark(program, 'legging', description, 7, run).option(
    '--trades <count>',
    'in each round',
    countOption,
    50_000,
  );
}
