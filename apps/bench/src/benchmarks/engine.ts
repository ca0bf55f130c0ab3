import { once } from 'node:events';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { packagePath, SetupError } from '@legwork/config';
import { countOption, median, reportsIn, Script, verify } from '@legwork/harness';
import type { Command } from 'commander';
import { type Flow, readFlow, seededFlow } from '../flow/flow.ts';
import { flowRig } from '../flow/flow-rig.ts';
import { peerOn } from '../flow/peer.ts';
import { type Translation, translate } from '../flow/translate.ts';
import { addBenchmark, alternate, type Result } from '../measure.ts';

interface Options {
  flow?: string;
  trades?: string;
  messages: number;
  rounds: number;
}

/** Returns a way to time one round, in milliseconds. Each round must write the same bytes as a run that was checked. */
function engineOn({ requests, trades, reports }: Translation): () => Promise<number> {
  const script = new Script();
  for (const request of requests.splice(0)) script.add(request);
  const batches = script.take();
  const seen = { reports: 0, quantities: [] as number[] };
  const checked = flowRig().runSummed(batches, (events) => {
    for (const { kind, body } of reportsIn(events)) {
      seen.reports++;
      if (kind === 'fill' && body.aggressor) seen.quantities.push(body.quantity);
    }
  });
  verify('what the batches did', seen, { reports, quantities: trades.map(([, , quantity]) => quantity) });
  const thread = new Worker(packagePath('apps', 'bench', 'dist', 'engine-thread.js'), {
    workerData: batches,
    execArgv: [],
  });
  return async () => {
    thread.postMessage('round');
    const [{ elapsedMs, checksum }] = (await once(thread, 'message')) as [typeof checked];
    verify("the checksum of the round's events", checksum, checked.checksum);
    return elapsedMs;
  };
}

async function measure(flow: Flow, options: Options): Promise<Result & { perSecond: number }> {
  console.error(`${flow.name}: ${flow.messages.length.toLocaleString('en-US')} messages`);
  const translation = translate(flow);
  const { trades, sha256 } = translation;
  if (options.trades)
    writeFileSync(options.trades, `${['message,price,quantity,resting,incoming', ...trades].join('\n')}\n`);
  const peer = peerOn(flow, translation);
  const engine = engineOn(translation);
  const rates = await alternate(options.rounds, {
    ours: async () => flow.messages.length / ((await engine()) / 1000),
    peer: peer.round,
  });
  const [perSecond, peerPerSecond] = [median(rates.ours), median(rates.peer)];
  return {
    flow: flow.name,
    messages: flow.messages.length,
    trades: trades.length,
    sha256,
    perSecond,
    peerPerSecond,
    peerMessages: peer.messages(),
    ratio: perSecond / peerPerSecond,
  };
}

async function run(options: Options): Promise<Result> {
  const { flow } = options;
  if (!flow || !statSync(flow).isDirectory())
    return measure(flow ? readFlow(flow) : seededFlow(options.messages), options);
  if (options.trades) throw new SetupError('--trades needs one flow, and not a folder');
  const results = [];
  for (const name of readdirSync(flow).filter((file) => /\.csv(\.gz)?$/.test(file)))
    results.push(await measure(readFlow(join(flow, name)), options));
  const headline = results.find((result) => result.flow === 'normal') ?? results[0];
  if (!headline) throw new SetupError(`${flow} holds no .csv or .csv.gz file`);
  const rates = results.map(({ perSecond }) => perSecond);
  return { flows: results, slowestToFastest: Math.min(...rates) / Math.max(...rates), ratio: headline.ratio };
}

function hash(file: string, { json }: { json?: boolean }): void {
  const flow = readFlow(file);
  const { trades, sha256 } = translate(flow);
  console.log(json ? JSON.stringify({ messages: flow.messages.length, trades: trades.length, sha256 }) : sha256);
}

export function addEngine(program: Command): void {
  program
    .command('hash <file>')
    .description("Print the public benchmark's hash of a flow's reports, and time nothing")
    .option('--json', 'print JSON')
    .action(hash);
  addBenchmark(
    program,
    'engine',
    'Messages a second through the engine, from bytes to bytes, against nodejs-order-book',
    5,
    run,
  )
    .option('--flow <path>', 'a flow file, or a folder of them, in place of a seeded flow')
    .option('--trades <file>', 'write the trades, as CSV')
    .option('--messages <count>', 'the size of the seeded flow', countOption, 1_000_000);
}
