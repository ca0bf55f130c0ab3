import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { packagePath } from '@legwork/config';
import { type ChannelMemory, channelMemory, mainEnd } from './channel.ts';
import type { FromMatcher, Port, Setup, Storage, ToMatcher } from './messages.ts';
import { paced } from './paced.ts';

const DIED = 'the matching thread died';

export interface Match {
  setup: Setup;
  memory: ChannelMemory;
}

/**
 * The matching thread may then be sent a `Match` on `stage`, which it runs as a second venue, with no storage. The
 * snapshot thread is sent the number of each batch to snapshot, and answers once it has.
 */
export type Job = (({ job: 'match'; stage: MessagePort } & Match) | { job: 'snapshot' }) & Storage;

export function startThread(job: Job): Worker {
  const transferList = job.job === 'match' ? [job.stage] : [];
  return new Worker(packagePath('dist', 'worker.js'), { workerData: job, execArgv: [], transferList });
}

export interface MatcherThread extends Port<FromMatcher, ToMatcher> {
  start(): void;
  /** At most once, after `start`. Returns the port of a second venue on the same thread. */
  rehearse(setup: Setup): Port<FromMatcher, ToMatcher>;
  terminate(): Promise<unknown>;
}

/** A thread that dies is heard as a `failed` message. */
export function matcherThread(setup: Setup, storage: Storage): MatcherThread {
  let worker: Worker | undefined;
  let port: Port<FromMatcher, ToMatcher> | undefined;
  let hear: (message: FromMatcher) => void = () => {};
  const { port1: near, port2: stage } = new MessageChannel();
  const died = (cause: string, trace = cause): void =>
    hear({ kind: 'failed', name: 'Error', message: `${DIED}: ${cause}`, stack: `${DIED}: ${trace}` });
  return {
    post: (message) => port?.post(message),
    listen(listener) {
      hear = paced(listener);
    },
    start() {
      const memory = channelMemory();
      worker = startThread({ job: 'match', setup, memory, stage, ...storage })
        .on('error', ({ message, stack }: Error) => died(message, stack))
        .on('exit', (code) => died(`it exited with code ${code}`));
      port = mainEnd(worker, memory);
      port.listen(hear);
    },
    rehearse(rehearsed) {
      const match: Match = { setup: rehearsed, memory: channelMemory() };
      // The port closes with the thread, whatever ends that.
      near.on('close', () => near.emit('message', { kind: 'stopped' })).postMessage(match);
      return mainEnd(near, match.memory);
    },
    terminate: async () => worker?.terminate(),
  };
}
