// A venue file takes effect as the desk actions that lead from the last one to it. What the file has not changed is
// left alone, so a change that the desk made while running outlasts a restart.
import type { Market } from '@legwork/client';
import {
  type FirmPlan,
  formatLegs,
  type ProductPlan,
  type SessionPlan,
  SetupError,
  type VenuePlan,
} from '@legwork/config';
import type { DeskAction, Init, SymbolLeg } from '@legwork/protocol';
import type { Directory } from './directory.ts';

export interface Change {
  /** Where in the file, for a message. */
  key: string;
  action: Init<DeskAction>;
}

/** The venue as it stands, with whatever the desk has done. */
export interface Standing {
  market: Market;
  directory: Directory;
}

function differs(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

function added<T>(from: readonly T[] = [], to: readonly T[] = []): T[] {
  const known = new Set(from.map((item) => JSON.stringify(item)));
  return to.filter((item) => !known.has(JSON.stringify(item)));
}

function byName<T extends { name: string }>(items: readonly T[]): Map<string, T> {
  return new Map(items.map((item) => [item.name, item]));
}

function refuse(what: string, why: string): never {
  throw new SetupError(`the venue file no longer has ${what}, ${why}. Put it back, or start with a new data folder`);
}

/** In any leg order, or reversed. */
function listedSpread(market: Market, legs: readonly SymbolLeg[]): string | undefined {
  const ratios = new Map(legs.map(({ symbol, ratio }) => [market.symbols.get(symbol)?.definition.id, ratio]));
  const spreads = [...market.listings.values()]
    .map(({ definition }) => definition)
    .filter((spread) => spread.legs.length === legs.length);
  return spreads.find((spread) =>
    [1, -1].some((sign) => spread.legs.every((leg) => ratios.get(leg.instrumentId) === sign * leg.ratio)),
  )?.symbol;
}

function* productChanges(
  before: ProductPlan | undefined,
  { name, ...now }: ProductPlan,
  standing: () => Standing,
): Generator<Change> {
  const key = `products.${name}`;
  const parameters = added(before?.parameters, now.parameters);
  if (parameters.length > 0) yield { key, action: { kind: 'setProduct', body: { name, parameters } } };
  const live = added(now.contracts, before?.contracts).find((symbol) => standing().market.symbols.has(symbol));
  if (live) refuse(`the contract ${live}`, 'which is listed until it expires');
  const symbols = added(before?.contracts, now.contracts);
  if (symbols.length > 0)
    yield { key: `${key}.contracts`, action: { kind: 'list', body: { symbols, skipExpired: true } } };
  for (const legs of added(now.spreads, before?.spreads)) {
    const symbol = listedSpread(standing().market, legs);
    const isKept = now.spreads.some((other) => listedSpread(standing().market, other) === symbol);
    if (symbol && !isKept) yield { key: `${key}.spreads`, action: { kind: 'removeSpreads', body: { name: symbol } } };
  }
  for (const legs of added(before?.spreads, now.spreads)) {
    yield {
      key: `${key}.spreads (${formatLegs(legs)})`,
      action: { kind: 'createSpread', body: { legs, skipExpired: true } },
    };
  }
}

function* firmChanges(
  before: FirmPlan | undefined,
  { name: tph, efids, limits }: FirmPlan,
  standing: () => Standing,
): Generator<Change> {
  const key = `firms.${tph}`;
  const [gone] = added(efids, before?.efids);
  if (gone)
    refuse(
      `the EFID ${gone} of ${tph}`,
      'and an EFID cannot be removed, because trades refer to it; the kill switch stops an EFID from trading',
    );
  // The desk may have defined a firm that is new to the file.
  const first = before ? before.efids[0] : standing().directory.firms.get(tph)?.efids[0]?.name;
  if (first && first !== efids[0])
    refuse(`${first} first among the efids of ${tph}`, "and the first EFID is the firm's default, which cannot change");
  if (differs(before?.efids, efids)) yield { key, action: { kind: 'setFirm', body: { tph, efids } } };
  const byEfid = [before?.limits ?? [], limits].map((all) => new Map(all.map((entry) => [entry.efid, entry.limits])));
  for (const efid of ['', ...efids]) {
    const [was, is] = byEfid.map((all) => all.get(efid) ?? {});
    if (differs(was, is)) yield { key, action: { kind: 'setLimits', body: { tph, efid, limits: is } } };
  }
}

function* sessionChanges(
  before: SessionPlan | undefined,
  { secretHash, ...definition }: SessionPlan,
): Generator<Change> {
  const key = `the session ${definition.name}`;
  if (differs({ ...before, secretHash: undefined }, definition))
    yield { key, action: { kind: 'setSession', body: definition } };
  if (before?.secretHash !== secretHash)
    yield { key, action: { kind: 'setSecret', body: { session: definition.name, secretHash } } };
}

function indexOf({ products, firms, sessions }: VenuePlan): {
  products: Map<string, ProductPlan>;
  firms: Map<string, FirmPlan>;
  sessions: Map<string, SessionPlan>;
} {
  return { products: byName(products), firms: byName(firms), sessions: byName(sessions) };
}

/** Throws a SetupError at an edit that cannot take effect. */
export function* changesBetween(before: VenuePlan, now: VenuePlan, standing: () => Standing): Generator<Change> {
  const [was, is] = [indexOf(before), indexOf(now)];
  for (const { name } of before.products)
    if (!is.products.has(name))
      refuse(`the product ${name}`, 'and a product cannot be removed, though the desk can halt it');
  for (const { name } of before.firms)
    if (!is.firms.has(name))
      refuse(
        `the firm ${name}`,
        'and a firm cannot be removed, because trades refer to it; to shut a firm out, remove only its sessions',
      );
  for (const product of now.products) yield* productChanges(was.products.get(product.name), product, standing);
  for (const firm of now.firms) yield* firmChanges(was.firms.get(firm.name), firm, standing);
  for (const session of now.sessions) yield* sessionChanges(was.sessions.get(session.name), session);
  for (const { name } of before.sessions) {
    if (!is.sessions.has(name))
      yield { key: `the session ${name}`, action: { kind: 'setSecret', body: { session: name, secretHash: '' } } };
  }
  if (differs(before, now))
    yield { key: 'the venue file', action: { kind: 'venueFile', body: { json: JSON.stringify(now) } } };
}
