import { expect, onTestFinished, vi } from 'vitest';
import { rawFeed, rawOrders, urlOn } from '../../../../packages/harness/src/connections/raw-connection.ts';
import { testVenue } from '../../../../test/support/venue.ts';

export { TRANSPORTS } from '../../../../packages/harness/src/connections/raw-connection.ts';

export const CALLS = [20, 21, 22, 23, 24, 25, 26, 27].map((strike) => `UX/K6.260417.C${strike}`);

export const limit = (side, quantity, price, more = {}) => ({
  kind: 'order',
  body: { instrumentId: 1, side, quantity, price, type: 'LIMIT', timeInForce: 'DAY', ...more },
});

/** It trades with nothing, and causes two reports. */
export const IDLE_ORDER = limit('BUY', 1, 10_000, { timeInForce: 'IOC' });

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const reportsOf = (connection) => connection.heard.filter(({ sequence }) => sequence > 0);
export const outcomeOf = ({ kind, body }) => (kind === 'rejected' || kind === 'logout' ? body.reason : kind);

/** The text of the venue's last word, once the connection has closed. */
export async function expectLogout(connection, reason) {
  await connection.closed;
  expect(connection.heard.at(-1)).toMatchObject({ kind: 'logout', body: { reason } });
  return connection.heard.at(-1).body.text;
}

/** Resolves once the connection has heard all that the venue had sent. */
export function settled(connection) {
  const id = connection.heard.length + 1;
  void connection.send({ kind: 'ping', body: { id } });
  return connection.find(({ kind, body }) => kind === 'pong' && body.id === id);
}

export const STOPPED = { toFake: ['setInterval', 'clearInterval', 'performance'] };

/** Heartbeats, deadlines and rates then wait for `vi.advanceTimersByTime`, however slow the machine is. */
export function stopTime() {
  vi.useFakeTimers(STOPPED);
  onTestFinished(() => void vi.useRealTimers());
}

/** A venue with time stopped, VX/J6 as instrument 1, and raw connections to it. */
export async function wireVenue(transport, limits = {}, options = {}) {
  stopTime();
  const venue = await testVenue({ venue: { limits, products: { VX: { contracts: ['VX/J6'] }, UX: {} } }, ...options });
  const keep = (connection) => {
    onTestFinished(() => connection.cut());
    return connection;
  };
  const orders = () => rawOrders(urlOn(transport, venue.urls, 'orders')).then(keep);
  const feed = () => rawFeed(urlOn(transport, venue.urls, 'feed')).then(keep);

  /** Resolves once the venue has accepted or refused. */
  async function logIn(credentials, login = {}) {
    const connection = await orders();
    void connection.send({ kind: 'login', body: { ...credentials, ...login } });
    await connection.find('resendComplete');
    const accepted = connection.heard[0]?.body;
    let requestId = accepted?.lastRequestId ?? 0;
    const number = (requests) => requests.map((request) => ({ requestId: ++requestId, ...request }));
    /** Sends the requests in one write, and resolves with their answers. */
    const ask = async (...requests) => {
      const [from, numbered] = [connection.heard.length, number(requests)];
      void connection.send(...numbered);
      const ids = new Set(numbered.map((request) => request.requestId));
      const earlier = new Set(connection.heard.slice(0, from));
      const answers = [];
      await connection.find((message) => {
        if (message.sequence > 0 && ids.has(message.requestId) && !earlier.has(message)) answers.push(message);
        return answers.length === requests.length;
      });
      return answers;
    };
    return Object.assign(connection, { credentials, accepted, number, ask });
  }

  const session = async (tph, settings) => logIn(await venue.credentials(tph, settings));
  const status = () => venue.desk.get('/desk/status');
  /** Resolves once the venue has seen the session's connection end. */
  const gone = (name) =>
    expect
      .poll(async () => (await venue.desk.get('/desk/sessions')).find((each) => each.name === name).connectedFrom)
      .toBeUndefined();
  return { venue, orders, feed, logIn, session, status, gone };
}
