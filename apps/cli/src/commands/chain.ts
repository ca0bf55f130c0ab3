import { readChain } from '@legwork/config';
import { formatPrice, type Price } from '@legwork/protocol';
import type { Command } from 'commander';
import { write } from '../output.ts';
import { addCommand } from './options.ts';

const COLUMNS = ['symbol', 'expiry', 'type', 'strike', 'bid', 'ask'] as const;

async function chain(file: string, { json }: { json?: boolean }): Promise<void> {
  const text = (price: Price | undefined): string | undefined => (price === undefined ? undefined : formatPrice(price));
  const rows = readChain(file).map(({ symbol, expiry, type, strike, bid, offer }) => ({
    symbol,
    expiry,
    type: type.toLowerCase(),
    strike: text(strike),
    bid: text(bid),
    ask: text(offer),
  }));
  // No cell can hold a comma or a quote, since each has been parsed.
  const lines = json
    ? rows.map((row) => JSON.stringify(row))
    : [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column]))].map((cells) => cells.join(','));
  await write(`${lines.join('\n')}\n`);
}

export function addChain(program: Command): void {
  addCommand(
    program,
    'chain <file>',
    'Print the series of an option chain from Cboe or yfinance, as CSV',
    'chain spx_quotedata.csv',
  )
    .option('--json', 'print JSON Lines')
    .action(chain);
}
