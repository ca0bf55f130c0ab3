// Order-entry connections that fall behind their reports, on a real venue.
import { describe, expect, test, vi } from 'vitest';
import { MOST_WAITING_PONGS } from '../../src/gateway/report-stream.ts';
import { STALL_MS } from '../../src/net/peer.ts';
import { expectLogout, limit, reportsOf, settled, TRANSPORTS, times, wireVenue } from '../support/wire.ts';

const LIMITS = { send_buffer_kilobytes: 64, messages_per_second: 1e9 };
/** Each fill repeats the tag and the account, at three bytes a character. */
const OFFER = { ...limit('SELL', 900_000, 200_000, { account: '€'.repeat(64) }), tag: '€'.repeat(64) };
/** Their fills are more than the system's own buffers hold. */
const MANY = 25_000;
const LOGOUT = { kind: 'logout', body: {} };
const ping = (id) => ({ kind: 'ping', body: { id } });
const misplaced = (connection) => reportsOf(connection).filter(({ sequence }, index) => sequence !== index + 1);

/** A has stopped reading, and B has made it many reports. `trade` makes more, and returns the last one's number. */
async function behind(transport) {
  const wired = await wireVenue(transport, LIMITS);
  const [a, b] = [await wired.session('A', { cancelOnDisconnect: 'NONE' }), await wired.session('B')];
  let [{ sequence: reports }] = await a.ask(OFFER);
  async function trade(orders) {
    await b.ask(...times(orders, () => limit('BUY', 1, 200_000)));
    reports += orders;
    return reports;
  }
  const logouts = async () => {
    const metrics = await (await fetch(`${wired.venue.urls.http}/metrics`)).text();
    return [...metrics.matchAll(/logouts_total{reason="(\w+)"} [1-9]/g)].map(([, reason]) => reason);
  };
  a.socket.pause();
  await trade(MANY);
  b.heard.length = 0;
  return { ...wired, a, trade, logouts };
}

describe.each(TRANSPORTS)('on %s', (transport) => {
  test('a reader that falls behind gets every report once and in order, and is then live again', async () => {
    const { a, trade } = await behind(transport);
    const beforePing = await trade(1);
    await a.send(ping(1));
    a.socket.resume();
    let hasPong = false;
    void a.find('pong').then(() => {
      hasPong = true;
    });
    while (!hasPong) await trade(20);
    const last = await trade(1);
    await settled(a);
    expect([misplaced(a), reportsOf(a).length]).toEqual([[], last]);
    expect(a.heard.findIndex(({ kind }) => kind === 'pong')).toBeGreaterThan(
      a.heard.findIndex(({ sequence }) => sequence === beforePing),
    );
    expect(a.heard.filter(({ kind }) => kind === 'resendComplete')).toHaveLength(1);
  });
});

test('its logout comes after all its reports', async () => {
  const { a, trade, gone } = await behind('TCP');
  const last = await trade(1);
  await a.send(ping(1), LOGOUT);
  await gone('A');
  await trade(1);
  a.socket.resume();
  await expectLogout(a, 'REQUESTED');
  expect([misplaced(a), reportsOf(a).length, a.heard.at(-2).kind]).toEqual([[], last, 'pong']);
});

test('it is cut off only once it has taken nothing for the stated time', async () => {
  const { a, trade, venue, logouts } = await behind('TCP');
  const isConnected = async () => (await venue.desk.get('/desk/sessions'))[0].connectedFrom !== undefined;
  let seconds = 0;
  for (; await isConnected(); seconds++) {
    await a.send({ kind: 'heartbeat', body: {} });
    await trade(1);
    vi.advanceTimersByTime(1000);
  }
  expect(seconds).toBeGreaterThanOrEqual(STALL_MS / 1000);
  a.socket.resume();
  await expect.poll(logouts).toEqual(['SLOW_READER']);
});

test('pongs do not pile up behind its reports', async () => {
  const { a, trade, venue, logouts } = await behind('TCP');
  const isConnected = async () => (await venue.desk.get('/desk/sessions'))[0].connectedFrom !== undefined;
  let pings = 0;
  // Well under the rate that is allowed.
  for (; await isConnected(); pings += 3000) {
    await a.send(...times(3000, ping));
    await trade(1);
    vi.advanceTimersByTime(1000);
  }
  expect(pings).toBeGreaterThan(MOST_WAITING_PONGS);
  a.socket.resume();
  await expect.poll(logouts).toEqual(['BUSY']);
});

test('a connection that is leaving gives way to the next login of its session', async () => {
  const { a, trade, gone, logIn, logouts } = await behind('TCP');
  const last = await trade(1);
  await a.send(LOGOUT);
  await gone('A');
  const again = await logIn(a.credentials, { lastReport: last - 1 });
  expect(reportsOf(again).map(({ sequence }) => sequence)).toEqual([last]);
  a.socket.resume();
  await expect.poll(logouts).toEqual(['ALREADY_CONNECTED']);
  expect(misplaced(a)).toEqual([]);
});
