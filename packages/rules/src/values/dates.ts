import { quoted } from '@legwork/protocol';
import { DateTime } from 'luxon';

/** As in "2026-03-16". Such dates compare as text. */
export type IsoDate = string;
/** Microseconds since the epoch. */
export type Time = number;
/** Minutes after midnight in Chicago. */
export type TimeOfDay = number;

export const SECOND: Time = 1_000_000;
export const MINUTE: Time = 60 * SECOND;
export const [SUNDAY, MONDAY, THURSDAY, FRIDAY, SATURDAY] = [0, 1, 4, 5, 6] as const;

const ZONE = 'America/Chicago';
const DAY_MS = 86_400_000;

/** A month or day that runs over carries into the next. */
export function dateOf(year: number, month: number, day: number): IsoDate {
  return new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
}

export function isDate(text: string): boolean {
  const [, year, month, day] = /^([12]\d{3})-(\d\d)-(\d\d)$/.exec(text) ?? [];
  return year !== undefined && dateOf(Number(year), Number(month), Number(day)) === text;
}

export function parseDate(text: string): IsoDate {
  if (!isDate(text)) throw new RangeError(`${quoted(text)} is not a date, such as 2026-03-16`);
  return text;
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function weekday(date: IsoDate): number {
  return new Date(date).getUTCDay();
}

export function yearOf(date: IsoDate): number {
  return Number(date.slice(0, 4));
}

/** The first such weekday on or after `date`. */
export function weekdayFrom(date: IsoDate, day: number): IsoDate {
  return addDays(date, (day - weekday(date) + 7) % 7);
}

export function parseTimeOfDay(text: string): TimeOfDay {
  const [, hour, minute] = /^([01]?\d|2[0-3]):([0-5]\d)$/.exec(text) ?? [];
  if (hour === undefined) throw new RangeError(`${quoted(text)} is not a time of day, such as 08:30`);
  return Number(hour) * 60 + Number(minute);
}

export function formatTimeOfDay(minutes: TimeOfDay): string {
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
}

/** The moment at which Chicago's clocks first show this. A time that they skip in spring is an hour later. */
export function chicagoTime(date: IsoDate, minutes: TimeOfDay): Time {
  const local = DateTime.fromISO(`${date}T${formatTimeOfDay(minutes)}`, { zone: ZONE });
  // In the hour that repeats in autumn, Luxon would choose by the host's date, and a replay could differ.
  return Math.min(...local.getPossibleOffsets().map((moment) => moment.toMillis())) * 1000;
}

export function chicagoClock(time: Time): { date: IsoDate; minutes: TimeOfDay } {
  const local = DateTime.fromMillis(Math.floor(time / 1000), { zone: ZONE });
  return { date: dateOf(local.year, local.month, local.day), minutes: local.hour * 60 + local.minute };
}

const DAILY_TIME = /^((?:[01]?\d|2[0-3]):[0-5]\d)( UTC)?$/;

/** As in "17:00", which is in Chicago, or "22:00 UTC". */
export function isDailyTime(text: string): boolean {
  return DAILY_TIME.test(text);
}

/** The first moment after `time` at which it is that time of day. */
export function nextDailyTime(text: string, time: Time): Time {
  const [, clock = text, utc] = DAILY_TIME.exec(text) ?? [];
  const minutes = parseTimeOfDay(clock);
  for (let { date } = chicagoClock(time); ; date = addDays(date, 1)) {
    const moment = utc ? Date.parse(date) * 1000 + minutes * MINUTE : chicagoTime(date, minutes);
    if (moment > time) return moment;
  }
}

/** Reads "2026-03-16 09:00[:30[.5]]" as Chicago time. Without a date, it is on `defaultDate`. */
export function parseChicagoTime(text: string, defaultDate?: IsoDate): Time {
  const [, date = defaultDate, clock, second = '0', fraction = ''] =
    /^(?:(\d{4}-\d\d-\d\d)[ T]+)?(\d\d?:\d\d)(?::([0-5]\d)(?:\.(\d{1,6}))?)?$/.exec(text) ?? [];
  if (date === undefined || clock === undefined) {
    throw new RangeError(`${quoted(text)} is not a date and time, such as 2026-03-16 09:00`);
  }
  const minute = chicagoTime(parseDate(date), parseTimeOfDay(clock));
  if (date < '1970' || date >= '2200') throw new RangeError(`${quoted(text)} is not in the years 1970 to 2199`);
  return minute + Number(second) * SECOND + Number(fraction.padEnd(6, '0'));
}

/** `pattern` is in Luxon's notation. */
export function formatChicagoTime(time: Time, pattern = 'yyyy-MM-dd HH:mm:ss'): string {
  return DateTime.fromMillis(Math.floor(time / 1000), { zone: ZONE, locale: 'en-US' }).toFormat(pattern);
}

/** UTC, to the microsecond. */
export function timestamp(time: Time): string {
  return new Date(Math.floor(time / 1000)).toISOString().replace('Z', `${String(time % 1000).padStart(3, '0')}Z`);
}

/** A time in Chicago, as `parseChicagoTime` reads it, a date for its midnight there, or a time as `timestamp` writes it. */
export function parseMoment(text: string, defaultDate: IsoDate): Time {
  const [, date, clock, fraction = ''] =
    /^(\d{4}-\d\d-\d\d)T((?:[01]\d|2[0-3])(?::[0-5]\d){1,2})(?:\.(\d{1,6}))?Z$/.exec(text) ?? [];
  if (date === undefined) return parseChicagoTime(isDate(text) ? `${text} 00:00` : text, defaultDate);
  return Date.parse(`${parseDate(date)}T${clock}Z`) * 1000 + Number(fraction.padEnd(6, '0'));
}
