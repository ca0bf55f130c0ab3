import { formatPrice, LIMITS, POINT, type Price, parsePrice, quoted } from '@legwork/protocol';
import { gcd } from '../values/arithmetic.ts';
import { formatTimeOfDay, type IsoDate, parseDate, parseTimeOfDay, type TimeOfDay } from '../values/dates.ts';
import { type Band, PRICE_CEILING, type Ticks } from '../values/increments.ts';

/** How a parameter is written in a venue file, at the desk and on market data. `parse` throws a RangeError. */
export interface ParameterType<T> {
  parse(text: string): T;
  format(value: T): string;
}

function expected(what: string, text: string): never {
  throw new RangeError(`${quoted(text)} is not ${what}`);
}

export function whole(low: number, high: number): ParameterType<number> {
  return {
    parse: (text) =>
      /^\d+$/.test(text) && Number(text) >= low && Number(text) <= high
        ? Number(text)
        : expected(`a whole number from ${low} to ${high}`, text),
    format: String,
  };
}

function priceFrom(low: Price): ParameterType<Price> {
  const parse = (text: string): Price => {
    const price = parsePrice(text);
    return price >= low && price < PRICE_CEILING
      ? price
      : expected(`from ${formatPrice(low, 0)} to below 100000`, text);
  };
  return { parse, format: (price) => formatPrice(price) };
}

export const amount = priceFrom(0);
export const increment = priceFrom(1);
export const timeOfDay: ParameterType<TimeOfDay> = { parse: parseTimeOfDay, format: formatTimeOfDay };
export const date: ParameterType<IsoDate> = { parse: parseDate, format: String };

export function choice<const Name extends string>(...names: Name[]): ParameterType<Name> {
  return {
    parse: (text) => names.find((name) => name === text) ?? expected(`one of ${names.join(', ')}`, text),
    format: String,
  };
}

export const flag: ParameterType<boolean> = {
  parse: (text) => choice('true', 'false').parse(text.toLowerCase()) === 'true',
  format: String,
};

export const root: ParameterType<string> = {
  parse: (text) => (/^[A-Z][A-Z0-9]{0,5}$/.test(text) ? text : expected('1 to 6 capital letters or digits', text)),
  format: String,
};

/** The sizes of a spread's legs, from the nearest expiry. */
export const ratios: ParameterType<string> = {
  parse(text) {
    const sizes = /^[1-9]\d*(:[1-9]\d*)+$/.test(text) ? text.split(':').map(Number) : [];
    if (sizes.length < 2 || sizes.length > LIMITS.legs || sizes.some((size) => size > LIMITS.ratio))
      return expected(`2 to ${LIMITS.legs} ratios of 1 to ${LIMITS.ratio}, such as 1:2:1`, text);
    return sizes.reduce(gcd) === 1 ? text : expected('in lowest terms', text);
  },
  format: String,
};

/** The type, or a word that stands for no value. */
export function or<T>(word: string, type: ParameterType<T>): ParameterType<T | undefined> {
  return {
    parse: (text) => (text === word ? undefined : type.parse(text)),
    format: (value) => (value === undefined ? word : type.format(value)),
  };
}

export function listOf<T>(type: ParameterType<T>): ParameterType<readonly T[]> {
  return {
    parse: (text) => (text === 'none' ? [] : text.split(',').map((item) => type.parse(item.trim()))),
    format: (values) => values.map(type.format).join(',') || 'none',
  };
}

export const timeRange: ParameterType<{ start: TimeOfDay; end: TimeOfDay }> = {
  parse(text) {
    const [, start, end] = /^(\S+?)\s*-\s*(\S+)$/.exec(text) ?? [];
    if (!start || !end) return expected('a range of times, such as 08:30-15:00', text);
    return { start: parseTimeOfDay(start), end: parseTimeOfDay(end) };
  },
  format: ({ start, end }) => `${formatTimeOfDay(start)}-${formatTimeOfDay(end)}`,
};

export const dateAndTime: ParameterType<{ date: IsoDate; time: TimeOfDay }> = {
  parse(text) {
    const [, day, time] = /^(\S+?)[ T]+(\S+)$/.exec(text) ?? [];
    if (!day || !time) return expected('a date and a time, such as 2026-07-02 12:15', text);
    return { date: parseDate(day), time: parseTimeOfDay(time) };
  },
  format: (value) => `${value.date} ${formatTimeOfDay(value.time)}`,
};

export const ticks: ParameterType<Ticks> = {
  parse(text) {
    const [, low = '', high = low, from = '0'] = /^([^,@\s]+)(?:,\s*([^,@\s]+)@([^,@\s]+))?$/.exec(text) ?? [];
    if (!low) return expected('a tick such as 0.05, or 0.05,0.10@3.00 for a larger one from 3.00', text);
    const value = { low: increment.parse(low), high: increment.parse(high), from: amount.parse(from) };
    if (value.from === 0 && value.low !== value.high) return expected('a pair of ticks that meet above zero', text);
    const meets = value.from % value.low === 0 && value.from % value.high === 0;
    return meets ? value : expected('a pair of ticks that both divide the price where they meet', text);
  },
  format: ({ low, high, from }) =>
    low === high ? formatPrice(low) : `${formatPrice(low)},${formatPrice(high)}@${formatPrice(from)}`,
};

export const band: ParameterType<Band> = {
  parse(text) {
    if (/^\d+,\d+%$/.test(text)) {
      const [whole, rest] = text.split(',');
      throw new RangeError(
        `${quoted(text)} is ambiguous: write ${whole}.${rest}, or ${whole}.00,${rest} for an amount and a percentage`,
      );
    }
    const [, alone, before, percent] = /^([^,%]+)$|^(?:([^,%]+),\s*)?([^,%]+)%$/.exec(text) ?? [];
    if (alone) return { amount: amount.parse(alone), percent: undefined };
    if (!percent) return expected('a band, such as 0.50, 10%, 0.50,10% or none', text);
    const share = amount.parse(percent);
    if (share > 400 * POINT) return expected('a band of at most 400%', text);
    return { amount: before ? amount.parse(before) : 0, percent: share };
  },
  format(value) {
    if (value.percent === undefined) return formatPrice(value.amount);
    return `${value.amount > 0 ? `${formatPrice(value.amount)},` : ''}${formatPrice(value.percent, 0)}%`;
  },
};

/** Two percentages, each scaled as a price is. */
export const riseAndFall: ParameterType<{ rise: number; fall: number }> = {
  parse(text) {
    const [, rise, fall] = /^([^,%]+)%,\s*([^,%]+)%$/.exec(text) ?? [];
    if (!rise || !fall) return expected('a rise and a fall, such as 70%,30%, or none', text);
    const value = { rise: increment.parse(rise), fall: increment.parse(fall) };
    const isSound = value.rise <= 400 * POINT && value.fall <= 100 * POINT;
    return isSound ? value : expected('a rise of at most 400% and a fall of at most 100%', text);
  },
  format: ({ rise, fall }) => `${formatPrice(rise, 0)}%,${formatPrice(fall, 0)}%`,
};
