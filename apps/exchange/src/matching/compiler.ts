import { setFlagsFromString } from 'node:v8';

/** These hold for the whole process, and change no result. */
export function tuneCompiler(): void {
  // The engine is many small functions, and V8 stops inlining them at 920 bytes of bytecode in one compilation. Three
  // times this budget gains an eighth more speed, but its longer compilations lengthen the tail.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=4000');
  setFlagsFromString('--max-inlined-bytecode-size-absolute=30000');
  // V8 would ignore a function's first calls, and so be surprised when their rare case came again.
  setFlagsFromString('--no-lazy-feedback-allocation');
}
