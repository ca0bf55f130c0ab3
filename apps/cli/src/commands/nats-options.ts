// The files that every command which takes NATS addresses may need.
import { SetupError } from '@legwork/config';
import { isUrl, type NatsFiles } from '@legwork/journal';
import { type Command, Option } from 'commander';

export interface NatsFileOptions {
  natsCreds?: string;
  natsCa?: string;
  natsCert?: string;
  natsKey?: string;
}

const FILES: Record<keyof NatsFiles, string> = {
  creds: "a NATS user's .creds file",
  ca: "the certificate of the authority that signed the NATS nodes' certificates, in PEM",
  cert: 'a client certificate for NATS, in PEM',
  key: 'the private key of --nats-cert, in PEM',
};

/** A variable may be set for every command, but an option that would do nothing is a mistake. */
export function addNatsOptions(command: Command): Command {
  const options = Object.entries(FILES).map(([name, description]) =>
    new Option(`--nats-${name} <file>`, description).env(`LEGWORK_NATS_${name.toUpperCase()}`),
  );
  for (const option of options) command.addOption(option);
  return command.hook('preAction', () => {
    const typed = options.find((option) => command.getOptionValueSource(option.attributeName()) === 'cli');
    if (typed && !isUrl(command.opts<{ journal?: string }>().journal ?? command.args[0] ?? ''))
      throw new SetupError(`${typed.long} is for a journal on NATS, and no NATS address is given`);
  });
}

export function natsFilesOf({ natsCreds, natsCa, natsCert, natsKey }: NatsFileOptions): NatsFiles {
  return { creds: natsCreds, ca: natsCa, cert: natsCert, key: natsKey };
}
