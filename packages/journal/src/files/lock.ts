// A server holds its folder by listening on a socket in it. The system closes that socket however the process ends,
// and it can be reached from another container that shares the folder.
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdir, realpath, rm, symlink } from 'node:fs/promises';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { JournalError } from '../journal.ts';

/** The path of a socket is limited to about 100 bytes. */
const LONGEST_FOLDER_BYTES = 70;

async function listen(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).listen(path);
  await once(server, 'listening');
  return server.unref();
}

function isHeld(path: string): Promise<boolean> {
  const socket = connect(path);
  return once(socket, 'connect')
    .then(
      () => true,
      (error: NodeJS.ErrnoException) =>
        error.code !== 'ECONNREFUSED' && error.code !== 'ENOENT' && error.code !== 'ENOTSOCK',
    )
    .finally(() => socket.destroy());
}

function inUse(folder: string): JournalError {
  return new JournalError(`the data folder ${folder} is in use by another server; stop that server first`);
}

async function lockByPipe(folder: string): Promise<() => Promise<void>> {
  const name = createHash('sha256').update(folder.toLowerCase()).digest('hex');
  const server = await listen(`\\\\.\\pipe\\legwork-${name}`).catch(() => Promise.reject(inUse(folder)));
  return async () => void server.close();
}

export async function lockFolder(given: string): Promise<() => Promise<void>> {
  const folder = await realpath(given);
  if (process.platform === 'win32') return lockByPipe(folder);
  const own = `lock-${randomBytes(6).toString('hex')}`;
  const alias = Buffer.byteLength(folder) > LONGEST_FOLDER_BYTES ? join(tmpdir(), own) : undefined;
  if (alias) await symlink(folder, alias);
  try {
    // Each server listens before it looks, so of two that start together at least one sees the other.
    const server = await listen(join(alias ?? folder, own));
    const release = async (): Promise<void> => {
      server.close();
      await rm(join(folder, own), { force: true });
    };
    for (const other of (await readdir(folder)).filter((name) => /^lock-[0-9a-f]{12}$/.test(name) && name !== own)) {
      if (await isHeld(join(alias ?? folder, other))) {
        await release();
        throw inUse(given);
      }
      await rm(join(folder, other), { force: true });
    }
    return release;
  } finally {
    if (alias) await rm(alias);
  }
}
