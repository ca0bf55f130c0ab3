// What a subscriber makes of the engine's market data: its books, and its expected openings.
import assert from 'node:assert';
import { SECOND } from '@legwork/rules';
import { depth, marketOrders, opensBy405A, SIDES, total } from './markets.ts';
import { auction } from './opening.ts';

export class Tape {
  books = new Map();

  constructor(count) {
    this.count = count;
  }

  /** Each command's updates end with their time. */
  follow(updates, command, naive) {
    let start = 0;
    for (const [index, { kind, body }] of updates.entries()) {
      if (kind !== 'end') continue;
      this.followCommand(updates.slice(start, index), body.time, command, naive);
      start = index + 1;
    }
    assert.equal(start, updates.length, 'the last update is an end');
    // Market orders and away markets move an opening too, and are not on market data.
    for (const theirs of naive.books) {
      const book = this.books.get(theirs.id);
      const unseen = JSON.stringify([
        theirs.away,
        opensBy405A(theirs),
        SIDES.map((side) => total(marketOrders(theirs, side))),
      ]);
      if (unseen !== book.unseen) Object.assign(book, { unseen, changedAt: naive.now });
    }
  }

  followCommand(updates, time, command, naive) {
    // What the firm or the desk did at this very moment could not have been announced.
    const reopens = command?.body.kind === 'open' && !command.body.body.force;
    const undisturbed = !command || reopens || time < naive.now;
    for (const { instrumentId, sequence, kind, body } of updates.filter((update) => update.instrumentId !== 0)) {
      if (kind === 'definition') this.books.set(instrumentId, { ...body, sequence: 0, levels: {}, changedAt: time });
      const book = this.books.get(instrumentId);
      assert.equal(sequence, ++book.sequence, 'updates are numbered with no gap');
      if (kind === 'removal') this.books.delete(instrumentId);
      else if (kind === 'expectedOpening') this.announce(book, body, time);
      else if (kind === 'lastSale' && body.condition === 'OPENING') this.addOpening(book, body, time, undisturbed);
      else if (kind === 'state') this.changeState(book, body.state, time, undisturbed);
      else if (kind === 'priceLimits') book.changedAt = time;
      else if (kind === 'depth') {
        book.changedAt = time;
        book.levels[`${body.side} ${body.price}`] = body.quantity;
        if (body.quantity === 0) delete book.levels[`${body.side} ${body.price}`];
      }
    }
  }

  isQuiet(book, time) {
    return [book, ...book.legs.map((leg) => this.books.get(leg.instrumentId))].every(
      (each) => each.changedAt + SECOND <= time,
    );
  }

  announce(book, { price, quantity }, time) {
    assert.equal(book.state, 'QUEUING', 'only a queuing book has an expected opening');
    assert(!(time < book.announcedAt + SECOND), 'expected openings are a second apart');
    Object.assign(book, { announcedAt: time, expected: price === undefined ? undefined : { price, quantity } });
  }

  addOpening(book, { price, quantity }, time, undisturbed) {
    book.opening ??= { price, quantity: 0, quiet: undisturbed && this.isQuiet(book, time) };
    book.opening.quantity += quantity;
    assert.equal(price, book.opening.price, 'an opening has one price');
  }

  changeState(book, state, time, undisturbed) {
    if (book.state === 'QUEUING' && state === 'TRADING') {
      const { quiet, ...opening } = book.opening ?? { quiet: undisturbed && this.isQuiet(book, time) };
      if (quiet) assert.deepStrictEqual(book.opening && opening, book.expected, `${book.symbol} opens as announced`);
      if (quiet && book.opening) this.count(`${book.type === 'SPREAD' ? 'spread' : 'contract'} opened as announced`);
    }
    Object.assign(book, { state, expected: undefined, opening: undefined });
    if (state === 'QUEUING') book.changedAt = time;
  }

  compareWith(naive) {
    for (const theirs of naive.books) {
      const book = this.books.get(theirs.id);
      assert.deepStrictEqual(book.levels, depth(theirs), `the depth of ${book.symbol}`);
      if (book.state !== 'QUEUING' || !this.isQuiet(book, naive.now)) continue;
      const opening = opensBy405A(theirs) ? undefined : auction(theirs);
      const expected = opening && { price: opening.price, quantity: opening.quantity };
      assert.deepStrictEqual(book.expected, expected, `the expected opening of ${book.symbol}`);
    }
  }
}
