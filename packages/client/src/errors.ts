import type { LogoutReason, Rejected, RejectReason } from '@legwork/protocol';

/** The venue refused a request. */
export class RejectedError extends Error {
  override readonly name = 'RejectedError';
  readonly reason: RejectReason;
  readonly text: string;

  constructor({ reason, text }: Rejected) {
    super(`${reason}: ${text}`);
    this.reason = reason;
    this.text = text;
  }
}

/** A connection could not be made, or has ended. `reason` is set if the venue gave one. */
export class ConnectionError extends Error {
  override readonly name = 'ConnectionError';
  readonly reason: LogoutReason | undefined;

  constructor(message: string, reason?: LogoutReason) {
    super(message);
    this.reason = reason;
  }
}
