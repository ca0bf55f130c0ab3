import { FeedClient, type Update } from '@legwork/client';
import { formatChicagoTime } from '@legwork/rules';
import type { Command } from 'commander';
import { count, note, say, sayJson } from '../output.ts';
import { describeUpdate } from '../shell/describe.ts';
import { addCommand } from './options.ts';
import { stopSignal } from './serving.ts';
import { CA_OPTION, findVenue, tlsOf } from './venue-address.ts';

interface Options {
  url?: string;
  ca?: string;
  depth?: boolean;
  once?: boolean;
  json?: boolean;
}

const QUIET: readonly Update['kind'][] = ['depth', 'implied'];

/** Lines wait for the end of their command, which carries its time. */
function printReadably(feed: FeedClient, showsAll: boolean, showsSnapshot: boolean): void {
  const label = (id: number): string => feed.find(id)?.symbol ?? String(id);
  let lines: string[] = [];
  let clock = '';
  feed.on('update', (update, book) => {
    const isHidden =
      update.kind === 'snapshot'
        ? !showsSnapshot && book?.listing.definition.type !== 'SPREAD'
        : !showsAll && QUIET.includes(update.kind);
    const [event, details] = (!isHidden && describeUpdate(update, label)) || [];
    if (event) lines.push(`${event.padEnd(10)} ${book ? `${book.symbol.padEnd(19)} ` : ''}${details}`);
    if (update.kind === 'end' || update.kind === 'snapshotEnd') {
      if (lines.length > 0 || showsAll) clock = formatChicagoTime(update.body.time, 'HH:mm:ss.SSS');
    } else if (update.kind !== 'implied' || clock === '') return;
    if (lines.length > 0) say(lines.map((line) => `${clock} ${line}`).join('\n'));
    lines = [];
  });
}

async function watch(given: string[], { url, ca, depth, once, json }: Options): Promise<void> {
  const names = given.map((name) => name.toUpperCase());
  const isProduct = (name: string): boolean => /^[A-Z][A-Z0-9]{0,5}$/.test(name);
  const symbols = names.filter((name) => !isProduct(name));
  const showsAll = Boolean(depth) || symbols.length > 0;
  const address = url ?? (await findVenue(undefined)).urls().feed;
  const feed = new FeedClient({
    url: address,
    tls: tlsOf(ca),
    products: names.filter(isProduct),
    symbols,
    implied: showsAll || json,
  });
  if (json) feed.on('update', (update, book) => sayJson({ symbol: book?.symbol, ...update }));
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
    'Print market data: everything, or the products and symbols named',
    'watch',
    'watch VX --depth --json',
  )
    .option('--url <address>', 'the address for market data: tcp://, tls://, ws:// or wss://')
    .option(...CA_OPTION)
    .option('--depth', 'also print bids, offers and implied markets; naming a symbol turns this on')
    .option('--once', 'print a snapshot of the market, and stop')
    .option('--json', 'print every message as a line of JSON')
    .action(watch);
}
