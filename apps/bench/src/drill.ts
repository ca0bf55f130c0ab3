import { Command } from 'commander';
import { addCrash } from './drills/crash.ts';
import { addFailover } from './drills/failover.ts';
import { addFuzz } from './drills/fuzz.ts';
import { addSimulate } from './drills/simulate.ts';
import { addSoak } from './drills/soak.ts';

const program = new Command('npm run -s drill --').description(
  'Failure drills. Each exits with 1 if it finds a fault.',
);
for (const add of [addCrash, addFailover, addSimulate, addFuzz, addSoak]) add(program);
await program.parseAsync().catch((error: Error) => {
  console.error(error);
  process.exitCode = 1;
});
process.exit();
