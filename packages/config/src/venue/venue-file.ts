import { dirname, resolve } from 'node:path';
import { quoted, type Unit, venueSymbol, withoutPadding } from '@legwork/protocol';
import {
  chicagoClock,
  type IsoDate,
  ParameterError,
  PRESETS,
  parseContract,
  presetImpliedBy,
  presetNamed,
  rootOf,
  rootsOf,
  sum,
  withParameters,
  yearOf,
} from '@legwork/rules';
import type { z } from 'zod';
import { errorAt } from '../errors.ts';
import { FILE_LIMITS, grouped } from '../files/file-limits.ts';
import { readText } from '../files/text-file.ts';
import { NO_SECRET } from '../secrets.ts';
import {
  DEFAULT_COMP_ID,
  type FirmPlan,
  PLAN_VERSION,
  type ProductPlan,
  parseLegs,
  productPlan,
  type SessionPlan,
  type VenuePlan,
} from './plan.ts';
import { HASH_IS_NEEDED, MOST_ADDRESS_RANGES, VENUE_FILE, type VenueFile } from './venue-schema.ts';
import { type Path, parseYaml } from './yaml.ts';

/** A token that is not yet known is checked against every hash. */
const MOST_DESK_TOKENS = 32;

export interface DeskToken {
  name: string;
  hash: string;
  readOnly: boolean;
}

/** A venue file, checked. Its paths are absolute. */
export type VenueConfig = Omit<
  VenueFile,
  'products' | 'firms' | 'clearing_sessions' | 'units' | 'version' | 'desk_token_hash' | 'desk_tokens'
> & {
  deskTokens: DeskToken[];
  plan: VenuePlan;
  units: Unit[];
};

/** What is wrong, and at which key. */
class Problem extends Error {
  readonly path: Path;

  constructor(path: Path, cause: string) {
    super(cause);
    this.path = path;
  }
}

function at<T>(path: Path, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof ParameterError)
      throw new Problem([...path, error.parameter], error.message.replace(`${error.parameter}: `, ''));
    throw error instanceof RangeError ? new Problem(path, error.message) : error;
  }
}

function problemOf(issue: z.core.$ZodIssue): Problem {
  if (issue.code === 'unrecognized_keys')
    return new Problem(
      [...issue.path, ...issue.keys.slice(0, 1)],
      'is not a setting here; check its spelling and its indentation',
    );
  if (issue.code === 'invalid_key') return new Problem(issue.path, `the name ${issue.issues[0]?.message}`);
  if (issue.code !== 'invalid_type' || !issue.message.startsWith('Invalid input'))
    return new Problem(issue.path, issue.message);
  const shapes: Record<string, string> = { string: 'one value', array: 'a list' };
  return new Problem(issue.path, `must be ${shapes[issue.expected] ?? 'a set of "key: value" lines'}`);
}

/** In 2027, VXJ26 reads as VX/J26. It has expired, and the venue's own VX/J6 would be the future of 2036. */
function isOfPastYear(symbol: string, today: IsoDate): boolean {
  const [, digits] = /\/[A-Z](\d\d)$/.exec(symbol) ?? [];
  return digits !== undefined && 2000 + Number(digits) < yearOf(today);
}

function planProduct(
  name: string,
  { preset: presetName, contracts, spreads, ...changes }: VenueFile['products'][string],
  today: IsoDate,
): ProductPlan {
  const path = ['products', name];
  const preset =
    presetName === undefined
      ? presetImpliedBy(name, Object.keys(changes))
      : presetName === 'none'
        ? {}
        : presetNamed(presetName);
  if (!preset && presetName)
    throw new Problem(
      [...path, 'preset'],
      `${quoted(presetName)} is not one of ${Object.keys(PRESETS).join(', ')} or none`,
    );
  const values = Object.entries(changes).map(([key, value]) => [
    key,
    Array.isArray(value) ? value.join(',') || 'none' : value,
  ]);
  const plan = at(path, () => productPlan(name, { ...preset, ...Object.fromEntries(values) }));
  const parameters = withParameters(plan.parameters);
  const read = (typed: string): string => {
    const symbol = venueSymbol(typed, yearOf(today));
    if (!rootsOf(name, parameters).includes(rootOf(symbol)))
      throw new RangeError(`${quoted(typed)} is not a symbol of ${name}`);
    if (!isOfPastYear(symbol, today)) parseContract(symbol, name, parameters, today);
    return symbol;
  };
  const symbols = contracts.map((typed, index) => at([...path, 'contracts', index], () => read(typed)));
  const legs = spreads.map((text, index) =>
    at([...path, 'spreads', index], () =>
      parseLegs(withoutPadding(text).trim().split(/\s+/)).map(({ ratio, symbol }) => ({ ratio, symbol: read(symbol) })),
    ),
  );
  const isKept = (symbol: string): boolean => !isOfPastYear(symbol, today);
  return {
    ...plan,
    contracts: symbols.filter(isKept),
    spreads: legs.filter((spread) => spread.every(({ symbol }) => isKept(symbol))),
  };
}

function planFirm(name: string, firm: VenueFile['firms'][string]): FirmPlan {
  const efids = firm.efids.length > 0 ? firm.efids : [name];
  const own = new Set(efids);
  const stranger = Object.keys(firm.efid_limits).find((efid) => !own.has(efid));
  if (stranger) throw new Problem(['firms', name, 'efid_limits', stranger], `is not among the efids of ${name}`);
  const limits = [['', firm.limits] as const, ...Object.entries(firm.efid_limits)].map(([efid, given]) => ({
    efid,
    limits: {
      maxOrderSize: given.max_order_size,
      maxOpenOrders: given.max_open_orders,
      maxLong: given.max_long,
      maxShort: given.max_short,
    },
  }));
  return { name, efids, limits };
}

function planLogin(
  path: Path,
  session: VenueFile['firms'][string]['sessions'][string],
): Pick<SessionPlan, 'fix' | 'secretHash'> {
  const { fix: version, secret_hash: hash, allow_from: allowFrom, reset_on_logon, reset_time } = session;
  const fixKeys = { allow_from: allowFrom[0], reset_on_logon, reset_time };
  const [fixKey] = Object.entries(fixKeys).find(([, value]) => value !== undefined) ?? [];
  if (!version && fixKey) throw new Problem([...path, fixKey], "is only for a FIX session; add fix: '4.4' or '4.2'");
  if (!hash && allowFrom.length === 0)
    throw new Problem([...path, 'secret_hash'], `${HASH_IS_NEEDED}${version ? '. Or give allow_from instead' : ''}`);
  if (allowFrom.length > MOST_ADDRESS_RANGES)
    throw new Problem(
      [...path, 'allow_from'],
      `has ${allowFrom.length} entries, and the limit is ${MOST_ADDRESS_RANGES}`,
    );
  const fix = version && { version, allowFrom, resetOnLogon: reset_on_logon ?? false, resetTime: reset_time ?? '' };
  return { fix, secretHash: hash ?? NO_SECRET };
}

function planSessions({ firms, clearing_sessions }: VenueFile): SessionPlan[] {
  const sessions = new Map<string, SessionPlan>();
  const add = (path: Path, session: SessionPlan): void => {
    if (sessions.has(session.name)) throw new Problem([...path, session.name], 'another session has this name');
    sessions.set(session.name, session);
  };
  for (const [tph, firm] of Object.entries(firms)) {
    for (const [name, session] of Object.entries(firm.sessions)) {
      const role = session.role.toUpperCase() as SessionPlan['role'];
      const cancelOnDisconnect = session.cancel_on_disconnect.toUpperCase() as SessionPlan['cancelOnDisconnect'];
      const path = ['firms', tph, 'sessions'];
      add(path, { name, tph, role, cancelOnDisconnect, ...planLogin([...path, name], session) });
    }
  }
  for (const [name, { secret_hash }] of Object.entries(clearing_sessions)) {
    add(['clearing_sessions'], {
      name,
      tph: '',
      role: 'CLEARING',
      cancelOnDisconnect: 'NONE',
      fix: undefined,
      secretHash: secret_hash,
    });
  }
  return [...sessions.values()];
}

function checkEfids(firms: readonly FirmPlan[]): void {
  const owners = new Map<string, string>();
  for (const { name, efids } of firms) {
    for (const [index, efid] of efids.entries()) {
      if (owners.has(efid))
        throw new Problem(['firms', name, 'efids', index], `${efid} is already an EFID of ${owners.get(efid)}`);
      owners.set(efid, name);
    }
  }
}

function unitsOf(file: VenueFile): Unit[] {
  const units: Unit[] = [];
  for (const [
    name,
    { number, products, order_addresses: orderAddresses, feed_addresses: feedAddresses },
  ] of Object.entries(file.units)) {
    if (units.some((unit) => unit.number === number))
      throw new Problem(['units', name, 'number'], 'another unit has this number');
    if (orderAddresses.length === 0 || feedAddresses.length === 0)
      throw new Problem(['units', name], 'needs order_addresses and feed_addresses');
    const odd = products.find(
      (product) => !Object.hasOwn(file.products, product) || units.some((unit) => unit.products.includes(product)),
    );
    if (odd)
      throw new Problem(['units', name, 'products'], `${quoted(odd)} is not a product, or is already in another unit`);
    units.push({ name, number, products, orderAddresses, feedAddresses });
  }
  const homeless = Object.keys(file.products).find((product) => !units.some((unit) => unit.products.includes(product)));
  if (units.length > 0 && homeless)
    throw new Problem(['products', homeless], 'is in no unit; add it to the products of one unit');
  return units;
}

/** Each becomes a command and lasting state, which cost more than its few bytes in the file. */
function checkCounts(file: VenueFile): void {
  const [products, firms] = [Object.values(file.products), Object.values(file.firms)];
  const check = (key: string, what: keyof typeof FILE_LIMITS.venue.counts, count: number): void => {
    const most = FILE_LIMITS.venue.counts[what];
    if (count > most)
      throw new Problem([key], `there are ${grouped(count)} ${what}, and the limit is ${grouped(most)}`);
  };
  const sessions = [file.clearing_sessions, ...firms.map((firm) => firm.sessions)];
  check('products', 'products', products.length);
  check('products', 'contracts and spreads', sum(products.map((each) => each.contracts.length + each.spreads.length)));
  check('firms', 'firms', firms.length);
  check('firms', 'EFIDs', sum(firms.map(({ efids }) => efids.length)));
  check('firms', 'sessions', sum(sessions.map((each) => Object.keys(each).length)));
}

/** The token of `desk_token_hash` has the name "desk". */
function deskTokensOf({ desk_token_hash: unnamed, desk_tokens: named }: VenueFile): DeskToken[] {
  const tokens = Object.entries(named).map(([name, token]) => ({
    name,
    hash: token.token_hash,
    readOnly: token.read_only,
  }));
  if (unnamed !== undefined) tokens.unshift({ name: 'desk', hash: unnamed, readOnly: false });
  if (tokens.length === 0) throw new Problem(['desk_token_hash'], 'is needed, unless there are desk_tokens');
  if (tokens.length > MOST_DESK_TOKENS)
    throw new Problem(['desk_tokens'], `may have at most ${MOST_DESK_TOKENS} tokens`);
  for (const [index, { name, hash }] of tokens.entries()) {
    const twin = tokens.slice(0, index).find((other) => other.name === name || other.hash === hash);
    const shared = twin?.name === name ? 'name of the token in desk_token_hash' : `hash of the token ${twin?.name}`;
    if (twin) throw new Problem(['desk_tokens', name], `has the ${shared}, so the audit trail could not say who acted`);
  }
  return tokens;
}

function configOf(file: VenueFile, folder: string, today: IsoDate): VenueConfig {
  const {
    version: _version,
    products,
    firms,
    clearing_sessions: _clearing,
    desk_token_hash: _hash,
    desk_tokens: _tokens,
    data,
    tls,
    ...settings
  } = file;
  checkCounts(file);
  const plan = {
    version: PLAN_VERSION,
    products: Object.entries(products).map(([name, product]) => planProduct(name, product, today)),
    firms: Object.entries(firms).map(([name, firm]) => planFirm(name, firm)),
    sessions: planSessions(file),
    compId: file.comp_id === DEFAULT_COMP_ID ? undefined : file.comp_id,
  };
  checkEfids(plan.firms);
  const pathOf = (text: string, ...key: Path): string => {
    if (text.includes('\ufffd')) throw new Problem(key, 'is not in UTF-8; save the file as UTF-8');
    if (text.startsWith('~')) throw new Problem(key, 'only a shell expands ~; give the whole path');
    return resolve(folder, text);
  };
  const tlsPaths = tls && { cert: pathOf(tls.cert, 'tls', 'cert'), key: pathOf(tls.key, 'tls', 'key') };
  return {
    ...settings,
    data: pathOf(data, 'data'),
    tls: tlsPaths,
    plan,
    units: unitsOf(file),
    deskTokens: deskTokensOf(file),
  };
}

/** `file` names it in messages, and its paths are relative to that file. `today` is the venue's, if not the host's. */
export function parseVenueFile(text: string, file: string, today?: IsoDate): VenueConfig {
  // Text that is pasted from a page often has no-break spaces, which YAML would take for part of a key.
  const { value, lineOf } = parseYaml(text.replace(/\u00a0/g, ' '), file);
  try {
    const parsed = VENUE_FILE.safeParse(value ?? {});
    const issues = parsed.error?.issues ?? [];
    // A misspelt key also shows as a missing one, and is the better clue.
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
    if (issue) throw problemOf(issue);
    return configOf(parsed.data as VenueFile, dirname(file), today ?? chicagoClock(Date.now() * 1000).date);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    const key = error.path
      .filter((part) => typeof part === 'string')
      .map((part) => (/^[\w./-]{1,80}$/.test(part) ? part : quoted(part)))
      .join('.');
    throw errorAt(file, lineOf(error.path), `${key || 'the file'}: ${error.message}`);
  }
}

export function readVenueFile(path: string, today?: IsoDate): VenueConfig {
  return parseVenueFile(readText(path, FILE_LIMITS.venue), path, today);
}
