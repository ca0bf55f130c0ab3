import { RejectedError } from '@legwork/client';
import { SetupError } from '@legwork/config';
import type { Case, Step } from './parse.ts';
import { Stage } from './stage.ts';

export interface Failure {
  line: number;
  text: string;
  expected?: string;
  actual?: string;
  /** For a line that could not be read or carried out. */
  cause?: string;
}

/** Returns the failure, if there is one. A command must be accepted unless `> rejected` follows it. */
async function play(
  stage: Stage,
  step: Step,
  next: Step | undefined,
): Promise<Omit<Failure, 'line' | 'text'> | undefined> {
  if (step.kind === 'expectation') {
    const { expected, actual } = step.expectation(stage);
    const { rejected } = stage.outcome;
    if (expected === actual) return undefined;
    return { expected, actual: rejected && actual.startsWith('rejected') ? `${actual} (${rejected.text})` : actual };
  }
  stage.outcome = {};
  try {
    if (step.kind === 'at') await stage.venue.advanceTo(step.time);
    else if (step.kind === 'action') await step.action(stage);
  } catch (error) {
    if (!(error instanceof RejectedError)) throw error;
    stage.outcome = { rejected: error };
    if (next?.kind !== 'expectation' || !next.expectsRejection)
      return { expected: 'accepted', actual: `rejected ${error.reason} (${error.text})` };
  }
  await stage.venue.sync();
  return undefined;
}

export async function playAll(stage: Stage, steps: readonly Step[]): Promise<Failure[]> {
  const failures: Failure[] = [];
  for (const [index, step] of steps.entries()) {
    const failure = await play(stage, step, steps[index + 1]).catch((error: Error) => {
      if (error instanceof RangeError || error instanceof SetupError) return { cause: error.message };
      return { cause: error instanceof RejectedError ? error.text : String(error) };
    });
    if (failure) failures.push({ line: step.line, text: step.text, ...failure });
    // What follows a command that failed would only fail too.
    if (failure && step.kind !== 'expectation') break;
  }
  return failures;
}

/** Plays the case on a fresh venue. */
export async function runCase({ line, title, steps }: Case): Promise<Failure[]> {
  const unreadable = steps.flatMap((step) =>
    step.kind === 'unreadable' ? { line: step.line, text: step.text, cause: step.cause } : [],
  );
  if (unreadable.length > 0) return unreadable;
  const [first, ...rest] = steps;
  if (first?.kind !== 'at' || !/^\d{4}-/.test(first.time)) {
    return [
      {
        line: first?.line ?? line,
        text: first?.text ?? title,
        cause: 'a case starts with a date and time, such as "at 2026-03-16 09:00"',
      },
    ];
  }
  const stage = await Stage.start(first.time);
  const failures = await playAll(stage, rest);
  const expected = 'legs that are in ratio and add up to the net price';
  for (const actual of stage.unbalancedFills()) failures.push({ line, text: `case ${title}`, expected, actual });
  await stage.venue
    .close()
    .catch((error: Error) =>
      failures.push({ line, text: `case ${title}`, cause: `the venue failed: ${error.message}` }),
    );
  return failures;
}
