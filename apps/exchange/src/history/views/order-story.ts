// One order's whole life in plain lines, found by its id, its tag or a ClOrdID.
import { type ClientMessage, complete, type DeskAction, type FixReport, Order, quoted } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { timestamp } from '@legwork/rules';
import type { SessionReport } from '../store/contents.ts';
import { type Contents, orderIdOf } from '../store/contents.ts';
import { KEY } from '../store/keys.ts';
import { matches, NotFound } from './filter.ts';
import { Life } from './lives.ts';
import type { OrderRow } from './orders.ts';
import { rowOf } from './orders.ts';
import type { Reading } from './reading.ts';
import { clearingWords, reportWords, requestWords } from './words.ts';

const MOST_ORDERS = 10;
/** A longer life keeps its first and its last lines. */
const MOST_LINES = 1000;

export interface Line {
  time: string;
  event: string;
  text: string;
}

export interface OrderStory extends OrderRow {
  life: Line[];
  /** How many lines are left out of the middle. */
  omitted: number;
}

export interface StoryQuery {
  id: string;
  tph?: string;
  /** A firm is not told who at the desk acted, or what other firms asked. */
  isForFirm: boolean;
}

function line(time: Time, [event, text]: readonly [string, string]): Line {
  return { time: timestamp(time), event, text };
}

function requestLine(reading: Reading, { session, report }: SessionReport, request: ClientMessage | undefined): Line {
  const { requestId, number, time } = report;
  const { tag } = request ?? report;
  const what = request ? requestWords(reading.ledger, request) : 'a request';
  const named = tag && `, ${number > 0 ? 'ClOrdID' : 'tag'} ${quoted(tag)}`;
  return line(time, [
    'request',
    `${what}; from the session ${reading.session(session).name}, request ${requestId}${named}`,
  ]);
}

class Story {
  readonly life: Life;
  private readonly reading: Reading;
  private readonly isForFirm: boolean;
  private readonly lines: Line[] = [];
  private omitted = 0;

  constructor(reading: Reading, orderId: number, isForFirm: boolean) {
    this.reading = reading;
    this.life = new Life(orderId);
    this.isForFirm = isForFirm;
  }

  get told(): OrderStory {
    return { ...rowOf(this.reading, this.life), life: this.lines, omitted: this.omitted };
  }

  read(contents: Contents): void {
    const { reading, life } = this;
    const requestOf = contents.requestsBySession();
    const cleared = contents.clearing.filter(({ orderId }) => orderId === life.orderId);
    let last: Time | undefined;
    const lines: Line[] = [];
    for (const each of contents.reports) {
      const { session, report } = each;
      const request = report.requestId === 0 ? undefined : requestOf(session, report.requestId);
      if (orderIdOf(report) !== life.orderId && !(report.kind === 'rejected' && this.isNamedBy(session, request)))
        continue;
      if (report.kind !== 'rejected') life.hear(each);
      const isEcho = session !== life.session && report.kind !== 'rejected';
      // The order's own session heard of it just before the session that asked.
      if (report.requestId !== 0) lines.splice(isEcho ? -1 : lines.length, 0, requestLine(reading, each, request));
      if (!isEcho) lines.push(line(report.time, this.withActor(contents, report)));
      last = report.time;
    }
    for (const record of cleared) lines.push(line(last ?? contents.batch.time, clearingWords(reading.ledger, record)));
    for (const each of lines) this.add(each);
  }

  private isNamedBy(session: number, request: ClientMessage | undefined): boolean {
    const { reading, life } = this;
    if (request?.kind !== 'cancel' && request?.kind !== 'replace') return false;
    const { orderId, orderRequestId } = request.body;
    if (life.session === 0 || reading.session(session).tph !== reading.session(life.session).tph) return false;
    return orderId === 0
      ? session === life.session && orderRequestId === life.requestId && orderRequestId !== 0
      : orderId === life.orderId;
  }

  private withActor(contents: Contents, report: FixReport): [string, string] {
    const [event, text] = reportWords(this.reading.ledger, report);
    const actor = this.isForFirm
      ? undefined
      : contents.commands
          .flatMap((command) => (command.kind === 'desk' ? command.body : []))
          .find((action) => this.isCause(action, report))?.actor;
    return [event, actor ? `${text}, by ${actor}` : text];
  }

  private isCause({ kind, body }: DeskAction, report: FixReport): boolean {
    if (report.kind === 'corrected') {
      const { packageId, tradeId } = report.body.fill ?? {};
      return kind === 'correctTrade' && body.trade?.id === (packageId || tradeId);
    }
    if (report.kind !== 'canceled') return false;
    const { tph } = this.reading.session(this.life.session);
    if (kind === 'killSwitch') return report.body.reason === 'KILL_SWITCH' && body.tph === tph;
    return (
      kind === 'cancel' && report.body.reason === 'DESK' && (body.orderId === this.life.orderId || body.tph === tph)
    );
  }

  private add(each: Line): void {
    if (this.lines.push(each) <= MOST_LINES) return;
    this.lines.splice(MOST_LINES / 2, 1);
    this.omitted++;
  }
}

async function storyOf(reading: Reading, orderId: number, { tph, isForFirm }: StoryQuery): Promise<OrderStory[]> {
  const story = new Story(reading, orderId, isForFirm);
  const { life } = story;
  let first = 0;
  // Its first report says whose it is, and by which request it may be named.
  for await (const contents of reading.batches({ wanted: [[KEY.order(orderId)]] })) {
    story.read(contents);
    first = contents.batch.sequence + 1;
    if (life.session !== 0) break;
  }
  if (life.session === 0 || !matches(tph, reading.session(life.session).tph)) return [];
  const keys = [KEY.order(orderId), KEY.orderRequest(`${life.session} ${life.requestId}`)];
  for await (const contents of reading.batches({ wanted: [keys], first })) story.read(contents);
  return [story.told];
}

/** It has no id, and its life is two lines. */
function rejectedOrder(
  reading: Reading,
  each: SessionReport,
  request: ClientMessage | undefined,
): OrderStory | undefined {
  const { session, report } = each;
  const isFixOrder = report.request?.type === 'D' || report.request?.type === 'AB';
  if (request?.kind !== 'order' && !isFixOrder) return undefined;
  const order = complete(Order, request?.kind === 'order' ? request.body : (report.request?.stated ?? {}));
  const life = Object.assign(new Life(0), { session, order, placedAt: report.time, tag: report.tag });
  const lines = [requestLine(reading, each, request), line(report.time, reportWords(reading.ledger, report))];
  return { ...rowOf(reading, life), status: 'REJECTED', life: lines, omitted: 0 };
}

/** Newest first: the ids of orders, and the stories of those that were rejected. */
async function* tagged(reading: Reading, { id: tag, tph }: StoryQuery): AsyncGenerator<number | OrderStory> {
  for await (const contents of reading.batches({ wanted: [[KEY.tag(tag)]], newestFirst: true })) {
    const own = contents.reports.filter(
      ({ session, report }) =>
        report.tag === tag && report.requestId !== 0 && matches(tph, reading.session(session).tph),
    );
    const requestOf = own.some(({ report }) => report.kind === 'rejected') ? contents.requestsBySession() : undefined;
    for (const each of own.reverse()) {
      const { session, report } = each;
      const rejection =
        report.kind === 'rejected' ? rejectedOrder(reading, each, requestOf?.(session, report.requestId)) : undefined;
      const found = rejection ?? orderIdOf(report);
      if (found !== 0) yield found;
    }
    if (reading.isSpent) return;
  }
}

/** A tag need not be unique, and a number may be one order's id and another's tag. */
export async function order(reading: Reading, query: StoryQuery): Promise<{ orders: OrderStory[]; more: boolean }> {
  const { id, tph } = query;
  const asId = /^[1-9]\d{0,15}$/.test(id) ? Number(id) : 0;
  const orders = asId === 0 ? [] : await storyOf(reading, asId, query);
  const seen = new Set([asId]);
  for await (const found of tagged(reading, query)) {
    if (typeof found === 'number' && seen.has(found)) continue;
    if (orders.length === MOST_ORDERS) return { orders, more: true };
    if (typeof found === 'number') seen.add(found);
    orders.push(...(typeof found === 'number' ? await storyOf(reading, found, query) : [found]));
  }
  if (orders.length > 0) return { orders, more: reading.isSpent };
  throw new NotFound(
    'UNKNOWN_ORDER',
    `the journal has no order${tph ? ` of ${tph}` : ''} with the id, tag or ClOrdID ${quoted(id)}`,
  );
}
