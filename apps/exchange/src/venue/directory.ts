import { isAmong, NO_SECRET } from '@legwork/config';
import type { Creation, FirmStatus, Notice, Protection, QuotaUse, SessionStatus } from '@legwork/protocol';
import { ByAccount } from '@legwork/quota';

/** The venue's firms and sessions, and what they have created, as the engine's notices have told of them. */
export class Directory {
  journalId = '';
  readonly firms = new Map<string, FirmStatus>();
  readonly sessions = new Map<string, SessionStatus>();
  /** The latest for each product and TPH. */
  readonly quotaUses = new ByAccount<QuotaUse>();
  /** Of the option spreads that are listed. */
  readonly creations = new Map<number, Creation>();

  /** By product and EFID. */
  readonly protections = new Map<string, Protection>();

  apply({ kind, body }: Notice): void {
    if (kind === 'firm') this.firms.set(body.tph?.name ?? '', body);
    else if (kind === 'session') this.sessions.set(body.definition?.name ?? '', body);
    else if (kind === 'quotaUse') this.quotaUses.set(body, body);
    else if (kind === 'creation') this.creations.set(body.instrumentId, body);
    else if (kind === 'protection') this.protections.set(`${body.product} ${body.efid}`, body);
    else if (kind === 'venue') this.journalId = body.journalId;
  }
}

/** Whether the session may log in from the address. One with no secret must list its addresses. */
export function isAllowed({ secretHash, definition }: SessionStatus, address: string): boolean {
  const ranges = definition?.fix?.allowFrom ?? [];
  return ranges.length > 0 ? isAmong(address, ranges) : secretHash !== NO_SECRET;
}
