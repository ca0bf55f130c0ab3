import type { Price } from '@legwork/protocol';
import type { Parameters } from '../products/parameters.ts';
import { roundDown } from '../values/arithmetic.ts';
import { PRICE_CEILING, type PriceRange } from '../values/increments.ts';
import type { Contract } from './symbols.ts';

export function legTick(contract: Pick<Contract, 'type'>, p: Parameters): Price {
  return contract.type === 'TAS' ? p.tas_tick : p.leg_tick;
}

/** The prices at which a contract may print as a leg. */
export function legRange(contract: Pick<Contract, 'type'>, p: Parameters): PriceRange {
  if (contract.type === 'TAS') return { low: -p.tas_range, high: p.tas_range };
  return { low: p.leg_tick, high: roundDown(PRICE_CEILING - 1, p.leg_tick) };
}
