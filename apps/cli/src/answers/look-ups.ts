// Orders, trades and rejects, for a person to read. Times are Chicago's.

import type { DeskAnswers } from '@legwork/exchange';
import { quoted } from '@legwork/protocol';
import { counted, table } from '../output.ts';
import { type Fields, inChicago, rows } from './tables.ts';

type Dated = Fields & { time: string };

type Story = DeskAnswers['order']['orders'][number];
type Trade = DeskAnswers['trade'];
type Print = Trade['prints'][number];

const LOWER_CASE = ['side', 'type', 'condition', 'status', 'aggressor'];

export function page(all: readonly Dated[], next: string | undefined, hidden: readonly string[] = []): string {
  const columns = [...new Set(all.flatMap(Object.keys))].filter((column) => !hidden.includes(column));
  const shown = (row: Dated, column: string): unknown => {
    if (column === 'time') return inChicago(row.time);
    return LOWER_CASE.includes(column) ? String(row[column] ?? '').toLowerCase() : row[column];
  };
  const text = rows(all.map((row) => Object.fromEntries(columns.map((column) => [column, shown(row, column)]))));
  return next ? `${text}\nFor older ones, add --before ${next}` : text;
}

function story({ orderId, tph, symbol, side, quantity, filled, open, status, life, omitted }: Story): string {
  const what = `${side.toLowerCase()} ${quantity} ${symbol}`;
  const state = `${status.toLowerCase()}${orderId ? `, with ${filled} filled and ${open} open` : ''}`;
  const lines = life.map(({ time, event, text }) => ['', inChicago(time), event, text]);
  if (omitted > 0) lines.splice(lines.length / 2, 0, ['', '', '', `${counted(omitted, 'line')} left out`]);
  return `${orderId ? `Order ${orderId}` : 'An order'} of ${tph}, to ${what}: ${state}\n${table(lines)}`;
}

function distanceOf(
  { marketPrice, distance = '', distancePercent, noBustRange, outsideRange }: Print,
  rule: string | undefined,
): string {
  if (marketPrice === undefined) return 'No earlier price is known for it.';
  const share = distancePercent ? ` (${Math.abs(distancePercent)}%)` : '';
  const where =
    Number(distance) === 0
      ? 'at'
      : `${distance.replace('-', '')}${share} ${distance.startsWith('-') ? 'below' : 'above'}`;
  const range = noBustRange && `: ${outsideRange ? 'outside' : 'within'} the no-bust range of ${noBustRange} (${rule})`;
  return `That was ${where} the market of ${marketPrice} before it${range ?? (distancePercent === undefined ? '' : '. The product has no no-bust range')}.`;
}

function trade({ tradeId, time, status, correctedBy, correctedFor = '', noBustRule, prints }: Trade): string {
  const state = correctedBy ? `is ${status.toLowerCase()}, by ${correctedBy}: ${quoted(correctedFor)}` : 'stands';
  const lines = prints.flatMap((print) => {
    const { symbol, quantity, price, newPrice, buyer = 'the legs', seller = 'the legs' } = print;
    const id = print.tradeId === tradeId ? '' : `Leg ${print.tradeId}: `;
    return [
      `  ${id}${seller} sold ${quantity} ${symbol} to ${buyer} at ${price}${newPrice ? `, now ${newPrice}` : ''}.`,
      `    ${distanceOf(print, noBustRule)}`,
    ];
  });
  return [`Trade ${tradeId}, of ${inChicago(time)}, ${state}`, ...lines].join('\n');
}

export const LOOK_UP_DESCRIBERS = {
  orders: ({ orders, next }: DeskAnswers['orders']) => page(orders, next),
  trades: ({ trades, next }: DeskAnswers['trades']) => page(trades, next, ['businessDay']),
  order: ({ orders, more }: DeskAnswers['order']) =>
    [...orders.map(story), ...(more ? ['Older orders may have this tag too.'] : [])].join('\n\n'),
  rejects: ({ counts, rejects, next }: DeskAnswers['rejects']) =>
    counts.length === 0 ? 'none' : `${rows(counts)}\n\n${page(rejects, next)}`,
  costs: ({ costs, ready }: DeskAnswers['costs']) =>
    ready ? rows(costs) : 'The trades are still being counted. Ask again.',
  trade,
  bust: trade,
  adjust: trade,
};
