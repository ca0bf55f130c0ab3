import { SetupError } from '@legwork/config';
import { Command, InvalidArgumentError } from 'commander';

/** Runs the command that the arguments name, and ends the process, which ends every program that it started. */
export async function run(
  script: string,
  description: string,
  commands: readonly ((program: Command) => void)[],
): Promise<never> {
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
  const program = new Command(`npm run -s ${script} --`).description(description);
  for (const add of commands) add(program);
  await program.parseAsync().catch((error: Error) => {
    const hasPlainCause = error instanceof SetupError || error instanceof RangeError || 'syscall' in error;
    console.error(hasPlainCause ? error.message : error);
    process.exitCode = 1;
  });
  process.exit();
}

export function countOption(text: string): number {
  if (/^[1-9]\d{0,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above zero.');
}
