// What is measured of a load, what counts as a fault, and how it is printed.
export const LONGEST_WAIT_MS = 100;
const MOST_MEGABYTES = 1024;

export interface Figures {
  /** The bystander's longest, the set-up included. */
  waitMs: number;
  setUpWaitMs: number;
  peakMegabytes: number;
  cutOff: number;
  bystanderOrders: number;
  /** On NATS only. */
  takeovers?: number;
  /** These four are of the load itself, without its set-up. The last two include the bystander's orders. */
  tookMs?: number;
  reports?: number;
  journalBytes?: number;
  work?: number;
  /** Since the server's start. */
  largestBatchWork?: number;
  largestBatchBytes?: number;
  faults: string[];
}

export interface Row extends Figures {
  load: string;
  scale: number;
}

/** Adds the faults that the figures show. Without `isTimed`, no wait is one. */
export function judge(figures: Figures, isTimed: boolean): string[] {
  const { waitMs, peakMegabytes, takeovers = 0, faults } = figures;
  return [
    ...faults,
    ...(isTimed && waitMs >= LONGEST_WAIT_MS ? [`the bystander waited ${Math.round(waitMs)} ms`] : []),
    ...(peakMegabytes >= MOST_MEGABYTES ? [`a server took ${Math.round(peakMegabytes)} MB`] : []),
    ...(takeovers > 0 ? [`leaders lost their lease: ${takeovers}`] : []),
  ];
}

const NAME_WIDTH = 20;
const COLUMNS: [title: string, figure: Exclude<keyof Figures, 'faults'>, unit?: number][] = [
  ['wait ms', 'waitMs'],
  ['in set-up', 'setUpWaitMs'],
  ['took ms', 'tookMs'],
  ['peak MB', 'peakMegabytes'],
  ['cut off', 'cutOff'],
  ['takeovers', 'takeovers'],
  ['  reports', 'reports'],
  ['journal KB', 'journalBytes', 1024],
  ['       work', 'work'],
  ['batch work', 'largestBatchWork'],
  ['batch KB', 'largestBatchBytes', 1024],
];

export const HEADING = ['load'.padEnd(NAME_WIDTH), 'scale', ...COLUMNS.map(([title]) => title)].join('  ');

export function formatRow(row: Row): string {
  const cells = COLUMNS.map(([title, name, unit = 1]) => {
    const figure = row[name];
    return (figure === undefined ? '-' : Math.round(figure / unit).toLocaleString('en-US')).padStart(title.length);
  });
  const line = [row.load.padEnd(NAME_WIDTH), String(row.scale).padStart(5), ...cells].join('  ');
  return [line, ...row.faults.map((fault) => `  FAULT: ${fault}`)].join('\n');
}
