// The Trade Desk's actions. Each is a journaled command, and is answered once it is durable.
import { withDecimals } from '@legwork/client';
import { ADDRESS_RANGE, MOST_ADDRESS_RANGES, NAME, NO_SECRET, newSecret, RESET_TIME } from '@legwork/config';
import { type BodyOf, type DeskAction, type DeskResult, type Init, quoted, rejected } from '@legwork/protocol';
import { parameterList, presetNamed } from '@legwork/rules';
import { z } from 'zod';
import type { Core } from '../core/core.ts';
import type { DeskKind } from '../matching/sequencer.ts';
import { INSTRUMENT, LEGS, oneOf, PRICE, Refusal, type Route, route, TEXT } from './route.ts';

const COUNT = z.object({ count: z.number().describe('How many instruments, orders or fills the action affected') });
const TARGET = z.strictObject({ name: TEXT.describe("An instrument's symbol, or a product's name") });
const EFID = z
  .string()
  .max(64)
  .default('')
  .describe('An EFID of the TPH. If it is left out, the action applies to the whole TPH');
const LIMIT = z.int().min(0).optional();

const SESSION = z.strictObject({
  name: NAME,
  tph: NAME.optional().describe('The firm that owns the session. Leave it out only for a clearing session'),
  role: oneOf('TRADING', 'DROP_COPY', 'CLEARING').default('TRADING'),
  cancelOnDisconnect: oneOf('DAY', 'ALL', 'NONE').default('DAY'),
  fix: oneOf('4.2', '4.4')
    .optional()
    .describe('Makes it a FIX session. This and the other FIX settings stay as they are if they are left out'),
  allowFrom: z
    .array(ADDRESS_RANGE)
    .max(MOST_ADDRESS_RANGES)
    .optional()
    .describe('The addresses and ranges that it may log on from. If it has no secret, it then needs none'),
  resetOnLogon: z.boolean().optional().describe('Start its sequence numbers again at every logon'),
  resetTime: RESET_TIME.or(z.literal(''))
    .optional()
    .describe('When its sequence numbers start again each day, such as 17:00 or "22:00 UTC". Empty for never'),
});

type Body<Kind extends DeskKind> = Init<BodyOf<DeskAction, Kind>>;

type DeskParts = Pick<Core, 'sequencer' | 'publisher' | 'directory'>;

/** A halt or a kill switch keeps its order with its opposite, and waits for no other action of the desk. */
function senderOf({ publisher: { market }, directory }: DeskParts, kind: DeskKind, body: unknown): string | undefined {
  const { name = '', tph = '' } = body as { name?: string; tph?: string };
  if (kind === 'killSwitch') return directory.firms.has(tph) ? `desk firm ${tph}` : undefined;
  if (kind !== 'halt' && kind !== 'resume' && kind !== 'open') return undefined;
  const product = market.symbols.get(name)?.definition.product ?? name;
  return market.products.has(product) ? `desk product ${product}` : undefined;
}

export function deskRoutes(parts: DeskParts): Route[] {
  const act = async <Kind extends DeskKind>(actor: string, kind: Kind, body: Body<Kind>): Promise<DeskResult> => {
    const result = await parts.sequencer.desk(actor, kind, body, senderOf(parts, kind, body));
    if (result.rejected) throw new Refusal(result.rejected);
    return result;
  };
  /** A route whose input is the action itself. */
  const action = <Kind extends DeskKind>(
    name: string,
    kind: Kind,
    summary: string,
    input: z.ZodType<Body<Kind>>,
  ): Route =>
    route({
      method: 'POST',
      path: `/desk/${name}`,
      summary,
      input,
      output: COUNT,
      handle: async (body, actor) => ({ count: (await act(actor, kind, body)).count }),
    });

  return [
    route({
      method: 'POST',
      path: '/desk/set-product',
      summary: "Changes a product's parameters, or defines a product",
      input: z.strictObject({
        name: TEXT,
        preset: TEXT.optional(),
        parameters: z.record(TEXT, z.string().max(4096)).default({}),
      }),
      output: COUNT,
      async handle({ name, preset, parameters }, actor) {
        const base = preset === undefined ? {} : presetNamed(preset);
        if (!base) throw new Refusal(rejected('INVALID_REQUEST', `${quoted(preset ?? '')} is not a preset`));
        await act(actor, 'setProduct', { name, parameters: parameterList({ ...base, ...parameters }) });
        return { count: 1 };
      },
    }),
    route({
      method: 'POST',
      path: '/desk/list',
      summary: 'Lists contracts for trading',
      input: z.strictObject({ symbols: z.array(TEXT).min(1).max(50_000), skipExpired: z.boolean().default(false) }),
      output: COUNT.extend({ expired: z.number() }),
      handle: (body, actor) => act(actor, 'list', body).then(({ count, expired }) => ({ count, expired })),
    }),
    route({
      method: 'POST',
      path: '/desk/create-spread',
      summary: 'Creates a futures spread',
      input: z.strictObject({ legs: LEGS }),
      output: z.object({ instrument: INSTRUMENT.optional(), created: z.boolean(), inverted: z.boolean() }),
      async handle(body, actor) {
        const { instrument, created = false, inverted = false } = (await act(actor, 'createSpread', body)).spread ?? {};
        return { instrument: withDecimals(instrument), created, inverted };
      },
    }),
    action(
      'remove-spreads',
      'removeSpreads',
      "Removes one spread, or all of a product's option spreads, and cancels their orders",
      TARGET,
    ),
    action('halt', 'halt', 'Halts an instrument or a product', TARGET),
    action(
      'resume',
      'resume',
      'Ends the halt of an instrument or a product. Orders then queue until the opening, which the action "open" runs',
      TARGET,
    ),
    action(
      'open',
      'open',
      'Runs the opening of an instrument or a product that is queuing',
      TARGET.extend({ force: z.boolean().default(false).describe('Open even if a market order cannot be filled') }),
    ),
    action(
      'away',
      'away',
      'Sets the best bid and offer that other exchanges show for a contract. A side that is left out is cleared',
      z.strictObject({ symbol: TEXT, bid: PRICE.optional(), offer: PRICE.optional() }),
    ),
    route({
      method: 'POST',
      path: '/desk/settle',
      summary: 'Sets a settlement price, and restates the trade-at-settlement (TAS) fills from that price',
      input: z.strictObject({ symbol: TEXT, price: PRICE, businessDay: TEXT.optional() }),
      output: COUNT.extend({ businessDay: z.string().describe('The day that the price was set for') }),
      handle: (body, actor) => act(actor, 'settle', body).then(({ count, businessDay }) => ({ count, businessDay })),
    }),
    action(
      'set-firm',
      'setFirm',
      'Defines a firm (a TPH), or adds executing firm ids (EFIDs) to a firm',
      z.strictObject({ tph: NAME, efids: z.array(NAME).min(1).max(1000) }),
    ),
    route({
      method: 'POST',
      path: '/desk/set-session',
      summary:
        'Defines a session, or changes its settings. A new session cannot log in until rotate-secret gives it a secret, unless it is a FIX session with allowFrom',
      input: SESSION,
      output: COUNT,
      async handle({ fix: version, allowFrom, resetOnLogon, resetTime, ...common }, actor) {
        const known = parts.directory.sessions.get(common.name);
        const given = Object.entries({ version, allowFrom, resetOnLogon, resetTime });
        const changes = Object.fromEntries(given.filter(([, value]) => value !== undefined));
        const fix = { ...known?.definition?.fix, ...changes };
        if (!fix.version && Object.keys(changes).length > 0)
          throw new Refusal(rejected('INVALID_REQUEST', `${Object.keys(changes)[0]} is only for a FIX session`));
        const { count } = await act(actor, 'setSession', { ...common, fix: fix.version ? fix : undefined });
        if (allowFrom?.length && !known?.secretHash)
          await act(actor, 'setSecret', { session: common.name, secretHash: NO_SECRET });
        return { count };
      },
    }),
    route({
      method: 'POST',
      path: '/desk/rotate-secret',
      summary: "Gives a session a new secret, which is shown only once, and ends the session's connection",
      input: z.strictObject({ session: TEXT }),
      output: z.object({ session: z.string(), secret: z.string() }),
      async handle({ session }, actor) {
        const { secret, hash } = newSecret();
        await act(actor, 'setSecret', { session, secretHash: hash });
        return { session, secret };
      },
    }),
    action(
      'revoke-secret',
      'setSecret',
      "Takes away a session's secret, and ends its connection",
      z.strictObject({ session: TEXT }),
    ),
    action(
      'set-limits',
      'setLimits',
      'Replaces all the risk limits of a TPH or of an EFID. A limit that is left out is lifted',
      z
        .strictObject({
          tph: TEXT,
          efid: EFID,
          maxOrderSize: LIMIT,
          maxOpenOrders: LIMIT,
          maxLong: LIMIT,
          maxShort: LIMIT,
        })
        .transform(({ tph, efid, ...limits }) => ({ tph, efid, limits })),
    ),
    action(
      'kill-switch',
      'killSwitch',
      'Cancels the orders and quotes of a TPH or of an EFID, and rejects its new ones until the switch is reset',
      z.strictObject({ tph: TEXT, efid: EFID, reset: z.boolean().default(false) }),
    ),
    action(
      'suspend-creation',
      'suspendCreation',
      "Suspends a TPH's right to create spreads, or restores that right",
      z.strictObject({ tph: TEXT, suspended: z.boolean().default(true) }),
    ),
  ];
}
