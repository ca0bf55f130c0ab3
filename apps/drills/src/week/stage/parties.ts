// Everyone who is connected to the venue, but for the desk.
import { FeedSession, type SessionOptions } from '@legwork/client';
import { DEFAULT_COMP_ID } from '@legwork/config';
import { Answers, type Dice, type FixOptions, type Urls, Witness } from '@legwork/harness';
import type { FeedMessage } from '@legwork/protocol';
import { copyVersionOf, FIRMS, FIX_FIRMS, NATIVE_FIRMS } from '../setting.ts';
import { Board } from './board.ts';
import { FixFirm } from './fix-firm.ts';
import { FixListener } from './fix-listener.ts';
import { NativeFirm } from './native-firm.ts';

const PATIENCE_MS = 120_000;
const REQUESTS_IN_FLIGHT = 3;
/** Look-ups yield to trading, so on a busy machine a correction may not end until the crowd does. */
const MOST_IN_A_CROWD = 50;

export class Parties {
  readonly board = new Board();
  readonly answers = new Answers();
  readonly nativeFirms: NativeFirm[];
  readonly fixFirms: FixFirm[];
  /** With the firms. */
  readonly native: Witness[];
  readonly fix: FixListener[];
  readonly feed: FeedSession;
  /** The subscriber's day summaries and corrections. */
  readonly heard: FeedMessage[] = [];
  private readonly dice: Dice;

  constructor(urls: Urls, secret: string, dice: Dice) {
    const { board } = this;
    const login = (session: string): SessionOptions => ({
      url: urls.orders,
      session,
      secret,
      lastReport: 0,
      waitMs: PATIENCE_MS,
    });
    const logon = (senderCompId: string, version: string): FixOptions => ({
      urls: [urls.fix ?? ''],
      secret,
      version,
      senderCompId,
      targetCompId: DEFAULT_COMP_ID,
    });
    this.dice = dice;
    this.nativeFirms = NATIVE_FIRMS.map((tph) => new NativeFirm(login(tph), dice.fork(), board));
    this.fixFirms = Object.entries(FIX_FIRMS).map(
      ([tph, version]) => new FixFirm(logon(tph, version), dice.fork(), board),
    );
    const readers = [...FIRMS.map((tph) => `${tph}-copy`), 'clearing'];
    this.native = [...this.nativeFirms, ...readers.map((session) => new Witness(login(session)))];
    this.fix = [
      ...this.fixFirms,
      ...FIRMS.map((tph) => new FixListener(logon(`${tph}-fix-copy`, copyVersionOf(tph)), tph)),
    ];
    this.feed = new FeedSession({ url: urls.feed, waitMs: PATIENCE_MS });
    this.feed.on('message', (message) => {
      if (message.kind === 'daySummary' || message.kind === 'corrected') this.heard.push(structuredClone(message));
    });
  }

  async connect(): Promise<void> {
    await Promise.all([this.feed.subscribe(), ...this.native.map(({ session }) => session.connect())]);
  }

  /** Resolves once everyone is connected, and has all that the venue has sent. */
  async sync(): Promise<void> {
    await Promise.all([this.feed.subscribe(), ...[...this.native, ...this.fix].map(({ session }) => session.sync())]);
  }

  /** As `sync`, but the FIX sessions leave, since they could send no heartbeats while the evidence is judged. */
  async rest(): Promise<void> {
    await Promise.all(this.fix.map(({ session }) => session.logOut()));
    await Promise.all([this.feed.sync(), ...this.native.map(({ session }) => session.sync())]);
  }

  /** The firms send so many requests between them. */
  async trade(requests: number): Promise<void> {
    const { nativeFirms, fixFirms, dice, answers } = this;
    let left = requests;
    const keepUp = async (firm: NativeFirm | FixFirm): Promise<void> => {
      while (left-- > 0) {
        await firm.act(dice.pick(nativeFirms));
        answers.add();
      }
    };
    const firms = [...nativeFirms, ...fixFirms];
    await Promise.all(Array.from({ length: REQUESTS_IN_FLIGHT }, () => firms.map(keepUp)).flat());
  }

  /** One firm makes trade after trade in a book, until `work` has ended. */
  async crowd(instrumentId: number, work: Promise<unknown>): Promise<void> {
    let isOver = false;
    const keepUp = async (): Promise<void> => {
      for (let count = 0; !isOver && count < MOST_IN_A_CROWD; count++) await this.nativeFirms[1]?.cross(instrumentId);
    };
    await Promise.all([keepUp(), work.finally(() => (isOver = true))]);
  }

  async leave(): Promise<void> {
    this.feed.close();
    for (const { session } of this.fix) session.link.close();
    await Promise.all(this.native.map(({ session }) => session.close()));
  }
}
