import { SetupError } from '@legwork/config';
import { quoted } from '@legwork/protocol';
import {
  chicagoTime,
  formatChicagoTime,
  futureExpiry,
  futureSymbol,
  type IsoDate,
  monthsInCycle,
  type Parameters,
  type Time,
  type TradingDay,
  tradingDayAt,
  tradingDayFrom,
} from '@legwork/rules';
import type { Command } from 'commander';
import { say, sayJson, table } from '../output.ts';
import { addCommand, dateOption, wholeOption } from './options.ts';
import { productsOf, VENUE_OPTION } from './products.ts';

interface Options {
  venue?: string;
  from?: IsoDate;
  days: number;
  months: number;
  json?: boolean;
}

function daysFrom(first: TradingDay, count: number, p: Parameters): TradingDay[] {
  const days = [first];
  for (let day = first; days.length < count; days.push(day)) day = tradingDayFrom(day.next, p);
  return days;
}

function calendar(name: string, options: Options): void {
  const product = name.toUpperCase();
  const products = productsOf(options.venue);
  const p = products.get(product);
  if (!p)
    throw new SetupError(
      `${quoted(name)} is not one of ${[...products.keys()].join(', ')}, which are the known products`,
    );
  const now = options.from ? chicagoTime(options.from, 0) : Date.now() * 1000;
  const first = tradingDayAt(now, p);
  const clock = (time: Time): string =>
    formatChicagoTime(time, options.json ? "yyyy-MM-dd'T'HH:mm:ssZZ" : 'EEE MM-dd HH:mm');
  const sessions = daysFrom(first, options.days, p).flatMap(({ date, hours }) =>
    hours.map(({ preOpen, open, cutOff, close }) => ({
      businessDay: date,
      preOpen: clock(preOpen),
      open: clock(open),
      cutOff: clock(cutOff),
      close: clock(close),
    })),
  );
  const months =
    p.kind === 'futures' ? monthsInCycle(first, now, { ...p, list_months: options.months, list_quarterly: 0 }) : [];
  const expiries = months.map((month) => ({ symbol: futureSymbol(product, month), expiry: futureExpiry(month, p) }));
  if (options.json) {
    sayJson({ product, sessions, expiries });
    return;
  }
  say(`${product} sessions, in Chicago time`);
  say(
    table([
      ['Business day', 'Pre-open', 'Open', 'Close'],
      ...sessions.map(({ businessDay, preOpen, open, close }) => [businessDay, preOpen, open, close]),
    ]),
  );
  if (p.kind !== 'futures') say('\nEach series has its expiry in its symbol.');
  else say(`\n${table([['Contract', 'Expiry'], ...expiries.map(({ symbol, expiry }) => [symbol, expiry])])}`);
}

export function addCalendar(program: Command): void {
  addCommand(
    program,
    'calendar <product>',
    "Print a product's coming trading sessions and expiries",
    'calendar VX --from 2026-11-23',
  )
    .option(...VENUE_OPTION)
    .option('--from <date>', 'start from this date (YYYY-MM-DD) instead of now', dateOption)
    .option('--days <count>', 'how many business days to print', wholeOption(1, 10_000), 10)
    .option('--months <count>', 'how many futures expiries to print', wholeOption(1, 600), 9)
    .option('--json', 'print JSON')
    .action(calendar);
}
