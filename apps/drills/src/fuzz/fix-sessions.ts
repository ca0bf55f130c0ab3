// FIX connections that misbehave, against a real server. Each message that they send is one input, and so is a flood.
import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { DEFAULT_COMP_ID } from '@legwork/config';
import {
  answeredBy,
  type Dice,
  FixLedger,
  type FixLogin,
  fixTime,
  frameFix,
  type HeardFix,
  logonTags,
  type MoreSessions,
  type RawFix,
  rawFix,
} from '@legwork/harness';
import { LIMITS } from '@legwork/protocol';
import { sum } from '@legwork/rules';
import { assertValid } from './fix-checks.ts';
import { OddFix } from './fix-inputs.ts';
import { damaged, some } from './inputs.ts';
import type { Episode } from './sessions.ts';

/** The drop copies also hear the odd orders of their firms' native sessions. */
export const FUZZED_FIX_SESSIONS: MoreSessions = {
  F1: { 'F1-fix': { fix: '4.4' }, 'F1-copy': { fix: '4.2', role: 'drop_copy' } },
  F2: { 'F2-fix': { fix: '4.2' }, 'F2-copy': { fix: '4.4', role: 'drop_copy' } },
  F3: { 'F3-fix': { fix: '4.4' } },
};
/** Seconds. No connection is closed for its silence, so one that closes was refused. */
const HEARTBEAT = 3600;
const RESET = { 108: HEARTBEAT, 141: 'Y' };

interface Seat {
  login: FixLogin;
  odd: OddFix;
}

/** Gives bytes for which the venue must close the connection. */
type Outrage = (connection: RawFix, dice: Dice) => Buffer;

const GARBAGE: readonly Outrage[] = [
  ({ login }, dice) =>
    Buffer.from(`8=FIX.${login.version}\x019=${LIMITS.frameBytes + 10 ** dice.below(20)}\x0135=D\x01`),
  (_, dice) => Buffer.from(Array.from({ length: 2 * LIMITS.frameBytes }, () => dice.below(256))),
  (connection) => Buffer.from(connection.compose('0').toString('latin1').replace('35=0', '35=1').repeat(200), 'latin1'),
];
/** These are sent again until it does. */
const FLOODS: readonly Outrage[] = [
  (connection) => Buffer.concat(Array(20_000).fill(connection.compose('0', '', { 34: 1, 43: 'Y', 122: fixTime(0) }))),
  (connection) => Buffer.concat(Array.from({ length: 400 }, () => connection.compose('2', { 7: 1, 16: 0 }))),
];

function isRefusal({ kind, 150: execType, 323: response, 531: cancelResponse }: HeardFix): boolean {
  return ['3', '9', 'j'].includes(kind) || execType === '8' || response === '5' || cancelResponse === '0';
}

export class FixVandals {
  /** Connections that the venue had to close, and the longest that it took. */
  readonly refusals = { count: 0, slowestMs: 0 };
  /** Messages from the venue, all of which were valid. */
  checked = 0;
  private readonly dice: Dice;
  private readonly seats: Seat[] = [];
  private readonly copyLogins: FixLogin[] = [];
  /** The connections of the round in hand. */
  private connections: RawFix[] = [];
  private copies: RawFix[] | undefined;

  constructor(dice: Dice, url: string, secret: string) {
    this.dice = dice;
    const sessions = Object.values(FUZZED_FIX_SESSIONS).flatMap((firm) => Object.entries(firm));
    for (const [senderCompId, { fix: version = '', role }] of sessions) {
      const login = { url, version, senderCompId, targetCompId: DEFAULT_COMP_ID, secret };
      if (role) this.copyLogins.push(login);
      else this.seats.push({ login, odd: new OddFix(dice, version) });
    }
  }

  /** What each connection that is still open was last told. */
  get awaited(): string {
    const open = this.connections.filter(({ isClosed }) => !isClosed);
    return open.map(({ login, heard }) => `${login.senderCompId} last heard ${heard.at(-1)?.text}`).join('; ');
  }

  /** A connection for each firm, all at once, from their start to their end. The first firm's is an outrage. */
  async round(): Promise<Episode> {
    const { dice } = this;
    this.copies ??= await Promise.all(this.copyLogins.map((login) => this.logOn(login)));
    for (const connection of this.connections.splice(0)) if (!this.copies.includes(connection)) connection.cut();
    this.seats.push(this.seats.shift() as Seat);
    const play = (seat: Seat, index: number): Promise<Episode> =>
      index === 0 ? this.outrage(seat) : dice.chance(0.5) ? this.oddRequests(seat) : this.disorder(seat);
    const episodes = await Promise.all(this.seats.map(play));
    for (const copy of this.copies) {
      assert(!copy.isClosed, `${copy.login.senderCompId} lost its connection`);
      this.check(copy.login, copy.heard.splice(0));
    }
    return {
      inputs: sum(episodes.map(({ inputs }) => inputs)),
      accepted: sum(episodes.map(({ accepted }) => accepted)),
    };
  }

  /** Every request that is framed well gets one answer, and a resend then repeats all that was heard. */
  private async oddRequests({ login, odd }: Seat): Promise<Episode> {
    const { dice } = this;
    const connection = await this.logOn(login);
    const asked = new Map<string, string>();
    const messages = some(dice, 200, () => {
      const isRequest = dice.chance(0.8);
      const { type, id, body, header } = isRequest ? odd.request() : odd.other();
      if (isRequest) asked.set(String(connection.number), id);
      return connection.compose(type, body, header);
    });
    const unanswered = new Set(asked.values());
    const idOf = (message: HeardFix): string | undefined => {
      if (message[45] !== undefined) return asked.get(message[45]);
      // The status of an order answers a request of its own, unless that was a possible resend.
      return message[790] === undefined && message[584] === undefined ? answeredBy(message) : undefined;
    };
    void connection.write(Buffer.concat([...messages, connection.compose('1', { 112: 'sent' })]));
    await connection.find((message) => {
      unanswered.delete(idOf(message) ?? '');
      return unanswered.size === 0;
    });
    await connection.find((message) => message[112] === 'sent');
    void connection.send('2', { 7: 1, 16: 0 });
    void connection.send('5');
    await connection.closed;

    const { heard } = connection;
    this.check(login, heard);
    const ids = new Set(asked.values());
    const answers = heard.filter((message) => message[43] !== 'Y' && ids.has(idOf(message) ?? ''));
    assert.deepEqual(answers.map(idOf).sort(), [...ids].sort(), `the last message was ${heard.at(-1)?.text}`);
    const ledger = new FixLedger();
    for (const message of heard) ledger.note(message);
    assert.deepEqual([...ledger.missing, ...ledger.conflicts], []);
    return { inputs: 1 + messages.length, accepted: answers.filter((answer) => !isRefusal(answer)).length };
  }

  /** Damaged messages, wrong numbers and session messages in any order, with or without a Logon. */
  private async disorder({ login, odd }: Seat): Promise<Episode> {
    const { dice } = this;
    const connection = await this.connect(login);
    const messages = dice.chance(0.9) ? [connection.compose('A', { ...logonTags(login), ...RESET })] : [];
    for (let count = dice.below(20); count >= 0; count--) {
      const { type, body, header } = dice.chance(0.3) ? odd.chatter(connection.number) : odd.request();
      if (dice.chance(0.05)) connection.number = Math.max(0, connection.number + dice.below(5) - 2);
      const again = dice.chance(0.1) && { 43: 'Y', 122: fixTime(Date.now() - dice.pick([0, 60_000, -60_000])) };
      messages.push(connection.compose(type, body, { ...header, ...again }));
    }
    const reframed = (message: Buffer): Buffer => {
      const body = damaged(dice, message.subarray(message.indexOf('35='), -'10=000|'.length));
      return frameFix(login.version, body.toString('latin1'));
    };
    const spoil = (message: Buffer): Buffer => (dice.chance(0.7) ? reframed(message) : damaged(dice, message));
    const stream = Buffer.concat(messages.map((message) => (dice.chance(0.12) ? spoil(message) : message)));
    const cut = dice.below(stream.length);
    await connection.write(stream.subarray(0, cut));
    if (dice.chance(0.1)) connection.cut();
    // The damage may have left a message unfinished. No length that is allowed can hold all of this.
    else void connection.write(Buffer.concat([stream.subarray(cut), Buffer.alloc(3 * LIMITS.frameBytes, '?')]));
    await connection.closed;
    this.check(login, connection.heard);
    return { inputs: messages.length, accepted: connection.heard.filter((message) => message[150] === '0').length };
  }

  /** Garbage, a huge BodyLength or a flood, before or after a Logon. */
  private async outrage({ login }: Seat): Promise<Episode> {
    const { dice, refusals } = this;
    const connection = await (dice.chance(0.6) ? this.logOn(login) : this.connect(login));
    const outrage = dice.pick([...GARBAGE, ...FLOODS]);
    const first = outrage(connection, dice);
    const startedMs = performance.now();
    await connection.write(first);
    while (FLOODS.includes(outrage) && !connection.isClosed) {
      await connection.write(outrage(connection, dice));
      await nextTurn();
    }
    await connection.closed;
    refusals.count++;
    refusals.slowestMs = Math.max(refusals.slowestMs, Math.round(performance.now() - startedMs));
    this.check(login, connection.heard);
    return { inputs: 1, accepted: 0 };
  }

  private async connect(login: FixLogin): Promise<RawFix> {
    const connection = await rawFix(login);
    // What it still has to write would hold it open after the venue's end.
    connection.socket.once('end', connection.cut);
    this.connections.push(connection);
    return connection;
  }

  /** The session's last connection may not have been seen to end yet. */
  private async logOn(login: FixLogin): Promise<RawFix> {
    for (;;) {
      const connection = await this.connect(login);
      if (await connection.logOn(RESET)) return connection;
    }
  }

  private check({ version }: FixLogin, heard: readonly HeardFix[]): void {
    assertValid(version, heard);
    this.checked += heard.length;
  }
}
