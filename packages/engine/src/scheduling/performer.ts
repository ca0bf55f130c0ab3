// Runs commands and steps for the scheduler, and writes down what ran, in the form that `replay.ts` reads.
import { Command, frame, type Init, type Step, Writer, writeFrame } from '@legwork/protocol';
import { settlesAtOnce } from '../matching/reactions/settle.ts';
import { Parts } from '../state/parts.ts';
import type { Product } from '../state/product.ts';
import type { Venue } from '../venue.ts';
import { dispatch } from './dispatch.ts';
import { mayPause, type Scope } from './scope.ts';
import { conclude, finishAtOnce, type Pace, type Task, type Tasks } from './tasks.ts';

/** A command that did not end at once. */
export interface Unfinished {
  /** What it ran. */
  steps: Step[];
  /** What is left. */
  tasks: Task[];
}

function stepOf({ products }: Task, changes: number | undefined): Step {
  return { product: (products[0] as Product).number, changes };
}

export class Performer {
  /** The batch's commands, as the journal will have them. */
  readonly commands = new Writer(1 << 16);
  private readonly venue: Venue;
  private readonly tasks: Tasks;
  private readonly pace: Pace;

  constructor(venue: Venue, tasks: Tasks, pace: Pace) {
    this.venue = venue;
    this.tasks = tasks;
    this.pace = pace;
  }

  /** The caller writes the command down: as it is if it ended, and otherwise by `recordInSteps`. */
  begin(command: Command, scope: Scope): Unfinished | undefined {
    const { venue } = this;
    const isPausable = mayPause(venue, command);
    const work = dispatch(venue, command);
    if (work === undefined && settlesAtOnce(venue)) return void conclude(venue);
    if (!isPausable || (scope.length === 0 && !(work instanceof Parts))) return void finishAtOnce(venue, work);
    if (work instanceof Parts) {
      const unfinished = this.advance(this.tasks.add(scope, work));
      return unfinished.tasks.length > 0 ? unfinished : undefined;
    }
    const paused = this.tasks.start(scope, work, this.pace);
    return paused && { steps: [stepOf(paused.task, paused.changes)], tasks: [paused.task] };
  }

  /** For a command of the scheduler's own. Returns the tasks that are left. */
  beginAndRecord(command: Command, scope: Scope): Task[] {
    const unfinished = this.begin(command, scope);
    if (unfinished) this.recordInSteps(frame(Command, command), unfinished);
    else this.record(command);
    return unfinished?.tasks ?? [];
  }

  recordInSteps(command: Uint8Array, { steps }: Unfinished): void {
    this.record({ kind: 'inSteps', body: {} });
    this.commands.raw(command);
    this.recordSteps(steps);
  }

  /** Returns the tasks that are left, or nothing if none could run. */
  resume(tasks: readonly Task[]): Task[] | undefined {
    const unfinished = this.advance(tasks);
    this.recordSteps(unfinished.steps);
    return unfinished.steps.length > 0 ? unfinished.tasks : undefined;
  }

  /** Runs those that may, until one pauses. That one goes to the back, so that a small part never waits for a large. */
  private advance(tasks: readonly Task[]): Unfinished {
    const steps: Step[] = [];
    const waiting: Task[] = [];
    let paused: Task | undefined;
    for (const task of tasks) {
      if (paused || !this.tasks.mayRun(task)) {
        waiting.push(task);
        continue;
      }
      const changes = this.tasks.run(task, this.pace);
      steps.push(stepOf(task, changes));
      if (changes !== undefined) paused = task;
    }
    return { steps, tasks: paused ? [...waiting, paused] : waiting };
  }

  private recordSteps(steps: readonly Step[]): void {
    for (const body of steps) this.record({ kind: 'step', body });
  }

  private record(command: Init<Command>): void {
    writeFrame(this.commands, Command, command);
  }
}
