import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FeedClient } from '@legwork/client';
import { chainProducts, checkNotExpired, dayToTrade, hasAllExpired, readDatedChain } from '@legwork/config';
import { type Clock, type Exchange, openProcessLog, startExchange } from '@legwork/exchange';
import { chicagoClock, withParameters } from '@legwork/rules';
import type { Command } from 'commander';
import type { Logger } from 'pino';
import { announce } from '../address-book.ts';
import { assumptions, type DemoChain } from '../demo/assumptions.ts';
import { DEMO_CALENDAR, type DemoVenue, demoVenue, FIX_SESSIONS, simulate, USER_SESSIONS } from '../demo/demo.ts';
import { demoSeries } from '../demo/model.ts';
import { suggestedLines } from '../demo/suggestion.ts';
import { LEGWORK } from '../invocation.ts';
import { count, note, say, sayJson, table } from '../output.ts';
import { addCommand } from './options.ts';
import { addServingOptions, clockOf, type ServingOptions, stopSignal, withOverrides } from './serving.ts';

type Options = ServingOptions & { json?: boolean };

/** As in "19,000 SPX series (12 expired ones left out), VX futures". */
function contents(feed: FeedClient, series: number, expired: number): string {
  const named = (kind: string): string[] =>
    feed.products.filter(({ parameters }) => withParameters(parameters).kind === kind).map(({ name }) => name);
  const left = expired > 0 ? ` (${count(expired)} expired ones left out)` : '';
  const options = `${count(series)} ${new Intl.ListFormat('en-GB').format(named('index_options'))} series${left}`;
  return [options, ...named('futures').map((name) => `${name} futures`)].join(', ');
}

function banner(
  { urls }: Exchange,
  { secret, deskToken }: DemoVenue,
  feed: FeedClient,
  listed: string,
  assumed: readonly string[],
): string {
  const [session, browserSession] = USER_SESSIONS;
  const web = urls.http.replace('http', 'ws');
  const rows = [
    ['Console', `${urls.http}/#session=${browserSession}&secret=${secret}&token=${deskToken}`],
    ['Order entry', `${urls.orders} or ${web}/ws/orders`],
    ['Market data', `${urls.feed} or ${web}/ws/feed`],
    ['FIX', `${urls.fix}; \`${LEGWORK} fix-config ${FIX_SESSIONS['4.4']}\` prints the settings`],
    ['Metrics', `${urls.http}/metrics`],
    ['Login', `session ${session}, secret ${secret}`],
    ['Desk token', deskToken],
  ];
  const lines = (texts: readonly string[], indent: string): string =>
    texts.map((text) => `\n${indent}${text}`).join('');
  return `The Legwork demo is ready, with ${listed} and six simulated firms.

${table(rows).replace(/^/gm, '  ')}
${assumed.length > 0 ? `\nAssumed for this chain:\n${lines(assumed, '  ')}\n` : ''}
In another terminal:

  ${LEGWORK} watch
  ${LEGWORK} trade${lines(suggestedLines(feed), '    ')}

Ctrl-C stops the demo.`;
}

interface Plan {
  venue: DemoVenue;
  clock: Clock;
  file?: DemoChain;
}

/** A dated file whose series have all expired is traded as of its own day, unless the user has named one. */
function planOf(options: Options): Plan {
  if (options.chain === undefined) return { venue: demoVenue(), clock: clockOf(options) };
  const chain = readDatedChain(options.chain);
  const products = chainProducts(chain.series);
  const venue = demoVenue(products);
  const plans = venue.config.plan.products;
  const isClockAssumed =
    !options.asOf && chain.date !== undefined && hasAllExpired(chain, plans, clockOf(options).now());
  const clock = clockOf(isClockAssumed ? { asOf: dayToTrade(chain) } : options);
  checkNotExpired(chain, plans, clock.now());
  return { venue, clock, file: { chain, products, isClockAssumed } };
}

async function run(options: Options, data: string, { venue, clock, file }: Plan, log: Logger): Promise<void> {
  const stopping = stopSignal();
  const chain = file?.chain.series;
  const today = chicagoClock(clock.now()).date;
  const symbols = chain?.map(({ symbol }) => symbol) ?? demoSeries(today, DEMO_CALENDAR);
  const config = withOverrides(venue.config, { ...options, data });
  const exchange = await startExchange({
    config,
    clock,
    chain: symbols,
    log,
    mayMoveFixPort: options.fixPort === undefined,
    redisUrl: process.env.REDIS_URL || undefined,
  });
  try {
    const { expired } = await exchange.ready;
    const simulation = await simulate(exchange, venue.simulatedSecret, chain, clock.now());
    const { urls } = exchange;
    const [session] = USER_SESSIONS;
    const withdraw = announce('demo', {
      urls,
      secrets: { LEGWORK_SESSION: session, LEGWORK_SECRET: venue.secret, LEGWORK_DESK_TOKEN: venue.deskToken },
    });
    const series = symbols.length - expired;
    const { feed } = simulation;
    const assumed = file ? assumptions(file, feed, today) : [];
    const login = { session, secret: venue.secret, deskToken: venue.deskToken };
    if (options.json) sayJson({ ...urls, ...login, series, expired, ...(file && { assumed }) });
    else say(banner(exchange, venue, feed, contents(feed, series, expired), assumed));
    if (!withdraw)
      note(
        'The home folder cannot be written, so `trade`, `watch` and `desk` cannot find this demo by themselves. Give them --url, and the login or the desk token.',
      );
    await Promise.race([stopping, exchange.stopped, simulation.running]).finally(() => {
      withdraw?.();
      return simulation.stop();
    });
  } finally {
    await exchange.stop();
  }
  const failure = await exchange.stopped;
  if (failure) throw failure;
}

async function demo(options: Options): Promise<void> {
  const log = openProcessLog('warn', process.stderr);
  const plan = planOf(options);
  const data = options.data ?? mkdtempSync(join(tmpdir(), 'legwork-demo-'));
  await run(options, data, plan, log).finally(() => options.data ?? rmSync(data, { recursive: true, force: true }));
}

export function addDemo(program: Command): void {
  const command = addCommand(
    program,
    'demo',
    'Run a venue with simulated firms. It trades round the clock, and listens on loopback',
    'demo',
    'demo --chain vix_quotedata.csv',
    'demo --chain quotedata.dat --as-of 2020-03-23',
  );
  addServingOptions(command).option('--json', 'print the addresses and the login as JSON').action(demo);
}
