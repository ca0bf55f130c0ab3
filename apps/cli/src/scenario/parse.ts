import { dirname } from 'node:path';
import { errorAt, FILE_LIMITS, grouped, linesOf } from '@legwork/config';
import { parseChicagoTime } from '@legwork/rules';
import { Words } from '../language/words.ts';
import { parseAction } from './actions.ts';
import { type Expectation, parseExpectation } from './expectations.ts';
import type { Action } from './stage.ts';

const LIMIT = FILE_LIMITS.scenario;
const SHOWN_LENGTH = 200;

/** `text` is for messages, and a long one is cut. */
export type Step = { line: number; text: string } & (
  | { kind: 'at'; time: string }
  | { kind: 'action'; action: Action }
  | { kind: 'expectation'; expectation: Expectation; expectsRejection: boolean }
  | { kind: 'unreadable'; cause: string }
);

export interface Case {
  title: string;
  line: number;
  /** The lines above the file's first case come first. */
  steps: Step[];
}

function stepOf(words: Words, text: string, line: number, file: string): Step {
  if (text.startsWith('>')) {
    const expectsRejection = words.peek() === 'rejected';
    return { line, text, kind: 'expectation', expectsRejection, expectation: parseExpectation(words) };
  }
  if (!words.takeIf('at')) return { line, text, kind: 'action', action: parseAction(words, dirname(file)) };
  const time = words.rest().join(' ');
  parseChicagoTime(time, '2000-01-01');
  return { line, text, kind: 'at', time };
}

function shown(text: string): string {
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
}

function parseStep(text: string, line: number, file: string): Step {
  const words = new Words(text.replace(/^>/, ''));
  const step = stepOf(words, shown(text), line, file);
  words.end();
  return step;
}

/** The line's steps, or else one that says why it cannot be read. */
function readable(text: string, line: number, read: () => Step[]): Step[] {
  try {
    if (text.includes('\ufffd')) throw new RangeError('this line is not in UTF-8; save the file as UTF-8');
    return read();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return [{ line, text: shown(text), kind: 'unreadable', cause: error.message }];
  }
}

/** A file with no `case` line is one case. One that is past a limit throws a SetupError. */
export function parseScenario(source: string, file: string): Case[] {
  const preamble: Step[] = [];
  const cases: Case[] = [];
  const lines = linesOf(source, file, LIMIT);
  for (const [index, raw] of lines.entries()) {
    const [text, line] = [new Words(raw).rest().join(' '), index + 1];
    if (/^case( |$)/.test(text)) {
      if (preamble.length * (cases.length + 1) > LIMIT.lines) {
        const cause = `the lines above the first case are played too often: they are played once for each case, and the limit is ${grouped(LIMIT.lines)} lines in all`;
        throw errorAt(file, line, cause);
      }
      const title = readable(text, line, () => []);
      cases.push({ title: shown(text.slice('case '.length)), line, steps: [...preamble, ...title] });
    } else if (text !== '') {
      (cases.at(-1)?.steps ?? preamble).push(...readable(text, line, () => [parseStep(text, line, file)]));
    }
  }
  return cases.length > 0 ? cases : [{ title: file, line: 1, steps: preamble }];
}
