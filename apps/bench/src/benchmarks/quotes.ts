import { buildIn, countOption, median } from '@legwork/harness';
import { LIMITS } from '@legwork/protocol';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result } from '../measure.ts';
import { quotesInEngine } from '../quotes/in-engine.ts';
import { quotesInServer } from '../quotes/in-server.ts';
import type { Chain } from '../quotes/quoting.ts';
import { releasedEngine } from '../released.ts';

interface Options extends Chain {
  rounds: number;
  quotes: number;
  serverQuotes: number;
  perMessage: number;
  released?: string;
}

/** They follow one that is not counted. A snapshot's work may fall in either, so they are averaged. */
const SERVER_ROUNDS = 2;

async function inEngine(options: Options): Promise<Result> {
  const { rounds, quotes, perMessage } = options;
  const [ours, released] = [quotesInEngine(options), quotesInEngine(options, releasedEngine())];
  const rates = await alternate(rounds, {
    ours: () => ours(quotes, perMessage),
    released: () => released(quotes, perMessage),
  });
  const [perSecond, releasedPerSecond] = [median(rates.ours), median(rates.released)];
  return { perSecond, releasedPerSecond, ratio: perSecond / releasedPerSecond };
}

async function inServer(options: Options, build: string | undefined): Promise<object> {
  const { serverQuotes, perMessage } = options;
  const [ours, released] = await Promise.all([
    quotesInServer(options),
    build === undefined ? undefined : quotesInServer(options, build),
  ]);
  const micros = await alternate(1 + SERVER_ROUNDS, {
    ours: () => ours(serverQuotes, perMessage),
    released: () => released?.(serverQuotes, perMessage) ?? 0,
  });
  const mean = (figures: number[]): number => figures.slice(1).reduce((sum, figure) => sum + figure) / SERVER_ROUNDS;
  const [cpuMicros, releasedCpuMicros] = [mean(micros.ours), mean(micros.released)];
  return released ? { cpuMicros, releasedCpuMicros, cpuRatio: releasedCpuMicros / cpuMicros } : { cpuMicros };
}

async function run(options: Options): Promise<Result> {
  const { series, spreads, perMessage, released } = options;
  if (perMessage > LIMITS.quotes) throw new RangeError(`a message holds at most ${LIMITS.quotes} quotes`);
  const build = released === undefined ? undefined : buildIn(released);
  const engine = await inEngine(options);
  return { series, spreads, perMessage, ...(await inServer(options, build)), ...engine };
}

export function addQuotes(program: Command): void {
  const description =
    "Two-sided quotes a second in the engine, against the released engine, and the whole server's CPU time for each";
  addBenchmark(program, 'quotes', description, 3, run)
    .option('--released <folder>', "a build of the released commit, for the server's CPU time to be measured against")
    .option('--series <count>', 'that the three makers quote', countOption, 19_000)
    .option('--spreads <count>', 'each with a resting bid and offer', countOption, 5000)
    .option('--per-message <count>', 'quotes in one message', countOption, 20)
    .option('--quotes <count>', "in each of the engines' rounds", countOption, 100_000)
    .option('--server-quotes <count>', "in each of the servers' rounds", countOption, 300_000);
}
