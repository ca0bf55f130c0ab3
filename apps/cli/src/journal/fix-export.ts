import { DEFAULT_COMP_ID, type VenuePlan } from '@legwork/config';
import { type Recipient, typeOf, writeReport } from '@legwork/exchange';
import { Composer, formatTime, GapFiller, type Version } from '@legwork/fix';
import type { Journal } from '@legwork/journal';
import { FixReport, quoted, readFrames, reportRuns, type VenueStatus } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import { Chronicle } from './batches.ts';

export interface SentMessage {
  number: number;
  type: string;
  /** As it went on the wire, with one character for each byte. */
  message: string;
}

function compIdOf(venue: VenueStatus | undefined): string {
  return (JSON.parse(venue?.venueFileJson || '{}') as Partial<VenuePlan>).compId ?? DEFAULT_COMP_ID;
}

/** Market data is not journaled, so a gap fill stands for it, as in a resend. */
function sentMessage(composer: Composer, to: Recipient, report: FixReport, time: string): SentMessage {
  const { number, kind, body } = report;
  const type = typeOf(report);
  if (type !== undefined) writeReport(composer, to, report, type, { number, time, firstTime: undefined });
  else new GapFiller(to, number).fillTo(number + (kind === 'fixNumbers' ? body.count : 1), composer, time);
  return { number, type: type ?? '4', message: Buffer.from(composer.take()).toString('latin1') };
}

/** Every message that was numbered for the session, whether or not it was connected then. */
export async function* sentMessages(
  journal: Journal,
  name: string,
  day: IsoDate | undefined,
): AsyncGenerator<SentMessage> {
  const chronicle = new Chronicle(journal);
  const composer = new Composer();
  let known: { venue?: VenueStatus; sender: string } = { sender: DEFAULT_COMP_ID };
  for await (const { batch } of chronicle.batches(day)) {
    const { venue, sessions } = chronicle;
    for (const { session, start, end } of reportRuns(batch.reports)) {
      const { name: target, fix } = sessions.get(session) ?? {};
      if (target !== name || !fix) continue;
      if (venue !== known.venue) known = { venue, sender: compIdOf(venue) };
      const to = { version: fix.version as Version, sender: known.sender, target, unit: venue?.unit ?? 0, session };
      // A report with no number is from before the session spoke FIX.
      for (const report of readFrames(FixReport, batch.reports.subarray(start, end)))
        if (report.number > 0) yield sentMessage(composer, to, report, formatTime(batch.hostTimeMs));
    }
  }
  if (![...chronicle.sessions.values()].some((session) => session.name === name && session.fix))
    throw new RangeError(`${quoted(name)} is not a FIX session of ${journal.location}`);
}
