import type { Notice } from '@legwork/protocol';
import type { QuotaStore } from '@legwork/quota';
import type { Sequencer } from '../matching/sequencer.ts';
import type { Tally } from '../monitoring/tally.ts';

/** Takes the engine's questions to the quota store, and the answers back as commands. Nothing else waits for them. */
export function brokerQuota({ kind, body }: Notice, store: QuotaStore, sequencer: Sequencer, tally: Tally): void {
  if (kind === 'quotaUse') void store.settle(body);
  if (kind !== 'quotaWanted' || !body.use) return;
  const { use } = body;
  void store.reserve({ ...body, use }).then((verdict) => {
    tally.quotaDecisions.add(verdict);
    // A sender of their own, so that one TPH's creations, or a busy product's, hold up no others.
    sequencer.command({ kind: 'quotaDecision', body: { ticket: use.ticket, verdict } }, `${use.product} ${use.tph}`);
  });
}
