import type { Parameters } from '../products/parameters.ts';
import { addDays, dateOf, FRIDAY, type IsoDate, type Time, weekdayFrom, yearOf } from '../values/dates.ts';
import { businessDayFrom } from './holidays.ts';
import type { TradingDay } from './trading-day.ts';

/** Year x 12 + month - 1, so that months count and compare as numbers. */
export type ContractMonth = number;

export function monthOf(date: IsoDate): ContractMonth {
  return yearOf(date) * 12 + Number(date.slice(5, 7)) - 1;
}

function dayIn(month: ContractMonth, day: number): IsoDate {
  return dateOf(Math.floor(month / 12), (month % 12) + 1, day);
}

function thirdFridayOrBefore(month: ContractMonth, p: Parameters): IsoDate {
  return businessDayFrom(weekdayFrom(dayIn(month, 15), FRIDAY), -1, p);
}

export function futureExpiry(month: ContractMonth, p: Parameters): IsoDate {
  switch (p.expiry) {
    // Rule 1202(b): thirty days before the next month's option expiry.
    case 'vix':
      return businessDayFrom(addDays(thirdFridayOrBefore(month + 1, p), -30), -1, p);
    case 'third_friday':
      return thirdFridayOrBefore(month, p);
    case 'first_business_day':
      return businessDayFrom(dayIn(month, 1), 1, p);
  }
}

/** `futures` is the future's product. Where the venue does not have it, only the month is known. */
export function lastDayOfFuture(month: ContractMonth, futures: Parameters | undefined): IsoDate {
  return futures ? futureExpiry(month, futures) : addDays(dayIn(month + 1, 1), -1);
}

/** A series dated on a closed day expires the business day before. Round the clock, only the index itself is ever closed. */
export function seriesExpiry(dated: IsoDate, amSettled: boolean, p: Parameters): IsoDate {
  return p.hours === undefined && !amSettled ? dated : businessDayFrom(dated, -1, p);
}

interface Expiring {
  expiry: IsoDate;
  amSettled: boolean;
}

/** Whether the contract cannot trade on `date` or after. An A.M.-settled series stops the day before its expiry. */
export function expiresBefore(contract: Expiring, date: IsoDate): boolean {
  return contract.amSettled ? contract.expiry <= date : contract.expiry < date;
}

export function hasExpired(contract: Expiring, day: TradingDay, now: Time): boolean {
  if (expiresBefore(contract, day.date)) return true;
  return contract.expiry === day.date && day.lastTrade !== undefined && now >= day.lastTrade;
}

/** Rule 1202(b): the nearest serial months, then months of the February quarterly cycle. */
export function monthsInCycle(day: TradingDay, now: Time, p: Parameters): ContractMonth[] {
  const months: ContractMonth[] = [];
  for (let month = monthOf(day.date); months.length < p.list_months + p.list_quarterly; month++) {
    if (hasExpired({ expiry: futureExpiry(month, p), amSettled: false }, day, now)) continue;
    if (months.length < p.list_months || month % 3 === 1) months.push(month);
  }
  return months;
}
