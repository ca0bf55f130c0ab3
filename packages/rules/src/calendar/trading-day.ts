import type { Parameters } from '../products/parameters.ts';
import {
  addDays,
  chicagoClock,
  chicagoTime,
  FRIDAY,
  type IsoDate,
  MINUTE,
  MONDAY,
  SATURDAY,
  SECOND,
  type Time,
  type TimeOfDay,
  weekday,
  weekdayFrom,
} from '../values/dates.ts';
import { businessDayFrom, earlyCloseOn, holidayOn, isBusinessDay } from './holidays.ts';

/** An unbroken stretch of trading. A business day after a holiday may have two. */
export interface TradingHours {
  preOpen: Time;
  open: Time;
  /** From here to `close`, nothing is accepted. */
  cutOff: Time;
  close: Time;
}

/** The timetable of one business day. */
export interface TradingDay {
  date: IsoDate;
  /** The business day after. */
  next: IsoDate;
  lastOfWeek: boolean;
  continuous: boolean;
  hours: TradingHours[];
  regularOpen: Time;
  /** Extended hours may follow it. */
  regularClose: Time;
  close: Time;
  /** When its settlement prices are taken. Never after the close. */
  settlement: Time;
  marketOrdersFrom: Time;
  /** When contracts that expire today stop trading, if the product sets a time. Never after the close. */
  lastTrade: Time | undefined;
}

interface Span {
  open: Time;
  close: Time;
  /** A holiday session just pauses, with no end-of-day cut-off. */
  pauses?: boolean;
}

const MARKET_ORDER_DELAY = 30 * SECOND;
const GOOD_FRIDAY_2015 = { eve: '2015-04-02', date: '2015-04-03', close: 8 * 60 + 15, businessDay: '2015-04-06' };

/** Rule 1202(b): the hours before or on a holiday that belong to the business day `date`. */
function holidaySession(date: IsoDate, usualOpen: TimeOfDay, p: Parameters): Span[] {
  if (p.holiday_close === undefined) return [];
  if (date === GOOD_FRIDAY_2015.businessDay && p.standard_holidays) {
    const { eve, date: friday, close } = GOOD_FRIDAY_2015;
    return [{ open: chicagoTime(eve, usualOpen), close: chicagoTime(friday, close) }];
  }
  const friday = addDays(date, -3);
  const isAfterFriday = p.friday_holiday_session && weekday(friday) === FRIDAY;
  const holiday = isAfterFriday ? friday : addDays(date, -1);
  const eve = addDays(holiday, -1);
  const kind = holidayOn(holiday, p);
  if (kind === undefined || kind === 'shut') return [];
  const start = kind === 'thanksgiving' && isBusinessDay(eve, p) ? usualOpen : p.extended_reopen;
  return [{ open: chicagoTime(eve, start), close: chicagoTime(holiday, p.holiday_close), pauses: true }];
}

/** Extended hours start the afternoon before, or the evening before after a weekend or a holiday. */
function spansOf(date: IsoDate, regular: Span, p: Parameters): Span[] {
  if (p.extended_open === undefined) return [regular];
  const eve = addDays(date, -1);
  const open = chicagoTime(eve, isBusinessDay(eve, p) ? p.extended_open : p.extended_reopen);
  return [...holidaySession(date, p.extended_open, p), { open, close: regular.close }];
}

/** The usual time, or on a day that closes early, the earlier of the two. */
function timeOn(
  date: IsoDate,
  close: Time,
  p: Parameters,
  usual: TimeOfDay | undefined,
  early: TimeOfDay | undefined,
): Time | undefined {
  const closesEarly = p.hours !== undefined && close < chicagoTime(date, p.hours.end);
  const times = [usual, closesEarly ? early : undefined].filter((time) => time !== undefined);
  return times.length === 0 ? undefined : Math.min(chicagoTime(date, Math.min(...times)), close);
}

function lastMoments(
  date: IsoDate,
  regularClose: Time,
  close: Time,
  p: Parameters,
): Pick<TradingDay, 'regularClose' | 'close' | 'settlement' | 'lastTrade'> {
  return {
    regularClose,
    close,
    settlement: timeOn(date, close, p, p.settlement_time, p.early_settlement_time) ?? regularClose,
    lastTrade: timeOn(date, close, p, p.last_trade_time, p.early_last_trade_time),
  };
}

/** Every date is a business day, which runs from one roll to the next. The week ends with Friday. */
function continuousDay(date: IsoDate, p: Parameters): TradingDay {
  const rollAfter = (day: IsoDate): Time => chicagoTime(p.roll_time === 0 ? addDays(day, 1) : day, p.roll_time);
  const open = rollAfter(addDays(date, -1));
  const close = rollAfter(date);
  return {
    date,
    next: addDays(date, 1),
    lastOfWeek: weekday(date) === FRIDAY,
    continuous: true,
    hours: [{ preOpen: open, open, cutOff: close, close }],
    regularOpen: open,
    marketOrdersFrom: open,
    ...lastMoments(date, close, close, p),
  };
}

/** The first business day on or after `from`. */
export function tradingDayFrom(from: IsoDate, p: Parameters): TradingDay {
  if (p.hours === undefined) return continuousDay(from, p);
  const date = businessDayFrom(from, 1, p);
  const next = businessDayFrom(addDays(date, 1), 1, p);
  const end = p.extended_close ?? p.hours.end;
  const close = chicagoTime(date, Math.min(earlyCloseOn(date, p) ?? end, end));
  const regularClose = Math.min(chicagoTime(date, p.hours.end), close);
  const regularOpen = Math.min(chicagoTime(date, p.hours.start), close);
  const hours = spansOf(date, { open: regularOpen, close }, p).map((span) => ({
    preOpen: span.open - p.pre_open * MINUTE,
    open: span.open,
    cutOff: span.close - (span.pauses ? 0 : p.cut_off * SECOND),
    close: span.close,
  }));
  return {
    date,
    next,
    lastOfWeek: next >= weekdayFrom(weekdayFrom(date, SATURDAY), MONDAY),
    continuous: false,
    hours,
    regularOpen,
    // 405B(f) counts from the day's opening; 1202(b) then allows all of regular hours, and no other time.
    marketOrdersFrom: Math.max((hours[0]?.open ?? regularOpen) + MARKET_ORDER_DELAY, regularOpen),
    ...lastMoments(date, regularClose, close, p),
  };
}

/** The business day in progress at `time`, or else the next one. */
export function tradingDayAt(time: Time, p: Parameters): TradingDay {
  const day = tradingDayFrom(chicagoClock(time).date, p);
  return time < day.close ? day : tradingDayFrom(day.next, p);
}

export function businessDayBefore(date: IsoDate, p: Parameters): IsoDate {
  return p.hours === undefined ? addDays(date, -1) : businessDayFrom(addDays(date, -1), -1, p);
}

export function isExtendedHours({ regularOpen, regularClose, continuous }: TradingDay, time: Time): boolean {
  return !continuous && (time < regularOpen || time >= regularClose);
}

/** The stretch that `time` is in, counting its pre-open. */
export function hoursAt(day: TradingDay, time: Time): TradingHours | undefined {
  return day.hours.find(({ preOpen, close }) => time >= preOpen && time < close);
}
