import { readVenueFile } from '@legwork/config';
import { openProcessLog, startRelay } from '@legwork/exchange';
import type { Command } from 'commander';
import { addNatsOptions, type NatsFileOptions, natsFilesOf } from './nats-options.ts';
import { addCommand } from './options.ts';
import {
  addFeedOptions,
  addServerOptions,
  journalOption,
  type ServingOptions,
  stopSignal,
  type UnitOptions,
  withOverrides,
} from './serving.ts';

interface Options extends ServingOptions, UnitOptions, NatsFileOptions {
  journal: string;
  logLevel: string;
}

async function relay(options: Options): Promise<void> {
  const log = openProcessLog(options.logLevel, process.stdout);
  const config = withOverrides(readVenueFile(options.venue), options);
  const stopping = stopSignal();
  const { journal: journalUrl, unit } = options;
  const { stop, stopped } = await startRelay({ config, log, journalUrl, unit, natsFiles: natsFilesOf(options) });
  void stopping.then(stop);
  const failure = await stopped;
  if (failure) throw failure;
  log.info('stopped');
}

export function addRelay(program: Command): void {
  const command = addCommand(
    program,
    'relay',
    "Serve a venue's market data from its replicated journal, at no cost to the matching server",
    'relay --venue venue.yaml --journal nats://a:4222,nats://b:4222,nats://c:4222',
  );
  addFeedOptions(addServerOptions(command))
    .addOption(journalOption("the NATS cluster that has the venue's journal").makeOptionMandatory())
    .action(relay);
  addNatsOptions(command);
}
