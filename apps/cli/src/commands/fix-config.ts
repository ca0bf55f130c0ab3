import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  NO_SECRET,
  packagePath,
  readVenueFile,
  type SessionPlan,
  SetupError,
  type VenueConfig,
  verifySecret,
} from '@legwork/config';
import { type FixSettings, quoted } from '@legwork/protocol';
import { nextDailyTime, SECOND } from '@legwork/rules';
import type { Command } from 'commander';
import { running } from '../address-book.ts';
import { demoVenue } from '../demo/demo.ts';
import { note, say } from '../output.ts';
import { VENUE_FILE } from './init.ts';
import { addCommand } from './options.ts';
import { secretsIn, secretVariableOf, urlsOf } from './venue-address.ts';

interface Options {
  venue?: string;
  url?: string;
  dictionary?: string;
}

/** QuickFIX logs out at its EndTime, and on at its StartTime. The venue's reset comes between the two. */
const PAUSE_SECONDS = 5;

const DEMO = 'the demo';

function utcClock(time: number): string {
  return new Date(time / 1000).toISOString().slice(11, 19);
}

function scheduleOf({ resetOnLogon, resetTime }: FixSettings): string[] {
  const restart = `ResetOnLogon=${resetOnLogon ? 'Y' : 'N'}`;
  if (resetTime === '') {
    const warning = [
      '# The venue keeps the numbers from day to day. QuickFIX 1.15 lacks NonStopSession, and starts its own again at',
      "# 00:00 UTC. For that release, give the session reset_time: '00:00 UTC' in the venue file.",
    ];
    return [...(resetOnLogon ? [] : warning), 'NonStopSession=Y', 'StartTime=00:00:00', 'EndTime=00:00:00', restart];
  }
  const reset = nextDailyTime(resetTime, Date.now() * 1000);
  const drift = resetTime.endsWith('UTC')
    ? ''
    : " in Chicago. These times are UTC: print them again when Chicago's clocks change";
  return [
    `# The numbers start again each day at ${resetTime}${drift}.`,
    `StartTime=${utcClock(reset + PAUSE_SECONDS * SECOND)}`,
    `EndTime=${utcClock(reset - PAUSE_SECONDS * SECOND)}`,
    restart,
  ];
}

async function loginOf({ name, secretHash }: SessionPlan, { version }: FixSettings, folder: string): Promise<string[]> {
  if (secretHash === NO_SECRET) return [];
  const variable = secretVariableOf(name);
  const secret = process.env[variable] || secretsIn(folder)[variable];
  const use = `# QuickFIX sends no secret by itself. In toAdmin, copy Password to the Logon's tag ${version === '4.4' ? 554 : 96}.`;
  if (secret && (await verifySecret(secret, secretHash))) return [use, `Password=${secret}`];
  note(`The secret of ${name} is not in ${variable} or in secrets.env, so the settings have no Password.`);
  return [use];
}

/** The venue file in this folder goes before a demo. */
function venueOf({ venue }: Options): { config: VenueConfig; source: string; folder: string; url: string | undefined } {
  const [demo] = venue === undefined && !existsSync(VENUE_FILE) ? running('demo') : [];
  if (demo) return { config: demoVenue().config, source: DEMO, folder: '.', url: demo.urls.fix };
  const source = venue ?? VENUE_FILE;
  if (venue === undefined && !existsSync(source))
    throw new SetupError(`no demo is running, and this folder has no ${source}: start the demo, or give --venue`);
  const config = readVenueFile(source);
  return { config, source, folder: dirname(source), url: urlsOf(config).fix };
}

function addressOf(url: string | undefined, config: VenueConfig): URL {
  if (url === undefined) {
    const cause =
      config.fix_port === 0 ? 'its fix_port is 0, so give the address in its log with --url' : 'add fix_port to it';
    throw new SetupError(`the venue file gives no address for FIX: ${cause}`);
  }
  if (!/^(tcp|tls):\/\/[^/]+:\d+$/.test(url) || !URL.canParse(url))
    throw new SetupError(`${quoted(url)} is not an address, such as tcp://127.0.0.1:7003`);
  return new URL(url);
}

async function fixConfig(name: string, options: Options): Promise<void> {
  const { config, source, folder, url } = venueOf(options);
  const sessions = config.plan.sessions.filter(({ fix }) => fix);
  const session = sessions.find((each) => each.name === name);
  if (!session?.fix) {
    const names = sessions.slice(0, 10).map((each) => each.name);
    const choices =
      names.length > 0 ? `choose one such as ${names.join(', ')}` : "give a session fix: '4.4' in the venue file";
    const unseen = '. A session that only the desk has defined must be added to the venue file first';
    throw new SetupError(
      `${quoted(name)} is not a FIX session of ${source}; ${choices}${source === DEMO ? '' : unseen}`,
    );
  }
  const { fix } = session;
  const { protocol, hostname, port } = addressOf(options.url ?? url, config);
  const dictionary = resolve(
    options.dictionary ?? packagePath('dist', 'fix', `FIX${fix.version.replace('.', '')}.xml`),
  );
  if (!existsSync(dictionary)) throw new SetupError(`the dictionary ${dictionary} does not exist`);
  const tls = [
    '# The port speaks TLS. QuickFIX/J needs only this key; in C++, use an SSLSocketInitiator.',
    'SocketUseSSL=Y',
  ];
  const lines = [
    '[DEFAULT]',
    'ConnectionType=initiator',
    `SocketConnectHost=${hostname.replace(/^\[|\]$/g, '')}`,
    `SocketConnectPort=${port}`,
    ...(protocol === 'tls:' ? tls : []),
    'SocketNodelay=Y',
    'ReconnectInterval=5',
    'HeartBtInt=30',
    'FileStorePath=fix-store',
    'FileLogPath=fix-log',
    '',
    '[SESSION]',
    `BeginString=FIX.${fix.version}`,
    `SenderCompID=${name}`,
    `TargetCompID=${config.comp_id}`,
    'UseDataDictionary=Y',
    `DataDictionary=${dictionary}`,
    ...scheduleOf(fix),
    ...(await loginOf(session, fix, folder)),
  ];
  say(lines.join('\n'));
}

export function addFixConfig(program: Command): void {
  addCommand(
    program,
    'fix-config <session>',
    "Print QuickFIX's settings for a FIX session of the venue file, or of a running demo",
    'fix-config demo-fix > legwork.cfg',
    'fix-config alpha-fix --venue my-venue/venue.yaml',
  )
    .option('--venue <file>', 'the venue file (default: venue.yaml, or else the running demo)')
    .option('--url <address>', "where the firm reaches the FIX port, if that is not the venue file's host and fix_port")
    .option('--dictionary <file>', "a data dictionary to use in place of Legwork's own")
    .action(fixConfig);
}
