import { HttpClient } from '@legwork/client';
import { SetupError } from '@legwork/config';
import { futureSymbol, monthsInCycle, PRESETS, parameterList, tradingDayAt, withParameters } from '@legwork/rules';
import type { Command } from 'commander';
import { addCommand } from './options.ts';
import { addRouteCommands } from './route-commands.ts';
import { findVenue, tlsOf } from './venue-address.ts';

/** Each works on a running demo, given the id of one of its trades, and an order named first. */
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
    'set-protection': 'DEMO VX --contracts 500 --interval-ms 1000',
    'circuit-breaker': '1',
    cancel: '--tph DEMO --product VX',
    disconnect: 'console',
    orders: '--tph FUND1 --product SPX',
    order: 'first',
    trades: '--product VX --from 09:00',
    positions: '--tph MAKER1',
    trade: '1',
    adjust: '1 20.05 "agreed by both firms"',
    bust: '1 "entered in error"',
  };
  return `desk ${name} ${examples[name] ?? ''}`.trim();
}

const FIELD_HELP: Readonly<Record<string, string>> = {
  'set-product name': "the product's name, such as SPX",
  'set-session name': "the session's name",
  'set-session tph': 'the firm that owns the session; leave it out only for a clearing session',
  'creations tph': 'show only the spreads that this firm created',
  preset: `start from the parameters of a preset: ${Object.keys(PRESETS).join(', ')}`,
  symbol: "the contract's symbol",
  symbols: "the contracts' symbols",
  skipExpired: 'leave out expired contracts, instead of refusing the whole list',
  'away bid': 'the best bid on other exchanges, such as 1.25',
  'away offer': 'the best offer on other exchanges, such as 1.30',
  'adjust price': 'the new price; for a spread, its net price',
  'settle price': 'the settlement price, such as 20.1234',
  businessDay:
    'the business day that the price is for (YYYY-MM-DD). The default is the day that last closed; in regular hours, it is the earliest day with TAS trades waiting, or else the day in progress',
  tph: "the firm's name",
  efids: 'the EFIDs to add to the firm',
  session: "the session's name",
  role: "the session's role",
  cancelOnDisconnect: "which of the session's orders are cancelled when its connection ends",
  'set-session fix': 'make it a FIX session of this version',
  'set-session allowFrom':
    'the addresses and ranges that a FIX session may log on from, with commas between. With no secret, it then needs none',
  'set-session resetOnLogon': "start a FIX session's sequence numbers again at every logon",
  'set-session resetTime': 'when those numbers start again each day, such as 17:00 in Chicago, or "22:00 UTC"',
  maxOrderSize: "the most contracts in one order, or in a spread order's largest leg",
  maxOpenOrders: 'the most open orders; each side of a quote counts as one order',
  maxLong: 'the largest net long position in each contract, if all open orders to buy were to fill',
  maxShort: 'the largest net short position in each contract, if all open orders to sell were to fill',
  reset: 'reset the kill switch, so that the TPH or the EFID can trade again',
  suspended: 'restore the right to create spreads',
};

async function connect({ url, token: given, ca }: Record<string, string | undefined>): Promise<HttpClient> {
  const venue = await findVenue(url);
  const token = given ?? venue.secret('LEGWORK_DESK_TOKEN');
  if (!token)
    throw new SetupError(
      "the desk's token was not found: set LEGWORK_DESK_TOKEN, run this command in the folder that has secrets.env, or start the demo",
    );
  return new HttpClient({ url: url ?? venue.urls().http, token, tls: tlsOf(ca) });
}

export function addDesk(program: Command): void {
  const desk = addCommand(
    program,
    'desk',
    "Run one of the Trade Desk's actions, or print one of its views. With a demo running, no address or token is needed",
    'desk status',
    'desk quotas --json',
  ).option(
    '--token <token>',
    "the desk's token. Other users of this machine can see an option, so prefer to set LEGWORK_DESK_TOKEN",
  );
  const refused = "the desk's token is wrong: check --token, LEGWORK_DESK_TOKEN or secrets.env";
  addRouteCommands(desk, { audience: 'desk', exampleOf, fieldHelp: FIELD_HELP, connect, refused });
}
