// What a user's file may hold. Each bound is far above real use, and keeps the largest file well under 1 GB of memory.
import { errorAt, SetupError } from '../errors.ts';

export interface FileLimit {
  /** As a message names it. */
  kind: string;
  bytes: number;
}

export interface LineLimit extends FileLimit {
  lines: number;
  lineLength: number;
}

const KIB = 1 << 10;
const MIB = 1 << 20;

export const FILE_LIMITS = {
  chain: { kind: 'a chain', bytes: 16 * MIB, lines: 200_000, lineLength: 64 * KIB, series: 100_000, cellLength: 200 },
  venue: {
    kind: 'a venue file',
    bytes: 8 * MIB,
    tokens: 1_500_000,
    collections: 200_000,
    depth: 32,
    entries: 100_000,
    valueLength: 64 * KIB,
    counts: { products: 10_000, firms: 10_000, EFIDs: 50_000, sessions: 50_000, 'contracts and spreads': 100_000 },
  },
  scenario: { kind: 'a scenario', bytes: 8 * MIB, lines: 250_000, lineLength: MIB },
  pem: { kind: 'a certificate or a key', bytes: 4 * MIB },
  secrets: { kind: 'a secrets file', bytes: 2 * MIB, lines: 50_000, lineLength: 64 * KIB },
  secret: { kind: 'a secret', bytes: 64 * KIB },
  shellLine: { kind: 'a line of the shell', bytes: 64 * KIB },
} as const;

export function grouped(count: number): string {
  return count.toLocaleString('en-US');
}

export function sizeOf({ bytes }: FileLimit): string {
  return bytes >= MIB ? `${bytes / MIB} MiB` : `${bytes / KIB} KiB`;
}

export function tooLarge(name: string, limit: FileLimit): SetupError {
  return new SetupError(`${name} is too large: the limit for ${limit.kind} is ${sizeOf(limit)}`);
}

/** A parser spends far more on a line than its bytes, so the size of a file alone does not bound its cost. */
export function linesOf(text: string, file: string, { kind, lines: most, lineLength }: LineLimit): string[] {
  const lines = text.split('\n', most + 2);
  if (lines.length - Number(lines.at(-1) === '') > most)
    throw new SetupError(`${file} has too many lines: the limit for ${kind} is ${grouped(most)}`);
  const long = lines.findIndex((line) => line.length > lineLength);
  if (long >= 0)
    throw errorAt(file, long + 1, `the line is too long: the limit for ${kind} is ${grouped(lineLength)} characters`);
  return lines;
}
