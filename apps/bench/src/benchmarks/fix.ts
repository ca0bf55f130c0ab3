import { DEFAULT_COMP_ID } from '@legwork/config';
import { countOption, type FixLogin, median, Server, writeVenue } from '@legwork/harness';
import type { Command } from 'commander';
import { isIsolated, runIsolated } from '../fix/namespace.ts';
import { sendOrders, tradesIn } from '../fix/order-flow.ts';
import { startQuickFix } from '../fix/quickfix.ts';
import { FLOW_PRODUCT } from '../flow/flow-rig.ts';
import { addBenchmark, alternate, type Result } from '../measure.ts';

/** QuickFIX gets only the first part of a round's orders, so that the two take about as long. Its rate is steady. */
const QUICKFIX_SHARE = 0.2;
/** V8 is still compiling until sessions have come and gone a few times. QuickFIX needs no such rounds. */
const WARM_UP_ROUNDS = 4;

interface Options {
  orders: number;
  rounds: number;
}

/** `legwork serve`, with every setting at its default but the rate limit. Returns its FIX address. */
async function startLegwork(sessions: readonly string[]): Promise<string> {
  const { name, parameters, symbol } = FLOW_PRODUCT;
  const session = { fix: '4.4', allow_from: '127.0.0.1' };
  const venue = writeVenue([], {
    fix_port: 0,
    products: { [name]: { ...parameters, contracts: [symbol] } },
    firms: { FIRM: { sessions: Object.fromEntries(sessions.map((each) => [each, session])) } },
    limits: { messages_per_second: 100_000_000 },
  });
  return (await new Server(venue).ready()).fix ?? '';
}

async function run({ orders, rounds }: Options): Promise<Result> {
  if (!isIsolated()) return JSON.parse(runIsolated('--json')) as Result;
  // Each round has a session of its own, so that its numbers start from 1.
  const sessionOf = (round: number): string => `ROUND${round}`;
  const sessions = Array.from({ length: WARM_UP_ROUNDS + rounds }, (_, round) => sessionOf(round));
  const [theirs, ours] = [await startQuickFix(DEFAULT_COMP_ID, sessions), await startLegwork(sessions)];
  const login = (url: string, round: number): FixLogin => ({
    url,
    version: '4.4',
    senderCompId: sessionOf(round),
    targetCompId: DEFAULT_COMP_ID,
  });
  const [trades, quickFixOrders] = [tradesIn(orders), Math.ceil(orders * QUICKFIX_SHARE)];
  const legwork = (round: number): Promise<number> =>
    sendOrders(login(ours, round), FLOW_PRODUCT.symbol, orders, 2 * trades);
  const coldPerSecond = await legwork(rounds);
  for (let round = 1; round < WARM_UP_ROUNDS; round++) await legwork(rounds + round);
  const rates = await alternate(rounds, {
    legwork,
    quickFix: (round) => sendOrders(login(theirs, round), FLOW_PRODUCT.symbol, quickFixOrders, 0),
  });
  const [perSecond, quickFixPerSecond] = [median(rates.legwork), median(rates.quickFix)];
  const ratio = perSecond / quickFixPerSecond;
  return { orders, trades, perSecond, coldPerSecond, quickFixOrders, quickFixPerSecond, ratio };
}

export function addFix(program: Command): void {
  addBenchmark(
    program,
    'fix',
    'FIX orders a second, synced and answered, against a QuickFIX acceptor that only acknowledges them',
    5,
    run,
  ).option('--orders <count>', 'the orders in a round', countOption, 150_000);
}
