import { countOption, limitOrder, median, Rig, SPX, seriesSymbols, verify } from '@legwork/harness';
import { POINT } from '@legwork/protocol';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result } from '../measure.ts';

const CONDOR = [1, -1, -1, 1];
const PRICES = [40, 28, 18, 10].map((points) => points * POINT);
const TICK = POINT / 10;
const NET = 4 * POINT;

/** Returns a way to time one round, in trades a second. `kind` is what each incoming order trades with. */
function market(kind: 'contract' | 'legs' | 'spread', trades: number): () => number {
  const rig = new Rig('SPX', SPX, seriesSymbols(CONDOR.length));
  const spread = rig.createSpread(CONDOR.map((ratio, index) => ({ instrumentId: index + 1, ratio })));
  return () => {
    for (const [index, price] of PRICES.entries()) {
      rig.script.add(limitOrder(index + 1, 'BUY', trades + 1, price - TICK));
      rig.script.add(limitOrder(index + 1, 'SELL', trades + 1, price + TICK));
    }
    if (kind === 'spread') rig.script.add(limitOrder(spread, 'SELL', trades, NET));
    rig.play();
    const [instrumentId, price] = kind === 'contract' ? [1, 41 * POINT] : [spread, NET + CONDOR.length * TICK];
    for (let done = 0; done < trades; done++) rig.script.add(limitOrder(instrumentId, 'BUY', 1, price, 'IOC'));
    const { elapsedMs, reports } = rig.play();
    verify(
      'the fills and leg fills',
      [reports.fill, reports.legFill ?? 0],
      { contract: [2, 0], legs: [5, 4], spread: [2, 8] }[kind].map((each) => each * trades),
    );
    rig.script.add({ kind: 'massCancel', body: {} });
    rig.play();
    return trades / (elapsedMs / 1000);
  };
}

async function run({ rounds, trades }: { rounds: number; trades: number }): Promise<Result> {
  const rates = await alternate(rounds, {
    legs: market('legs', trades),
    spread: market('spread', trades),
    contract: market('contract', trades),
  });
  const [againstLegsPerSecond, againstSpreadPerSecond, simplePerSecond] = [
    median(rates.legs),
    median(rates.spread),
    median(rates.contract),
  ];
  return {
    againstLegsPerSecond,
    againstSpreadPerSecond,
    simplePerSecond,
    ratio: againstLegsPerSecond / simplePerSecond,
  };
}

export function addLegging(program: Command): void {
  addBenchmark(program, 'legging', 'Four-leg trades a second in the engine, against simple trades', 7, run).option(
    '--trades <count>',
    'in each round',
    countOption,
    50_000,
  );
}
