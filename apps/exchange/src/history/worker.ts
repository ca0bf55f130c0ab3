// The entry point of the history thread.

import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { openJournal } from '@legwork/journal';
import { yieldToTrading } from '../host/priority.ts';
import { Historian } from './historian.ts';
import type { FromHistory, HistoryJob, ToHistory } from './messages.ts';

const job = workerData as HistoryJob;
const parent = parentPort as MessagePort;
const post = (message: FromHistory): void => parent.postMessage(message);

yieldToTrading('history');
const historian = new Historian(await openJournal(job.journal), job, (text) => post({ kind: 'warning', text }));
parent.on('message', async (message: ToHistory) => {
  const reply = await historian.hear(message);
  if (reply && message.question) post({ ...reply, id: message.question.id });
});
