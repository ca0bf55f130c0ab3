// The console's names for the parts of what the desk's routes answer.
import type { DeskAnswers } from '@legwork/exchange';

export type Status = DeskAnswers['status'];
export type Session = DeskAnswers['sessions'][number];
export type Quota = DeskAnswers['quotas'][number];
export type Protection = DeskAnswers['protections'][number];
export type Order = DeskAnswers['orders']['orders'][number];
export type OrderStory = DeskAnswers['order']['orders'][number];
/** One firm's side of one leg. */
export type TradeSide = DeskAnswers['trades']['trades'][number];
export type Position = DeskAnswers['positions'][number];
export type Cost = DeskAnswers['costs']['costs'][number];
export type Reject = DeskAnswers['rejects']['rejects'][number];
export type RejectCount = DeskAnswers['rejects']['counts'][number];
export type Print = DeskAnswers['trade']['prints'][number];
/** It has at least one print, and a spread's own comes first. */
export type Trade = Omit<DeskAnswers['trade'], 'prints'> & { prints: [Print, ...Print[]] };

/** Of a TPH, or of one of its EFIDs. Its limits are always sent, if only as an empty object. */
export type Controls = Required<DeskAnswers['firms'][number]['efids'][number]>;
export type Firm = Required<Omit<DeskAnswers['firms'][number], 'efids'>> & { efids: Controls[] };

/** By route, under /desk. */
export type Answers = Omit<DeskAnswers, 'firms' | 'trade' | 'costs'> & { firms: Firm[]; trade: Trade };

/** What most actions answer. */
export interface Affected {
  count: number;
}

export const LIMIT_NAMES = {
  maxOrderSize: 'Max order size',
  maxOpenOrders: 'Max open orders',
  maxLong: 'Max long',
  maxShort: 'Max short',
} as const;
export type LimitName = keyof typeof LIMIT_NAMES;
export const LIMITS = Object.keys(LIMIT_NAMES) as LimitName[];
export type Limits = Partial<Record<LimitName, number>>;
