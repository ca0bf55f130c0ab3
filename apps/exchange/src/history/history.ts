// The main thread's end of the look-ups. All their work is on a thread of its own, which reads only the journal.

import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { packagePath } from '@legwork/config';
import type { Rejected } from '@legwork/protocol';
import type { Logger } from 'pino';
import type { Tally } from '../monitoring/tally.ts';
import type { Directory } from '../venue/directory.ts';
import type { FromHistory, HistoryJob, Reply, ToHistory } from './messages.ts';
import type { AnswerOf, LookUp, QueryOf } from './views/look-ups.ts';

/** A journal shorter than this is indexed at the first question. */
const BATCHES_WORTH_INDEXING = 200;
/** While the journal grows by more than this in a moment, trading needs every core, and the index waits. */
const BURST = { bytes: 2 << 20, ms: 200 };
/** It waits no longer once a look-up would have this much to catch up on. */
const MOST_UNTOLD_BYTES = 256 << 20;

export interface HistoryParts extends Omit<HistoryJob, 'folder'> {
  /** The data folder. */
  data: string;
  /** Of its own folder there. Units, relays and venues on NATS may share a data folder. */
  name(): string;
  sessions: Directory['sessions'];
  tally: Tally;
  log: Logger;
}

/** The look-up could not be made now, through no fault of its own. */
export class Unavailable extends Error {}

export class History {
  private readonly parts: HistoryParts;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private thread: Worker | undefined;
  private sessionsTold = 0;
  private lastQuestion = 0;
  /** Of the journal, since the thread was last told of it. Undefined until the server has taken charge. */
  private untoldBytes: number | undefined;
  private lull: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(parts: HistoryParts) {
    this.parts = parts;
  }

  /** Called when the server takes charge, and then for each batch. */
  grew(bytes: number): void {
    const isLong = this.untoldBytes === undefined && this.parts.tally.sequence > BATCHES_WORTH_INDEXING;
    this.untoldBytes = (this.untoldBytes ?? 0) + bytes;
    if (isLong) this.tell(undefined);
    else if (this.untoldBytes >= this.parts.chapterBytes) this.lull ??= this.tellAtLull(this.untoldBytes);
  }

  /** The answer covers every batch that is durable by now. What the journal does not have is a rejection. */
  async ask<Name extends LookUp>(name: Name, query: QueryOf<Name>): Promise<AnswerOf<Name> | Rejected> {
    const id = ++this.lastQuestion;
    const reply = await new Promise<Reply>((resolve) => {
      this.waiting.set(id, resolve);
      this.tell({ id, name, query });
    }).finally(() => this.waiting.delete(id));
    if (reply.kind === 'unavailable') throw new Unavailable(reply.text);
    return reply.kind === 'refusal' ? reply.rejected : (reply.answer as AnswerOf<Name>);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.thread?.terminate();
  }

  private tellAtLull(before: number): NodeJS.Timeout {
    return setTimeout(() => {
      const untold = this.untoldBytes ?? 0;
      const mayWait = untold - before > BURST.bytes && untold < MOST_UNTOLD_BYTES;
      this.lull = mayWait ? this.tellAtLull(untold) : undefined;
      if (!mayWait) this.tell(undefined);
    }, BURST.ms).unref();
  }

  private tell(question: ToHistory['question']): void {
    if (this.isStopped) {
      this.abandon('the server is stopping');
      return;
    }
    const { sessions: known, tally } = this.parts;
    this.thread ??= this.start();
    const untold = known.size > this.sessionsTold ? [...known.values()].slice(this.sessionsTold) : [];
    const sessions = untold.map(({ number, definition }) => [number, { name: definition?.name, tph: definition?.tph }]);
    this.sessionsTold = known.size;
    this.untoldBytes = 0;
    this.thread.postMessage({ through: tally.sequence, sessions, question });
  }

  private start(): Worker {
    const { journal, data, chapterBytes, name, log } = this.parts;
    const folder = join(data, 'index', encodeURIComponent(name()));
    const workerData: HistoryJob = { journal, folder, chapterBytes };
    this.sessionsTold = 0;
    return new Worker(packagePath('dist', 'history.js'), { workerData, execArgv: [] })
      .on('message', (message: FromHistory) => {
        if (message.kind === 'warning') log.warn(message.text);
        else this.waiting.get(message.id)?.(message);
      })
      .on('error', (error) => log.error({ err: error }, 'the history thread failed'))
      .on('exit', () => {
        this.thread = undefined;
        this.abandon('the look-up was interrupted; try again');
      });
  }

  private abandon(text: string): void {
    for (const reply of this.waiting.values()) reply({ kind: 'unavailable', text });
  }
}
