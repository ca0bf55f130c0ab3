// A subcommand for each of the desk's routes, made from the route's own schema.
import { HttpClient, HttpError } from '@legwork/client';
import { parseLegs, SetupError } from '@legwork/config';
import { describeDeskRoutes, type FieldSchema, type RouteDescription } from '@legwork/exchange';
import { quoted } from '@legwork/protocol';
import { futureSymbol, monthsInCycle, PRESETS, parameterList, tradingDayAt, withParameters } from '@legwork/rules';
import type { Command } from 'commander';
import { describeAnswer } from '../desk-answers.ts';
import { whole } from '../language/words.ts';
import { say, sayJson } from '../output.ts';
import { addCommand } from './options.ts';
import { findVenue } from './venue-address.ts';

/** Each works on a running demo. */
function exampleOf(name: string): string {
  const p = withParameters(parameterList({ ...PRESETS.VX, list_months: '8' }));
  const now = Date.now() * 1000;
  const [, a, b, c, , , , far] = monthsInCycle(tradingDayAt(now, p), now, p).map((month) => futureSymbol('VX', month));
  const examples: Record<string, string | undefined> = {
    'set-product': 'SPX buffer_calendar=10.00',
    list: far,
    'create-spread': `-1 ${a} +2 ${b} -1 ${c}`,
    'remove-spreads': 'SPX',
    halt: a,
    resume: a,
    open: `${a} --force`,
    away: `${a} --bid 20.10 --offer 20.15`,
    settle: `${a} 20.1234`,
    'set-firm': 'DEMO DEMO3',
    'set-session': 'demo-copy --tph DEMO --role drop_copy',
    'rotate-secret': 'console',
    'revoke-secret': 'console',
    'set-limits': 'DEMO --max-order-size 500 --max-long 2000',
    'kill-switch': 'DEMO --efid DEMO2',
    'suspend-creation': 'FUND1',
  };
  return `desk ${name} ${examples[name] ?? ''}`.trim();
}

/** For the fields whose routes do not describe them. */
const FIELD_HELP: Readonly<Record<string, string>> = {
  preset: `start from one of ${Object.keys(PRESETS).join(', ')}`,
  skipExpired: 'leave out expired contracts, in place of refusing the list',
  force: 'open even past a market order that cannot be filled',
  bid: 'left out, there is none',
  offer: 'left out, there is none',
  businessDay: 'by default the day that closed; in regular hours, the earliest with TAS trades waiting, or else today',
  tph: "the firm's name",
  maxOrderSize: 'contracts in an order, or in its largest leg',
  maxOpenOrders: 'orders and sides of quotes',
  maxLong: 'net position in each contract, counting open orders',
  maxShort: 'the same, for a short position',
  reset: 'let it trade again',
  suspended: 'restore the right',
};

function dashed(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function pairOf(word: string): string[] {
  if (!word.includes('=')) throw new RangeError(`${quoted(word)} is not NAME=VALUE`);
  return word.split(/=(.*)/s, 2);
}

function inputOf(name: string, schema: FieldSchema, given: unknown): unknown {
  if (name === 'legs') return parseLegs((given as string[]).join(' ').trim().split(/\s+/));
  if (schema.type === 'object') return Object.fromEntries((given as string[]).map(pairOf));
  if (typeof given !== 'string') return given;
  if (schema.enum) return given.toUpperCase();
  return schema.type === 'integer' ? whole(given, `a whole number, for --${dashed(name)}`) : given;
}

function addRoute(desk: Command, { method, path, summary, fields, required }: RouteDescription): void {
  const name = path.replace('/desk/', '');
  const command = addCommand(desk, name, summary, () => exampleOf(name));
  const positional = Object.keys(fields).filter(
    (field) => required.includes(field) || fields[field]?.type === 'object',
  );
  for (const [field, { type, description, enum: choices, default: usual }] of Object.entries(fields)) {
    const help = choices?.join(', ').toLowerCase() ?? description ?? FIELD_HELP[field] ?? '';
    if (type === 'object') command.argument(`[${field}...]`, 'each as NAME=VALUE');
    else if (positional.includes(field)) command.argument(`<${field}${type === 'array' ? '...' : ''}>`, help);
    else if (type === 'boolean') command.option(`--${usual ? 'no-' : ''}${dashed(field)}`, help);
    else command.option(`--${dashed(field)} <value>`, help);
  }
  command.action(async () => {
    const {
      url,
      token: tokenGiven,
      json,
      ...options
    } = command.optsWithGlobals<{ url?: string; token?: string; json?: boolean }>();
    const venue = findVenue(url);
    const token = tokenGiven ?? venue.secret('LEGWORK_DESK_TOKEN');
    if (!token)
      throw new SetupError(
        "the desk's token was not found: set LEGWORK_DESK_TOKEN, run this beside secrets.env, or start the demo",
      );
    const given = [
      ...positional.map((field, index) => [field, command.processedArgs[index]] as const),
      ...Object.entries(options),
    ];
    const input = Object.fromEntries(
      given.map(([field, value]) => [field, inputOf(field, fields[field] ?? {}, value)]),
    );
    const client = new HttpClient({ url: url ?? venue.urls().http, token });
    const call =
      method === 'GET' ? client.get<object>(path, input as Record<string, string>) : client.post<object>(path, input);
    const answer = await call.catch((error: Error) => {
      throw error instanceof HttpError && error.status === 401 ? new SetupError("the desk's token is wrong") : error;
    });
    if (json) sayJson(answer);
    else say(describeAnswer(name, answer));
  });
}

export function addDesk(program: Command): void {
  const desk = addCommand(
    program,
    'desk',
    "The Trade Desk's actions and views. With a demo running they need no options",
    'desk status',
    'desk quotas --json',
  )
    .option('--url <address>', 'such as http://127.0.0.1:7080; NODE_EXTRA_CA_CERTS trusts a private certificate')
    .option('--token <token>', 'or, out of sight of other users, LEGWORK_DESK_TOKEN')
    .option('--json', 'print JSON')
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() });
  for (const route of describeDeskRoutes()) addRoute(desk, route);
}
