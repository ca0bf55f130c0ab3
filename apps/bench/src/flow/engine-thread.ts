// The engine is timed on a thread of its own, as it runs in the server: the peer's heap and code are not beside it.
import { parentPort, workerData } from 'node:worker_threads';
import { flowRig } from './flow-rig.ts';

/** The last round's engine is kept, or V8 would throw away the code that it compiled for it. */
let rig = flowRig();

parentPort?.on('message', () => {
  rig = flowRig();
  parentPort?.postMessage(rig.runSummed(workerData as Uint8Array[]));
});
