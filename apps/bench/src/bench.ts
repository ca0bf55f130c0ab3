import { tuneCompiler } from '@legwork/exchange';
import { run } from '@legwork/harness';
import { addCreations } from './benchmarks/creations.ts';
import { addEngine } from './benchmarks/engine.ts';
import { addSizing } from './benchmarks/failover-sizing.ts';
import { addFanout } from './benchmarks/fanout.ts';
import { addFix } from './benchmarks/fix.ts';
import { addLatency } from './benchmarks/latency.ts';
import { addLegging } from './benchmarks/legging.ts';
import { addLookup } from './benchmarks/lookup.ts';
import { addPaced } from './benchmarks/paced.ts';
import { addQuotes } from './benchmarks/quotes.ts';
import { addRestart } from './benchmarks/restart.ts';
import { addScale } from './benchmarks/scale.ts';
import { addSpreads } from './benchmarks/spreads.ts';
import { addWire } from './benchmarks/wire.ts';

// As in the server. It holds for the peer too.
tuneCompiler();

await run('bench', 'Benchmarks. docs/benchmarks.md has their methods and figures.', [
  addEngine,
  addQuotes,
  addWire,
  addFix,
  addLatency,
  addSpreads,
  addScale,
  addFanout,
  addLookup,
  addPaced,
  addRestart,
  addCreations,
  addLegging,
  addSizing,
]);
