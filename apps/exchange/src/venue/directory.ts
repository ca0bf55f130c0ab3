import type { Creation, FirmStatus, Notice, QuotaUse, SessionStatus } from '@legwork/protocol';

/** The venue's firms and sessions, and what they have created, as the engine's notices have told of them. */
export class Directory {
  journalId = '';
  readonly firms = new Map<string, FirmStatus>();
  readonly sessions = new Map<string, SessionStatus>();
  /** The latest for each product and TPH. */
  readonly quotaUses = new Map<string, QuotaUse>();
  /** Of the option spreads that are listed. */
  readonly creations = new Map<number, Creation>();

  apply({ kind, body }: Notice): void {
    if (kind === 'firm') this.firms.set(body.tph?.name ?? '', body);
    else if (kind === 'session') this.sessions.set(body.definition?.name ?? '', body);
    else if (kind === 'quotaUse') this.quotaUses.set(JSON.stringify([body.product, body.tph]), body);
    else if (kind === 'creation') this.creations.set(body.instrumentId, body);
    else if (kind === 'venue') this.journalId = body.journalId;
  }
}
