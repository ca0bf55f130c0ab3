import { dirname } from 'node:path';
import { parseChicagoTime } from '@legwork/rules';
import { Words } from '../language/words.ts';
import { type Action, parseAction } from './actions.ts';
import { type Expectation, parseExpectation } from './expectations.ts';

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

function parseStep(text: string, line: number, file: string): Step {
  const isExpectation = text.startsWith('>');
  const words = new Words(isExpectation ? text.slice(1) : text);
  try {
    let step: Step;
    if (isExpectation)
      step = {
        line,
        text,
        kind: 'expectation',
        expectsRejection: words.peek() === 'rejected',
        expectation: parseExpectation(words),
      };
    else if (words.takeIf('at')) {
      step = { line, text, kind: 'at', time: words.rest().join(' ') };
      parseChicagoTime(step.time, '2000-01-01');
    } else step = { line, text, kind: 'action', action: parseAction(words, dirname(file)) };
    words.end();
    return step;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { line, text, kind: 'unreadable', cause: error.message };
  }
}

/** A file with no `case` line is one case. */
export function parseScenario(source: string, file: string): Case[] {
  const preamble: Step[] = [];
  const cases: Case[] = [];
  for (const [index, raw] of source.split('\n').entries()) {
    const text = raw.replace(/#.*/, '').trim();
    if (/^case(\s|$)/.test(text)) cases.push({ title: text.slice(4).trim(), line: index + 1, steps: [...preamble] });
    else if (text !== '') (cases.at(-1)?.steps ?? preamble).push(parseStep(text, index + 1, file));
  }
  return cases.length > 0 ? cases : [{ title: file, line: 1, steps: preamble }];
}
