// The Trade Desk's actions on firms and their sessions.

import { ADDRESS_RANGE, MOST_ADDRESS_RANGES, NAME, NO_SECRET, newSecret, RESET_TIME } from '@legwork/config';
import { rejected } from '@legwork/protocol';
import { z } from 'zod';
import type { Core } from '../../core/core.ts';
import type { Route } from '../route.ts';
import { ID, oneOf, Refusal, route, TEXT } from '../route.ts';
import { act, action, COUNT, EFID } from './desk.ts';
import { productField } from './names.ts';

const LIMIT = z.int().min(0).optional();
const RISK_LIMITS = z.object({ maxOrderSize: LIMIT, maxOpenOrders: LIMIT, maxLong: LIMIT, maxShort: LIMIT });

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

export function firmActions(core: Core): Route[] {
  return [
    action(
      core,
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
        const known = core.directory.sessions.get(common.name);
        const given = Object.entries({ version, allowFrom, resetOnLogon, resetTime });
        const changes = Object.fromEntries(given.filter(([, value]) => value !== undefined));
        const fix = { ...known?.definition?.fix, ...changes };
        if (!fix.version && Object.keys(changes).length > 0)
          throw new Refusal(rejected('INVALID_REQUEST', `${Object.keys(changes)[0]} is only for a FIX session`));
        const { count } = await act(core, actor, 'setSession', { ...common, fix: fix.version ? fix : undefined });
        if (allowFrom?.length && !known?.secretHash)
          await act(core, actor, 'setSecret', { session: common.name, secretHash: NO_SECRET });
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
        await act(core, actor, 'setSecret', { session, secretHash: hash });
        return { session, secret };
      },
    }),
    action(
      core,
      'revoke-secret',
      'setSecret',
      "Takes away a session's secret, and ends its connection",
      z.strictObject({ session: TEXT }),
    ),
    route({
      method: 'POST',
      path: '/desk/set-limits',
      summary: 'Replaces all the risk limits of a TPH or of an EFID. A limit that is left out is lifted',
      input: z.strictObject({ tph: TEXT, efid: EFID, ...RISK_LIMITS.shape }),
      output: COUNT.extend({
        limits: RISK_LIMITS.describe('Those now in force'),
        lifted: RISK_LIMITS.describe('Those that it lifted, as they were'),
      }),
      async handle({ tph, efid, ...limits }, actor) {
        const { count, earlierLimits } = await act(core, actor, 'setLimits', { tph, efid, limits });
        const lifted = Object.entries(earlierLimits ?? {}).filter(([name]) => !(name in limits));
        return { count, limits, lifted: Object.fromEntries(lifted) };
      },
    }),
    action(
      core,
      'set-protection',
      'setProtection',
      "Sets, resets or lifts an EFID's protection in a product, for a firm that cannot send the request itself",
      z
        .strictObject({
          tph: TEXT,
          product: productField(core, "The product's name"),
          efid: EFID.describe("By default, the TPH's first EFID"),
          contracts: z.uint32().optional().describe('The most contracts that the EFID will trade in an interval'),
          intervalMs: z.uint32().optional().describe('The interval, in milliseconds'),
          reset: z.boolean().default(false).describe('Let the EFID trade again'),
          lift: z.boolean().default(false).describe('Take the protection away'),
        })
        .transform(({ tph, ...protection }) => ({ tph, protection })),
    ),
    action(
      core,
      'cancel',
      'cancel',
      "Cancels one order, or a firm's orders and quotes. The firm may go on trading",
      z.strictObject({
        orderId: ID.optional().describe("The order's id. Leave it out to cancel a firm's orders"),
        tph: TEXT.optional().describe('The firm whose orders are cancelled'),
        efid: EFID.describe("Only this EFID's orders"),
        product: productField(core).optional().describe('Only the orders in this product'),
      }),
    ),
    action(
      core,
      'disconnect',
      'disconnect',
      "Ends a session's connection, and so cancels its orders as its settings say. It may log in again, unless its secret is revoked",
      z.strictObject({ session: TEXT }).transform(({ session }) => ({ name: session })),
    ),
    action(
      core,
      'kill-switch',
      'killSwitch',
      'Cancels the orders and quotes of a TPH or of an EFID, and rejects its new ones until the switch is reset',
      z.strictObject({ tph: TEXT, efid: EFID, reset: z.boolean().default(false) }),
    ),
    action(
      core,
      'suspend-creation',
      'suspendCreation',
      "Suspends a TPH's right to create spreads, or restores that right",
      z.strictObject({ tph: TEXT, suspended: z.boolean().default(true) }),
    ),
  ];
}
