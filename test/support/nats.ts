import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { chosenNats, HOW_TO_GET_NATS, startNatsCluster, versionOf } from '../../packages/harness/src/programs/nats.ts';
import { pathOf } from '../../packages/harness/src/programs/program.ts';
import { isNatsBefore, SUPPORTED_NATS } from '../../packages/journal/src/index.ts';
import { findProgram } from './processes.ts';

export const natsProgram = chosenNats() ?? findProgram('nats-server', HOW_TO_GET_NATS);
export const hasNats = natsProgram !== undefined;

const isOld = (program) => isNatsBefore(versionOf(program), SUPPORTED_NATS);

/** Without it, a test is skipped with a line on how to get it, and under CI fails. */
export function hasSupportedNats() {
  if (hasNats && !isOld(natsProgram)) return true;
  const need = `nats-server ${SUPPORTED_NATS} or later`;
  if (process.env.CI) throw new Error(`${need} is needed under CI: ${HOW_TO_GET_NATS}`);
  console.warn(`Skipping the tests that need ${need}: ${HOW_TO_GET_NATS}`);
  return false;
}

/** One that is too old, if there is one about, as Debian's own is. */
export const findOldNats = () => [natsProgram, pathOf('nats-server')].find((program) => program && isOld(program));

/** Three real nodes of the test's own, for one that kills them. */
export async function startNats(settings = '', program = natsProgram) {
  const cluster = await startNatsCluster({ program, settings });
  onTestFinished(() => cluster.stop());
  return cluster;
}

/** Three real nodes for a whole suite, whose tests each use a journal of another name. */
export function sharedNats(settings = () => '') {
  const shared = {};
  beforeAll(
    async () => void Object.assign(shared, await startNatsCluster({ program: natsProgram, settings: settings() })),
  );
  afterAll(() => shared.stop?.());
  return shared;
}
