import { ConnectionError, RejectedError } from '@legwork/client';

/** The desk may halt a product, pull a simulated firm's kill switch or revoke its secret. The demo goes on. */
export function ignoreRefusal(error: unknown): undefined {
  if (!(error instanceof RejectedError || error instanceof ConnectionError)) throw error;
}
