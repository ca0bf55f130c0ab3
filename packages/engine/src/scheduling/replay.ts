import type { Command } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { present } from '../assert.ts';
import type { Venue } from '../venue.ts';
import { CommandReader } from '../wire/command-reader.ts';
import { dispatch } from './dispatch.ts';
import { scopeOf } from './scope.ts';
import { runAtOnce, type Tasks } from './tasks.ts';

/** Runs a batch as the scheduler once did. Its commands say where each timer ran, and where each task paused. */
export function replayScheduled(venue: Venue, tasks: Tasks, time: Time, commands: Uint8Array): void {
  const reader = new CommandReader(commands);
  let isInSteps = false;
  const begin = (command: Command): void => {
    if (command.kind !== 'timer') venue.moveTo(time);
    if (isInSteps) tasks.add(scopeOf(venue, command), dispatch(venue, command));
    else runAtOnce(venue, command);
  };
  for (let command = reader.next(); command !== undefined; command = reader.next()) {
    if (command.kind === 'step') {
      const product = present([...venue.products.values()][command.body.product - 1], "a step's product");
      tasks.replay(present(tasks.firstIn(product), "a step's task"), command.body.changes);
    } else if (command.kind !== 'inSteps') begin(command);
    isInSteps = command.kind === 'inSteps';
  }
}
