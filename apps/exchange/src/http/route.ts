import { isRejected, parsePrice, quoted, type Rejected } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { timestamp } from '@legwork/rules';
import { z } from 'zod';
import type { Rows } from './rows.ts';

/** An answer that is already text. `next` says where the page after it starts. */
export class Prepared {
  readonly format: 'json' | 'csv';
  readonly text: string;
  readonly next: string | undefined;

  constructor(format: Prepared['format'], { text, next }: { text: string; next?: string }) {
    this.format = format;
    this.text = text;
    this.next = next;
  }
}

/** A list may be given a row at a time. */
type Answer<Whole> = Whole | Prepared | Rows<Whole extends readonly (infer Row)[] ? Row : never>;

/** An HTTP route. Its schemas check the request, and make /openapi.json and `legwork desk`. */
export interface Route<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  method: 'GET' | 'POST';
  /** Those under /desk need one of the Trade Desk's tokens, and those under /firm a session's name and secret. */
  path: string;
  summary: string;
  /** The body of a POST, or the query of a GET. */
  input: Input;
  output: Output;
  /** `caller` is who acts at the desk, or under /firm the TPH, or else an address. */
  handle(input: z.output<Input>, caller: string): Answer<z.input<Output>> | Promise<Answer<z.input<Output>>>;
}

export function route<Input extends z.ZodType, Output extends z.ZodType>(definition: Route<Input, Output>): Route {
  return definition;
}

/** The conversion is slow, and routes share schemas, as do the venues of one process. */
const jsonSchemas = new WeakMap<z.ZodType, object>();

export function jsonSchema(schema: z.ZodType): object {
  const converted = jsonSchemas.get(schema) ?? z.toJSONSchema(schema, { io: 'input', target: 'openapi-3.0' });
  jsonSchemas.set(schema, converted);
  return converted;
}

/** The venue refused, for one of its own reasons. */
export class Refusal extends Error {
  readonly rejected: Rejected;

  constructor(rejected: Rejected) {
    super(rejected.text);
    this.rejected = rejected;
  }
}

/** Throws a Refusal in place of a rejection. */
export function accepted<Outcome extends object>(outcome: Outcome | Rejected): Outcome {
  if (isRejected(outcome)) throw new Refusal(outcome);
  return outcome;
}

/** Text that `parse` reads. Its error becomes the field's. */
export function parsedText<Value>(text: z.ZodString, parse: (text: string) => Value): z.ZodType<Value, string> {
  return text.transform((given, context) => {
    try {
      return parse(given);
    } catch (error) {
      context.addIssue((error as Error).message);
      return z.NEVER;
    }
  });
}

export const NOTHING = z.strictObject({});
export const TEXT = z.string().min(1).max(64);
const MOST_LEGS = 64;
export const LEGS = z
  .array(z.strictObject({ symbol: TEXT, ratio: z.int32() }))
  .max(MOST_LEGS)
  .describe("The legs, each a signed ratio and a symbol. The spread's buyer buys the legs with positive ratios");

/** An enum whose refusal names the value. */
export function oneOf<const Name extends string>(...names: Name[]): z.ZodEnum<{ [Each in Name]: Each }> {
  const shown = (value: unknown): string =>
    typeof value === 'string' ? quoted(value) : value instanceof Object ? 'a list or an object' : String(value);
  return z.enum(names, { error: ({ input }) => `${shown(input)} is not one of ${names.join(', ')}` });
}

/** Zod checks every item of a list before its length, and a small body holds 30,000 wrong ones. */
export function withFewLegs(body: unknown): unknown {
  const { legs } = (body ?? {}) as { legs?: unknown };
  return Array.isArray(legs) && legs.length > MOST_LEGS ? { legs: legs.slice(0, MOST_LEGS + 1) } : body;
}

/** Text, since a JSON number would pass through a float. */
export const PRICE = parsedText(
  z.string('must be a price as text, such as "1.25"').max(32).describe('An exact decimal, such as "1.25"'),
  parsePrice,
);

/** Of an order or a trade, as a number or as its digits. */
export const ID = z.preprocess(
  (given) => (typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : given),
  z.int('must be an id, which is a whole number').min(1),
);

export const INSTRUMENT = z.object({
  id: z.number(),
  symbol: z.string(),
  product: z.string(),
  type: z.string(),
  expiry: z.string(),
  strike: z.string().optional(),
  underlying: z.string(),
  amSettled: z.boolean(),
  legs: z.array(z.object({ instrumentId: z.number(), ratio: z.number() })),
  strategy: z.string(),
});

/** When a halt ends by itself, if it does. */
export function reopeningOf(halt: { reopensAt: Time } | undefined): string | undefined {
  return halt?.reopensAt ? timestamp(halt.reopensAt) : undefined;
}
