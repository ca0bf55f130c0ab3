// Moves a guide's ports, which are all from 7000 to 7999, to free ones.
import { freePort } from '../../support/processes.ts';

const PORT = /(?<=:|port:? )7\d{3}\b/g;
const DEFAULTS = ['7001', '7002', '7080'];

/** `swaps` is the same change as a sed script, for what `legwork init` writes. There, any other port becomes 0. */
export async function onFreePorts(guide) {
  const ports = [...new Set([...DEFAULTS, ...(guide.match(PORT) ?? [])])];
  const found = new Set();
  while (found.size < ports.length) found.add(await freePort());
  const free = (port) => [...found][ports.indexOf(port)];
  const swaps = [...ports.map((port) => `s/_port: ${port}$/_port: ${free(port)}/`), 's/_port: 7...$/_port: 0/'];
  return { text: guide.replace(PORT, free), swaps: swaps.join(';') };
}
