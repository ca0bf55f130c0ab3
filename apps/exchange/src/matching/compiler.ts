import { setFlagsFromString } from 'node:v8';

/**
 * The engine is many small functions, and V8 stops inlining them at 920 bytes of bytecode in one compilation. This
 * raises that budget for the process, which changes no result.
 */
export function inlineMore(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=24000');
  setFlagsFromString('--max-inlined-bytecode-size-absolute=48000');
}
