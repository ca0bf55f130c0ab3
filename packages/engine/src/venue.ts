import type { VenueStatus } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { present } from './assert.ts';
import { ClearingLog } from './events/clearing-log.ts';
import { Feed } from './events/feed.ts';
import { Notices } from './events/notices.ts';
import { Reports } from './events/reports.ts';
import { Agenda } from './state/agenda.ts';
import type { Book } from './state/book.ts';
import { Books } from './state/books.ts';
import type { Tph } from './state/firm.ts';
import { OpenOrders } from './state/open-orders.ts';
import type { PendingCreation, PendingTrade, TasFill } from './state/pending.ts';
import type { Product } from './state/product.ts';
import type { Session } from './state/session.ts';
import { Timers } from './state/timers.ts';

/** The engine's whole state, and where its events go. The rules are functions over it. */
export class Venue {
  /** The time of the command in hand. One that has paused keeps its own. */
  now: Time = 0;
  /** The latest time of any command, which reports and market data carry. */
  latest: Time = 0;
  batch = 0;
  seed = 0;
  status: VenueStatus = { journalId: '', unit: 0, venueFileJson: '' };

  lastInstrumentId = 0;
  lastOrderId = 0;
  lastTradeId = 0;
  lastReportId = 0;
  lastTicket = 0;
  lastPriority = 0;

  readonly products = new Map<string, Product>();
  readonly books = new Books();
  readonly symbols = new Map<string, Book>();
  readonly tphs = new Map<string, Tph>();
  readonly efidOwners = new Map<string, Tph>();
  /** A session's number is its index plus one. */
  readonly sessions: Session[] = [];
  readonly sessionsByName = new Map<string, Session>();
  readonly clearingSessions: Session[] = [];
  readonly orders = new OpenOrders();

  /** By spread key, and the first of each by its ticket. */
  readonly pendingCreations = new Map<string, PendingCreation[]>();
  readonly tickets = new Map<number, PendingCreation>();
  readonly pendingTrades = new Map<number, PendingTrade>();
  /** Those that wait, and those that have lately cleared. By the future's symbol, which outlives its book. */
  readonly tasFills = new Map<string, TasFill[]>();

  readonly timers = new Timers();
  /** A command that pauses takes its agenda with it. */
  agenda = new Agenda();

  readonly reports = new Reports(this);
  readonly feed = new Feed(this);
  readonly notices = new Notices();
  readonly clearing = new ClearingLog();

  moveTo(time: Time): void {
    this.now = time;
    if (time > this.latest) this.latest = time;
  }

  session(number: number): Session {
    return present(this.sessions[number - 1], 'the session');
  }
}
