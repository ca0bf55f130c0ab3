// Rule 513A(g): an EFID's fills are added up again from the tape after each one.
import { SECOND, sum } from '@legwork/rules';
import { cancel, report, saw } from './events.ts';

export const protectionOf = (v, product, efid) =>
  v.protections.find((each) => each.product === product.name && each.efid === efid);

export const isTripped = (v, { book, efid }) => protectionOf(v, book.product, efid)?.tripped === true;

function announce(v, { product, efid, contracts, intervalMs, tripped }, request) {
  for (const session of v.sessions.filter(({ efids }) => efids.includes(efid))) {
    const state = { product, efid, contracts, intervalMs, tripped };
    report(v, session, 'protection', state, session === request?.session ? request : {});
  }
}

/** Gives the reason, if it is rejected. Without a request, it is the desk that acts. */
export function setProtection(v, firm, { product, efid: named, contracts, intervalMs, reset, lift }, request) {
  const efid = named || firm.efids[0];
  const old = protectionOf(v, { name: product }, efid);
  if (reset && !old) return 'INVALID_REQUEST';
  const figures = reset ? old : { contracts, intervalMs };
  const tripped = !reset && !lift && old?.tripped === true;
  const protection = { ...figures, product, efid, tripped, from: v.fills.length };
  v.protections = [...v.protections.filter((each) => each !== old), ...(lift ? [] : [protection])];
  if (old?.tripped)
    saw(v, tripped ? 'new figures leave it tripped' : `tripped protection ${reset ? 'reset' : 'lifted'}`);
  announce(v, protection, request);
  return undefined;
}

export function countFills(v, product, efid) {
  const protection = protectionOf(v, product, efid);
  if (!protection || protection.tripped) return;
  const own = v.fills
    .slice(protection.from)
    .filter((each) => each.product === product.name && each.record?.efid === efid && !each.record.reportId);
  const contracts = (fills) => sum(fills.map(({ record }) => record.quantity));
  const recent = own.filter(({ record }) => v.now - record.time < (protection.intervalMs * SECOND) / 1000);
  if (contracts(recent) > protection.contracts) {
    protection.tripped = true;
    v.toPull = [...v.toPull, protection];
  } else if (contracts(own) > protection.contracts) saw(v, 'fills leave the count');
}

/** Takes out the EFIDs that have tripped, unless a trial is in hand. Tells whether there were any. */
export function pullTripped(v) {
  const { toPull } = v;
  if (toPull.length > 0 && v.trials > 0) saw(v, 'protection waits for a whole order');
  if (toPull.length === 0 || v.trials > 0) return false;
  v.toPull = [];
  for (const protection of toPull) {
    const orders = v.books.filter((book) => book.product.name === protection.product).flatMap((book) => book.orders);
    for (const order of orders.filter(({ efid }) => efid === protection.efid).sort((a, b) => a.id - b.id))
      cancel(v, order, 'PROTECTION');
    announce(v, protection);
  }
  return true;
}
