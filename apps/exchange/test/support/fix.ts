import { Splitter, validate } from '@legwork/fix';
import { expect, onTestFinished } from 'vitest';
import { fixTime, rawFix, tagsText } from '../../../../packages/harness/src/connections/raw-fix.ts';
import { testVenue } from '../../../../test/support/venue.ts';
import { clientDictionary } from '../../src/fix/dialect/messages.ts';
import { standardFault } from './standard-fix.ts';
import { stopTime } from './wire.ts';

export { fixGroup, fixTime, frameFix } from '../../../../packages/harness/src/connections/raw-fix.ts';

export const VERSIONS = ['4.4', '4.2'];
export const SPX = [6500, 6600, 6700, 6800].map((strike) => `SPXW260320C0${strike}000`);

const DICTIONARIES = Object.fromEntries(VERSIONS.map((version) => [`FIX.${version}`, clientDictionary(version)]));

function ownFault({ text }) {
  const splitter = new Splitter(Infinity);
  splitter.push(Buffer.from(text.replaceAll('|', '\x01'), 'latin1'));
  const message = splitter.next();
  return validate(message, DICTIONARIES[message.beginString])?.text ?? (message.unlisted && `tag ${message.unlisted}`);
}

/** The messages that a validating client would reject, by the dictionary that Legwork ships or by the standard one. */
export function faultsIn(heard) {
  return heard.flatMap((message) => {
    const fault = ownFault(message) ?? standardFault(message);
    return fault === undefined ? [] : `${fault}: ${message.text}`;
  });
}

/** Tags that are written as in `35=8|150=F`, for `toMatchObject`. One with no value must be absent. */
export function tags(text) {
  const pairs = text.split('|').map((field) => field.split(/=(.*)/));
  return Object.fromEntries(pairs.map(([tag, value]) => [tag, value || undefined]));
}

/** Each message has at least the tags of its line, and there are no more messages. */
export function expectFix(messages, ...lines) {
  const wanted = lines.map(tags);
  const pick = (message, index) =>
    wanted[index] ? Object.fromEntries(Object.keys(wanted[index]).map((tag) => [tag, message?.[tag]])) : message?.text;
  expect(messages.map(pick), messages.map((message) => message?.text).join('\n')).toEqual(wanted);
}

/** A FIX connection that has not logged on. When the test ends, all that it heard must be valid. */
export async function fixConnection(login, number = 1) {
  const connection = await rawFix(login, number);
  onTestFinished(() => {
    connection.cut();
    expect(faultsIn(connection.heard)).toEqual([]);
  });
  let tests = 0;

  /** Resolves with all that has come since it last did, once the venue has answered all that was sent. */
  async function news() {
    const id = `news-${++tests}`;
    void connection.send('1', { 112: id });
    const heard = [];
    for (let next = await connection.next(); next && next[112] !== id; next = await connection.next()) heard.push(next);
    return heard;
  }

  /** Sends a request, with the tags that its type requires and that tests have no interest in. */
  function request(type, body, header) {
    const isTimed = ['D', 'F', 'G', 'AB', 'AC', 'q'].includes(type);
    const handling = login.version === '4.2' && ['D', 'G'].includes(type) ? '21=1|' : '';
    return connection.compose(type, `${tagsText(body)}${handling}${isTimed ? `60=${fixTime()}|` : ''}`, header);
  }

  function ask(type, body, header) {
    void connection.write(request(type, body, header));
    return news();
  }

  /** Resolves with the next messages. */
  async function take(count) {
    const heard = [];
    while (heard.length < count) heard.push(await connection.next());
    return heard;
  }

  /** Resolves with the rest, once the connection has closed. */
  async function last() {
    const heard = [];
    for (let next = await connection.next(); next; next = await connection.next()) heard.push(next);
    return heard;
  }

  return Object.assign(connection, { news, request, ask, take, last });
}

export async function loggedOn(login, number = 1, more = {}) {
  const connection = await fixConnection(login, number);
  expect((await connection.logOn(more))?.kind).toBe('A');
  return connection;
}

/** Resolves once the venue has seen the session's connection end. */
export async function whenGone(venue, { senderCompId }) {
  const row = async () => (await venue.desk.get('/desk/sessions')).find(({ name }) => name === senderCompId);
  await expect.poll(async () => (await row()).connectedFrom).toBeUndefined();
}

/** A venue with time stopped, VX/J6 as instrument 1, and four SPX calls. */
export async function fixVenue({ limits, products, ...settings } = {}, options = {}) {
  stopTime();
  const listed = { VX: { contracts: ['VX/J6', 'VX/K6'] }, SPX: { contracts: SPX }, ...products };
  const venue = await testVenue({ venue: { limits, products: listed, ...settings }, ...options });
  const session = async (tph, login) => loggedOn(await venue.fixCredentials(tph, login));
  const gone = (login) => whenGone(venue, login);
  /** Cuts the connection, and logs on again with the next number. */
  async function again(connection, more) {
    connection.cut();
    await gone(connection.login);
    return loggedOn(connection.login, connection.number, more);
  }
  return { venue, session, gone, again };
}

/** A limit order in VX/J6. */
export const order = (id, side, quantity, price, more = '') =>
  `11=${id}|55=VX/J6|54=${side === 'BUY' ? 1 : 2}|38=${quantity}|40=2|44=${price}|${more}`;

/** Legs such as `[symbol, -2]`, as a version writes them. */
export function legs(version, ...all) {
  const [count, symbol, ratio, side] = version === '4.4' ? [555, 600, 623, 624] : [146, 311, 319, 54];
  const each = all.map(([name, size]) => `${symbol}=${name}|${ratio}=${Math.abs(size)}|${side}=${size > 0 ? 1 : 2}|`);
  return `${count}=${all.length}|${each.join('')}`;
}
