// A subcommand for each of a group of routes, made from the route's own schema.

import { type HttpClient, HttpError } from '@legwork/client';
import { SetupError } from '@legwork/config';
import type { FieldSchema, RouteDescription } from '@legwork/exchange';
import { describeRoutes } from '@legwork/exchange';
import { quoted } from '@legwork/protocol';
import type { Command } from 'commander';
import { describeAnswer } from '../answers/answers.ts';
import { legsIn, whole, wordsIn } from '../language/words.ts';
import { say, sayJson } from '../output.ts';
import { addCommand } from './options.ts';
import { CA_OPTION } from './venue-address.ts';

/** Given as an argument, though it may be left out. */
const OPTIONAL_ARGUMENTS = ['orderId'];

export interface RouteGroup {
  audience: 'desk' | 'firm';
  exampleOf(name: string): string;
  /** By "ACTION FIELD", in place of the route's description. Or by field, where the route has none. */
  fieldHelp: Readonly<Record<string, string>>;
  /** A client for the options of the group's own command. */
  connect(options: Record<string, string | undefined>): Promise<HttpClient>;
  /** What to say when the venue does not let the client in. */
  refused: string;
}

function helpOn({ fieldHelp }: RouteGroup, action: string, field: string, schema: FieldSchema): string {
  const { description = '', enum: choices, default: usual } = schema;
  const described = description.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
  const help = fieldHelp[`${action} ${field}`] ?? (described || fieldHelp[field] || '');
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

function inputOf(name: string, schema: FieldSchema, given: unknown, isArgument: boolean): unknown {
  if (name === 'legs') return legsIn(given as string[]);
  if (name === 'symbols') return wordsIn(given as string[]);
  if (schema.type === 'object') return Object.fromEntries((given as string[]).map(pairOf));
  if (typeof given !== 'string') return given;
  if (schema.type === 'array') return given.split(',').filter(Boolean);
  if (schema.enum) return given.toUpperCase();
  return schema.type === 'integer'
    ? whole(
        given,
        `a whole number, for ${isArgument ? `the ${dashed(name).replaceAll('-', ' ')}` : `--${dashed(name)}`}`,
      )
    : given;
}

function addRoute(
  parent: Command,
  group: RouteGroup,
  { method, path, summary, fields, required }: RouteDescription,
): void {
  const name = path.replace(`/${group.audience}/`, '');
  const command = addCommand(parent, name, summary, () => group.exampleOf(name));
  const positional = Object.keys(fields).filter(
    (field) => required.includes(field) || OPTIONAL_ARGUMENTS.includes(field) || fields[field]?.type === 'object',
  );
  for (const [field, schema] of Object.entries(fields)) {
    const { type, default: usual } = schema;
    const help = helpOn(group, name, field, schema);
    if (type === 'object') command.argument(`[${field}...]`, 'the parameters to set, each as NAME=VALUE');
    else if (OPTIONAL_ARGUMENTS.includes(field)) command.argument(`[${field}]`, help);
    else if (positional.includes(field)) command.argument(`<${field}${type === 'array' ? '...' : ''}>`, help);
    else if (type === 'boolean') command.option(`--${usual ? 'no-' : ''}${dashed(field)}`, help);
    else command.option(`--${dashed(field)} <value>`, help);
  }

  command.action(async () => {
    const given = [
      ...positional.map((field, index) => [field, command.processedArgs[index]] as const),
      ...Object.entries(command.opts()),
    ];
    const input = Object.fromEntries(
      given
        .filter(([, value]) => value !== undefined)
        .map(([field, value]) => [field, inputOf(field, fields[field] ?? {}, value, positional.includes(field))]),
    );
    const client = await group.connect(parent.opts());
    const call =
      method === 'GET' ? client.get<object>(path, input as Record<string, string>) : client.post<object>(path, input);
    const answer = await call.catch((error: Error) => {
      throw error instanceof HttpError && error.status === 401 ? new SetupError(group.refused) : error;
    });
    if (parent.opts().json) sayJson(answer);
    else say(describeAnswer(name, answer, input));
  });
}

export function addRouteCommands(parent: Command, group: RouteGroup): void {
  parent
    .option('--url <address>', "the venue's HTTP address, such as http://127.0.0.1:7080")
    .option(...CA_OPTION)
    .option('--json', 'print JSON')
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() });
  for (const route of describeRoutes(group.audience)) addRoute(parent, group, route);
}
