import { randomBytes, randomInt } from 'node:crypto';
import { Market } from '@legwork/client';
import { type AssumedProduct, EMPTY_PLAN, PLAN_VERSION, SetupError, type VenuePlan } from '@legwork/config';
import type { Engine, Events } from '@legwork/engine';
import {
  Batch,
  Command,
  type DeskResult,
  encode,
  FeedMessage,
  frame,
  type Init,
  Notice,
  readFrames,
} from '@legwork/protocol';
import { chicagoClock, formatChicagoTime, rootsOf, type Time, withParameters, yearOf } from '@legwork/rules';
import { upgradeFrom } from '../revisions/upgrade.ts';
import { type Change, changesBetween, type Standing } from '../venue/changes.ts';
import { Directory } from '../venue/directory.ts';
import type { Setup } from './messages.ts';

const FURTHEST_USUAL_YEARS = 5;

function appliedPlan(engine: Engine): VenuePlan {
  const { venueFileJson } = engine.status;
  const plan = venueFileJson ? (JSON.parse(venueFileJson) as VenuePlan) : EMPTY_PLAN;
  if (plan.version === PLAN_VERSION) return plan;
  throw new SetupError(
    `the journal's venue file has version ${plan.version}, and this release reads version ${PLAN_VERSION}`,
  );
}

function standingOf(engine: Engine): Standing {
  const [market, directory, { updates, notices }] = [new Market(), new Directory(), engine.image()];
  for (const message of readFrames(FeedMessage, updates)) market.apply(message);
  for (const notice of readFrames(Notice, notices)) directory.apply(notice);
  return { market, directory };
}

/** An earlier start or the desk may have defined a product for the same root. */
function withoutStanding(products: readonly AssumedProduct[], engine: Engine): readonly AssumedProduct[] {
  if (products.length === 0) return products;
  const roots = ({ name, parameters }: Pick<AssumedProduct, 'name' | 'parameters'>): string[] =>
    rootsOf(name, withParameters(parameters));
  const taken = new Set([...standingOf(engine).market.products.values()].flatMap(roots));
  return products.filter((product) => !roots(product).some((root) => taken.has(root)));
}

/** A symbol has one digit of the year, so last year's future reads as one of the next decade. */
function warnOfDistantFutures({ kind, body }: Change['action'], updates: Uint8Array, now: Time): string[] {
  if (kind !== 'list' || !body?.symbols?.some((symbol) => symbol.includes('/'))) return [];
  const latest = yearOf(chicagoClock(now).date) + FURTHEST_USUAL_YEARS;
  return [...readFrames(FeedMessage, updates)].flatMap(({ kind, body }) =>
    kind === 'definition' && (body.type === 'FUTURE' || body.type === 'TAS') && yearOf(body.expiry) > latest
      ? `${body.symbol} is listed to expire on ${body.expiry}. If the venue file means the contract of ` +
        `${yearOf(body.expiry) - 10}, which has expired, take it out and start again on a new data folder`
      : [],
  );
}

export interface FirstBatches {
  records: Uint8Array[];
  /** Contracts of the chain and of the venue file that were left out. */
  expired: number;
  warnings: string[];
}

/**
 * The first batches of a server: cancel on disconnect, the upgrade from `lastRevision`, whatever fell due while no
 * server ran, and the venue file's changes. They are journaled together, so a start that is refused leaves no trace.
 */
export function takeCharge(
  engine: Engine,
  lastRevision: number,
  {
    plan,
    chain,
    chainProducts = [],
    unit,
    start = { seed: randomInt(2 ** 32), journalId: randomBytes(8).toString('hex') },
  }: Setup,
  now: Time,
): FirstBatches {
  const first: FirstBatches = { records: [], expired: 0, warnings: [] };
  const run = (time: Time, command?: Init<Command>): Events => {
    const commands = command ? frame(Command, command) : new Uint8Array(0);
    const events = engine.run(time, commands);
    first.records.push(encode(Batch, { ...events, commands, hostTimeMs: Date.now() }));
    return events;
  };
  const apply = ({ key, action }: Change, actor = 'venue file', time = now): DeskResult => {
    const { notices, updates } = run(time, { kind: 'desk', body: { ...action, actor } });
    const result = [...readFrames(Notice, notices)].findLast(({ kind }) => kind === 'deskResult')?.body as DeskResult;
    if (result.rejected) throw new SetupError(`${key}: ${result.rejected.text}`);
    if (action.kind === 'list') first.expired += result.expired;
    else if (result.expired > 0) first.warnings.push(`${key} is left out, since a leg has expired`);
    first.warnings.push(...warnOfDistantFutures(action, updates, now));
    return result;
  };

  if (engine.status.journalId && engine.status.unit !== unit) {
    throw new SetupError(
      `the journal is that of unit number ${engine.status.unit}, not ${unit}: check --unit, the unit's number in the venue file, and which journal is given`,
    );
  }
  // At the journal's last time, so that the lost connections' orders are gone before any opening can trade them.
  run(engine.now || now, { kind: 'start', body: { ...start, unit } });
  for (const action of upgradeFrom(lastRevision, () => ({ ...standingOf(engine), plan: appliedPlan(engine) })))
    apply({ key: `the upgrade from engine revision ${lastRevision}`, action }, 'upgrade', engine.now);
  for (let due = engine.nextDue; due !== undefined && due <= now; due = engine.nextDue) run(due);
  run(now);

  let standing: Standing | undefined;
  for (const change of [...changesBetween(appliedPlan(engine), plan, () => (standing ??= standingOf(engine)))])
    apply(change);
  if (!chain) return first;
  // They stay out of the plan, so that a later start without the chain does not seem to remove them.
  for (const { name, parameters, assumed } of withoutStanding(chainProducts, engine)) {
    apply({ key: `the chain's product ${name}`, action: { kind: 'setProduct', body: { name, parameters } } });
    first.warnings.push(`the venue file has no product ${name}, so one is made for the chain. ${assumed}`);
  }
  const listing = apply({ key: 'the chain', action: { kind: 'list', body: { symbols: chain, skipExpired: true } } });
  if (listing.expired < chain.length) return first;
  throw new SetupError(
    `all ${chain.length} series of the chain have expired by ${formatChicagoTime(engine.now, 'yyyy-MM-dd')}. ` +
      'To trade an old chain, run the clock from its date with --as-of DATE, on a new data folder',
  );
}
