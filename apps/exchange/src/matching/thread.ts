import { Worker } from 'node:worker_threads';
import { packagePath } from '@legwork/config';
import type { FromMatcher, Job, Port, ToMatcher } from './messages.ts';
import { paced } from './paced.ts';

const DIED = 'the matching thread died';

export function startThread(job: Job): Worker {
  return new Worker(packagePath('dist', 'worker.js'), { workerData: job, execArgv: [] });
}

export interface MatcherThread extends Port<FromMatcher, ToMatcher> {
  start(): void;
  terminate(): Promise<unknown>;
}

/** A thread that dies is heard as a `failed` message. */
export function matcherThread(job: Job): MatcherThread {
  let worker: Worker | undefined;
  let hear: (message: FromMatcher) => void = () => {};
  const died = (cause: string, trace = cause): void =>
    hear({ kind: 'failed', name: 'Error', message: `${DIED}: ${cause}`, stack: `${DIED}: ${trace}` });
  return {
    post: (message, transfer) => worker?.postMessage(message, transfer),
    listen(listener) {
      hear = paced(listener);
    },
    start() {
      worker = startThread(job)
        .on('message', hear)
        .on('error', ({ message, stack }: Error) => died(message, stack))
        .on('exit', (code) => died(`it exited with code ${code}`));
    },
    terminate: async () => worker?.terminate(),
  };
}
