import { randomBytes, randomInt } from 'node:crypto';
import { Market } from '@legwork/client';
import type { Engine } from '@legwork/engine';
import {
  Batch,
  Command,
  type DeskResult,
  encode,
  FeedMessage,
  frame,
  type Init,
  Notice,
  readFrames,
} from '@legwork/protocol';
import { formatChicagoTime, type Time } from '@legwork/rules';
import { type Change, changesBetween, type Standing } from '../config/changes.ts';
import { EMPTY_PLAN, PLAN_VERSION, type VenuePlan } from '../config/plan.ts';
import { Directory } from '../directory.ts';
import { SetupError } from '../errors.ts';
import type { Setup } from './messages.ts';

function appliedPlan(engine: Engine): VenuePlan {
  const { venueFileJson } = engine.status;
  const plan = venueFileJson ? (JSON.parse(venueFileJson) as VenuePlan) : EMPTY_PLAN;
  if (plan.version === PLAN_VERSION) return plan;
  throw new SetupError(
    `the journal's venue file has version ${plan.version}, and this release reads version ${PLAN_VERSION}`,
  );
}

function standingOf(engine: Engine): Standing {
  const [market, directory, { updates, notices }] = [new Market(), new Directory(), engine.image()];
  for (const message of readFrames(FeedMessage, updates)) market.apply(message);
  for (const notice of readFrames(Notice, notices)) directory.apply(notice);
  return { market, directory };
}

/**
 * The first batches of a server: cancel on disconnect, whatever fell due while no server ran, and the venue file's
 * changes. They are journaled together, so a start that is refused leaves no trace.
 */
export function takeCharge(
  engine: Engine,
  { plan, chain, unit, start = { seed: randomInt(2 ** 32), journalId: randomBytes(8).toString('hex') } }: Setup,
  now: Time,
): { records: Uint8Array[]; expired: number } {
  const records: Uint8Array[] = [];
  const run = (time: Time, command?: Init<Command>): Uint8Array => {
    const commands = command ? frame(Command, command) : new Uint8Array(0);
    const events = engine.run(time, commands);
    records.push(encode(Batch, { ...events, commands }));
    return events.notices;
  };
  const apply = ({ key, action }: Change): DeskResult => {
    const notices = [...readFrames(Notice, run(now, { kind: 'desk', body: { ...action, actor: 'venue file' } }))];
    const result = notices.findLast((notice) => notice.kind === 'deskResult')?.body as DeskResult;
    if (result.rejected) throw new SetupError(`${key}: ${result.rejected.text}`);
    return result;
  };

  if (engine.status.journalId && engine.status.unit !== unit) {
    throw new SetupError(`the journal is that of unit number ${engine.status.unit}, not ${unit}`);
  }
  // At the journal's last time, so that the lost connections' orders are gone before any opening can trade them.
  run(engine.now || now, { kind: 'start', body: { ...start, unit } });
  for (let due = engine.nextDue; due !== undefined && due <= now; due = engine.nextDue) run(due);
  run(now);

  let standing: Standing | undefined;
  let expired = 0;
  for (const change of [...changesBetween(appliedPlan(engine), plan, () => (standing ??= standingOf(engine)))])
    expired += apply(change).expired;
  if (!chain) return { records, expired };
  const listing = apply({ key: 'the chain', action: { kind: 'list', body: { symbols: chain, skipExpired: true } } });
  if (listing.expired < chain.length) return { records, expired: expired + listing.expired };
  throw new SetupError(
    `all ${chain.length} series of the chain have expired by ${formatChicagoTime(engine.now, 'yyyy-MM-dd')}. ` +
      'To trade an old chain, run the clock from its date with --as-of DATE, on a new data folder',
  );
}
