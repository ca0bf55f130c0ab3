import { ClearingRecord, Writer, writeFrame } from '@legwork/protocol';
import type { ContractBook } from '../state/book.ts';
import type { Efid } from '../state/firm.ts';
import { countChange } from '../state/work.ts';
import { CLEARING_STAGE, Label } from '../wire/stage.ts';
import { putClearingRecord } from './encoders.ts';

/** A batch's clearing records, in the form in which they are journaled. */
export class ClearingLog {
  readonly writer = new Writer();
  private day = new Label('');

  add(record: ClearingRecord): void {
    countChange();
    CLEARING_STAGE.flush();
    writeFrame(this.writer, ClearingRecord, record);
  }

  /** As `add`, but quicker, for a side of a new trade that clears at once. */
  addTrade(record: ClearingRecord, book: ContractBook, efid: Efid): void {
    if (this.day.text !== record.businessDay) this.day = new Label(record.businessDay);
    book.label ??= new Label(book.symbol);
    const start = CLEARING_STAGE.claim(this.writer);
    if (CLEARING_STAGE.keep(putClearingRecord(start, record, this.day, book.label, efid))) countChange();
    else this.add(record);
  }

  written(): Uint8Array {
    CLEARING_STAGE.flush();
    return this.writer.written();
  }
}
