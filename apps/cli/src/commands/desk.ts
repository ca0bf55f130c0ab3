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

/** By "ACTION FIELD", or else by field. A field that is not here has its route's description. */
const FIELD_HELP: Readonly<Record<string, string>> = {
  'set-product name': "the product's name, such as SPX",
  'set-session name': "the session's name",
  'set-session tph': 'the firm that owns the session; leave it out only for a clearing session',
  'creations tph': 'show only the spreads that this firm created',
  preset: `start from the parameters of a preset: ${Object.keys(PRESETS).join(', ')}`,
  symbol: "the contract's symbol",
  symbols: "the contracts' symbols",
  skipExpired: 'leave out expired contracts, instead of refusing the whole list',
  bid: 'the best bid on other exchanges, such as 1.25',
  offer: 'the best offer on other exchanges, such as 1.30',
  price: 'the settlement price, such as 20.1234',
  businessDay:
    'the business day that the price is for (YYYY-MM-DD). The default is the day that last closed; in regular hours, it is the earliest day with TAS trades waiting, or else the day in progress',
  tph: "the firm's name",
  efids: 'the EFIDs to add to the firm',
  session: "the session's name",
  role: "the session's role",
  cancelOnDisconnect: "which of the session's orders are cancelled when its connection ends",
  fix: 'make it a FIX session of this version',
  allowFrom:
    'the addresses and ranges that a FIX session may log on from, with commas between. With no secret, it then needs none',
  resetOnLogon: "start a FIX session's sequence numbers again at every logon",
  resetTime: 'when those numbers start again each day, such as 17:00 in Chicago, or "22:00 UTC"',
  maxOrderSize: "the most contracts in one order, or in a spread order's largest leg",
  maxOpenOrders: 'the most open orders; each side of a quote counts as one order',
  maxLong: 'the largest net long position in each contract, if all open orders to buy were to fill',
  maxShort: 'the largest net short position in each contract, if all open orders to sell were to fill',
  reset: 'reset the kill switch, so that the TPH or the EFID can trade again',
  suspended: 'restore the right to create spreads',
};

function helpOn(action: string, field: string, { description, enum: choices, default: usual }: FieldSchema): string {
  const help = FIELD_HELP[`${action} ${field}`] ?? FIELD_HELP[field] ?? description ?? '';
  const byDefault = usual === undefined ? '' : ` (default: ${String(usual).toLowerCase()})`;
  return choices ? `${help}: ${choices.join(', ').toLowerCase()}${byDefault}` : help;
}

function dashed(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function pairOf(word: string): string[] {
  if (!word.includes('=')) throw new RangeError(`${quoted(word)} is not NAME=VALUE, such as buffer_calendar=10.00`);
  return word.split(/=(.*)/s, 2);
}

function inputOf(name: string, schema: FieldSchema, given: unknown): unknown {
  if (name === 'legs') return parseLegs((given as string[]).join(' ').trim().split(/\s+/));
  if (schema.type === 'object') return Object.fromEntries((given as string[]).map(pairOf));
  if (typeof given !== 'string') return given;
  if (schema.type === 'array') return given.split(',').filter(Boolean);
  if (schema.enum) return given.toUpperCase();
  return schema.type === 'integer' ? whole(given, `a whole number, for --${dashed(name)}`) : given;
}

function addRoute(desk: Command, { method, path, summary, fields, required }: RouteDescription): void {
  const name = path.replace('/desk/', '');
  const command = addCommand(desk, name, summary, () => exampleOf(name));
  const positional = Object.keys(fields).filter(
    (field) => required.includes(field) || fields[field]?.type === 'object',
  );
  for (const [field, schema] of Object.entries(fields)) {
    const { type, default: usual } = schema;
    const help = helpOn(name, field, schema);
    if (type === 'object') command.argument(`[${field}...]`, 'the parameters to set, each as NAME=VALUE');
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
        "the desk's token was not found: set LEGWORK_DESK_TOKEN, run this command in the folder that has secrets.env, or start the demo",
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
      throw error instanceof HttpError && error.status === 401
        ? new SetupError("the desk's token is wrong: check --token, LEGWORK_DESK_TOKEN or secrets.env")
        : error;
    });
    if (json) sayJson(answer);
    else say(describeAnswer(name, answer));
  });
}

export function addDesk(program: Command): void {
  const desk = addCommand(
    program,
    'desk',
    "Run one of the Trade Desk's actions, or print one of its views. With a demo running, no address or token is needed",
    'desk status',
    'desk quotas --json',
  )
    .option(
      '--url <address>',
      "the venue's HTTP address, such as http://127.0.0.1:7080. To trust a private certificate, name its file in NODE_EXTRA_CA_CERTS",
    )
    .option(
      '--token <token>',
      "the desk's token. Other users of this machine can see an option, so prefer to set LEGWORK_DESK_TOKEN",
    )
    .option('--json', 'print JSON')
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() });
  for (const route of describeDeskRoutes()) addRoute(desk, route);
}
