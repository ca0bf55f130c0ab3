// What waits for an answer: the quota store's, the other firm's, or the day's settlement price.
import type { ClearingRecord, CreateSpread, Price, ReportTrade } from '@legwork/protocol';
import type { IsoDate, Time } from '@legwork/rules';
import type { Trader } from './asker.ts';
import type { BookLeg } from './book.ts';
import type { Efid, Tph } from './firm.ts';
import type { Product } from './product.ts';
import type { Session } from './session.ts';

/** A request for a new spread. The first for each spread has a ticket at the quota store; others wait behind it. */
export interface PendingCreation {
  trader: Trader;
  efid: Efid;
  request: CreateSpread;
  ticket: number;
  product: Product;
  businessDay: IsoDate;
  key: string;
  /** The request's legs, as they were found. A snapshot does not keep them. */
  legs?: BookLeg[];
}

/** A trade that one TPH has reported and the other has not yet answered. */
export interface PendingTrade {
  id: number;
  session: Session;
  efid: Efid;
  contra: Tph;
  report: ReportTrade;
  tag: string;
  product: Product;
  lapsesAt: Time;
}

/** One side of a TAS trade. Its record is in the future, at the TAS price. */
export interface TasFill {
  session: Session;
  tag: string;
  record: ClearingRecord;
  /** A notice has told of it. */
  announced: boolean;
  /** The settlement price that it has cleared on. Without one, it waits. */
  settlementPrice: Price | undefined;
  /** The business day on which it last cleared. */
  clearedOn: IsoDate;
  clearings: number;
}
