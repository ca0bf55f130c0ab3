// A session's commands keep their order. While one waits, a disconnect or a kill switch behind it must still not leave
// the session's orders to trade in other products.
import type { CancelAhead, Command } from '@legwork/protocol';
import { countLooks } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { CommandReader } from '../wire/command-reader.ts';
import type { Lane } from './lane.ts';

/** The cancels of the lane's waiting commands. It reads each run once. */
export function cancelsAhead(venue: Venue, lane: Lane): Command[] {
  const found = new Map<string | undefined, Command>();
  const { runs } = lane;
  for (const { id, commands } of runs.slice(runs.findLastIndex((run) => run.id <= lane.readThrough) + 1)) {
    lane.readThrough = id;
    countLooks(commands.length >> 3);
    const reader = new CommandReader(commands);
    for (let command = reader.next(); command !== undefined; command = reader.next()) {
      const body = cancelsOf(venue, lane, command);
      if (body)
        found.set(body.killSwitch?.efid, { session: command.session, fix: undefined, kind: 'cancelAhead', body });
    }
  }
  return [...found.values()];
}

function cancelsOf(venue: Venue, lane: Lane, { session, kind, body }: Command): CancelAhead | undefined {
  if (kind === 'disconnect') return { killSwitch: undefined };
  if (kind !== 'request' && kind !== 'refused') return undefined;
  const { lastRequestId, tradesFor } = venue.session(session);
  // A request whose id does not rise will be rejected.
  if (body.requestId <= Math.max(lastRequestId, lane.highestRequestId)) return undefined;
  lane.highestRequestId = body.requestId;
  const isKill = kind === 'request' && body.kind === 'killSwitch' && !body.body.reset;
  return isKill && tradesFor?.firm(body.body.efid) ? { killSwitch: body.body } : undefined;
}
