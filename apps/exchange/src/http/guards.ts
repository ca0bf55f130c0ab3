// Who may call a route: anyone within a rate, the Trade Desk with a token, or a firm with a session's secret.

import { createHash } from 'node:crypto';
import type { DeskToken, VenueConfig } from '@legwork/config';
import { NO_SECRET, verifySecret } from '@legwork/config';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import type { Verdict } from '../gateway/authenticator.ts';
import { Authenticator } from '../gateway/authenticator.ts';
import { monotonicMs } from '../host/clock.ts';
import { Allowances } from '../net/rate.ts';
import type { Turns } from '../net/turns.ts';
import { type Directory, isAllowed } from '../venue/directory.ts';
import { laneOf } from './callers.ts';

const PUBLIC_REQUESTS_PER_SECOND = 200;
const WAITING_CONNECTIONS = 500;

export type Hook = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

const CALLERS = new WeakMap<FastifyRequest, string>();

/** Whom the request's guard let in. */
export function callerOf(request: FastifyRequest): string {
  return CALLERS.get(request) ?? '';
}

/** These routes need no token, and share a thread with order entry. */
export function publicGuard(turns: Turns): Hook {
  const allowances = new Allowances(PUBLIC_REQUESTS_PER_SECOND, PUBLIC_REQUESTS_PER_SECOND);
  const text = `this address is over its ${PUBLIC_REQUESTS_PER_SECOND} requests a second`;
  const busy = `this address has ${WAITING_CONNECTIONS} other requests waiting`;
  return async (request, reply) => {
    CALLERS.set(request, request.ip);
    if (turns.waitingIn(laneOf(request.ip)) >= WAITING_CONNECTIONS) return reply.code(429).send({ text: busy });
    return allowances.of(request.ip, monotonicMs()).take() ? undefined : reply.code(429).send({ text });
  };
}

function refuse(reply: FastifyReply, verdict: Verdict, scheme: string, needed: string): FastifyReply {
  if (verdict === 'throttled')
    return reply.code(429).send({
      text: `too many wrong ${scheme === 'Bearer' ? 'tokens' : 'secrets'} have come from this address; wait a minute`,
    });
  return reply
    .code(401)
    .header('www-authenticate', scheme)
    .send({ text: `this route needs ${needed}` });
}

export function deskGuard({ deskTokens, limits }: VenueConfig, log: Logger): Hook {
  const digestOf = (token: string): string => createHash('sha256').update(token).digest('base64');
  // A token does not say its name, so the first use of each is checked against every hash.
  const proved = new Map<string, DeskToken>();
  const identify = async (token: string): Promise<boolean> => {
    for (const known of deskTokens)
      if (!proved.has(digestOf(token)) && (await verifySecret(token, known.hash))) proved.set(digestOf(token), known);
    return proved.has(digestOf(token));
  };
  const authenticator = new Authenticator(limits.failed_logins_per_minute, identify);
  return async (request, reply) => {
    reply.header('cache-control', 'no-store');
    const [, token = ''] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    const verdict = token ? await authenticator.check(request.ip, 'desk', token, 'any token') : 'refused';
    const known = verdict === 'accepted' ? proved.get(digestOf(token)) : undefined;
    if (!known) {
      if (token && verdict === 'refused') log.warn({ address: request.ip }, 'desk token refused');
      return refuse(reply, verdict, 'Bearer', "the Trade Desk's token, as Authorization: Bearer TOKEN");
    }
    CALLERS.set(request, `${known.name} ${request.ip}`);
    if (!known.readOnly || request.method !== 'POST') return undefined;
    log.warn({ actor: callerOf(request), action: request.routeOptions.url }, 'a read-only token tried to act');
    return reply.code(403).send({ reason: 'READ_ONLY', text: `the token ${known.name} is read-only` });
  };
}

/** Any session of the firm will do, from an address that it may log on from. */
export function firmGuard({ limits }: VenueConfig, directory: Directory): Hook {
  const authenticator = new Authenticator(limits.failed_logins_per_minute);
  return async (request, reply) => {
    reply.header('cache-control', 'no-store');
    const [, encoded = ''] = /^Basic +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    const [name = '', secret = ''] = Buffer.from(encoded, 'base64').toString().split(/:(.*)/s);
    const session = directory.sessions.get(name);
    const tph = session?.definition?.tph;
    const mayLogIn = tph && session.secretHash !== NO_SECRET && isAllowed(session, request.ip);
    const verdict = secret
      ? await authenticator.check(request.ip, name, secret, mayLogIn ? session.secretHash : '')
      : 'refused';
    if (verdict !== 'accepted' || !tph)
      return refuse(
        reply,
        verdict,
        'Basic realm="legwork"',
        "the name and secret of one of the firm's sessions, as Basic authorization",
      );
    CALLERS.set(request, tph);
    return undefined;
  };
}
