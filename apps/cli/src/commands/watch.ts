import { type Book, FeedClient, type Update } from '@legwork/client';
import { LIMITS } from '@legwork/protocol';
import { formatChicagoTime, nameOfLegs } from '@legwork/rules';
import type { Command } from 'commander';
import { wordsIn } from '../language/words.ts';
import { count, note, say, sayJson } from '../output.ts';
import { describeLegs, describeUpdate } from '../shell/describe.ts';
import { addCommand, wholeOption } from './options.ts';
import { stopSignal } from './serving.ts';
import { CA_OPTION, findVenue, tlsOf } from './venue-address.ts';
import { subjectsOf } from './watched.ts';

interface Options {
  url?: string;
  ca?: string;
  depth?: boolean;
  levels?: number;
  once?: boolean;
  json?: boolean;
}

const QUIET: readonly Update['kind'][] = ['depth', 'implied'];

function labelIn(feed: FeedClient): (id: number) => string {
  return (id) => feed.find(id)?.symbol ?? String(id);
}

/** A spread's symbol is only a number, which tells a reader nothing. */
function spreadOf(feed: FeedClient, book: Book | undefined): { name: string; legs: string } | undefined {
  const { legs = [] } = book?.listing.definition ?? {};
  if (legs.length === 0) return undefined;
  return {
    name: nameOfLegs(legs, (id) => feed.find(id)?.listing.definition),
    legs: describeLegs({ legs }, labelIn(feed)),
  };
}

/** Lines wait for the end of their command, which carries its time. */
function printReadably(feed: FeedClient, showsAll: boolean, showsSnapshot: boolean): void {
  const label = labelIn(feed);
  let lines: string[] = [];
  let clock = '';
  feed.on('update', (update, book) => {
    const isHidden =
      update.kind === 'snapshot'
        ? !showsSnapshot && book?.listing.definition.type !== 'SPREAD'
        : !showsAll && QUIET.includes(update.kind);
    const [event, details] = (!isHidden && describeUpdate(update, label)) || [];
    if (event) {
      const spread = spreadOf(feed, book);
      const named = spread ? `  [${spread.name}${event === 'definition' ? '' : `: ${spread.legs}`}]` : '';
      lines.push(`${event.padEnd(10)} ${book ? `${book.symbol.padEnd(19)} ` : ''}${details}${named}`);
    }
    if (update.kind === 'end' || update.kind === 'snapshotEnd') {
      if (lines.length > 0 || showsAll) clock = formatChicagoTime(update.body.time, 'HH:mm:ss.SSS');
    } else if (update.kind !== 'implied' || clock === '') return;
    if (lines.length > 0) say(lines.map((line) => `${clock} ${line}`).join('\n'));
    lines = [];
  });
}

async function watch(names: string[], { url, ca, depth, levels, once, json }: Options): Promise<void> {
  const address = url ?? (await findVenue(undefined)).urls().feed;
  const link = { url: address, tls: tlsOf(ca) };
  const { products, symbols } = await subjectsOf(wordsIn(names), link);
  const showsAll = Boolean(depth || levels) || symbols.length > 0;
  const feed = new FeedClient({ ...link, products, symbols, implied: showsAll || json, depth: levels });
  if (json) feed.on('update', (update, book) => sayJson({ symbol: book?.symbol, ...spreadOf(feed, book), ...update }));
  else printReadably(feed, showsAll, showsAll || Boolean(once));
  await feed.connect();
  if (!once) {
    note(
      `Watching ${count(feed.books().length)} instruments at ${address}${json ? '' : ', in Chicago time'}${showsAll || json ? '' : '; --depth adds their bids and offers'}.`,
    );
    feed.on('down', (error) => note(`${error.message}; reconnecting`));
    feed.on('up', () => note('connected again'));
    const failure = await Promise.race([feed.next('closed'), stopSignal()]);
    if (failure) throw failure;
  }
  feed.close();
}

export function addWatch(program: Command): void {
  addCommand(
    program,
    'watch [names...]',
    'Print market data: everything, the products and symbols named, or the spread with the legs named',
    'watch',
    'watch VX --depth --json',
    'watch +1 SPXW260320C06620000 -1 SPXW260320C06625000 --levels 1',
  )
    .option('--url <address>', 'the address for market data: tcp://, tls://, ws:// or wss://')
    .option(...CA_OPTION)
    .option('--depth', 'also print bids, offers and implied markets; naming a symbol turns this on')
    .option('--levels <count>', 'as --depth, but only the best levels of each side', wholeOption(1, LIMITS.depth))
    .option('--once', 'print a snapshot of the market, and stop')
    .option('--json', 'print every message as a line of JSON')
    .action(watch);
}
