// What a command says when it fails.
import { ConnectionError, HttpError, RejectedError } from '@legwork/client';
import { SetupError } from '@legwork/config';
import { JournalError } from '@legwork/journal';
import { running } from './address-book.ts';
import { VENUE_FILE } from './commands/init.ts';
import { LEGWORK } from './invocation.ts';

const EXPECTED = [SetupError, JournalError, ConnectionError, HttpError, RejectedError, RangeError];

/** OpenSSL's words for a certificate that no trusted authority has signed. */
const UNTRUSTED = /self.signed certificate|unable to verify the first certificate|unable to get local issuer/;

function holderOf(port: string): string | undefined {
  const holder = [...running('demo'), ...running('server')].find(({ urls }) =>
    Object.values(urls).some((url) => url.endsWith(`:${port}`)),
  );
  if (!holder) return undefined;
  return `${'venueFile' in holder ? `the server of ${holder.venueFile}` : 'the demo'} (process ${holder.pid})`;
}

/** The way out, where the code that failed cannot know it. */
function adviceOn(error: Error): string {
  const { message } = error;
  if (error instanceof ConnectionError && UNTRUSTED.test(message)) return '; to trust it, give --ca FILE';
  if (message === `${VENUE_FILE} cannot be read: there is no such file`)
    return `; give --venue FILE, or write one with \`${LEGWORK} init\``;
  const [, port] = /^port (\d+) is in use/.exec(message) ?? [];
  const holder = port && holderOf(port);
  return holder ? `, or stop ${holder}, which has that port` : '';
}

/** A failure that the user can act on is one line. Anything else is a bug, and shows its stack. */
export function explainFailure(error: Error): string {
  const isExpected = EXPECTED.some((kind) => error instanceof kind) || 'syscall' in error;
  return isExpected ? error.message + adviceOn(error) : (error.stack ?? String(error));
}
