// The desk halts, resumes and opens an instrument, or a whole product.
import { saw, setState } from './events.ts';
import { isHalted, isSpread } from './markets.ts';
import { tryToOpen } from './opening.ts';

export const named = (v, name) =>
  v.books.filter((book) => book.definition.symbol === name || (book.product.name === name && !isSpread(book)));

const tasBooksOf = (v, future) => v.books.filter((book) => book.future === future);
const productOf = (v, name) => v.products.find((product) => product.name === name);
const holdAfterHalt = ({ phase }) => (['ROTATION', 'OPEN'].includes(phase) ? 'resumed' : undefined);

/** A product's hold lasts as long as any of its contracts has it. */
function moveOn(v, name, from, to) {
  const product = productOf(v, name) ?? named(v, name)[0].product;
  if (product.hold === from && !named(v, product.name).some((book) => book.hold === from)) product.hold = to(product);
}

export function halt(v, { name }) {
  if (productOf(v, name)) productOf(v, name).hold = 'halted';
  for (const book of named(v, name)) {
    book.hold = 'halted';
    for (const each of [book, ...tasBooksOf(v, book)]) if (each.state !== 'CLOSED') setState(v, each, 'HALTED');
    saw(v, tasBooksOf(v, book).length > 0 ? 'halt of a future with TAS' : 'halt');
  }
}

export function resume(v, { name }) {
  const halted = named(v, name).filter((book) => book.hold === 'halted');
  for (const book of halted) {
    for (const each of [book, ...tasBooksOf(v, book).filter((tas) => tas.hold !== 'halted')]) {
      each.hold = holdAfterHalt(book.product);
      if (each.state === 'HALTED' && !isSpread(each) && !isHalted(each)) setState(v, each, 'QUEUING');
    }
  }
  moveOn(v, name, 'halted', holdAfterHalt);
}

export function reopen(v, { name, force }) {
  for (const book of named(v, name).filter((each) => each.state === 'QUEUING' || each.state === 'TRADING')) {
    const along = tasBooksOf(v, book).filter((tas) => book.hold === 'resumed' && tas.hold === 'resumed');
    if (isSpread(book)) book.hold = undefined;
    else
      for (const each of [book, ...along]) if (each.state === 'QUEUING') tryToOpen(v, each, force ? 'force' : 'first');
  }
  moveOn(v, name, 'resumed', () => undefined);
}
