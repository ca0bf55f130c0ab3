import { once } from 'node:events';

/** Control characters in users' text would act on a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function say(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function sayJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** For what is not the command's data. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Waits for a slow reader, so that long output is never held in memory. */
export async function write(text: string, encoding: BufferEncoding = 'utf8'): Promise<void> {
  if (!process.stdout.write(text, encoding)) await once(process.stdout, 'drain');
}

/** Columns padded to their widest cell. */
export function table(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map(String));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0),
  );
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function count(number: number): string {
  return number.toLocaleString('en-US');
}

/** As in "1 snapshot" and "1,200 snapshots". */
export function counted(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
}

/** Returns a way to report progress, which speaks at most once a second, so that short work is silent. */
export function progress(): (describe: () => string) => void {
  let lastMs = Date.now();
  return (describe) => {
    if (Date.now() - lastMs < 1000) return;
    lastMs = Date.now();
    note(describe());
  };
}
