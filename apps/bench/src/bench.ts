import { inlineMore, SetupError } from '@legwork/exchange';
import { Command } from 'commander';
import { addCreations } from './benchmarks/creations.ts';
import { addEngine } from './benchmarks/engine.ts';
import { addFanout } from './benchmarks/fanout.ts';
import { addLatency } from './benchmarks/latency.ts';
import { addLegging } from './benchmarks/legging.ts';
import { addPaced } from './benchmarks/paced.ts';
import { addRestart } from './benchmarks/restart.ts';
import { addScale } from './benchmarks/scale.ts';
import { addSpreads } from './benchmarks/spreads.ts';
import { addWire } from './benchmarks/wire.ts';
import { addSizing } from './drills/failover-sizing.ts';

// As in the server. It holds for the peer too.
inlineMore();

const program = new Command('npm run -s bench --').description(
  'Benchmarks. docs/benchmarks.md has their methods and figures.',
);
for (const add of [
  addEngine,
  addWire,
  addLatency,
  addSpreads,
  addScale,
  addFanout,
  addPaced,
  addRestart,
  addCreations,
  addLegging,
  addSizing,
])
  add(program);
await program.parseAsync().catch((error: Error) => {
  console.error(
    error instanceof SetupError || error instanceof RangeError || 'syscall' in error ? error.message : error,
  );
  process.exitCode = 1;
});
process.exit();
