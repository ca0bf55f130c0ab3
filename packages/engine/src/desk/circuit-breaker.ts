// CFE Rule 417A: a fall in the S&P 500 halts every product that has a circuit breaker.
import type { CircuitBreaker } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { chicagoTime, earlyCloseOn, formatTimeOfDay, MINUTE, sum } from '@legwork/rules';
import { invalid } from '../checks/lookups.ts';
import { haltUntil } from '../day/halts.ts';
import { resetScheduleTimer } from '../day/schedule.ts';
import type { Outcome } from '../state/outcome.ts';
import type { Product } from '../state/product.ts';
import type { Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

const STOCK_MARKET = { open: 8 * 60 + 30, lastHalt: 14 * 60 + 25, lastHaltOfShortDay: 11 * 60 + 25 };
const HIGHEST_LEVEL = 3;

/** Levels 1 and 2 halt once a day, and not near the close. A product that never closes has no such hours. */
function obstacle(
  { name, day, parameters, breakerLevel, phase }: Product,
  level: number,
  now: Time,
): string | undefined {
  if (phase === 'CLOSED') return `${name} is closed`;
  if (level <= breakerLevel) return `${name} has had level ${breakerLevel} already this business day`;
  if (level === HIGHEST_LEVEL || day.continuous) return undefined;
  const last = earlyCloseOn(day.date, parameters) ? STOCK_MARKET.lastHaltOfShortDay : STOCK_MARKET.lastHalt;
  if (now > chicagoTime(day.date, STOCK_MARKET.open) && now <= chicagoTime(day.date, last)) return undefined;
  return `level ${level} halts ${name} only after ${formatTimeOfDay(STOCK_MARKET.open)} and until ${formatTimeOfDay(last)}, Chicago time`;
}

/** Level 3 lasts until the close. No level shortens a halt that is in force, even one whose orders queue already. */
function haltEnd(product: Product, level: number, now: Time): Time {
  const { day, parameters, hold, reopenings } = product;
  const end =
    level < HIGHEST_LEVEL ? now + (parameters.circuit_breaker ?? 0) * MINUTE : day.continuous ? day.close : Infinity;
  return Math.max(end, reopenings.get(product) ?? (hold === 'HALTED' ? Infinity : end));
}

export function* tripCircuitBreaker(venue: Venue, { level }: CircuitBreaker): Steps<Outcome> {
  if (level < 1 || level > HIGHEST_LEVEL) return invalid(`the level must be 1, 2 or 3, not ${level}`);
  const covered = [...venue.products.values()].filter(({ parameters }) => parameters.circuit_breaker !== undefined);
  if (covered.length === 0) return invalid('no product has the parameter circuit_breaker');
  const obstacles = covered.map((product) => obstacle(product, level, venue.now));
  const halted = covered.filter((_, index) => obstacles[index] === undefined);
  if (halted.length === 0) return invalid(obstacles.join('; '));
  for (const product of halted) {
    product.breakerLevel = level;
    yield* haltUntil(venue, product, undefined, haltEnd(product, level, venue.now));
    resetScheduleTimer(venue, product);
  }
  return { count: sum(halted.map(({ contracts }) => contracts.size)), products: halted.map(({ name }) => name) };
}
