import type { Batch } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { REVISION } from '../revision.ts';
import { meter } from '../state/work.ts';
import type { Venue } from '../venue.ts';

/** What a batch caused. The bytes are the engine's own, and last until the next batch begins. */
export type Events = Omit<Batch, 'commands' | 'scheduled' | 'hostTimeMs'>;

export function openBatch(venue: Venue): void {
  venue.batch++;
  for (const { writer } of [venue.reports, venue.feed, venue.clearing, venue.notices]) writer.length = 0;
  meter.looks = 0;
  meter.changes = 0;
  // Another engine of this thread may have failed in the middle of a step.
  meter.yieldAtWork = Infinity;
  meter.yieldAtChanges = Infinity;
}

/** So far, less the little that is still staged. */
export function bytesOfEvents({ reports, feed, clearing, notices }: Venue): number {
  return reports.writer.length + feed.writer.length + clearing.writer.length + notices.writer.length;
}

export function closeBatch(venue: Venue, time: Time): Events {
  const { batch: sequence, reports, feed, clearing, notices } = venue;
  venue.moveTo(Math.max(time, venue.latest));
  reports.endRun();
  return {
    sequence,
    time: venue.latest,
    reports: reports.writer.written(),
    updates: feed.written(),
    clearing: clearing.written(),
    notices: notices.writer.written(),
    revision: REVISION,
  };
}
