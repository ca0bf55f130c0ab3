import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { chosenNats, HOW_TO_GET_NATS, startNatsCluster, versionOf } from '../../packages/harness/src/programs/nats.ts';
import { pathOf } from '../../packages/harness/src/programs/program.ts';
import { isNatsBefore, SUPPORTED_NATS } from '../../packages/journal/src/index.ts';
import { program } from './needs.ts';

export const NATS = program('nats-server', HOW_TO_GET_NATS, chosenNats());

const isOld = (path) => isNatsBefore(versionOf(path), SUPPORTED_NATS);

/** These two are functions, since asking a server for its version takes a moment. */
export function supportedNats() {
  return { ...NATS, name: `nats-server ${SUPPORTED_NATS} or later`, isMet: NATS.isMet && !isOld(NATS.path) };
}

export function oldNats() {
  const path = [NATS.path, pathOf('nats-server')].find((each) => each && isOld(each));
  return {
    name: `a nats-server older than ${SUPPORTED_NATS}`,
    howToGet: 'on Debian, apt-get install nats-server',
    path,
    isMet: Boolean(path),
  };
}

/** Three real nodes of the test's own, for one that kills them. */
export async function startNats(settings = '', path = NATS.path) {
  const cluster = await startNatsCluster({ program: path, settings });
  onTestFinished(() => cluster.stop());
  return cluster;
}

/** Three real nodes for a whole suite, whose tests each use a journal of another name. */
export function sharedNats(settings = () => '') {
  const shared = {};
  beforeAll(
    async () => void Object.assign(shared, await startNatsCluster({ program: NATS.path, settings: settings() })),
  );
  afterAll(() => shared.stop?.());
  return shared;
}
