// Revision 1 executed requests that are now refused. Its journals hold their bytes, and must open as it read them.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openJournal } from '@legwork/journal';
import { Batch, Command, encode, frame, NewOrder } from '@legwork/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { readVenueFile } from '../../../../packages/config/src/index.ts';
import { block, delimited, fixed32, number } from '../../../../packages/protocol/test/support/wire-bytes.ts';
import { legwork, scratchFolder } from '../../../../test/support/processes.ts';
import { Replayer } from '../../src/index.ts';
import { startLife } from './life.ts';

const [SESSION, FUTURE, FIRST_ID] = [1, 1, 1000];
const order = (price) =>
  encode(NewOrder, { instrumentId: FUTURE, side: 'BUY', quantity: 1, price, type: 'LIMIT', timeInForce: 'GTC' });
const REQUESTS = [
  block(7, number(4, 3)),
  block(3, order(10_000), number(12, 4)),
  block(3, order(20_000), fixed32(12, 1)),
  [...block(3, number(12, 1)), ...block(3, order(30_000))],
];

/** Adds a batch of the requests, as revision 1 would have. */
async function appendTo(location) {
  const journal = await openJournal({ location, name: 'legwork' });
  const replayer = new Replayer();
  const ignore = () => {};
  const appender = await journal.lead(1, {
    replay: (record) => replayer.replay(record),
    standby: ignore,
    warn: ignore,
  });
  const commands = Buffer.concat([
    frame(Command, { session: SESSION, kind: 'connect', body: { connection: 1 } }),
    ...REQUESTS.map((request, index) =>
      Uint8Array.from(delimited([...number(1, SESSION), ...block(2, number(1, FIRST_ID + index), request)])),
    ),
  ]);
  await appender.append([encode(Batch, { ...replayer.engine.run(replayer.engine.now, commands), commands })]);
  await appender.close();
}

test('they verify, export and recover with the meaning that they were given', async () => {
  const cwd = scratchFolder();
  cpSync(fileURLToPath(new URL('revision-1', import.meta.url)), cwd, { recursive: true });
  await appendTo(join(cwd, 'data'));

  expect(await legwork(['journal', 'verify', 'data'], { cwd })).toMatchObject({ code: 0 });
  const { stdout } = await legwork(['journal', 'export', 'data', '--audit', '--json'], { cwd });
  const rows = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter(({ requestId }) => requestId >= FIRST_ID);
  const terms = ['1.00', '2.00', '3.00'].map((price) => ({ body: { price, prevention: 'UNSPECIFIED' } }));
  expect(rows).toMatchObject([
    { kind: 'massCancel', body: { side: 'UNSPECIFIED' } },
    ...terms.map((each) => ({ kind: 'order', ...each })),
    { kind: 'massCanceled' },
    ...terms.map((each) => ({ kind: 'accepted', ...each })),
  ]);

  const secret = readFileSync(join(cwd, 'test-only-secret.txt'), 'utf8').trim();
  const life = await startLife(readVenueFile(join(cwd, 'venue.yaml')), secret, '2026-03-17 09:00');
  onTestFinished(() => life.exchange.stop());
  const { orders } = await life.login('alpha');
  expect([...orders.values()].map(({ price }) => price)).toEqual(['1.00', '2.00', '3.00']);
});
