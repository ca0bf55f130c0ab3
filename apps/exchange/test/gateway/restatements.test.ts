// Logins and logouts of a session with many open orders.
import { expect, test } from 'vitest';
import { expectLogout, limit, reportsOf, times, wireVenue } from '../support/wire.ts';

const MANY = 20_000;

async function crowdedSession(timeInForce) {
  const site = await wireVenue('tcp', { messages_per_second: 1_000_000 });
  const first = await site.session('A');
  await first.ask(...times(MANY, () => limit('BUY', 1, 200_000, { timeInForce })));
  const journalBytes = async () => {
    const metrics = await (await fetch(`${site.venue.urls.http}/metrics`)).text();
    return Number(/^legwork_journal_bytes_total (\d+)/m.exec(metrics)[1]);
  };
  return { ...site, first, journalBytes };
}

const count = (connection, kind) => connection.heard.filter((message) => message.kind === kind).length;

test('a restatement is journaled once, and again only when something has changed', async () => {
  const { first, logIn, gone, journalBytes } = await crowdedSession('GTC');
  const { credentials } = first;
  let last = first;
  const again = async () => {
    last.cut();
    await gone(credentials.session);
    const before = await journalBytes();
    last = await logIn(credentials);
    return { reports: reportsOf(last), bytes: (await journalBytes()) - before };
  };
  const [fresh, repeated] = [await again(), await again()];
  expect([count(last, 'restated'), fresh.bytes > 10 * MANY, repeated.bytes < 2000]).toEqual([MANY, true, true]);
  expect(repeated.reports.at(-1)).toEqual(fresh.reports.at(-1));

  const [{ sequence }] = await last.ask({ kind: 'cancel', body: { orderId: 1 } });
  const changed = await again();
  expect([count(last, 'restated'), changed.reports[0].sequence]).toEqual([MANY - 1, sequence + 1]);
});

test('logins that are dropped before their answers share one restatement', async () => {
  const { first, orders, logIn, gone, journalBytes, venue } = await crowdedSession('GTC');
  const { credentials } = first;
  first.cut();
  await gone(credentials.session);
  const before = await journalBytes();
  for (let round = 0; round < 5; round++) {
    const connection = await orders();
    await connection.send({ kind: 'login', body: credentials });
    await venue.desk.get('/desk/sessions');
    connection.cut();
    await gone(credentials.session);
  }
  const last = await logIn(credentials);
  expect(count(last, 'restated')).toBe(MANY);
  expect((await journalBytes()) - before).toBeLessThan(1.5 * before);
});

test('a connection that logs out hears all its cancels, though the session logs in again meanwhile', async () => {
  const { first, logIn } = await crowdedSession('DAY');
  void first.send({ kind: 'logout', body: {} });
  await first.find('canceled');
  const second = await logIn(first.credentials);
  await expectLogout(first, 'REQUESTED');
  expect([count(first, 'canceled'), reportsOf(second)]).toEqual([MANY, []]);
});
