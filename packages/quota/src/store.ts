import type { QuotaUse, QuotaVerdict, QuotaWanted } from '@legwork/protocol';

/** A request for one place in a TPH's quota and in an EFID's. */
export type Reservation = QuotaWanted & { use: QuotaUse };

/**
 * Counts the spreads that each TPH and EFID has created, by product and business day. The engine alone knows what was
 * created, so every call carries its counts, and a store that has lost its own gets them back.
 */
export interface QuotaStore {
  /** Holds a place under the request's ticket, if both quotas have one. It answers promptly, and never throws. */
  reserve(reservation: Reservation): Promise<QuotaVerdict>;
  /** Gives up the ticket's hold, if any, and records the counts. It never throws, and catches up after an outage. */
  settle(use: QuotaUse): Promise<unknown>;
  /** The spreads counted, and the places held, for the TPH. */
  inspect(of: Pick<QuotaUse, 'product' | 'businessDay' | 'tph'>): Promise<{ created: number; held: number }>;
  readonly healthy: boolean;
  close(): Promise<void>;
}
