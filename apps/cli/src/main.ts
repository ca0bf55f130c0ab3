import { version } from '@legwork/config';
import { Command } from 'commander';
import { addCalendar } from './commands/calendar.ts';
import { addChain } from './commands/chain.ts';
import { addDemo } from './commands/demo.ts';
import { addDesk } from './commands/desk.ts';
import { addExplain } from './commands/explain.ts';
import { addFirm } from './commands/firm.ts';
import { addFixConfig } from './commands/fix-config.ts';
import { addHistory } from './commands/history.ts';
import { addInit } from './commands/init.ts';
import { addJournal } from './commands/journal.ts';
import { addRelay } from './commands/relay.ts';
import { addRun } from './commands/run.ts';
import { addServe } from './commands/serve.ts';
import { addTrade } from './commands/trade.ts';
import { addWatch } from './commands/watch.ts';
import { explainFailure } from './failures.ts';
import { returnToUsersFolder } from './invocation.ts';
import { note } from './output.ts';

returnToUsersFolder();
const program = new Command('legwork')
  .description('An exchange server for futures and options spreads')
  .version(version())
  .addHelpText('after', '\nExample:\n  legwork demo');
for (const add of [
  addDemo,
  addInit,
  addServe,
  addRelay,
  addTrade,
  addWatch,
  addHistory,
  addFirm,
  addDesk,
  addFixConfig,
  addRun,
  addChain,
  addCalendar,
  addExplain,
  addJournal,
])
  add(program);

// As when the output goes to `head`.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

await program.parseAsync().catch((error: Error) => {
  note(`legwork: ${explainFailure(error)}`);
  process.exitCode = 1;
});
