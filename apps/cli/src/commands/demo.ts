import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FeedClient } from '@legwork/client';
import { readChain, type Series } from '@legwork/config';
import { type Exchange, openProcessLog, startExchange } from '@legwork/exchange';
import { chicagoClock } from '@legwork/rules';
import type { Command } from 'commander';
import type { Logger } from 'pino';
import { announce } from '../address-book.ts';
import { DEMO_CALENDAR, type DemoVenue, demoVenue, FIX_SESSIONS, simulate, USER_SESSIONS } from '../demo/demo.ts';
import { demoSeries } from '../demo/model.ts';
import { suggestedButterfly } from '../demo/strips.ts';
import { LEGWORK } from '../invocation.ts';
import { count, note, say, sayJson, table } from '../output.ts';
import { addCommand } from './options.ts';
import { addServingOptions, clockOf, type ServingOptions, stopSignal, withOverrides } from './serving.ts';

type Options = ServingOptions & { json?: boolean };

/** Lines to type, for a butterfly near the money. */
function suggestion(feed: FeedClient): string {
  const [low, middle, high] = (suggestedButterfly(feed) ?? []).map(({ definition }) => definition.symbol);
  return high ? `\n    create fly +1 ${low} -2 ${middle} +1 ${high}\n    buy first fly 2@market` : '';
}

function banner(
  { urls }: Exchange,
  { secret, deskToken }: DemoVenue,
  feed: FeedClient,
  series: number,
  expired: number,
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
  return `The Legwork demo is ready, with ${count(series)} SPX series${expired > 0 ? ` (${count(expired)} expired ones left out)` : ''}, VX futures and six simulated firms.

${table(rows).replace(/^/gm, '  ')}

In another terminal:

  ${LEGWORK} watch
  ${LEGWORK} trade${suggestion(feed)}

Ctrl-C stops the demo.`;
}

async function run(options: Options, data: string, chain: readonly Series[] | undefined, log: Logger): Promise<void> {
  const stopping = stopSignal();
  const venue = demoVenue();
  const clock = clockOf(options);
  const symbols = chain?.map(({ symbol }) => symbol) ?? demoSeries(chicagoClock(clock.now()).date, DEMO_CALENDAR);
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
    const simulation = await simulate(exchange, venue.simulatedSecret, chain);
    const { urls } = exchange;
    const [session] = USER_SESSIONS;
    const withdraw = announce('demo', {
      urls,
      secrets: { LEGWORK_SESSION: session, LEGWORK_SECRET: venue.secret, LEGWORK_DESK_TOKEN: venue.deskToken },
    });
    const series = symbols.length - expired;
    if (options.json) sayJson({ ...urls, session, secret: venue.secret, deskToken: venue.deskToken, series, expired });
    else say(banner(exchange, venue, simulation.feed, series, expired));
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
  const chain = options.chain === undefined ? undefined : readChain(options.chain);
  const data = options.data ?? mkdtempSync(join(tmpdir(), 'legwork-demo-'));
  await run(options, data, chain, log).finally(() => options.data ?? rmSync(data, { recursive: true, force: true }));
}

export function addDemo(program: Command): void {
  const command = addCommand(
    program,
    'demo',
    'Run a venue with simulated firms. It trades round the clock, and listens on loopback',
    'demo',
    'demo --chain quotedata.dat --as-of 2020-03-23',
  );
  addServingOptions(command).option('--json', 'print the addresses and the login as JSON').action(demo);
}
