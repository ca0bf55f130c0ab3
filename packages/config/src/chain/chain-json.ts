// Reads Cboe's delayed quotes as JSON, or just its list of options.
import type { Price } from '@legwork/protocol';
import { SetupError } from '../errors.ts';
import { dateIn, isBlank, priceIn } from './chain-cells.ts';
import { type Chain, SeriesList, seriesNamed, withinLimit } from './series.ts';

export function isJson(text: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text);
}

function field(value: unknown, key: string): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>)[key] : undefined;
}

function priceOf(option: unknown, key: string): Price | undefined {
  const value = field(option, key);
  if (value === null) return undefined;
  if (typeof value !== 'number' && typeof value !== 'string')
    throw new RangeError(`it needs a number or null for "${key}"`);
  const text = withinLimit(String(value));
  return isBlank(text) ? undefined : priceIn(text, '.');
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, ' ');
    throw new SetupError(`${file}: this starts as JSON, but is damaged or cut short: ${cause}`);
  }
}

export function parseJsonChain(text: string, file: string): Chain {
  const whole = parseJson(text, file);
  const data = field(whole, 'data') ?? whole;
  const options = field(data, 'options') ?? data;
  if (!Array.isArray(options))
    throw new SetupError(`${file}: this is not a Cboe option chain: the JSON has no list at data.options`);
  if (options.length === 0) throw new SetupError(`${file}: the chain has no series`);
  const list = new SeriesList();
  for (const [index, option] of options.entries()) {
    try {
      const symbol = field(option, 'option') ?? field(option, 'contractSymbol');
      if (typeof symbol !== 'string') throw new RangeError('it needs a symbol for "option"');
      list.add(seriesNamed(symbol), priceOf(option, 'bid'), priceOf(option, 'ask'), `in option ${index + 1}`);
    } catch (error) {
      throw error instanceof RangeError ? new SetupError(`${file}: option ${index + 1}: ${error.message}`) : error;
    }
  }
  // The timestamp is in UTC, so on an American evening it is a day ahead of the underlying's last trade.
  const times = [field(data, 'last_trade_time'), field(whole, 'timestamp')];
  const [date] = times.flatMap((time) => (typeof time === 'string' && dateIn(time)) || []);
  return { series: list.all(), date };
}
