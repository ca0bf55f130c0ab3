// The desk's answers, for a person to read. `--json` gives them as they came.
import { formatChicagoTime } from '@legwork/rules';
import { count, table } from './output.ts';

type Fields = Record<string, unknown>;

interface Risk {
  name: string;
  limits?: Fields;
  killed: boolean;
  killedByDesk: boolean;
}

interface Status extends Fields {
  time: number;
  percentiles: Record<string, Record<string, number>>;
}

interface CreatedSpread {
  instrument: { symbol: string };
  created: boolean;
  inverted: boolean;
}

/** What an action's count is of. The others have nothing to count. */
const COUNTED: Readonly<Record<string, string>> = {
  list: 'contracts listed',
  'remove-spreads': 'spreads removed',
  halt: 'instruments halted',
  resume: 'instruments resumed',
  open: 'openings tried',
  'kill-switch': 'orders cancelled',
};

function spaced(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function heading(name: string): string {
  return spaced(name).replace(/\b(tph|efid|fix)\b|^./g, (letters) => letters.toUpperCase());
}

function cell(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') return count(value);
  if (Array.isArray(value)) return value.map(cell).join(', ') || '-';
  if (typeof value !== 'object' || value === null) return String(value ?? '') || '-';
  const parts = Object.entries(value).map(([name, inner]) => `${spaced(name)} ${cell(inner)}`);
  return parts.join(', ') || '-';
}

function record(fields: Fields): string {
  return table(Object.entries(fields).map(([name, value]) => [heading(name), cell(value)]));
}

function rows(all: readonly Fields[]): string {
  const columns = [...new Set(all.flatMap(Object.keys))];
  if (all.length === 0) return 'none';
  return table([columns.map(heading), ...all.map((row) => columns.map((column) => cell(row[column])))]);
}

function status({ time, latency: _buckets, percentiles, journal, ...rest }: Status): string {
  const { snapshots, ...written } = journal as Fields;
  const latencies = Object.entries(percentiles).map(([stage, { p50, p99, p999 }]) => {
    const ms = (seconds: number | undefined): string => (seconds === undefined ? '' : `${count(seconds * 1000)} ms`);
    return { latency: heading(stage), median: ms(p50), '99%': ms(p99), '99.9%': ms(p999) };
  });
  const summary = record({ time: `${formatChicagoTime(time)}, Chicago`, ...rest, journal: written, snapshots });
  return `${summary}\n\n${rows(latencies)}`;
}

function firms(all: (Risk & { creationSuspended: boolean; efids: Risk[] })[]): string {
  const risk = ({ limits, killed, killedByDesk }: Risk): Fields => ({
    killSwitch: killedByDesk ? 'on, by the desk' : killed ? 'on' : 'off',
    limits,
  });
  return rows(
    all.flatMap(({ creationSuspended, ...tph }) => [
      { tph: tph.name, efid: '', creation: creationSuspended ? 'suspended' : 'allowed', ...risk(tph) },
      ...tph.efids.map((efid) => ({ tph: tph.name, efid: efid.name, ...risk(efid) })),
    ]),
  );
}

function creationReport(all: (Fields & { neverOrderedShare: number })[]): string {
  return rows(all.map((row) => ({ ...row, neverOrderedShare: `${Math.round(100 * row.neverOrderedShare)}%` })));
}

function createdSpread({ instrument, created, inverted }: CreatedSpread): string {
  return `${instrument.symbol} ${created ? 'is created' : 'already exists'}${inverted ? ', with every side reversed' : ''}`;
}

function settled(answer: { count: number; businessDay: string }): string {
  return `Done, for the business day ${answer.businessDay}; TAS fills restated: ${cell(answer.count)}`;
}

const DESCRIBERS: Readonly<Record<string, (answer: never) => string>> = {
  status,
  firms,
  'creation-report': creationReport,
  'create-spread': createdSpread,
  settle: settled,
};

export function describeAnswer(action: string, answer: object): string {
  const own = DESCRIBERS[action];
  if (own) return own(answer as never);
  if (Array.isArray(answer)) return rows(answer);
  if (!('count' in answer)) return record(answer as Fields);
  const expired = 'expired' in answer && answer.expired ? `; expired and left out: ${cell(answer.expired)}` : '';
  return COUNTED[action] ? `Done; ${COUNTED[action]}: ${cell(answer.count)}${expired}` : 'Done';
}
