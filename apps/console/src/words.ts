// How instruments, numbers and refusals read on screen.
import {
  ConnectionError,
  formatPrice,
  type Instrument,
  type Price,
  REJECT_CATALOGUE,
  RejectedError,
} from '@legwork/client';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const OSI_TAIL = 'YYMMDDC00000000'.length;
const WHOLE = new Intl.NumberFormat('en-US');
const CHICAGO = new Intl.DateTimeFormat('en-GB', { timeZone: 'America/Chicago', timeStyle: 'medium' });

/** "BULL_CALL_VERTICAL" reads "Bull call vertical". */
export function sentence(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).toLowerCase().replaceAll('_', ' ');
}

export function price(value: Price | undefined): string {
  return value === undefined ? '' : formatPrice(value);
}

/** Zero is left blank, which keeps a table quiet. */
export function size(value: number | undefined): string {
  return value ? WHOLE.format(value) : '';
}

export function count(value: number): string {
  return WHOLE.format(value);
}

/** An estimate, which unlike a price is on no tick. What rounds to zero has no sign. */
export function decimal(value: number, places: number): string {
  const digits = Math.abs(value).toFixed(places);
  return value < 0 && Number(digits) > 0 ? `−${digits}` : digits;
}

/** The last day is counted in hours, and its last hour in minutes. */
export function timeLeft(days: number): string {
  if (days <= 0) return 'expired';
  if (days >= 1) return `${decimal(days, 1)} days`;
  return days * 24 >= 1 ? `${decimal(days * 24, 1)} hours` : some(Math.ceil(days * 24 * 60), 'minute');
}

export function signed(value: number): string {
  return `${value < 0 ? '−' : value > 0 ? '+' : ''}${count(Math.abs(value))}`;
}

export function date(iso: string): string {
  return `${Number(iso.slice(8))} ${MONTHS[Number(iso.slice(5, 7)) - 1]} ${iso.slice(2, 4)}`;
}

/** The venue's times are microseconds, and its clock is Chicago's. */
export function clock(microseconds: number): string {
  return CHICAGO.format(microseconds / 1000);
}

export function duration(seconds: number): string {
  if (seconds === 0) return '0';
  const [value, unit] = seconds < 1e-3 ? [seconds * 1e6, 'µs'] : seconds < 1 ? [seconds * 1e3, 'ms'] : [seconds, 's'];
  return `${Number(value.toPrecision(2))} ${unit}`;
}

/** What an option shares with the others of its expiry, such as "SPXW 20 Mar 26". */
export function expiryName({ symbol, underlying, expiry }: Instrument): string {
  return `${underlying ? symbol.split('.')[0] : symbol.slice(0, -OSI_TAIL)} ${date(expiry)}`;
}

function strikeName({ strike = 0, type }: Instrument): string {
  return `${formatPrice(strike, 0)}${type.charAt(0)}`;
}

export function contractName(contract: Instrument): string {
  return contract.strike === undefined ? contract.symbol : `${expiryName(contract)} ${strikeName(contract)}`;
}

/** An expiry is given only where it changes: "SPXW 20 Mar 26 +6600C −2×6625C +6650C". */
export function spreadName(legs: readonly { contract: Instrument; ratio: number }[]): string {
  const expiries = legs.map(({ contract }) => (contract.strike === undefined ? '' : `${expiryName(contract)} `));
  return legs
    .map(({ contract, ratio }, index) => {
      const expiry = expiries[index] === expiries[index - 1] ? '' : expiries[index];
      const times = Math.abs(ratio) === 1 ? signed(ratio).charAt(0) : `${signed(ratio)}×`;
      const gap = index === 0 ? '' : expiry ? ', ' : ' ';
      return `${gap}${expiry}${times}${contract.strike === undefined ? contract.symbol : strikeName(contract)}`;
    })
    .join('');
}

/** What came of something that the user did. */
export interface Outcome {
  isFailure: boolean;
  headline: string;
  detail?: string;
}

function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A reject gives the rule in plain words, then the venue's own figures. */
export function failureOf(error: unknown): Outcome {
  if (error instanceof ConnectionError)
    return { isFailure: true, headline: 'The venue could not be reached.', detail: error.message };
  if (!(error instanceof RejectedError))
    return { isFailure: true, headline: capitalized(error instanceof Error ? error.message : String(error)) };
  const meaning = REJECT_CATALOGUE[error.reason] ?? sentence(error.reason);
  return { isFailure: true, headline: `Rejected. ${meaning}`, detail: error.text };
}

export function some(number: number, noun: string): string {
  return `${count(number)} ${noun}${number === 1 ? '' : 's'}`;
}
