import type { DeskResult, Init, Rejected } from '@legwork/protocol';

/** Of a desk action: a refusal, a count of what was affected, or a fuller result. */
export type Outcome = Rejected | number | Init<DeskResult>;
