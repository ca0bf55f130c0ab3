import { HttpClient } from '@legwork/client';
import type { Command } from 'commander';
import { addCommand } from './options.ts';
import { addRouteCommands } from './route-commands.ts';
import { addLoginOptions, findVenue, loginOf, tlsOf } from './venue-address.ts';

const EXAMPLES: Readonly<Record<string, string>> = { orders: '--open', order: 'first', trades: '--product SPX' };

async function connect(options: Record<string, string | undefined>): Promise<HttpClient> {
  const venue = await findVenue(options.url);
  return new HttpClient({ url: options.url ?? venue.urls().http, ...loginOf(venue, options), tls: tlsOf(options.ca) });
}

export function addFirm(program: Command): void {
  const firm = addCommand(
    program,
    'firm',
    "Print your own firm's orders, trades, positions, costs or rejects. With a demo running, no options are needed",
    'firm positions',
  );
  addRouteCommands(addLoginOptions(firm), {
    audience: 'firm',
    exampleOf: (name) => `firm ${name} ${EXAMPLES[name] ?? ''}`.trim(),
    fieldHelp: {},
    connect,
    refused: "the session's name or secret is wrong: check --session, LEGWORK_SECRET or secrets.env",
  });
}
