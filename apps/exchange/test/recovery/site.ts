// A venue file and its data folder, for the length of one test.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { newSecret, readVenueFile } from '../../../../packages/config/src/index.ts';
import { scratchFolder } from '../../../../test/support/processes.ts';
import { startLife } from './life.ts';

export const MONDAY = '2026-03-16 09:00';
export const [CALL, HIGHER_CALL, HIGHEST_CALL] = [6600, 6650, 6700].map((strike) => `SPXW260417C0${strike}000`);

export function flipByte(path, offset) {
  const bytes = readFileSync(path);
  bytes[offset] ^= 1;
  writeFileSync(path, bytes);
}

export class Site {
  folder = scratchFolder();
  file = join(this.folder, 'venue.yaml');
  data = join(this.folder, 'data');

  constructor(keys = {}) {
    const { secret, hash } = newSecret();
    const firm = (name) => ({ efids: [name], sessions: { [name.toLowerCase()]: { secret_hash: hash } } });
    this.secret = secret;
    this.keys = {
      order_port: 0,
      feed_port: 0,
      http_port: 0,
      desk_token_hash: hash,
      products: {
        VX: { contracts: ['VX/J6', 'VX/K6', 'VX/M6'], spreads: ['-1 VX/J6 +1 VX/K6'] },
        SPX: { contracts: [CALL, HIGHER_CALL, HIGHEST_CALL] },
      },
      firms: { ALPHA: firm('ALPHA'), BETA: firm('BETA') },
      ...keys,
    };
  }

  /** Writes the venue file as `keys` now has it. */
  write() {
    writeFileSync(this.file, JSON.stringify({ ...this.keys, data: this.data }));
    return this.file;
  }

  async start(time = MONDAY) {
    const life = await startLife(readVenueFile(this.write()), this.secret, time);
    onTestFinished(() => life.exchange.stop());
    return life;
  }

  /** Goes on from the files as they are at this moment, which is all that a killed server leaves. */
  async crash(life) {
    const copy = scratchFolder();
    cpSync(this.data, copy, { recursive: true, filter: (path) => !basename(path).startsWith('lock-') });
    this.data = copy;
    await life.stop();
  }

  /** Oldest first. */
  files(kind = '') {
    return readdirSync(this.data)
      .filter((name) => name.startsWith(kind))
      .map((name) => join(this.data, name));
  }
}
