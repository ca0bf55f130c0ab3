// The shape of a venue file. It is read with every value as text, so that no price passes through a float.
import { isDailyTime } from '@legwork/rules';
import { z } from 'zod';
import { isAddressRange } from '../addresses.ts';
import { SECRET_HASH } from '../secrets.ts';
import { DEFAULT_COMP_ID } from './plan.ts';

export const NAME = z
  .string()
  .regex(
    /^[A-Za-z0-9][\w.-]{0,63}$/,
    'must be 1 to 64 letters, digits, dots, dashes or underscores, and start with a letter or a digit',
  );

function whole(low: number, high: number): z.ZodType<number> {
  const range = `must be a whole number from ${low} to ${high}`;
  return z
    .string(range)
    .regex(/^\d+(_\d{3})*$/, range)
    .transform((text) => Number(text.replaceAll('_', '')))
    .pipe(z.number(range).min(low, range).max(high, range));
}

/** A key with nothing after it is an empty section. */
function section<T extends z.ZodType>(schema: T): z.ZodType<z.output<T>> {
  return z.preprocess((value) => (value === undefined || value === '' || value === null ? {} : value), schema);
}

function choice<const Name extends string>(...names: [Name, ...Name[]]): z.ZodType<Name> {
  return z
    .string()
    .toLowerCase()
    .pipe(z.enum(names, `must be one of ${names.join(', ')}`));
}

/** Only one problem is reported, and a file can have a million. So a list or a record stops at its first bad entry. */
function entriesOf<Key extends PropertyKey, T>(
  entries: Iterable<[Key, unknown]>,
  schema: z.ZodType<T>,
  context: z.RefinementCtx,
): [Key, T][] {
  const parsed: [Key, T][] = [];
  for (const [key, input] of entries) {
    const result = schema.safeParse(input);
    if (result.success) parsed.push([key, result.data]);
    else {
      for (const issue of result.error.issues) context.addIssue({ ...issue, path: [key, ...issue.path] });
      break;
    }
  }
  return parsed;
}

function arrayOf(item: z.ZodType<string, string>): z.ZodType<string[]> {
  return z
    .array(z.unknown())
    .transform((items, context) => entriesOf(items.entries(), item, context).map(([, value]) => value));
}

function listOf(item: z.ZodType<string, string>): z.ZodType<string[]> {
  return z.preprocess((value) => (typeof value === 'string' ? [value].filter(Boolean) : (value ?? [])), arrayOf(item));
}

/** Sections, by name. */
function sectionsOf<T>(name: z.ZodString, schema: z.ZodType<T>): z.ZodType<Record<string, T>> {
  const each = section(schema);
  return section(z.record(name, z.unknown())).transform((record, context) =>
    Object.fromEntries(entriesOf(Object.entries(record), each, context)),
  );
}

export const USUAL_ORDER_PORT = 7001;
/** It is no default, since a venue file with no `fix_port` has no FIX listener. */
export const USUAL_FIX_PORT = 7003;
const PORT = whole(0, 65_535);
const COUNT = whole(0, Number.MAX_SAFE_INTEGER);
const FLAG = z.stringbool({ error: 'must be true or false' });
export const HASH_IS_NEEDED = 'is needed; `legwork secret` makes a secret and its hash';
const HASH = z.string(HASH_IS_NEEDED).regex(SECRET_HASH, 'must be a hash from `legwork secret`, not the secret itself');
const ADDRESS = z.string().regex(/^(tcp|tls|wss?):\/\/\S+$/, 'must be an address, such as tcp://127.0.0.1:7001');

export const ADDRESS_RANGE = z.string().refine(isAddressRange, 'must be an IP address or a range, such as 10.1.2.0/24');
export const MOST_ADDRESS_RANGES = 100;
export const RESET_TIME = z
  .string()
  .refine(isDailyTime, 'must be a time of day in Chicago, such as 17:00, or in UTC, such as 22:00 UTC');

const FIRM_LIMITS = z.strictObject({
  max_order_size: COUNT.optional(),
  max_open_orders: COUNT.optional(),
  max_long: COUNT.optional(),
  max_short: COUNT.optional(),
});

const SESSION = z.strictObject({
  secret_hash: HASH.optional(),
  role: choice('trading', 'drop_copy').default('trading'),
  cancel_on_disconnect: choice('day', 'all', 'none').default('day'),
  fix: choice('4.2', '4.4').optional(),
  allow_from: listOf(ADDRESS_RANGE),
  reset_on_logon: FLAG.optional(),
  reset_time: RESET_TIME.optional(),
});

const FIRM = z.strictObject({
  efids: listOf(NAME),
  limits: section(FIRM_LIMITS),
  efid_limits: sectionsOf(NAME, FIRM_LIMITS),
  sessions: sectionsOf(NAME, SESSION),
});

const PRODUCT = z
  .object({ preset: z.string().optional(), contracts: listOf(z.string()), spreads: listOf(z.string()) })
  .catchall(
    z.custom<string | string[]>(
      (value) => [value].flat().every((each) => typeof each === 'string'),
      'must be a value, or a list of values',
    ),
  );

const UNIT = z.strictObject({
  number: whole(0, 89),
  products: listOf(z.string()),
  order_addresses: listOf(ADDRESS),
  feed_addresses: listOf(ADDRESS),
});

const LIMITS = z.strictObject({
  connections: whole(1, 1_000_000).default(4000),
  connections_per_address: whole(1, 1_000_000).default(1000),
  login_seconds: whole(1, 600).default(5),
  failed_logins_per_minute: whole(1, 1_000_000).default(10),
  messages_per_second: whole(1, 1_000_000_000).default(100_000),
  send_buffer_kilobytes: whole(64, 1 << 20).default(8192),
});

const DESK_TOKEN = z.strictObject({ token_hash: HASH, read_only: FLAG.default(false) });

export const VENUE_FILE = z.strictObject({
  version: choice('1').default('1'),
  name: NAME.default('legwork'),
  data: z.string().min(1, 'must be a folder').default('data'),
  host: z.string().min(1, 'must be an address').default('127.0.0.1'),
  order_port: PORT.default(USUAL_ORDER_PORT),
  feed_port: PORT.default(7002),
  http_port: PORT.default(7080),
  fix_port: PORT.optional(),
  comp_id: NAME.default(DEFAULT_COMP_ID),
  tls: z.strictObject({ cert: z.string('is needed'), key: z.string('is needed') }).optional(),
  allow_plaintext: FLAG.default(false),
  allowed_origins: listOf(
    z.string().regex(/^https?:\/\/[^/\s]+$/, 'must be an origin, such as https://console.example.com'),
  ),
  desk_token_hash: HASH.optional(),
  desk_tokens: sectionsOf(NAME, DESK_TOKEN),
  retention_days: whole(0, 36_500).default(30),
  snapshot_megabytes: whole(1, 1 << 16).default(128),
  limits: section(LIMITS),
  products: sectionsOf(
    z.string().regex(/^[A-Z][A-Z0-9]{0,5}$/, 'must be 1 to 6 capital letters or digits, and start with a letter'),
    PRODUCT,
  ),
  firms: sectionsOf(NAME, FIRM),
  clearing_sessions: sectionsOf(NAME, z.strictObject({ secret_hash: HASH })),
  units: sectionsOf(NAME, UNIT),
});

export type VenueFile = z.output<typeof VENUE_FILE>;
export type ServerLimits = VenueFile['limits'];

/** Every key that a venue file may have, at any depth, but for product parameters. */
export const VENUE_FILE_KEYS: readonly string[] = [
  VENUE_FILE,
  LIMITS,
  PRODUCT,
  FIRM,
  FIRM_LIMITS,
  SESSION,
  UNIT,
  DESK_TOKEN,
].flatMap((schema) => Object.keys(schema.shape));
