import type { Notice } from '@legwork/protocol';
import type { QuotaStore, Reservation } from '@legwork/quota';
import type { Sequencer } from '../matching/sequencer.ts';
import type { Tally } from '../monitoring/tally.ts';

/** Takes the engine's questions to the quota store, and the answers back as commands. Nothing else waits for them. */
export function brokerQuota(notices: readonly Notice[], store: QuotaStore, sequencer: Sequencer, tally: Tally): void {
  let isFlushDue = false;
  const flush = (): void => {
    isFlushDue = false;
    sequencer.flush();
  };
  for (const { kind, body } of notices) {
    if (kind === 'quotaUse') void store.settle(body);
    if (kind !== 'quotaWanted' || !body.use) continue;
    const { use } = body;
    void store.reserve(body as Reservation).then((verdict) => {
      tally.quotaDecisions.add(verdict);
      // A sender of their own, so that one TPH's creations, or a busy product's, hold up no others.
      sequencer.add({ kind: 'quotaDecision', body: { ticket: use.ticket, verdict } }, `${use.product} ${use.tph}`);
      if (!isFlushDue) queueMicrotask(flush);
      isFlushDue = true;
    });
  }
}
