import { engineOf } from '@legwork/exchange';
import type { RigEngine } from '@legwork/harness';

/** The engine revision of the first release. */
const RELEASED = 1;

export function releasedEngine(): RigEngine {
  return engineOf(RELEASED).empty();
}
