import { randomUUID } from 'node:crypto';
import { describe } from 'vitest';
import { hasNats, sharedNats } from '../../../test/support/nats.ts';
import { openJournal } from '../src/index.ts';
import { journalContract } from './contract.ts';

describe.skipIf(!hasNats)('a journal on NATS', () => {
  const nats = sharedNats();
  journalContract(() => {
    const name = randomUUID();
    return () => openJournal({ location: nats.url, name });
  });
});
