import { tradingDayFrom } from '../calendar/trading-day.ts';
import type { Contract } from '../contracts/symbols.ts';
import type { Parameters } from '../products/parameters.ts';
import { chicagoTime, MINUTE, type Time, type TimeOfDay } from '../values/dates.ts';

export const DAYS_A_YEAR = 365;

const YEAR: Time = DAYS_A_YEAR * 24 * 60 * MINUTE;
const STOCK_MARKET_OPEN: TimeOfDay = 8 * 60 + 30;

/**
 * When an option's value is fixed: at the stock market's opening if it is A.M.-settled, and otherwise when it stops
 * trading. This reads the calendar, so ask once for an expiry and not for each series.
 */
export function expiryTime({ expiry, amSettled }: Pick<Contract, 'expiry' | 'amSettled'>, p: Parameters): Time {
  if (amSettled) return chicagoTime(expiry, STOCK_MARKET_OPEN);
  const { lastTrade, regularClose } = tradingDayFrom(expiry, p);
  return lastTrade ?? regularClose;
}

/** In calendar time, so the expiry day has its last hours. It is 0 once `expiry` has passed. */
export function yearsUntil(expiry: Time, now: Time): number {
  return Math.max(0, expiry - now) / YEAR;
}
