import { Worker } from 'node:worker_threads';
import { packagePath } from '../package-root.ts';
import type { FromMatcher, Job, Port, ToMatcher } from './messages.ts';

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
  const died = ({ message, stack }: Error): void =>
    hear({ kind: 'failed', name: 'Error', message: `the matching thread died: ${message}`, stack });
  return {
    post: (message, transfer) => worker?.postMessage(message, transfer),
    listen(listener) {
      hear = listener;
    },
    start() {
      worker = startThread(job)
        .on('message', hear)
        .on('error', died)
        .on('exit', (code) => died(new Error(`it exited with code ${code}`)));
    },
    terminate: async () => worker?.terminate(),
  };
}
