import { run } from '@legwork/harness';
import { addFailover } from './cluster/failover.ts';
import { addLostDisk } from './cluster/lost-disk.ts';
import { addUpgrade } from './cluster/upgrade.ts';
import { addCrash } from './crash.ts';
import { addFuzz } from './fuzz/fuzz.ts';
import { addSoak } from './fuzz/soak.ts';
import { addNeighbours } from './neighbours/neighbours.ts';
import { addSimulate } from './simulate/simulate.ts';
import { addWeek } from './week/week.ts';

// A drill starts many servers, and a cold one is the harder case.
process.env.LEGWORK_WARM_UP_MS ??= '0';

await run('drill', 'Failure drills. Each exits with 1 if it finds a fault.', [
  addCrash,
  addFailover,
  addLostDisk,
  addUpgrade,
  addSimulate,
  addFuzz,
  addSoak,
  addNeighbours,
  addWeek,
]);
