import { type FeedClient, type HttpClient, type OrderClient, RejectedError } from '@legwork/client';
import { quoted } from '@legwork/protocol';
import { Firm } from '../language/firm.ts';
import { Instruments } from '../language/names.ts';
import { ORDER_VERBS, parseOrderCommand } from '../language/order-commands.ts';
import { formatSize, Words, whole } from '../language/words.ts';
import { count, table } from '../output.ts';
import { Blotter } from './blotter.ts';
import { describeLegs, describeOrder, describeReport, type Label } from './describe.ts';

const ROWS_SHOWN = 40;
const LEVELS_SHOWN = 10;

export const HELP = table([
  ['list [TEXT...]', 'show the instruments whose symbols contain every TEXT, with their bids and offers'],
  ['book X', 'show the depth of the instrument X; for a spread, also its legs and implied market'],
  ['create NAME +1 X -2 Y +1 Z', 'create a spread, and call it NAME'],
  [
    'buy|sell ID X 10@1.25 [OPTION...]',
    'send an order named ID; the price may be market. Options: gtc gtd=DATE ioc fok aon pnp+ stop=PRICE prevent=newest|oldest|both account=TEXT',
  ],
  ['replace ID 8@1.30', "change an order's quantity and price; the quantity is the new total, including fills"],
  ['cancel ID', "cancel an order; cancel-all cancels all your firm's orders and quotes"],
  ['quote X 10@1.20 10@1.30', 'quote a bid and an offer; write - for a side that you do not quote'],
  ['orders', "show this session's open orders, with the venue's ids"],
  ['positions', "show your firm's positions"],
  ['fills', "show your firm's latest fills"],
  [
    'protect PRODUCT 500 1000ms|reset|lift',
    'have your orders in a product cancelled if more than 500 contracts trade in 1000 ms',
  ],
  ['block|ecrp ID FIRM +200 X@20.005 ...', 'report a trade with another firm'],
  ['combo ID FIRM delta=30 LEGS / CALL PUT', 'report an SPX Combo; write each leg, the call and the put as in a block'],
  [
    'confirm|decline|withdraw REPORT',
    "confirm or decline another firm's trade report, or withdraw yours, by its number",
  ],
  ['kill-switch [reset]', "cancel all your firm's orders and quotes, and have new ones rejected until reset"],
  ['quit', 'end the shell'],
]);

/** The lines on the commands named, or else all of them. */
function helpOn(verbs: readonly string[]): string {
  const isAsked = (line: string): boolean => verbs.some((verb) => line.split(' ')[0]?.split('|').includes(verb));
  return HELP.split('\n').filter(isAsked).join('\n') || HELP;
}

/** What `legwork trade` does with each line. */
export class Shell {
  private readonly client: OrderClient;
  private readonly feed: FeedClient;
  private readonly instruments: Instruments;
  private readonly firm: Firm;
  private readonly blotter: Blotter;
  private readonly print: (text: string) => void;
  private readonly label: Label = (id) => this.instruments.labelOf(id);

  constructor(client: OrderClient, feed: FeedClient, print: (text: string) => void, http?: HttpClient) {
    this.client = client;
    this.feed = feed;
    this.print = print;
    this.instruments = new Instruments(feed);
    this.firm = new Firm(client, this.instruments);
    this.blotter = new Blotter(client, feed, this.label, http);
    client.on('report', (report) => {
      const text = describeReport(report, this.label);
      if (text) print(text);
    });
  }

  /** A refusal is printed. A line that cannot be read throws a RangeError. */
  async execute(line: string): Promise<void> {
    const words = new Words(line);
    if (words.isEmpty) return;
    try {
      await this.feed.sync();
      await this.dispatch(words);
    } catch (error) {
      if (!(error instanceof RejectedError)) throw error;
      this.print(`rejected  ${this.withOrderName(error.message)}`);
    }
    await this.client.sync();
  }

  /** The venue knows an order by its number, and the user by its name. */
  private withOrderName(text: string): string {
    return text.replace(/(?<=\border )\d+(?= is not open)/, (number) => {
      const [name = number] = [...this.firm.orderIds].find(([, id]) => id === Number(number)) ?? [];
      return name;
    });
  }

  /** The shell's own commands. Each is read whole before it acts. */
  private read(verb: string, words: Words): (() => unknown) | undefined {
    const { client } = this;
    switch (verb) {
      case 'help':
      case '?':
        return this.print.bind(this, helpOn(words.rest()));
      case 'list':
        return this.list.bind(this, words.rest());
      case 'book':
        return this.book.bind(this, words.take('the instrument'));
      case 'orders':
        return () => this.orders();
      case 'positions':
      case 'fills':
        return () => this.blotter[verb]().then(this.print);
      case 'cancel-all':
        return () => client.massCancel();
      case 'kill-switch':
        return client.killSwitch.bind(client, { reset: words.takeIf('reset') });
      case 'confirm':
      case 'decline':
      case 'withdraw': {
        const report = words.take("the report's number");
        const reportId = this.firm.reportIds.get(report) ?? whole(report, "a report's number");
        return () => client.answerTrade(reportId, verb.toUpperCase() as 'CONFIRM');
      }
      default:
        return undefined;
    }
  }

  private async dispatch(words: Words): Promise<unknown> {
    const { client } = this;
    if (ORDER_VERBS.includes(words.peek() ?? '')) return this.perform(words);
    const verb = words.take('a command');
    const command = this.read(verb, words);
    if (command) {
      words.end();
      return command();
    }
    if (!ORDER_VERBS.includes(words.peek() ?? ''))
      throw new RangeError(`${quoted(verb)} is not a command; "help" lists them`);
    // As in a scenario, a firm may come first, which is the way to choose an EFID.
    const [tph, efid] = verb.split('/');
    if (tph !== client.login.tph)
      throw new RangeError(`this session trades for ${client.login.tph}, not ${quoted(verb)}; leave the firm out`);
    return this.perform(words, efid);
  }

  private async perform(words: Words, efid?: string): Promise<void> {
    const spread = await this.firm.perform(parseOrderCommand(words), efid);
    if (!spread?.instrument) return;
    const { instrument, created, inverted, tphCount, tphQuota } = spread;
    await this.feed.sync();
    const implied = this.feed.find(instrument.id)?.implied;
    this.print(
      `${created ? 'created' : 'exists '}   ${this.label(instrument.id)} = ${instrument.symbol}: ${instrument.strategy} ${describeLegs(instrument, this.label)}`,
    );
    this.print(
      `          implied ${implied?.bid ?? '-'} ${implied?.offer ?? '-'}; ${tphCount} of ${count(tphQuota)} created today`,
    );
    if (inverted)
      this.print('          it is the reverse of your legs: sell it to get the position that you asked for');
  }

  private orders(): void {
    const orders = [...this.client.orders.values()];
    const lines = orders.map(
      (order) => `${order.tag || order.orderId}: ${describeOrder(order, this.label)} [order ${order.orderId}]`,
    );
    this.print(lines.join('\n') || 'no open orders');
  }

  private list(filters: readonly string[]): void {
    const parts = filters.map((text) => this.feed.find(text)?.symbol ?? text.toUpperCase());
    const books = this.feed.books().filter(({ symbol }) => parts.every((part) => symbol.includes(part)));
    const rows = books
      .slice(0, ROWS_SHOWN)
      .map((book) => [
        book.symbol,
        book.state.toLowerCase(),
        formatSize(book.bid),
        formatSize(book.offer),
        describeLegs(book.definition, this.label),
      ]);
    this.print(table(rows) || 'nothing matches');
    if (books.length > ROWS_SHOWN)
      this.print(`and ${count(books.length - ROWS_SHOWN)} more; add text to narrow the list`);
  }

  private book(name: string): void {
    const book = this.feed.book(this.instruments.idOf(name));
    const { definition, bids, offers, implied } = book;
    this.print(`${book.symbol} is ${book.state.toLowerCase()}`);
    if (definition.type === 'SPREAD')
      this.print(
        `${definition.strategy} ${describeLegs(definition, this.label)}\nimplied ${implied?.bid ?? '-'} ${implied?.offer ?? '-'}`,
      );
    const depth = Math.min(LEVELS_SHOWN, Math.max(1, bids.length, offers.length));
    this.print(
      table([
        ['bid', 'offer'],
        ...Array.from({ length: depth }, (_, level) => [formatSize(bids[level]), formatSize(offers[level])]),
      ]),
    );
  }
}
