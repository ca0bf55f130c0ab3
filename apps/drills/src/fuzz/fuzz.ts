// Seeded bad input for every reader and for a real server, while a well-behaved session trades on that server.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { DEFAULT_COMP_ID } from '@legwork/config';
import { countOption, Dice, Server, seriesSymbols, type Urls, writeVenue } from '@legwork/harness';
import type { Command } from 'commander';
import { tradeBeside, tradeBesideInFix } from './bystanders.ts';
import { withDeadline } from './deadline.ts';
import { fixFraming } from './fix-checks.ts';
import { FixVandals, FUZZED_FIX_SESSIONS } from './fix-sessions.ts';
import { FUZZED_FIRMS, FUZZED_SYMBOLS } from './inputs.ts';
import { chain, decoders, framing, journalReader, price, scenario, type Target, venueFile } from './readers.ts';
import { type Episode, Vandals } from './sessions.ts';
import { residentMegabytes } from './soak.ts';

/** Of every hundred inputs. */
const SHARES = {
  sessions: 20,
  fixSessions: 15,
  framing: 10,
  fixFraming: 10,
  decoders: 25,
  journal: 5,
  chain: 4,
  venueFile: 1,
  scenario: 5,
  price: 5,
};
const ROUND_INPUTS = 1000;
/** From the end of the first quarter, by when both processes have warmed up. */
const MOST_GROWTH_MEGABYTES = 64;
const MOST_FAULTS = 10;

type Name = keyof typeof SHARES;

async function megabytes(urls: Urls): Promise<{ server: number; fuzzer: number }> {
  globalThis.gc?.();
  return {
    server: Math.round(await residentMegabytes(urls)),
    fuzzer: Math.round(process.memoryUsage().heapUsed / 2 ** 20),
  };
}

async function fuzz({ inputs, seed, json }: { inputs: number; seed: number; json?: boolean }): Promise<void> {
  const open = { hours: 'continuous', block_min: '1', limit_check: 'none' };
  const products = Object.fromEntries(
    Object.entries(FUZZED_SYMBOLS).map(([name, contracts]) => [name, { ...open, contracts }]),
  );
  const [goodSymbol = ''] = seriesSymbols(1).map((symbol) => symbol.replace('SPX', 'GOOD'));
  const keys = {
    fix_port: 0,
    // A thread that builds a snapshot late in the run would look like a leak.
    snapshot_megabytes: 65_536,
    products: { ...products, GOOD: { preset: 'SPX', pm_root: 'GOODW', ...open, contracts: [goodSymbol] } },
    // With so long to log in, a connection that closes was refused for what it sent.
    limits: { failed_logins_per_minute: 1_000_000, login_seconds: 600 },
  };
  const fixSessions = { ...FUZZED_FIX_SESSIONS, GOOD: { 'GOOD-fix': { fix: '4.4' } } };
  const venue = writeVenue(['GOOD', ...FUZZED_FIRMS], keys, fixSessions);
  const server = new Server(venue, ['--as-of', '2026-03-16']);
  const urls = await server.ready();
  const vandals = new Vandals(new Dice(seed), urls, venue);
  const dice = new Dice(~seed);
  const { fix: url = '' } = urls;
  const fixVandals = new FixVandals(dice.fork(), url, venue.secret);
  const single = (target: Target): (() => Promise<Episode>) => {
    const own = dice.fork();
    return async () => ({ inputs: 1, accepted: Number(await target(own)) });
  };
  const targets: Record<Name, () => Promise<Episode>> = {
    sessions: () => withDeadline(vandals.round()),
    fixSessions: () => withDeadline(fixVandals.round(), () => `: ${fixVandals.awaited}`),
    framing: single(framing),
    fixFraming: single(fixFraming),
    decoders: single(decoders(vandals.heard)),
    journal: single(await journalReader()),
    chain: single(chain),
    venueFile: single(venueFile),
    scenario: single(scenario()),
    price: single(price),
  };

  const names = Object.keys(SHARES) as Name[];
  const tried = Object.fromEntries(names.map((name) => [name, { inputs: 0, accepted: 0 }])) as Record<Name, Episode>;
  const faults: string[] = [];
  const noteFault = (where: string, error: Error): undefined => void faults.push(`${where}: ${error.stack}`);
  let isOver = false;
  const trading = tradeBeside(urls.orders, venue.secret, () => isOver).catch((error) =>
    noteFault('the well-behaved session', error),
  );
  const login = { url, version: '4.4', senderCompId: 'GOOD-fix', targetCompId: DEFAULT_COMP_ID, secret: venue.secret };
  const tradingInFix = tradeBesideInFix(login, goodSymbol, () => isOver).catch((error) =>
    noteFault('the well-behaved FIX session', error),
  );
  let warm: Awaited<ReturnType<typeof megabytes>> | undefined;
  for (let done = 0; done < inputs && faults.length < MOST_FAULTS; ) {
    done = Math.min(inputs, done + ROUND_INPUTS);
    for (const name of names) {
      const total = tried[name];
      while (total.inputs < (done * SHARES[name]) / 100 && faults.length < MOST_FAULTS) {
        const episode = await targets[name]().catch((error) => noteFault(`${name}, input ${total.inputs + 1}`, error));
        total.inputs += episode?.inputs ?? 1;
        total.accepted += episode?.accepted ?? 0;
      }
      await nextTurn();
    }
    if (done >= inputs / 4 && faults.length === 0) warm ??= await megabytes(urls);
  }
  isOver = true;
  const beside = await trading;
  const { checked: fixChecked, refusals } = fixVandals;
  const fix = {
    fixAcknowledged: await tradingInFix,
    fixChecked,
    fixRefusals: refusals.count,
    fixSlowestRefusalMs: refusals.slowestMs,
  };
  const end = faults.length === 0 ? await megabytes(urls) : undefined;
  if (warm && end && Math.max(end.server - warm.server, end.fuzzer - warm.fuzzer) > MOST_GROWTH_MEGABYTES)
    faults.push(`memory grew from ${JSON.stringify(warm)} to ${JSON.stringify(end)} MB`);
  const code = await withDeadline(server.stop()).catch((error: Error) => error.message);
  if (code !== 0) faults.push(`the server ended with ${code}:\n${server.lines.slice(-10).join('\n')}`);

  const total = names.reduce((sum, name) => sum + tried[name].inputs, 0);
  if (json)
    console.log(
      JSON.stringify({ seed, inputs: total, ...beside, ...fix, targets: tried, megabytes: { warm, end }, faults }),
    );
  else {
    console.table(tried);
    console.log(`${beside?.acknowledged ?? 'no'} orders of a well-behaved session were acknowledged meanwhile`);
    console.log(`${fix.fixAcknowledged ?? 'no'} orders of a well-behaved FIX session were too`);
    console.log(`${fixChecked} FIX messages from the venue were valid`);
    console.log(`${refusals.count} FIX connections had to be closed, and the slowest took ${refusals.slowestMs} ms`);
    console.log(faults.join('\n') || `no fault in ${total} inputs`);
  }
  if (faults.length > 0 || beside?.lost !== 0 || beside.duplicated !== 0) process.exitCode = 1;
}

export function addFuzz(program: Command): void {
  program
    .command('fuzz')
    .description('Feed bad input to the framing, the decoders, the sessions, the journal reader and the text parsers')
    .option('--inputs <count>', 'how many', countOption, 100_000)
    .option('--seed <number>', 'of the inputs', countOption, 1)
    .option('--json', 'print the figures as one line of JSON')
    .action(fuzz);
}
