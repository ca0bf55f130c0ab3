// Connections that misbehave, against a real server. Each message that they send is one input.
import assert from 'node:assert/strict';
import { HttpClient } from '@legwork/client';
import {
  type Dice,
  type RawOrders,
  rawFeed,
  rawOrders,
  TRANSPORTS,
  type Urls,
  urlOn,
  type Venue,
} from '@legwork/harness';
import {
  ClientMessage,
  encode,
  type FeedMessage,
  FeedRequest,
  frame,
  type Init,
  type ServerMessage,
  Writer,
} from '@legwork/protocol';
import { sum } from '@legwork/rules';
import { damaged, FUZZED_FIRMS, OddRequests, some } from './inputs.ts';

const LOGOUT: Init<ClientMessage> = { kind: 'logout', body: {} };

function withLength(bytes: Uint8Array): Uint8Array {
  const writer = new Writer();
  writer.uint(bytes.length);
  writer.raw(bytes);
  return writer.take();
}

interface Seat {
  tph: string;
  session: string;
  secret: string;
  lastReport: number;
  lastRequestId: number;
}

/** How many inputs were tried, and how many of them were taken. */
export interface Episode {
  inputs: number;
  accepted: number;
}

export class Vandals {
  /** The latest of each kind. */
  readonly heard = { reports: new Map<unknown, ServerMessage>(), updates: new Map<unknown, FeedMessage>() };
  private readonly dice: Dice;
  private readonly urls: Urls;
  private readonly desk: HttpClient;
  private readonly requests: OddRequests;
  private readonly seats: Seat[];
  private sessionsMade = 0;

  constructor(dice: Dice, urls: Urls, { secret, deskToken }: Venue) {
    this.dice = dice;
    this.urls = urls;
    this.desk = new HttpClient({ url: urls.http, token: deskToken });
    this.requests = new OddRequests(dice);
    this.seats = FUZZED_FIRMS.map((tph) => ({ tph, session: tph, secret, lastReport: 0, lastRequestId: 0 }));
  }

  /** A connection for each firm and a subscriber, all at once, from their start to their end. */
  async round(): Promise<Episode> {
    const firms = this.seats.map((seat) => (this.dice.chance(0.5) ? this.oddRequests(seat) : this.disorder(seat)));
    const episodes = await Promise.all([...firms, this.subscriber()]);
    return {
      inputs: sum(episodes.map(({ inputs }) => inputs)),
      accepted: sum(episodes.map(({ accepted }) => accepted)),
    };
  }

  /** Every well-formed request gets one answer, in reports with no gap. */
  private async oddRequests(seat: Seat): Promise<Episode> {
    const connection = await this.connect();
    void connection.send(this.loginOf(seat));
    const login = await connection.find('loginAccepted');
    // The session's last connection may not have been seen to end yet.
    if (login?.kind !== 'loginAccepted') return { inputs: 1, accepted: 0 };
    const { lastRequestId, nextReport } = login.body;
    const room = lastRequestId < 2 ** 52 ? 300 : 0;
    const requests = some(this.dice, room, () => this.requests.order()).map((request, index) => ({
      ...request,
      requestId: lastRequestId + 1 + index,
    }));
    const isMine = ({ requestId, sequence }: ServerMessage): boolean => requestId > lastRequestId && sequence > 0;
    let unanswered = requests.length;
    void connection.send(...requests);
    await connection.find((message) => unanswered === 0 || (isMine(message) && --unanswered === 0));
    void connection.send(LOGOUT);
    await connection.closed;

    const reports = connection.heard.filter(({ sequence }) => sequence > 0);
    const answers = reports.filter(isMine);
    assert(
      reports.every(({ sequence }, index) => sequence === nextReport + index),
      'the reports have a gap',
    );
    assert.deepEqual(
      answers.map(({ requestId }) => requestId).sort((a, b) => a - b),
      requests.map(({ requestId }) => requestId),
    );
    this.learn(seat, connection);
    if (room === 0) await this.replace(seat);
    return { inputs: 1 + requests.length, accepted: answers.filter(({ kind }) => kind !== 'rejected').length };
  }

  /** Damaged requests, and session messages in any order, with or without a login. */
  private async disorder(seat: Seat): Promise<Episode> {
    const { dice } = this;
    const connection = await this.connect();
    const login = this.loginOf(seat);
    const frames: Uint8Array[] = [frame(ClientMessage, login)].filter(() => dice.chance(0.9));
    if (dice.chance(0.1)) frames.unshift(withLength(damaged(dice, encode(ClientMessage, login))));
    const firstId = Math.min(seat.lastRequestId, 2 ** 52) + 1;
    for (let count = dice.below(12); count >= 0; count--) {
      const request = encode(ClientMessage, { ...this.requests.order(), requestId: firstId + frames.length });
      const chatter = dice.pick([login, LOGOUT, { kind: 'ping', body: {} }, { kind: 'heartbeat', body: {} }] as const);
      frames.push(
        dice.chance(0.15)
          ? frame(ClientMessage, chatter)
          : withLength(dice.chance(0.3) ? damaged(dice, request) : request),
      );
    }
    const isCut = dice.chance(0.3);
    const stream = Buffer.concat([...frames, frame(ClientMessage, LOGOUT)]);
    await this.trickle(connection, isCut ? damaged(dice, stream) : stream);
    if (isCut) connection.cut();
    await connection.closed;
    this.learn(seat, connection);
    const answers = connection.heard.filter(({ requestId, kind }) => requestId > firstId && kind !== 'rejected');
    return { inputs: frames.length, accepted: answers.length };
  }

  private async subscriber(): Promise<Episode> {
    const { dice } = this;
    const connection = await rawFeed(urlOn(dice.pick(TRANSPORTS), this.urls, 'feed'));
    const messages = some(dice, 24, () => encode(FeedRequest, this.requests.feed()));
    const frames = messages.map((bytes) => withLength(dice.chance(0.1) ? damaged(dice, bytes) : bytes));
    const lastPing = 123_456_789;
    await this.trickle(
      connection,
      Buffer.concat([...frames, frame(FeedRequest, { kind: 'ping', body: { id: lastPing } })]),
    );
    await connection.find(({ kind, body }) => kind === 'pong' && body.id === lastPing);
    connection.cut();
    for (const message of connection.heard) this.heard.updates.set(message.kind, message);
    return { inputs: frames.length, accepted: connection.heard.filter(({ kind }) => kind === 'snapshotBegin').length };
  }

  private connect(): Promise<RawOrders> {
    return rawOrders(urlOn(this.dice.pick(TRANSPORTS), this.urls, 'orders'));
  }

  private loginOf({ session, secret, lastReport }: Seat): Init<ClientMessage> {
    const { dice } = this;
    const from = dice.pick([undefined, lastReport, lastReport, Math.max(0, lastReport - dice.below(200))]);
    const cancelOnDisconnect = dice.pick(['DAY', 'ALL', 'NONE'] as const);
    return {
      kind: 'login',
      body: { session, secret, lastReport: dice.chance(0.02) ? 2 ** 53 - 1 : from, cancelOnDisconnect },
    };
  }

  private async trickle({ write }: Pick<RawOrders, 'write'>, stream: Uint8Array): Promise<void> {
    const cut = this.dice.below(stream.length);
    await write(stream.subarray(0, cut));
    await write(stream.subarray(cut));
  }

  private learn(seat: Seat, { heard }: RawOrders): void {
    for (const message of heard) {
      this.heard.reports.set(message.kind, message);
      seat.lastReport = Math.max(seat.lastReport, message.sequence);
      seat.lastRequestId = Math.max(seat.lastRequestId, message.requestId);
      if (message.kind === 'accepted') this.requests.lastOrderId = message.body.orderId;
      else if (message.kind === 'negotiation') this.requests.lastReportId = message.body.reportId;
    }
  }

  /** A damaged request has used up the session's request ids. */
  private async replace(seat: Seat): Promise<void> {
    const session = `${seat.tph}-${++this.sessionsMade}`;
    await this.desk.post('/desk/set-session', { name: session, tph: seat.tph });
    Object.assign(seat, await this.desk.post('/desk/rotate-secret', { session }), { lastReport: 0, lastRequestId: 0 });
  }
}
