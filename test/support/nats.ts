import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { HOW_TO_GET_NATS, startNatsCluster } from '../../apps/bench/src/nats.ts';
import { findProgram } from './processes.ts';

export const natsProgram = findProgram('nats-server', HOW_TO_GET_NATS);
export const hasNats = natsProgram !== undefined;

/** Three real nodes of the test's own, for one that kills them. */
export async function startNats(settings = '') {
  const cluster = await startNatsCluster({ program: natsProgram, settings });
  onTestFinished(() => cluster.stop());
  return cluster;
}

/** Three real nodes for a whole suite, whose tests each use a journal of another name. */
export function sharedNats() {
  const shared = {};
  beforeAll(async () => void Object.assign(shared, await startNatsCluster({ program: natsProgram })));
  afterAll(() => shared.stop?.());
  return shared;
}
