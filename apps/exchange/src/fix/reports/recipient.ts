import { type Composer, type Envelope, formatTime } from '@legwork/fix';
import type { FixReport, Rejected, Side } from '@legwork/protocol';

/** The session that a report is written for. */
export interface Recipient extends Envelope {
  unit: number;
  session: number;
}

/** No two reports of a venue have the same, but a drop copy's has that of its original. */
export function putReportId(composer: Composer, tag: number, to: Recipient, report: FixReport): Composer {
  const { copyOf } = report;
  return composer
    .whole(tag, to.unit)
    .append('-', copyOf?.session ?? to.session)
    .append('-', copyOf?.sequence ?? report.sequence);
}

/** A trade has two sides, even when a firm trades with itself. */
export function fillIdOf(tradeId: number, side: Side): string {
  return `${tradeId}${side === 'BUY' ? 'B' : 'S'}`;
}

const last = { time: -1, text: '' };

/** By the venue's clock. */
export function transactTimeOf({ time }: FixReport): string {
  if (time !== last.time) Object.assign(last, { time, text: formatTime(Math.floor(time / 1000)) });
  return last.text;
}

export function textOf({ reason, text }: Rejected): string {
  return `${reason}: ${text}`;
}

/** A field of the request that the report answers. */
export function repeated({ request }: FixReport, tag: number): string | undefined {
  return request?.ticket?.echo.find((field) => field.tag === tag)?.value;
}
