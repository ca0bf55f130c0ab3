import { statSync } from 'node:fs';
import { readVenueFile, SetupError, unitOf } from '@legwork/config';
import { csvLine } from '@legwork/exchange';
import { isUrl, type Journal, moveJournal, NatsJournal, openJournal } from '@legwork/journal';
import { type Command, Option } from 'commander';
import { AUDIT_COLUMNS, auditRows } from '../journal/audit.ts';
import { sentMessages } from '../journal/fix-export.ts';
import type { Selection } from '../journal/trades.ts';
import { TRADE_COLUMNS, tradeRows } from '../journal/trades.ts';
import { verifyJournal } from '../journal/verify.ts';
import { count, counted, note, printable, progress, say, sayJson, write } from '../output.ts';
import { addNatsOptions, type NatsFileOptions, natsFilesOf } from './nats-options.ts';
import { addCommand, dateOption, wholeOption } from './options.ts';
import { addUnitOptions, journalOption, type UnitOptions } from './serving.ts';

const WRITE_CHARACTERS = 1 << 16;

function journalNameOf({ venue, unit }: UnitOptions): string {
  return unitOf({ config: readVenueFile(venue), unit }).journalName;
}

/** Only a stream needs the venue file, for its name. */
async function withJournal(
  location: string,
  options: UnitOptions & NatsFileOptions,
  use: (journal: Journal) => Promise<void>,
): Promise<void> {
  if (!isUrl(location) && statSync(location, { throwIfNoEntry: false })?.isFile())
    throw new SetupError(`${location} is a file: give the venue's data folder, or its NATS addresses`);
  const name = isUrl(location) ? journalNameOf(options) : '';
  const journal = await openJournal({ location, name, natsFiles: natsFilesOf(options) });
  await use(journal).finally(() => journal.close());
}

async function move(
  folder: string,
  options: UnitOptions & NatsFileOptions & { journal: string; json?: boolean },
): Promise<void> {
  const target = await NatsJournal.open(options.journal, journalNameOf(options), { natsFiles: natsFilesOf(options) });
  const report = progress();
  const moved = await moveJournal(folder, target, {
    copied: (batches) => report(() => `copied ${count(batches)} batches`),
    trouble: (cause) => note(cause ? `waiting: ${cause}` : 'the journal on NATS can be reached again; going on'),
    warn: (text) => note(`warning: ${text}`),
  }).finally(() => target.close());
  const { firstBatch, lastBatch, snapshots } = moved;
  if (options.json) sayJson(moved);
  else say(`Moved batches ${firstBatch} to ${lastBatch} and ${counted(snapshots, 'snapshot')} to ${target.location}.`);
}

function verify(
  location: string,
  { fromSnapshot = false, json, ...unit }: UnitOptions & { fromSnapshot?: boolean; json?: boolean },
): Promise<void> {
  return withJournal(location, unit, async (journal) => {
    const result = await verifyJournal(journal, fromSnapshot);
    const { firstBatch, lastBatch, replayed, snapshots, openOrders } = result;
    if (json) sayJson(result);
    else
      say(
        `${journal.location} is whole: batches ${firstBatch} to ${lastBatch}, ${count(replayed)} replayed, ${counted(snapshots, 'snapshot')}, ${counted(openOrders, 'open order')}.`,
      );
  });
}

interface ExportOptions extends UnitOptions, Omit<Selection, 'tph'> {
  firm?: string;
  audit?: boolean;
  fix?: string;
  format: string;
  json?: boolean;
}

async function* linesOf(journal: Journal, options: ExportOptions): AsyncGenerator<string> {
  const { day, order, symbol, firm: tph, audit, fix, format, json } = options;
  const isJson = json || format === 'jsonl';
  if (fix !== undefined) {
    // A terminal would show nothing for the byte that ends a field.
    const shown = (message: string): string =>
      process.stdout.isTTY ? printable(message.replaceAll('\x01', '|')) : message;
    for await (const sent of sentMessages(journal, fix, day))
      yield `${isJson ? JSON.stringify(sent) : shown(sent.message)}\n`;
    return;
  }
  const columns = audit ? AUDIT_COLUMNS : TRADE_COLUMNS;
  if (!isJson) yield csvLine(columns);
  for await (const row of (audit ? auditRows : tradeRows)(journal, { day, order, symbol, tph }))
    yield isJson ? `${JSON.stringify(row)}\n` : csvLine(columns, row);
}

function exportRows(location: string, options: ExportOptions): Promise<void> {
  const isWireForm = options.fix !== undefined && !options.json && options.format !== 'jsonl' && !process.stdout.isTTY;
  const encoding = isWireForm ? 'latin1' : 'utf8';
  return withJournal(location, options, async (journal) => {
    let text = '';
    for await (const line of linesOf(journal, options)) {
      text += line;
      if (text.length < WRITE_CHARACTERS) continue;
      await write(text, encoding);
      text = '';
    }
    await write(text, encoding);
  });
}

export function addJournal(program: Command): void {
  const journal = addCommand(program, 'journal', "Check, export or move a venue's journal", 'journal verify data');
  addCommand(
    journal,
    'verify <folder-or-urls>',
    'Replay a journal, in a data folder or on NATS, and exit with 0 if it is undamaged. The venue may be running',
    'journal verify data',
    'journal verify nats://a:4222 --venue venue.yaml',
  )
    .option('--from-snapshot', 'replay only the batches after the newest snapshot, as a server does when it starts')
    .option('--json', 'print JSON')
    .action(verify);
  addCommand(
    journal,
    'export <folder-or-urls>',
    'Print the trades, with one row for each leg and side, or print the audit trail, or what a FIX session was sent',
    'journal export data --day 2026-03-16 > trades.csv',
    'journal export data --audit --format jsonl',
    'journal export data --audit --firm ALPHA --symbol VX/J6',
    'journal export data --fix alpha-fix --day 2026-03-16',
  )
    .option(
      '--day <date>',
      'export only this business day (YYYY-MM-DD), instead of every day in the journal',
      dateOption,
    )
    .option('--audit', 'export the audit trail of every command and event, instead of the trades')
    .option('--order <id>', 'export only the rows about this order', wholeOption(1, Number.MAX_SAFE_INTEGER))
    .option('--symbol <symbol>', 'export only the rows about this instrument')
    .option('--firm <tph>', 'export only the rows about this firm')
    .addOption(
      new Option('--fix <session>', 'print the messages that this FIX session was sent, one to a line').conflicts([
        'audit',
        'order',
        'symbol',
        'firm',
      ]),
    )
    .addOption(new Option('--format <format>', 'CSV or JSON Lines').choices(['csv', 'jsonl']).default('csv'))
    .option('--json', 'the same as --format jsonl')
    .action(exportRows);
  addCommand(
    journal,
    'move <folder>',
    "Move a stopped venue's journal and snapshots from its data folder to an empty NATS stream",
    'journal move data --journal nats://a:4222,nats://b:4222,nats://c:4222',
  )
    .addOption(journalOption('the NATS cluster to move the journal to').makeOptionMandatory())
    .option('--json', 'print JSON')
    .action(move);
  for (const command of journal.commands) addNatsOptions(addUnitOptions(command));
}
