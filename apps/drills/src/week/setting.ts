// The week's days, products and firms.
import type { MoreSessions } from '@legwork/harness';
import type { Price } from '@legwork/protocol';
import { type IsoDate, parseChicagoTime, SPX_SAFEGUARDS, type Time } from '@legwork/rules';

export const DAYS: readonly IsoDate[] = ['2026-03-16', '2026-03-17', '2026-03-18', '2026-03-19', '2026-03-20'];
export const FRIDAY_BEFORE = '2026-03-13';
export const MONDAY_AFTER = '2026-03-23';
const CLOSES = DAYS.map((day) => parseChicagoTime(`${day} 16:00`));

export function businessDayAt(time: Time): IsoDate {
  return DAYS[CLOSES.findIndex((close) => time < close)] ?? MONDAY_AFTER;
}

export const MARCH_EXPIRY = '2026-03-18';
/** The price around which each month trades. */
export const MONTHS: Readonly<Record<string, Price>> = { H6: 190_000, J6: 200_000, K6: 210_000 };
/** Its book stays empty, so only the reference check can refuse a price in it. */
export const IDLE_FUTURE = 'VX/M6';
export const SERIES: Readonly<Record<string, Price>> = {
  SPXW260417C06600000: 600_000,
  SPXW260417C06610000: 550_000,
  SPXW260417C06620000: 510_000,
};
/** The ratios of the series in each option spread. */
export const OPTION_SPREADS = [
  [1, -1],
  [1, -2, 1],
];

function futuresOf(root: string): string[] {
  return Object.keys(MONTHS).flatMap((month) => [`${root}/${month}`, `${root}T/${month}`]);
}

const FUTURES_RULES = {
  // So narrow that ordinary orders meet them.
  price_limits: '0.5%,0.5%',
  // A spread that opened by a timer could trade while the records are being compared.
  opening_retries: '0',
};

export const PRODUCTS = {
  VX: {
    preset: 'VX2022',
    ...FUTURES_RULES,
    contracts: [...futuresOf('VX'), IDLE_FUTURE],
    spreads: ['-1 VX/H6 +1 VX/J6', '-1 VX/J6 +1 VX/K6', '-1 VX/J6 +2 VX/K6', '-1 VXT/J6 +1 VXT/K6'],
  },
  VXM: { preset: 'VXM', ...FUTURES_RULES, contracts: futuresOf('VXM'), spreads: ['-1 VXM/J6 +1 VXM/K6'] },
  SPX: { preset: 'SPX', ...SPX_SAFEGUARDS, contracts: Object.keys(SERIES) },
};

export const NATIVE_FIRMS = ['ALPHA', 'BETA', 'GAMMA'];
/** With the version that each speaks. */
export const FIX_FIRMS: Readonly<Record<string, string>> = { DELTA: '4.4', EPSILON: '4.2' };
export const FIRMS = [...NATIVE_FIRMS, ...Object.keys(FIX_FIRMS)];

/** Of every FIX quote. Its fills have it as their ClOrdID. */
export const QUOTE_ID = 'quote';

export function efidsOf(tph: string): string[] {
  return [`${tph}1`, `${tph}2`];
}

/** A FIX firm's drop copy speaks the other version. */
export function copyVersionOf(tph: string): string {
  return FIRMS.indexOf(tph) % 2 === 0 ? '4.4' : '4.2';
}

/** Each firm trades on a session of its own name, and has a drop copy in each protocol. */
export const SESSIONS: MoreSessions = Object.fromEntries(
  FIRMS.map((tph): [string, MoreSessions[string]] => [
    tph,
    {
      [tph]: { cancel_on_disconnect: tph === 'GAMMA' ? 'day' : 'none', ...(FIX_FIRMS[tph] && { fix: FIX_FIRMS[tph] }) },
      [`${tph}-copy`]: { role: 'drop_copy' },
      [`${tph}-fix-copy`]: { role: 'drop_copy', fix: copyVersionOf(tph) },
    },
  ]),
);
