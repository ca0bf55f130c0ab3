import { ClearingRecord, Writer, writeFrame } from '@legwork/protocol';
import { countChange } from '../state/work.ts';
import { CLEARING_STAGE } from '../wire/stage.ts';
import { putClearingRecord } from './encoders.ts';

/** A batch's clearing records, in the form in which they are journaled. */
export class ClearingLog {
  readonly writer = new Writer();

  add(record: ClearingRecord): void {
    countChange();
    const start = CLEARING_STAGE.claim(this.writer);
    const isPlain = record.tasPrice === undefined && record.revision === 0;
    if (isPlain && CLEARING_STAGE.keep(putClearingRecord(start, record))) return;
    CLEARING_STAGE.flush();
    writeFrame(this.writer, ClearingRecord, record);
  }

  written(): Uint8Array {
    CLEARING_STAGE.flush();
    return this.writer.written();
  }
}
