// A running demo or server leaves its addresses in the user's own folder, so that other commands need no options.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

interface Entry {
  pid: number;
  startedMs: number;
  urls: { orders: string; feed: string; http: string; fix?: string };
}

export interface DemoEntry extends Entry {
  secrets: Record<string, string>;
}

interface ServerEntry extends Entry {
  /** Its real path. */
  venueFile: string;
}

interface Entries {
  demo: DemoEntry;
  server: ServerEntry;
}

function folder(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'legwork');
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Returns the way to take the entry out again, or nothing if it could not be written. */
export function announce<Kind extends keyof Entries>(
  kind: Kind,
  entry: Omit<Entries[Kind], 'pid' | 'startedMs'>,
): (() => void) | undefined {
  try {
    const path = join(folder(), `${kind}-${process.pid}.json`);
    mkdirSync(folder(), { recursive: true, mode: 0o700 });
    writeFileSync(path, JSON.stringify({ ...entry, pid: process.pid, startedMs: Date.now() }), { mode: 0o600 });
    return () => rmSync(path, { force: true });
  } catch {
    return undefined;
  }
}

/** Newest first. The entry of one that was killed is removed. */
export function running<Kind extends keyof Entries>(kind: Kind): Entries[Kind][] {
  try {
    const paths = readdirSync(folder())
      .filter((name) => new RegExp(`^${kind}-\\d+\\.json$`).test(name))
      .map((name) => join(folder(), name));
    const entries = paths.flatMap((path) => {
      const entry = JSON.parse(readFileSync(path, 'utf8')) as Entries[Kind];
      if (isRunning(entry.pid)) return entry;
      rmSync(path, { force: true });
      return [];
    });
    return entries.sort((a, b) => b.startedMs - a.startedMs);
  } catch {
    return [];
  }
}
