// The desk's fields that take any spelling. The engine, and so the journal, gets only the venue's own.

import { LIMITS, venueSymbol } from '@legwork/protocol';
import { chicagoClock, yearOf } from '@legwork/rules';
import { z } from 'zod';
import type { Core } from '../../core/core.ts';
import { LEGS, TEXT } from '../route.ts';

type Legs = z.output<typeof LEGS>;

/** What names nothing is left for the engine to refuse. */
function symbolsOf({ publisher: { market, time } }: Core, typed: readonly string[]): string[] {
  const year = yearOf(chicagoClock(time).date);
  return typed.map((text) => market.find(text)?.definition.symbol ?? venueSymbol(text, year));
}

function symbolOf(core: Core, typed: string): string {
  return symbolsOf(core, [typed])[0] ?? typed;
}

function productOf({ publisher: { market } }: Core, typed: string): string | undefined {
  return market.products.has(typed.toUpperCase()) ? typed.toUpperCase() : undefined;
}

export function symbolField(core: Core): z.ZodType<string, string> {
  return TEXT.transform((typed) => symbolOf(core, typed));
}

export function symbolsField(core: Core): z.ZodType<string[], string[]> {
  return z
    .array(TEXT)
    .min(1)
    .max(LIMITS.symbolsPerListing)
    .transform((typed) => symbolsOf(core, typed));
}

export function legsField(core: Core): z.ZodType<Legs, Legs> {
  return LEGS.transform((legs) => legs.map(({ symbol, ratio }) => ({ symbol: symbolOf(core, symbol), ratio })));
}

export function productField(core: Core, description?: string): z.ZodType<string, string> {
  return (description ? TEXT.describe(description) : TEXT).transform((typed) => productOf(core, typed) ?? typed);
}

export function target(core: Core): z.ZodObject<{ name: z.ZodType<string, string> }, z.core.$strict> {
  const name = TEXT.describe("An instrument's symbol, or a product's name");
  return z.strictObject({ name: name.transform((typed) => productOf(core, typed) ?? symbolOf(core, typed)) });
}
