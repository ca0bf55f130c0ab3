import {
  ClearingRecord,
  Command,
  complete,
  FeedMessage,
  Notice,
  parsePrice,
  readFrames,
  reportRuns,
  ServerMessage,
} from '@legwork/protocol';
import { FILING_PRESETS, PRESETS, parameterList, parseChicagoTime } from '@legwork/rules';
import { Engine } from '../../src/index.ts';

export function decodeEvents(batch) {
  return {
    reports: [...reportRuns(batch.reports)].flatMap(({ session, start, end }) =>
      [...readFrames(ServerMessage, batch.reports.subarray(start, end))].map((report) => ({ session, ...report })),
    ),
    updates: [...readFrames(FeedMessage, batch.updates)],
    clearing: [...readFrames(ClearingRecord, batch.clearing)],
    notices: [...readFrames(Notice, batch.notices)],
  };
}

/** Drives an engine one command to a batch, grants every quota, and keeps the decoded events. */
export class Harness {
  engine;
  now;
  reports = [];
  updates = [];
  clearing = [];
  notices = [];
  sessions = new Map();
  ids = new Map();
  lastRequestId = 0;
  grantsQuotas = true;

  constructor(time = '2026-03-16 09:00', products = Object.keys(FILING_PRESETS), engine = Engine.empty()) {
    this.engine = engine;
    this.now = parseChicagoTime(time);
    this.run({ kind: 'start', body: { seed: 1, journalId: 'test' } });
    for (const name of products) this.set(name, PRESETS[name]);
  }

  /** Runs one batch, and the quota decisions that it asks for. Returns the events of them all. */
  run(...commands) {
    this.engine.begin(this.now);
    for (const command of commands) this.engine.apply(complete(Command, command));
    const events = decodeEvents(this.engine.finish());
    for (const [name, list] of Object.entries(events)) for (const event of list) this[name].push(event);
    for (const { kind, body } of events.updates) if (kind === 'definition') this.ids.set(body.symbol, body.id);
    for (const { body } of events.notices.filter(({ kind }) => kind === 'quotaWanted' && this.grantsQuotas)) {
      const more = this.run({ kind: 'quotaDecision', body: { ticket: body.use.ticket, verdict: 'GRANTED' } });
      for (const name of Object.keys(events)) events[name].push(...more[name]);
    }
    return events;
  }

  at(time) {
    this.now = parseChicagoTime(time);
    return this.run();
  }

  desk(kind, body) {
    return this.run({ kind: 'desk', body: { kind, body } }).notices.find((notice) => notice.kind === 'deskResult').body;
  }

  set(name, values) {
    return this.desk('setProduct', { name, parameters: parameterList(values) });
  }

  /** Returns their ids. */
  list(...symbols) {
    const { rejected } = this.desk('list', { symbols });
    if (rejected) throw new Error(rejected.text);
    return symbols.map((symbol) => this.ids.get(symbol));
  }

  /** The number of the TPH's trading session. A TPH exists once it is named, with the EFIDs A1 and A2 for A. */
  session(tph) {
    if (!this.sessions.has(tph)) {
      this.desk('setFirm', { tph, efids: [`${tph}1`, `${tph}2`] });
      this.desk('setSession', { name: tph, tph, role: 'TRADING' });
      this.sessions.set(tph, this.notices.findLast((notice) => notice.kind === 'session').body.number);
    }
    return this.sessions.get(tph);
  }

  /** Returns the request's answer. */
  request(tph, kind, body) {
    const requestId = ++this.lastRequestId;
    const { reports } = this.run({ session: this.session(tph), kind: 'request', body: { requestId, kind, body } });
    return reports.find((report) => report.requestId === requestId);
  }

  /** `size` is as in "5@1.25" or "5@market". */
  order(tph, side, instrumentId, size, more = {}) {
    const [quantity, limit] = size.split('@');
    const terms = limit === 'market' ? { type: 'MARKET' } : { type: 'LIMIT', price: parsePrice(limit) };
    return this.request(tph, 'order', {
      instrumentId,
      side,
      quantity: Number(quantity),
      timeInForce: 'DAY',
      ...terms,
      ...more,
    });
  }
}
