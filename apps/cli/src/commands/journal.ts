import { type Journal, openJournal } from '@legwork/journal';
import type { IsoDate } from '@legwork/rules';
import { type Command, Option } from 'commander';
import { csvLine } from '../journal/csv.ts';
import { AUDIT_COLUMNS, auditRows, TRADE_COLUMNS, tradeRows } from '../journal/export.ts';
import { verifyJournal } from '../journal/verify.ts';
import { count, say, sayJson, write } from '../output.ts';
import { addCommand, dateOption } from './options.ts';

const WRITE_CHARACTERS = 1 << 16;

async function withJournal(location: string, use: (journal: Journal) => Promise<void>): Promise<void> {
  const journal = await openJournal({ location, name: 'legwork' });
  await use(journal).finally(() => journal.close());
}

function verify(
  folder: string,
  { fromSnapshot = false, json }: { fromSnapshot?: boolean; json?: boolean },
): Promise<void> {
  return withJournal(folder, async (journal) => {
    const result = await verifyJournal(journal, fromSnapshot);
    const { firstBatch, lastBatch, replayed, snapshots, openOrders } = result;
    if (json) sayJson(result);
    else
      say(
        `${journal.location} is whole: batches ${firstBatch} to ${lastBatch}, ${count(replayed)} replayed, ${snapshots} snapshots, ${count(openOrders)} open orders.`,
      );
  });
}

function exportRows(
  folder: string,
  { day, audit, format, json }: { day?: IsoDate; audit?: boolean; format: string; json?: boolean },
): Promise<void> {
  return withJournal(folder, async (journal) => {
    const columns = audit ? AUDIT_COLUMNS : TRADE_COLUMNS;
    const isCsv = format === 'csv' && !json;
    let text = isCsv ? csvLine(columns) : '';
    for await (const row of (audit ? auditRows : tradeRows)(journal, day)) {
      text += isCsv ? csvLine(columns, row) : `${JSON.stringify(row)}\n`;
      if (text.length < WRITE_CHARACTERS) continue;
      await write(text);
      text = '';
    }
    await write(text);
  });
}

export function addJournal(program: Command): void {
  const journal = addCommand(
    program,
    'journal',
    "Check or export a venue's journal, running or not",
    'journal verify data',
  );
  addCommand(
    journal,
    'verify <folder>',
    'Replay and check a data folder. It exits with 0 if the folder is whole',
    'journal verify data',
  )
    .option('--from-snapshot', 'replay only what follows the newest snapshot, as after an upgrade')
    .option('--json', 'print JSON')
    .action(verify);
  addCommand(
    journal,
    'export <folder>',
    'Write the trades, one row for each leg and side, or the whole audit trail',
    'journal export data --day 2026-03-16 > trades.csv',
    'journal export data --audit --format jsonl',
  )
    .option('--day <date>', 'one business day, in place of all that are kept', dateOption)
    .option('--audit', 'every command and event')
    .addOption(new Option('--format <format>', 'CSV or JSON Lines').choices(['csv', 'jsonl']).default('csv'))
    .option('--json', 'the same as --format jsonl')
    .action(exportRows);
}
