import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { PROTOC, program } from './needs.ts';
import { ROOT, scratchFolder } from './processes.ts';

// Debian's protobuf is for Debian's Python, which may not be the first on the path.
export const PYTHON = program(
  'python3 with protobuf',
  'apt-get install python3-protobuf',
  ['/usr/bin/python3', 'python3'].find((path) => spawnSync(path, ['-c', 'import google.protobuf']).status === 0),
);

/** A folder for PYTHONPATH, with the modules that a client needs. */
export function pythonModules() {
  const modules = scratchFolder();
  const schemas = ['common', 'orders', 'market_data'].map((name) => `legwork/v1/${name}.proto`);
  execFileSync(PROTOC.path, [`--proto_path=${join(ROOT, 'proto')}`, `--python_out=${modules}`, ...schemas]);
  return modules;
}
