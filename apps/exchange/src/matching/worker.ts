// The entry point of the matching thread, and of the thread that builds snapshots.

import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { openJournal } from '@legwork/journal';
import { yieldToTrading } from '../host/priority.ts';
import type { Replayer } from '../revisions/replayer.ts';
import { inlineMore } from './compiler.ts';
import { runMatcher } from './matcher.ts';
import type { FromMatcher, Job, Port, ToMatcher } from './messages.ts';
import { snapshotThrough } from './recovery.ts';

const job = workerData as Job;
const parent = parentPort as MessagePort;

inlineMore();
if (job.job === 'match') {
  const port: Port<ToMatcher, FromMatcher> = {
    post: (message) => parent.postMessage(message),
    listen: (listener) => void parent.on('message', listener),
  };
  await runMatcher(port, () => openJournal(job.journal), job.setup, job.retentionDays);
} else {
  yieldToTrading();
  let replayer: Replayer | undefined;
  for await (const [through] of on(parent, 'message')) {
    const journal = await openJournal(job.journal);
    replayer = await snapshotThrough(journal, through, job.retentionDays, replayer).finally(() => journal.close());
    parent.postMessage(through);
  }
}
