import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newSecret } from '../../packages/config/src/index.ts';
import { FREE_PORTS, legwork, scratchFolder, startLegwork } from './processes.ts';

/** An empty venue of this name, and the ways to run the command on it. */
export function venueNamed(name, env = {}) {
  const cwd = scratchFolder();
  const venue = { name, desk_token_hash: newSecret().hash, products: { VX: { list_months: 1 } }, firms: {} };
  writeFileSync(join(cwd, 'venue.yaml'), JSON.stringify(venue));
  return {
    run: (...args) => legwork(args, { cwd, env }),
    serve: (...args) => startLegwork(['serve', '--lease-ms', '600000', ...FREE_PORTS, ...args], { cwd, env }),
    relay: (...args) => startLegwork(['relay', '--feed-port', '0', '--http-port', '0', ...args], { cwd, env }),
  };
}

export const READY = /"msg":"ready"/;
export const STANDING_BY = /"msg":"standing by"/;
