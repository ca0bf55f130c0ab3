// Answers as tables.
import { formatChicagoTime } from '@legwork/rules';
import { count, table } from '../output.ts';

export type Fields = Record<string, unknown>;

export function spaced(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function heading(name: string): string {
  return spaced(name).replace(/\b(tph|efid|fix|tas)\b|^./g, (letters) => letters.toUpperCase());
}

export function cell(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') return count(value);
  if (Array.isArray(value)) return value.map(cell).join(', ') || '-';
  if (typeof value !== 'object' || value === null) return String(value ?? '') || '-';
  const parts = Object.entries(value).map(([name, inner]) => `${spaced(name)} ${cell(inner)}`);
  return parts.join(', ') || '-';
}

export function record(fields: Fields): string {
  return table(Object.entries(fields).map(([name, value]) => [heading(name), cell(value)]));
}

export function rows(all: readonly Fields[]): string {
  const columns = [...new Set(all.flatMap(Object.keys))];
  if (all.length === 0) return 'none';
  return table([
    columns.map(heading),
    ...all.map((row) => columns.map((column) => cell(/Id$/.test(column) ? row[column]?.toString() : row[column]))),
  ]);
}

/** An answer's time, which is in UTC. */
export function inChicago(time: string, pattern = 'yyyy-MM-dd HH:mm:ss.SSS'): string {
  return formatChicagoTime(Date.parse(time) * 1000, pattern);
}
