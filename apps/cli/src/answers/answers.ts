// The routes' answers, for a person to read. `--json` gives them as they came.

import type { DeskAnswers } from '@legwork/exchange';
import { formatChicagoTime } from '@legwork/rules';
import { count } from '../output.ts';
import { LOOK_UP_DESCRIBERS } from './look-ups.ts';
import type { Fields } from './tables.ts';
import { cell, heading, inChicago, record, rows } from './tables.ts';

type Risk = DeskAnswers['firms'][number]['efids'][number];

interface Timed {
  reopensAt?: string;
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
  open: 'openings tried',
  'kill-switch': 'orders cancelled',
  cancel: 'orders cancelled',
  disconnect: 'connections ended',
};

function status({ time, latency: _buckets, percentiles, journal, ...rest }: DeskAnswers['status']): string {
  const { snapshots, ...written } = journal;
  const latencies = Object.entries(percentiles).map(([stage, { p50, p99, p999 }]) => {
    const ms = (seconds: number | undefined): string => (seconds === undefined ? '' : `${count(seconds * 1000)} ms`);
    return { latency: heading(stage), median: ms(p50), '99%': ms(p99), '99.9%': ms(p999) };
  });
  const quotaStore = rest.role === 'standby' ? `kind ${rest.quotaStore.kind}, used once it leads` : rest.quotaStore;
  const summary = record({
    time: `${formatChicagoTime(time)}, Chicago`,
    ...rest,
    quotaStore,
    journal: written,
    snapshots,
  });
  return `${summary}\n\n${rows(latencies)}`;
}

function firms(all: DeskAnswers['firms']): string {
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

function creationReport(all: DeskAnswers['creation-report']): string {
  return rows(all.map((row) => ({ ...row, neverOrderedShare: `${Math.round(100 * row.neverOrderedShare)}%` })));
}

function createdSpread({ instrument, created, inverted }: CreatedSpread): string {
  return `${instrument.symbol} ${created ? 'is created' : 'already exists'}${inverted ? ', with every side reversed' : ''}`;
}

function settled(answer: { count: number; businessDay: string }): string {
  return `Done, for the business day ${answer.businessDay}; TAS fills restated: ${cell(answer.count)}`;
}

function reopening({ reopensAt }: Timed): string {
  return reopensAt ? `reopens by itself at ${inChicago(reopensAt, 'yyyy-MM-dd HH:mm:ss')}, Chicago` : '';
}

function halted(answer: Timed & { count: number }): string {
  return `Done; instruments halted: ${cell(answer.count)}${answer.reopensAt ? `\nIt ${reopening(answer)}.` : ''}`;
}

function resumed(answer: Timed & { count: number; waitsForOpen: boolean }, { name }: Fields): string {
  const opening = answer.waitsForOpen
    ? `\`desk open ${name}\` follows${answer.reopensAt ? `, or it ${reopening(answer)}` : ''}`
    : "the day's opening";
  return `Done; instruments resumed: ${cell(answer.count)}\nOrders now queue. Nothing trades until ${opening}.`;
}

function breaker({ products }: { products: (Timed & { name: string })[] }): string {
  return products
    .map(
      (product) =>
        `${product.name} is halted, and ${reopening(product) || 'stays so until the close, unless the desk resumes it'}.`,
    )
    .join('\n');
}

function limitsSet({ limits, lifted }: Record<'limits' | 'lifted', Fields>): string {
  const listed = (some: Fields): string => (Object.keys(some).length > 0 ? cell(some) : 'none');
  return `Done\n${record({ inForce: listed(limits), lifted: listed(lifted) })}`;
}

const DESCRIBERS: Readonly<Record<string, (answer: never, input: Fields) => string>> = {
  ...LOOK_UP_DESCRIBERS,
  halt: halted,
  resume: resumed,
  'circuit-breaker': breaker,
  'set-limits': limitsSet,
  status,
  firms,
  'creation-report': creationReport,
  'create-spread': createdSpread,
  settle: settled,
};

export function describeAnswer(action: string, answer: object, input: Fields): string {
  const own = DESCRIBERS[action];
  if (own) return own(answer as never, input);
  if (Array.isArray(answer)) return rows(answer);
  if (!('count' in answer)) return record(answer as Fields);
  const expired = 'expired' in answer && answer.expired ? `; expired and left out: ${cell(answer.expired)}` : '';
  return COUNTED[action] ? `Done; ${COUNTED[action]}: ${cell(answer.count)}${expired}` : 'Done';
}
