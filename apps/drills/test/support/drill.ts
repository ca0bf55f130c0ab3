import { join } from 'node:path';
import { ROOT, startProgram } from '../../../../test/support/processes.ts';

/** Starts the built drill, which prints its result as a line of JSON. */
export function startDrill(...args) {
  return startProgram(process.execPath, [join(ROOT, 'apps/drills/dist/drill.js'), ...args, '--json']);
}
