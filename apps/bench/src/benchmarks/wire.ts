import { SetupError } from '@legwork/config';
import { countOption, encodeRequests, median, startNatsCluster } from '@legwork/harness';
import type { Command } from 'commander';
import { readFlow, seededFlow } from '../flow/flow.ts';
import { peerOn } from '../flow/peer.ts';
import { translate } from '../flow/translate.ts';
import { addBenchmark, alternate, type Result } from '../measure.ts';
import { FlowVenue } from '../wire/flow-venue.ts';

interface Options {
  flow?: string;
  messages: number;
  rounds: number;
  replicated: boolean;
}

/** Nothing where there is no nats-server. */
async function startReplicated(): Promise<FlowVenue | undefined> {
  try {
    return await FlowVenue.start(['--journal', (await startNatsCluster()).url]);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(`The replicated journal is left out, since ${error.message}`);
    return undefined;
  }
}

async function run(options: Options): Promise<Result> {
  const flow = options.flow ? readFlow(options.flow) : seededFlow(options.messages);
  const translation = translate(flow);
  const { bytes } = encodeRequests(translation.requests.splice(0));
  const peer = peerOn(flow, translation);
  const local = await FlowVenue.start();
  const rates = await alternate(options.rounds, {
    local: () => local.throughput(translation, bytes),
    peer: peer.round,
  });
  await local.server.stop('SIGKILL');
  const [perSecond, peerPerSecond] = [median(rates.local), median(rates.peer)];

  // Afterwards, so that its four processes take nothing from the others' rounds.
  const replicated = options.replicated ? await startReplicated() : undefined;
  const replicatedRates =
    replicated && (await alternate(options.rounds, { replicated: () => replicated.throughput(translation, bytes) }));
  const replicatedPerSecond = replicatedRates && median(replicatedRates.replicated);
  return {
    flow: flow.name,
    messages: flow.messages.length,
    perSecond,
    replicatedPerSecond,
    peerPerSecond,
    peerMessages: peer.messages(),
    ratio: perSecond / peerPerSecond,
  };
}

export function addWire(program: Command): void {
  addBenchmark(
    program,
    'wire',
    'Requests a second over TCP, synced and answered, with one subscriber, against nodejs-order-book in process',
    3,
    run,
  )
    .option('--flow <file>', 'a flow file, in place of a seeded flow')
    .option('--messages <count>', 'the size of the seeded flow', countOption, 800_000)
    .option('--no-replicated', 'leave out the journal on three NATS nodes');
}
