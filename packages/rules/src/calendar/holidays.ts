import type { Parameters } from '../products/parameters.ts';
import {
  addDays,
  dateOf,
  FRIDAY,
  type IsoDate,
  MONDAY,
  SATURDAY,
  SUNDAY,
  THURSDAY,
  type TimeOfDay,
  weekday,
  weekdayFrom,
  yearOf,
} from '../values/dates.ts';

/**
 * Which table of Rule 1202(b) a holiday follows. Extended hours run into the holiday's morning for the first three;
 * they start at the usual time on the eve of Thanksgiving, and in the evening before the others.
 */
export type HolidayKind = 'monday' | 'thanksgiving' | 'independence' | 'shut';

export type Holidays = Pick<Parameters, 'standard_holidays' | 'holidays' | 'early_closes'>;

const EARLY_CLOSE: TimeOfDay = 12 * 60 + 15;
const FIRST_JUNETEENTH = 2022;
const standardByYear = new Map<number, Map<IsoDate, HolidayKind>>();

/** Gauss's method for the Gregorian Easter, as corrected by Lichtenberg. */
function easter(year: number): IsoDate {
  const century = Math.floor(year / 100);
  const leapShift = Math.floor((3 * century + 3) / 4);
  const golden = year % 19;
  const moon = (19 * golden + 15 + leapShift - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = dateOf(year, 3, 21 + moon - Math.floor((moon + Math.floor(golden / 11)) / 29));
  return weekdayFrom(addDays(fullMoon, 1), SUNDAY);
}

/** A Saturday holiday is observed on the Friday, and a Sunday one on the Monday. */
function observed(date: IsoDate): IsoDate {
  return addDays(date, weekday(date) === SATURDAY ? -1 : weekday(date) === SUNDAY ? 1 : 0);
}

function standardHolidays(year: number): Map<IsoDate, HolidayKind> {
  const holidays = new Map<IsoDate, HolidayKind>([
    [weekdayFrom(dateOf(year, 1, 15), MONDAY), 'monday'],
    [weekdayFrom(dateOf(year, 2, 15), MONDAY), 'monday'],
    [addDays(easter(year), -2), 'shut'],
    [weekdayFrom(dateOf(year, 5, 25), MONDAY), 'monday'],
    [observed(dateOf(year, 7, 4)), 'independence'],
    [weekdayFrom(dateOf(year, 9, 1), MONDAY), 'monday'],
    [weekdayFrom(dateOf(year, 11, 22), THURSDAY), 'thanksgiving'],
    [observed(dateOf(year, 12, 25)), 'shut'],
  ]);
  const newYear = dateOf(year, 1, 1);
  if (weekday(newYear) !== SATURDAY) holidays.set(observed(newYear), 'shut');
  if (year >= FIRST_JUNETEENTH) holidays.set(observed(dateOf(year, 6, 19)), 'independence');
  return holidays;
}

export function holidayOn(date: IsoDate, calendar: Holidays): HolidayKind | undefined {
  if (calendar.holidays.includes(date)) return 'shut';
  if (!calendar.standard_holidays) return undefined;
  const year = yearOf(date);
  const holidays = standardByYear.get(year) ?? standardHolidays(year);
  standardByYear.set(year, holidays);
  return holidays.get(date);
}

export function isBusinessDay(date: IsoDate, calendar: Holidays): boolean {
  return weekday(date) >= MONDAY && weekday(date) <= FRIDAY && holidayOn(date, calendar) === undefined;
}

/** `date` if it is a business day, or else the nearest one after it (1) or before it (-1). */
export function businessDayFrom(date: IsoDate, direction: 1 | -1, calendar: Holidays): IsoDate {
  let day = date;
  while (!isBusinessDay(day, calendar)) day = addDays(day, direction);
  return day;
}

/** Rule 1202(b): 12:15 on July 3, on Christmas Eve and on the day after Thanksgiving. */
export function earlyCloseOn(date: IsoDate, calendar: Holidays): TimeOfDay | undefined {
  const given = calendar.early_closes.find((close) => close.date === date);
  if (given || !calendar.standard_holidays) return given?.time;
  const early = /-(07-03|12-24)$/.test(date) || holidayOn(addDays(date, -1), calendar) === 'thanksgiving';
  return early ? EARLY_CLOSE : undefined;
}
