// A server's standard output and error, which must never hold up trading or the exit.
import { type BigIntStats, closeSync, constants, fstatSync, openSync } from 'node:fs';
import { hostname } from 'node:os';
import { isatty } from 'node:tty';
import { inspect } from 'node:util';
import { type Logger, levels, pino } from 'pino';
import { Outlet } from './outlet.ts';

const EXIT_WAIT_MS = 2000;

const outlets = new Map<string, Outlet>();

export function droppedLogLines(): number {
  return [...outlets.values()].reduce((sum, { dropped }) => sum + dropped, 0);
}

function describeGap(dropped: number, cause: string): string {
  const line = { level: levels.values.warn, time: Date.now(), pid: process.pid, hostname: hostname() };
  return `${JSON.stringify({ ...line, dropped, cause, msg: 'log lines were dropped' })}\n`;
}

/** After a plain `fstatSync` of a pipe, Node's next `require` stops following links, and misses linked packages. */
function statusOf(fd: number): BigIntStats {
  return fstatSync(fd, { bigint: true });
}

/**
 * A write that blocks would keep the process from exiting. Node leaves a terminal blocking, and any process that shares
 * a pipe can make it so. Linux opens either anew, with flags of its own.
 */
function nonBlocking(fd: number): number {
  if (process.platform !== 'linux' || !(isatty(fd) || statusOf(fd).isFIFO())) return fd;
  try {
    return openSync(`/proc/self/fd/${fd}`, constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  } catch {
    // It is another user's, or has no reader.
    return fd;
  }
}

/** Both streams share an outlet where they go to one place, so that their lines stay whole and in order. */
function outletOf(fd: number): Outlet {
  const { dev, ino } = statusOf(fd);
  const place = ino === 0n ? `descriptor ${fd}` : `${dev}:${ino}`;
  const outlet = outlets.get(place) ?? new Outlet(nonBlocking(fd), describeGap);
  outlets.set(place, outlet);
  return outlet;
}

/** The stream itself is diverted, since Node's warnings, libraries and worker threads write to it too. */
function divert(stream: NodeJS.WriteStream & { fd: number }): void {
  const outlet = outletOf(stream.fd);
  stream._writev = undefined;
  stream._write = (chunk: string | Buffer, _, done): void => {
    outlet.write(chunk.toString());
    done();
  };
}

/** Call it once, before anything is written. It takes over both standard streams, and logs to the one given. */
export function openProcessLog(level: string, stream: NodeJS.WriteStream): Logger {
  divert(process.stdout);
  divert(process.stderr);
  // Node's own report goes round the stream, and would block on a stopped terminal.
  process.on('uncaughtException', (error) => {
    process.stderr.write(`${inspect(error)}\n`);
    process.exit(1);
  });
  const terminals = [0, 1, 2].filter(isatty);
  process.on('exit', () => {
    const deadlineMs = performance.now() + EXIT_WAIT_MS;
    for (const outlet of outlets.values()) outlet.flush(deadlineMs);
    // Node aborts if it cannot restore a terminal that has hung up, but passes over one that is closed.
    for (const fd of terminals) if (!isatty(fd)) closeSync(fd);
  });
  return pino({ level }, stream);
}
