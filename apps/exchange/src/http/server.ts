import type { Socket } from 'node:net';
import { type VenueConfig, version } from '@legwork/config';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { z } from 'zod';
import type { Core } from '../core/core.ts';
import { Authenticator } from '../gateway/authenticator.ts';
import { monotonicMs } from '../host/clock.ts';
import type { Publisher } from '../market-data/publisher.ts';
import type { Tally } from '../monitoring/tally.ts';
import { type Credentials, capSockets, listenError } from '../net/listeners.ts';
import { Allowances } from '../net/rate.ts';
import { type Accept, serveWebSocket } from '../net/wire.ts';
import { Callers, laneOf } from './callers.ts';
import { serveConsole } from './console.ts';
import { createMetrics } from './metrics.ts';
import { checkOrigin } from './origins.ts';
import { publicRoutes } from './public-routes.ts';
import { Refusal, type Route, withFewLegs } from './route.ts';
import { Rows } from './rows.ts';
import { WebSocketOnlyRequest } from './upgrades.ts';

export interface HttpParts {
  config: VenueConfig;
  credentials: Credentials | undefined;
  tally: Tally;
  log: Logger;
  publisher: Publisher;
  /** A relay has neither. */
  core?: Core;
  routes?: readonly Route[];
}

const IDLE_MS = 60_000;
const BODY_MS = 30_000;
const PUBLIC_BODY_BYTES = 1 << 16;
const DESK_BODY_BYTES = 4 << 20;
const PUBLIC_REQUESTS_PER_SECOND = 200;
const JSON_TYPE = 'application/json; charset=utf-8';
const WAITING_CONNECTIONS = 500;

type Hook = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

const PROBLEM = z.object({
  text: z.string(),
  reason: z.string().optional().describe('A reject code, if the venue rejected the request'),
});
const READINESS = z.object({ ready: z.boolean(), role: z.string(), text: z.string().optional() });

function jsonSchema(schema: z.ZodType): object {
  return z.toJSONSchema(schema, { io: 'input', target: 'openapi-3.0' });
}

/** These routes need no token, and share a thread with order entry. */
function publicGuard({ publisher: { turns } }: HttpParts): Hook {
  const allowances = new Allowances(PUBLIC_REQUESTS_PER_SECOND, PUBLIC_REQUESTS_PER_SECOND);
  const text = `this address is over its ${PUBLIC_REQUESTS_PER_SECOND} requests a second`;
  const busy = `this address has ${WAITING_CONNECTIONS} other requests waiting`;
  return async (request, reply) => {
    if (turns.waitingIn(laneOf(request.ip)) >= WAITING_CONNECTIONS) return reply.code(429).send({ text: busy });
    return allowances.of(request.ip, monotonicMs()).take() ? undefined : reply.code(429).send({ text });
  };
}

function deskGuard({ config, log }: HttpParts): Hook {
  const authenticator = new Authenticator(config.limits.failed_logins_per_minute);
  return async (request, reply) => {
    reply.header('cache-control', 'no-store');
    const [, token] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    const verdict = token ? await authenticator.check(request.ip, 'desk', token, config.desk_token_hash) : 'refused';
    if (verdict === 'accepted') return undefined;
    if (verdict === 'throttled')
      return reply.code(429).send({ text: 'too many wrong tokens have come from this address; wait a minute' });
    if (token) log.warn({ address: request.ip }, 'desk token refused');
    return reply
      .code(401)
      .header('www-authenticate', 'Bearer')
      .send({ text: "this route needs the Trade Desk's token, as Authorization: Bearer TOKEN" });
  };
}

function addRoutes(app: FastifyInstance, parts: HttpParts, throttle: Hook): void {
  const { tally, publisher, config, core } = parts;
  const guard = deskGuard(parts);
  // A desk action that is in hand when the server fails may or may not have been journaled.
  const waiting = new Set<FastifyReply>();
  void core?.ended.then(() => {
    for (const reply of waiting) reply.code(503).send({ text: 'the server stopped before it could answer' });
  });
  for (const { method, path, summary, input, output, handle } of [
    ...publicRoutes(publisher, config.units),
    ...(parts.routes ?? []),
  ]) {
    const isDesk = path.startsWith('/desk/');
    const schema = {
      summary,
      tags: [isDesk ? 'desk' : 'public'],
      security: isDesk ? [{ deskToken: [] }] : [],
      [method === 'GET' ? 'querystring' : 'body']: jsonSchema(input),
      response: { 200: jsonSchema(output), '4xx': jsonSchema(PROBLEM), 503: jsonSchema(PROBLEM) },
    };
    const handler = async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
      const isServing = method === 'GET' ? tally.role === 'leader' || tally.role === 'relay' : !tally.notReady;
      if (!isServing && path !== '/desk/status') return reply.code(503).send({ text: tally.notReady });
      const parsed = input.safeParse(method === 'GET' ? request.query : withFewLegs(request.body));
      const [issue] = parsed.error?.issues ?? [];
      if (issue)
        return reply
          .code(400)
          .send({ reason: 'INVALID_REQUEST', text: `${issue.path.join('.') || 'the request'}: ${issue.message}` });
      waiting.add(reply);
      try {
        const answer = await handle(parsed.data, `desk ${request.ip}`);
        if (!(answer instanceof Rows)) return answer;
        // Fastify would make the rows of a HEAD request too, with no reader to wait for.
        const rows = request.method === 'HEAD' ? new Rows([]) : answer;
        const lane = laneOf(request.ip);
        reply.type(JSON_TYPE);
        return rows.stream(() => publisher.turns.wait(lane));
      } finally {
        waiting.delete(reply);
      }
    };
    const access = isDesk ? { onRequest: guard, bodyLimit: DESK_BODY_BYTES } : { onRequest: throttle };
    app.route({ method, url: path, schema, ...access, handler });
  }
}

function addOperations(app: FastifyInstance, { tally, publisher, core }: HttpParts, throttle: Hook): void {
  const metrics = createMetrics(tally, publisher, core);
  const about = (summary: string, response?: object): object => ({
    schema: { summary, tags: ['operations'], ...(response && { response }) },
  });
  app.get('/healthz', about('Answers for as long as the process runs'), () => ({ alive: true }));
  app.get(
    '/readyz',
    about('Answers 200 while the server is serving its clients, and 503 otherwise', {
      200: jsonSchema(READINESS),
      503: jsonSchema(READINESS),
    }),
    (_, reply) => {
      const { notReady: text, role } = tally;
      return reply.code(text ? 503 : 200).send({ ready: !text, role, text });
    },
  );
  app.get(
    '/metrics',
    { ...about('Metrics, in the text format of Prometheus'), onRequest: throttle },
    async (_, reply) => reply.type(metrics.contentType).send(await metrics.metrics()),
  );
  let document: Buffer | undefined;
  app.get('/openapi.json', { ...about('This document'), onRequest: throttle }, (_, reply) => {
    document ??= Buffer.from(JSON.stringify(app.swagger()));
    return reply.type(JSON_TYPE).send(document);
  });
}

function addWebSocket(app: FastifyInstance, path: string, accept: Accept, opened?: (socket: Socket) => void): void {
  app.get(path, { websocket: true, schema: { hide: true } }, (socket, request) => {
    serveWebSocket(socket, request.ip, accept);
    opened?.(request.socket);
  });
}

/** A connection has as long to send its headers as a session has to log in. */
async function createApp({ config: { limits }, credentials }: HttpParts): Promise<FastifyInstance> {
  // It is slow to load, and most commands serve nothing.
  const { default: Fastify } = await import('fastify');
  const headersTimeout = limits.login_seconds * 1000;
  const requestTimeout = headersTimeout + BODY_MS;
  const http = {
    headersTimeout,
    requestTimeout,
    connectionsCheckingInterval: 500,
    IncomingMessage: WebSocketOnlyRequest,
  };
  const options = {
    bodyLimit: PUBLIC_BODY_BYTES,
    requestTimeout,
    connectionTimeout: IDLE_MS,
    keepAliveTimeout: IDLE_MS,
    forceCloseConnections: true,
  };
  const app = credentials
    ? Fastify({ ...options, https: { ...http, ...credentials, handshakeTimeout: headersTimeout } })
    : Fastify({ ...options, http });
  capSockets(app.server, limits, 2);
  return app as FastifyInstance;
}

export async function listenHttp(parts: HttpParts): Promise<FastifyInstance> {
  const { config, log, publisher, core } = parts;
  const app = await createApp(parts);
  // The routes' own schemas check requests. Fastify has them as JSON Schema only to describe them.
  app.setValidatorCompiler(() => () => true);
  app.setSerializerCompiler(() => (data) => JSON.stringify(data));
  app.setErrorHandler((error: FastifyError, _, reply) => {
    if (error instanceof Refusal)
      return reply.code(error.rejected.reason.startsWith('UNKNOWN') ? 404 : 422).send(error.rejected);
    if (error.statusCode && error.statusCode < 500) return reply.code(error.statusCode).send({ text: error.message });
    log.error({ err: error }, 'a route failed');
    return reply.code(500).send({ text: 'the server failed; its log has the cause' });
  });
  app.setNotFoundHandler((_, reply) =>
    reply.code(404).send({ text: 'there is no such route; /openapi.json lists them' }),
  );

  const info = {
    title: 'Legwork',
    version: version(),
    description: 'Order entry is at /ws/orders and market data at /ws/feed, in protobuf.',
  };
  await app.register(import('@fastify/swagger'), {
    openapi: { info, components: { securitySchemes: { deskToken: { type: 'http', scheme: 'bearer' } } } },
  });
  await app.register(import('@fastify/websocket'), { options: { maxPayload: 1 << 20, autoPong: false } });
  app.addHook('onRequest', async (request, reply) => {
    const text = checkOrigin(request.headers, config);
    reply.header('x-content-type-options', 'nosniff');
    return text && reply.code(403).send({ text });
  });
  const throttle = publicGuard(parts);
  const callers = new Callers(app.server, publisher.turns);
  addOperations(app, parts, throttle);
  addRoutes(app, parts, throttle);
  addWebSocket(app, '/ws/feed', publisher.accept);
  if (core) addWebSocket(app, '/ws/orders', core.gateway.accept, (socket) => callers.release(socket));
  serveConsole(
    app,
    config.units.flatMap((unit) => [...unit.orderAddresses, ...unit.feedAddresses]),
  );

  const { host, http_port: port } = config;
  await app.listen({ host, port }).catch((error) => Promise.reject(listenError(error, host, port, '--http-port')));
  return app;
}
