// The entry point of the matching thread, and of the thread that builds snapshots.

import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { blankJournal, openJournal } from '@legwork/journal';
import { yieldToTrading } from '../host/priority.ts';
import type { Replayer } from '../revisions/replayer.ts';
import { matcherEnd } from './channel.ts';
import { tuneCompiler } from './compiler.ts';
import { runMatcher } from './matcher.ts';
import { snapshotThrough } from './recovery.ts';
import type { Job, Match } from './thread.ts';

const job = workerData as Job;
const parent = parentPort as MessagePort;

tuneCompiler();
if (job.job === 'match') {
  // The port stays open, and so the rehearsed venue stays alive. V8 drops the code for a kind of object once none is left.
  job.stage.once('message', ({ setup, memory }: Match) =>
    runMatcher(matcherEnd(job.stage, memory), async () => blankJournal(), setup, 0),
  );
  await runMatcher(matcherEnd(parent, job.memory), () => openJournal(job.journal), job.setup, job.retentionDays);
} else {
  yieldToTrading('snapshots');
  let replayer: Replayer | undefined;
  for await (const [through] of on(parent, 'message')) {
    const journal = await openJournal(job.journal);
    replayer = await snapshotThrough(journal, through, job.retentionDays, replayer).finally(() => journal.close());
    parent.postMessage(through);
  }
}
