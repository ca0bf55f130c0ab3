import { ClearingRecord, Writer, writeFrame } from '@legwork/protocol';
import type { ContractBook } from '../state/book.ts';
import type { Efid } from '../state/firm.ts';
import { countChange } from '../state/work.ts';
import { CLEARING_STAGE, Label } from '../wire/stage.ts';
import { type ClearingLabels, putClearingRecord } from './encoders.ts';

/** A batch's clearing records, in the form in which they are journaled. */
export class ClearingLog {
  readonly writer = new Writer();
  private day = new Label('');

  labelsOf(book: ContractBook, efid: Efid): ClearingLabels {
    const { date } = book.product.day;
    if (this.day.text !== date) this.day = new Label(date);
    book.label ??= new Label(book.symbol);
    return { day: this.day, symbol: book.label, efid };
  }

  /** A side of a new trade has `labels`, which make it quicker to write. */
  add(record: ClearingRecord, labels?: ClearingLabels): void {
    countChange();
    const start = CLEARING_STAGE.claim(this.writer);
    if (labels !== undefined && CLEARING_STAGE.keep(putClearingRecord(start, record, labels))) return;
    CLEARING_STAGE.flush();
    writeFrame(this.writer, ClearingRecord, record);
  }

  written(): Uint8Array {
    CLEARING_STAGE.flush();
    return this.writer.written();
  }
}
