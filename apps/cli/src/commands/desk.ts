// A subcommand for each of the desk's routes, made from the route's own schema.
import { HttpClient } from '@legwork/client';
import { describeDeskRoutes, type FieldSchema, parseLegs, type RouteDescription, SetupError } from '@legwork/exchange';
import { quoted } from '@legwork/protocol';
import type { Command } from 'commander';
import { say, sayJson, table } from '../output.ts';
import { addCommand } from './options.ts';
import { findVenue } from './venue-address.ts';

const EXAMPLES: Readonly<Record<string, string>> = {
  'set-product': 'SPX buffer_calendar=10.00',
  list: 'VX/J7 VX/K7',
  'create-spread': '+1 VX/J7 -2 VX/K7 +1 VX/M7',
  'remove-spreads': 'SPX',
  halt: 'VX/J7',
  resume: 'VX/J7',
  open: 'VX/J7 --force',
  away: 'SPX270319C06600000 --bid 97.10 --offer 97.70',
  settle: 'VX/J7 20.1234',
  'set-firm': 'GAMMA GAMMA1 GAMMA2',
  'set-session': 'gamma --tph GAMMA',
  'rotate-secret': 'gamma',
  'revoke-secret': 'gamma',
  'set-limits': 'ALPHA --max-order-size 500 --max-long 2000',
  'kill-switch': 'ALPHA --efid ALPHA2',
  'suspend-creation': 'ALPHA',
};

function dashed(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function pairOf(word: string): string[] {
  if (!word.includes('=')) throw new RangeError(`${quoted(word)} is not NAME=VALUE`);
  return word.split(/=(.*)/s, 2);
}

function inputOf(name: string, schema: FieldSchema, given: unknown): unknown {
  if (name === 'legs') return parseLegs(given as string[]);
  if (schema.type === 'object') return Object.fromEntries((given as string[]).map(pairOf));
  if (typeof given !== 'string') return given;
  if (schema.enum) return given.toUpperCase();
  return schema.type === 'integer' && /^\d+$/.test(given) ? Number(given) : given;
}

function cell(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => (typeof item === 'object' ? `(${cell(item)})` : item)).join(' ');
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  return Object.entries(value)
    .map(([name, inner]) => `${name}=${typeof inner === 'object' ? `(${cell(inner)})` : inner}`)
    .join(' ');
}

function readable(answer: object): string {
  if (!Array.isArray(answer)) return table(Object.entries(answer).map(([name, value]) => [name, cell(value)]));
  const columns = [...new Set(answer.flatMap((row: object) => Object.keys(row)))];
  return answer.length === 0
    ? 'none'
    : table([columns, ...answer.map((row: Record<string, unknown>) => columns.map((column) => cell(row[column])))]);
}

function addRoute(desk: Command, { method, path, summary, fields, required }: RouteDescription): void {
  const name = path.replace('/desk/', '');
  const command = addCommand(desk, name, summary, `desk ${name} ${EXAMPLES[name] ?? ''}`.trim());
  const positional = Object.keys(fields).filter(
    (field) => required.includes(field) || fields[field]?.type === 'object',
  );
  for (const [field, { type, description, enum: choices, default: usual }] of Object.entries(fields)) {
    const help = description ?? choices?.join(', ').toLowerCase() ?? '';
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
    if (!token) throw new SetupError("no demo is running, and the desk's token was not given: set LEGWORK_DESK_TOKEN");
    const given = [
      ...positional.map((field, index) => [field, command.processedArgs[index]] as const),
      ...Object.entries(options),
    ];
    const input = Object.fromEntries(
      given.map(([field, value]) => [field, inputOf(field, fields[field] ?? {}, value)]),
    );
    const client = new HttpClient({ url: url ?? venue.urls.http, token });
    const answer = await (method === 'GET'
      ? client.get<object>(path, input as Record<string, string>)
      : client.post<object>(path, input));
    if (json) sayJson(answer);
    else say(readable(answer));
  });
}

export function addDesk(program: Command): void {
  const desk = addCommand(
    program,
    'desk',
    "The Trade Desk's actions and views. With a demo running they need no options",
    'desk halt VX',
    'desk quotas --json',
  )
    .option('--url <address>', 'such as http://127.0.0.1:7080; NODE_EXTRA_CA_CERTS trusts a private certificate')
    .option('--token <token>', 'or, out of sight of other users, LEGWORK_DESK_TOKEN')
    .option('--json', 'print JSON')
    .configureHelp({ showGlobalOptions: true });
  for (const route of describeDeskRoutes()) addRoute(desk, route);
}
