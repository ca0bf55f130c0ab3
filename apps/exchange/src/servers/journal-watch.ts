import type { LogoutReason } from '@legwork/protocol';
import type { Tally } from '../monitoring/tally.ts';

/** Longer than one NATS election, so that losing a node seldom disconnects anyone. */
const PATIENCE_SECONDS = 10;

/**
 * A server that cannot reach its journal cannot tell whether another has taken over. After a while it logs its clients
 * out, so that they try their other addresses. Returns the way to stop watching.
 */
export function watchJournal(
  tally: Tally,
  services: readonly { logoutAll(reason: LogoutReason, text: string): void }[],
): () => void {
  let seconds = 0;
  const timer = setInterval(() => {
    seconds = tally.journalTrouble ? seconds + 1 : 0;
    if (seconds < PATIENCE_SECONDS) return;
    for (const service of services) service.logoutAll('NOT_READY', 'this server has lost its journal');
  }, 1000).unref();
  return () => clearInterval(timer);
}
