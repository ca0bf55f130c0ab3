import { type Rejected, type RejectReason, RejectReasonMeanings } from './generated/messages.ts';

/** Every reason for which a request can be refused, with what it means. */
export const REJECT_CATALOGUE: Readonly<Partial<Record<RejectReason, string>>> = RejectReasonMeanings;

export function rejected(reason: RejectReason, text: string): Rejected {
  return { reason, text };
}

export function isRejected(outcome: object): outcome is Rejected {
  return 'reason' in outcome;
}

/** Users' text for a message: in quotes, with control characters escaped, and cut if it is long. */
export function quoted(text: string): string {
  const json = JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
  return json.replace(/[\u007f-\u009f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
