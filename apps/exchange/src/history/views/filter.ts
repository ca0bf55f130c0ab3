// What a look-up is narrowed by, and the paging of a list.

import type { RejectReason } from '@legwork/protocol';
import { type Instrument, namedBy, quoted, type Rejected, rejected } from '@legwork/protocol';
import type { IsoDate, Time } from '@legwork/rules';
import type { Contents } from '../store/contents.ts';
import type { Reading, Scan, Span } from './reading.ts';

export interface Filter {
  tph?: string;
  efid?: string;
  product?: string;
  symbol?: string;
  day?: IsoDate;
  from?: Time;
  /** Not included. */
  to?: Time;
}

export interface Paging {
  limit: number;
  /** The `next` of the page before. */
  before?: string;
}

export interface Page<Row> {
  /** Newest first. */
  rows: Row[];
  /** Set if there may be older rows. */
  next: string | undefined;
}

/** The look-up names something that the journal does not have. */
export class NotFound extends Error {
  readonly rejected: Rejected;

  constructor(reason: RejectReason, text: string) {
    super(text);
    this.rejected = rejected(reason, text);
  }
}

/** `symbol` is in any spelling. A future's symbol comes round again after ten years, so there may be several. */
export function instrumentsNamed({ ledger }: Reading, symbol: string): Instrument[] {
  const isNamed = namedBy(symbol);
  const named = [...ledger.instruments.values()].flatMap(({ definition }) =>
    definition && isNamed(definition) ? definition : [],
  );
  if (named.length === 0) throw new NotFound('UNKNOWN_INSTRUMENT', `the journal has no instrument ${quoted(symbol)}`);
  return named;
}

/** A business day runs from one close to the next. Without a product, it is as long as any product is in that day. */
export function spanOf({ ledger }: Reading, { product, day, from = 0, to = Infinity }: Filter): Span {
  if (day === undefined) return { from, to };
  const starts = ledger.dayStarts.filter((start) => start.product === (product ?? start.product));
  const spans = starts.flatMap((start, index) => {
    if (start.businessDay !== day) return [];
    const [before, after] = [starts[index - 1], starts[index + 1]].map((other) =>
      other?.product === start.product ? other : undefined,
    );
    return { from: before ? start.time : 0, to: after?.time ?? Infinity };
  });
  return {
    from: Math.max(from, Math.min(...spans.map((span) => span.from))),
    to: Math.min(to, Math.max(...spans.map((span) => span.to))),
  };
}

export function isWithin({ from, to }: Span, time: Time): boolean {
  return time >= from && time < to;
}

/** Without `wanted`, anything does. */
export function matches(wanted: string | undefined, value: string): boolean {
  return wanted === undefined || wanted === value;
}

/** The next page starts in this batch, of which the first `left` rows have not been given. */
export function cursorAt(batch: number, left: number): string {
  return `${batch}-${left}`;
}

/**
 * `rowsOf` gives a batch's rows, oldest first, with a gap for each that is no longer shown. A page may end early, or be
 * empty, if it has read as much as one may.
 */
export async function pageOf<Row>(
  reading: Reading,
  scan: Scan,
  { limit, before }: Paging,
  rowsOf: (contents: Contents) => (Row | undefined)[],
): Promise<Page<Row>> {
  const [last = Infinity, left = Infinity] = before?.split('-').map(Number) ?? [];
  const rows: Row[] = [];
  for await (const contents of reading.batches({ ...scan, last, newestFirst: true })) {
    const { sequence } = contents.batch;
    const own = rowsOf(contents).slice(0, sequence === last ? left : Infinity);
    while (own.length > 0 && (rows.length < limit || own.at(-1) === undefined)) {
      const row = own.pop();
      if (row !== undefined) rows.push(row);
    }
    if (own.length > 0 || reading.isSpent) return { rows, next: cursorAt(sequence, own.length) };
  }
  return { rows, next: undefined };
}
