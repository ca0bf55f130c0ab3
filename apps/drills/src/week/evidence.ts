// All that each party has received by a quiet moment, as it came.
import type { DeskAnswers } from '@legwork/exchange';
import type { HeardFix } from '@legwork/harness';
import type { FeedMessage, Price, SavedPosition, ServerMessage, Side, Statistics } from '@legwork/protocol';
import type { IsoDate, Time } from '@legwork/rules';
import type { Instruments } from './accounts/instruments.ts';

export type PositionRow = DeskAnswers['positions'][number];

/** An answer of /desk/positions, or with `tph`, of /firm/positions. With no `day`, it is of now. */
export interface Positions {
  tph?: string;
  day?: IsoDate;
  rows: PositionRow[];
}

/** A row of /desk/trades. */
export interface TradeRow {
  tradeId: number;
  businessDay: IsoDate;
  symbol: string;
  side: Side;
  quantity: number;
  price: string;
  tph: string;
  efid: string;
  orderId?: number;
  status: string;
}

/** A line of `journal export --json`. */
export interface ExportRow extends Omit<TradeRow, 'status'> {
  orderId: number;
  tasPrice?: string;
  correction?: 'REVERSAL' | 'REPLACEMENT';
}

/** A bust, or with a price, an adjustment. Each has a reason of its own. */
export interface Instruction {
  tradeId: number;
  price: Price | undefined;
  reason: string;
  outcome: 'done' | 'refused' | 'cut';
}

/** A market-data update as the journal has it. */
export interface Published {
  time: Time;
  update: FeedMessage;
}

/** What the sessions and the subscriber were sent, and what the desk asked for. */
export interface Messages {
  instruments: Instruments;
  /** By session. */
  native: Map<string, ServerMessage[]>;
  fix: Map<string, HeardFix[]>;
  /** The day summaries and corrections that the subscriber heard. */
  heard: FeedMessage[];
  instructions: Instruction[];
}

export interface Evidence extends Messages {
  /** The business day in progress, or else the next. */
  today: IsoDate;
  /** The last price that the desk set, by day and month. */
  deskSettlements: Map<string, Price>;
  positions: Positions[];
  trades: TradeRow[];
  /** Taken at the end of the week. With no `day`, it is of the whole journal. */
  exports: { day?: IsoDate; rows: ExportRow[] }[];
  enginePositions: SavedPosition[];
  /** Without depth and states. A subscriber misses what falls due while the server is down. */
  published: Published[];
  /** The day's statistics by instrument: as the subscriber has kept them, and as a new snapshot gives them. */
  statistics: Record<'subscriber' | 'snapshot', Map<number, Statistics | undefined>>;
}

export function settlementKey(day: IsoDate, future: string): string {
  return `${day} ${future.slice(future.indexOf('/'))}`;
}
