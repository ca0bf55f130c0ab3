import type { Command, TimerDue } from '@legwork/protocol';
import { assert } from '../assert.ts';
import { connect } from '../commands/login.ts';
import { handleRefused, handleRequest } from '../commands/requests.ts';
import { cancelAhead, disconnect, start } from '../commands/sessions.ts';
import { handleDeskAction } from '../desk/actions.ts';
import { handleFixCommand } from '../fix/commands.ts';
import { releaseHeld } from '../fix/held-orders.ts';
import { decideQuota } from '../instruments/creation.ts';
import type { Work } from '../state/parts.ts';
import type { Venue } from '../venue.ts';

function runTimer(venue: Venue, { kind, id, due }: TimerDue): Work {
  const run = venue.timers.find(kind, id)?.run;
  assert(run, 'a timer that is run has been set');
  venue.timers.clear(kind, id);
  venue.moveTo(due);
  return run();
}

/** Begins a command, and gives what it has still to do. */
export function dispatch(venue: Venue, command: Command): Work {
  if (command.fix !== undefined) return handleFixCommand(venue, command, command.fix);
  const { kind, body } = command;
  if (kind === 'request') return handleRequest(venue, venue.session(command.session), body);
  if (kind === 'refused') return void handleRefused(venue, venue.session(command.session), body);
  if (kind === 'connect') return connect(venue, venue.session(command.session), body);
  if (kind === 'disconnect') return disconnect(venue, venue.session(command.session), body);
  if (kind === 'cancelAhead') return cancelAhead(venue, venue.session(command.session), body);
  if (kind === 'quotaDecision') return decideQuota(venue, body, releaseHeld);
  if (kind === 'desk') return handleDeskAction(venue, body);
  if (kind === 'timer') return runTimer(venue, body);
  assert(kind === 'start', 'every command is known');
  return start(venue, body);
}
