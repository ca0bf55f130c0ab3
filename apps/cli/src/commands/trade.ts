import { clearLine, createInterface, cursorTo } from 'node:readline';
import {
  type ConnectionError,
  connectFeed,
  connectOrders,
  type FeedClient,
  HttpClient,
  type OrderClient,
} from '@legwork/client';
import { type Command, Option } from 'commander';
import { count, counted, note, say } from '../output.ts';
import { Script } from '../shell/script.ts';
import { HELP, Shell } from '../shell/shell.ts';
import { addCommand } from './options.ts';
import { addLoginOptions, CA_OPTION, feedBeside, findVenue, httpBeside, loginOf, tlsOf } from './venue-address.ts';

interface Options {
  url?: string;
  feedUrl?: string;
  httpUrl?: string;
  session?: string;
  secret?: string;
  ca?: string;
  cancelOnDisconnect: string;
}

async function converse(client: OrderClient, feed: FeedClient, http: HttpClient | undefined): Promise<void> {
  const interactive = process.stdin.isTTY === true;
  const script = new Script();
  const input = createInterface({
    input: interactive ? process.stdin : process.stdin.on('error', (error) => script.destroy(error)).pipe(script),
    output: interactive ? process.stdout : undefined,
    prompt: `${client.login.tph}> `,
  });
  let isWaiting = false;
  // A fill may come while a line is being typed.
  const print = (text: string): void => {
    if (isWaiting && clearLine(process.stdout, 0)) cursorTo(process.stdout, 0);
    say(text);
    if (isWaiting) input.prompt(true);
  };
  const shell = new Shell(client, feed, print, http);
  let lost: ConnectionError | undefined;
  client.on('down', (error) => print(`${error.message}; reconnecting`));
  client.on('up', () => print('connected again'));
  client.on('closed', (error) => {
    lost = error;
    input.close();
  });
  // A line may be waiting for an answer that cannot come.
  input.on('SIGINT', () => {
    input.close();
    if (!feed.isUp) feed.close();
    if (!client.isUp) void client.close();
  });
  const prompt = (): void => {
    isWaiting = interactive;
    if (interactive) input.prompt();
  };
  let hasQuit = false;
  prompt();
  for await (const line of input) {
    isWaiting = false;
    hasQuit = /^\s*(quit|exit)\s*$/.test(line);
    if (hasQuit) break;
    // A line that waited for the venue to come back would trade long after it was meant.
    const done =
      client.isUp && feed.isUp
        ? shell.execute(line)
        : Promise.reject(new RangeError('not connected; nothing was sent'));
    await done.catch((error: Error) => {
      if (!(error instanceof RangeError)) throw error;
      note(`error: ${error.message}`);
      if (!interactive) process.exitCode = 1;
    });
    prompt();
  }
  if (isWaiting) say('');
  isWaiting = false;
  input.close();
  if (lost) throw lost;
  if (script.refusal && !hasQuit) throw script.refusal;
}

async function trade(options: Options): Promise<void> {
  const venue = await findVenue(options.url);
  const url = options.url ?? venue.urls().orders;
  const { session, secret } = loginOf(venue, options);
  const httpUrl = options.httpUrl ?? httpBeside(url, venue);
  const tls = tlsOf(options.ca);
  const http = httpUrl === undefined ? undefined : new HttpClient({ url: httpUrl, session, secret, tls });
  const feedUrl = options.feedUrl ?? feedBeside(url, venue);
  // A script should fail, where a person would rather wait.
  const link = { tls, reconnect: process.stdin.isTTY === true };
  const cancelOnDisconnect = options.cancelOnDisconnect.toUpperCase() as 'NONE';
  const client = await connectOrders({ ...link, url, session, secret, cancelOnDisconnect });
  try {
    const feed = await connectFeed({ ...link, url: feedUrl, implied: true });
    note(
      `Logged in to ${url} as ${session}, with ${counted(client.orders.size, 'open order')}. ${count(feed.books().length)} instruments are listed; "help" lists the commands.`,
    );
    await converse(client, feed, http).finally(() => feed.close());
  } finally {
    await client.close();
    // A pipe that is still open would keep the process alive.
    if (!process.stdin.isTTY) process.stdin.destroy();
  }
}

export function addTrade(program: Command): void {
  const command = addCommand(
    program,
    'trade',
    'Open a shell for trading. With a demo running, no options are needed',
    'trade',
    'trade --url ws://127.0.0.1:7080 --session alpha',
  )
    .option('--url <address>', 'the address for order entry: tcp://, tls://, ws:// or wss://')
    .option('--feed-url <address>', 'the address for market data; not needed if --url is ws:// or wss://')
    .option(
      '--http-url <address>',
      'the HTTP address, for positions and fills; not needed if --url is ws:// or wss://',
    );
  addLoginOptions(command)
    .option(...CA_OPTION)
    .addOption(
      new Option(
        '--cancel-on-disconnect <orders>',
        'which orders are cancelled when the shell ends or loses its connection',
      )
        .choices(['day', 'all', 'none'])
        .default('none'),
    )
    .addHelpText('after', `\nIn the shell:\n${HELP.replace(/^/gm, '  ')}`)
    .action(trade);
}
