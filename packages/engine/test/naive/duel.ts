// Gives the engine and the naive venue the same commands, and compares all that they say.
import assert from 'node:assert';
import { ClearingRecord, Command, complete, FeedMessage, ServerMessage } from '@legwork/protocol';
import { formatChicagoTime, PRESETS, parameterList, SECOND } from '@legwork/rules';
import { seededRandom, shuffled } from '../../src/index.ts';
import { Harness } from '../support/harness.ts';
import { dice, FIRMS, randomCommand, SESSION_FIRMS } from './flow.ts';
import { positionsIn } from './records.ts';
import { Tape } from './tape.ts';
import { Twins } from './twins.ts';
import { naiveVenue, step } from './venue.ts';

const COMPARED_UPDATES = [
  'lastSale',
  'state',
  'definition',
  'removal',
  'requestForQuotes',
  'daySummary',
  'priceLimits',
  'settlement',
  'corrected',
];
/** Wording, numbering and times are not the naive venue's concern. */
const IGNORED = ['text', 'sequence', 'time'];
const HARNESS_SEED = 1;

const isSet = (value) => value !== undefined && value !== '' && value !== false;
const line = (event) =>
  JSON.stringify(event, (key, value) => (IGNORED.includes(key) || !isSet(value) ? undefined : value));

function compare(what, codec, engine, naive) {
  const lines = (events) => events.map((event) => `${event.session ?? ''} ${line(complete(codec, event))}`);
  const [actual, expected] = [lines(engine), lines(naive)];
  const at = [...actual, undefined].findIndex((text, index) => text !== expected[index]);
  if (at < 0) return;
  const from = (texts) => texts.slice(at, at + 4).join('\n');
  assert.fail(
    `${what} differ after\n${actual.slice(Math.max(0, at - 4), at).join('\n')}\nengine:\n${from(actual)}\nnaive:\n${from(expected)}`,
  );
}

function oracleOf(events) {
  return {
    legPrints(tradeId) {
      const legs = events.reports.filter(({ kind, body }) => kind === 'legFill' && body.packageId === tradeId);
      return [...new Map(legs.map(({ body }) => [body.tradeId, body])).values()];
    },
    correctedPrices() {
      const prints = events.notices.find(({ kind }) => kind === 'corrected')?.body.trade.prints;
      return prints && new Map(prints.map(({ sale }) => [sale.tradeId, sale.price]));
    },
    queuingChance: (preOpen, productIndex, isTas) =>
      seededRandom(HARNESS_SEED + preOpen / SECOND + productIndex + 1 + Number(isTas))(),
    rotationOrder: (books, now, productIndex) =>
      shuffled(books, seededRandom(HARNESS_SEED + Math.floor(now / SECOND) + productIndex + 1)).reverse(),
  };
}

export class Duel {
  steps = 0;
  lastRequestId = 0;

  /** `products` gives each one's changes to its preset. `counts` is where the features seen are added up. */
  constructor(title, seed, start, products, counts, nextCommand = randomCommand) {
    this.nextCommand = nextCommand;
    this.name = `${title}, seed ${seed}`;
    this.counts = counts;
    this.dice = dice(seed);
    this.harness = new Harness(start, []);
    this.harness.engine = new Twins(this.harness.engine);
    this.naive = naiveVenue(this.harness.now);
    this.tape = new Tape((feature) => this.count(feature));
    for (const tph of FIRMS) this.desk('setFirm', { tph, efids: [`${tph}1`, `${tph}2`] });
    for (const [index, tph] of SESSION_FIRMS.entries())
      this.desk('setSession', { name: `S${index}`, tph, role: 'TRADING' });
    for (const [name, changes] of Object.entries(products)) {
      this.desk('setProduct', { name, parameters: parameterList({ ...PRESETS[name], ...changes }) });
    }
  }

  get now() {
    return this.harness.now;
  }

  count(feature) {
    this.counts[feature] = (this.counts[feature] ?? 0) + 1;
  }

  desk(kind, body) {
    this.play(this.now, { kind: 'desk', body: { kind, body } });
  }

  /** Random commands: mostly close together, with some quiet seconds and some waits that outlast a request for quotes. */
  flow(commands, weights = {}, longestPause = 35 * SECOND) {
    for (let played = 0; played < commands; played++) {
      const most = { burst: SECOND / 10, lull: 3 * SECOND, wait: longestPause };
      const pause = this.dice.int(
        0,
        Math.min(longestPause, most[this.dice.weighted({ burst: 80, lull: 17, wait: 3 })]),
      );
      const command = this.nextCommand(this.naive, this.dice, weights);
      // The desk leaves a quiet second before most openings.
      const quiet = command.body.kind === 'open' && this.dice.chance(0.8) ? SECOND : 0;
      this.play(this.now + pause + quiet, command);
    }
  }

  /** Without a command, it only runs the clock. */
  play(time, given) {
    const header = given?.kind === 'request' ? { requestId: ++this.lastRequestId, tag: `t${this.lastRequestId}` } : {};
    const command = given && complete(Command, { ...given, body: { ...given.body, ...header } });
    this.steps++;
    try {
      this.playBoth(time, command);
    } catch (error) {
      error.message = `${this.name}, step ${this.steps}, ${formatChicagoTime(time)}, ${line(command)}\n${error.message}`;
      throw error;
    }
  }

  /** No event tells of a position, so this looks inside the engine. */
  comparePositions() {
    for (const book of this.naive.books.filter(({ contract, future }) => contract && !future)) {
      const { positions } = this.harness.engine.restored.venue.books.get(book.id);
      const held = [...positions].filter(([firm, { net }]) => firm.tph && net !== 0);
      const actual = Object.fromEntries(held.map(([firm, { net }]) => [firm.name, net]));
      assert.deepStrictEqual(actual, positionsIn(this.naive, book), `the positions in ${book.definition.symbol}`);
    }
  }

  playBoth(time, command) {
    const { harness, naive } = this;
    Object.assign(harness, { now: time, reports: [], updates: [], clearing: [], notices: [] });
    if (this.dice.chance(0.03)) {
      harness.engine.restore();
      this.count('restored');
    }
    const events = command ? harness.run(command) : harness.run();
    step(naive, time, command, oracleOf(events));
    const complaint = naive.seen.find((feature) => feature instanceof Error);
    if (complaint) throw complaint;
    compare(
      'reports',
      ServerMessage,
      events.reports.filter(({ kind }) => kind !== 'negotiation'),
      naive.reports,
    );
    compare(
      'updates',
      FeedMessage,
      events.updates.filter(({ kind }) => COMPARED_UPDATES.includes(kind)),
      naive.updates,
    );
    compare('clearing records', ClearingRecord, events.clearing, naive.clearing);
    if (command?.body.kind === 'correctTrade') this.comparePositions();
    this.tape.follow(events.updates, command, naive);
    this.tape.compareWith(naive);
    for (const feature of [...naive.seen, command ? 'command' : 'clock']) this.count(feature);
  }
}
