// What is read off the tape: `v.sales` has every print that there has been, and `v.fills` every side of one.
import { sum } from '@legwork/rules';

export const setsPrices = ({ condition }) => condition !== 'BLOCK' && condition !== 'ECRP';
export const wholeId = ({ packageId, tradeId }) => packageId || tradeId;
export const standing = (v, { id }) =>
  v.sales.filter((sale) => sale.instrumentId === id && !sale.busted && !sale.unpublished);

export const futuresOf = (v, product) =>
  v.books.filter((book) => book.product === product && book.contract?.type === 'FUTURE');

/** Of two that are as many days away, the earlier. */
export function nearestTo({ contract }, books) {
  const days = (book) => Math.abs(Date.parse(book.contract.expiry) - Date.parse(contract.expiry));
  const nearest = books.filter((book) => days(book) === Math.min(...books.map(days)));
  return nearest.find((book) => book.contract.expiry <= contract.expiry) ?? nearest[0];
}

export function statisticsOf(sales, businessDay) {
  const own = sales.filter((sale) => sale.businessDay === businessDay);
  const prices = own.filter(setsPrices).map((sale) => sale.price);
  const range = { open: prices[0], high: Math.max(...prices), low: Math.min(...prices), last: prices.at(-1) };
  return { businessDay, volume: sum(own.map((sale) => sale.quantity)), ...(prices.length > 0 && range) };
}

/** Each EFID's net contracts in a future or an option, TAS included. Those that are flat are left out. */
export function positionsIn(v, { id }) {
  const net = {};
  for (const { record } of v.fills.filter((each) => each.record?.instrumentId === id && !each.busted))
    net[record.efid] = (net[record.efid] ?? 0) + (record.side === 'BUY' ? record.quantity : -record.quantity);
  return Object.fromEntries(Object.entries(net).filter(([, contracts]) => contracts !== 0));
}
