import type { Socket } from 'node:net';
import { type VenueConfig, version } from '@legwork/config';
import type { Rejected } from '@legwork/protocol';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { z } from 'zod';
import type { Core } from '../core/core.ts';
import { Unavailable } from '../history/history.ts';
import type { Publisher } from '../market-data/publisher.ts';
import type { Tally } from '../monitoring/tally.ts';
import { type Credentials, capSockets, listenError } from '../net/listeners.ts';
import { type Accept, serveWebSocket } from '../net/wire.ts';
import { Callers, laneOf } from './callers.ts';
import { serveConsole } from './console.ts';
import type { Hook } from './guards.ts';
import { callerOf, deskGuard, firmGuard, publicGuard } from './guards.ts';
import { createMetrics } from './metrics.ts';
import { checkOrigin } from './origins.ts';
import { publicRoutes } from './public-routes.ts';
import { Prepared, Refusal, type Route, withFewLegs } from './route.ts';
import { Rows } from './rows.ts';
import { WebSocketOnlyRequest } from './upgrades.ts';

export interface HttpParts {
  config: VenueConfig;
  credentials: Credentials | undefined;
  tally: Tally;
  log: Logger;
  publisher: Publisher;
  /** A relay has none. */
  core?: Core;
  /** Besides those that need only the publisher. */
  routes: readonly Route[];
}

const IDLE_MS = 60_000;
const BODY_MS = 30_000;
const PUBLIC_BODY_BYTES = 1 << 16;
const DESK_BODY_BYTES = 4 << 20;
const JSON_TYPE = 'application/json; charset=utf-8';
const CSV_TYPE = 'text/csv; charset=utf-8';
const ITEMS_LOGGED = 20;

const PROBLEM = z.object({
  text: z.string(),
  reason: z.string().optional().describe('A reject code, if the venue rejected the request'),
});
const READINESS = z.object({ ready: z.boolean(), role: z.string(), text: z.string().optional() });

/** The conversion is slow, and routes share schemas, as do the venues of one process. */
const jsonSchemas = new WeakMap<z.ZodType, object>();

function jsonSchema(schema: z.ZodType): object {
  const converted = jsonSchemas.get(schema) ?? z.toJSONSchema(schema, { io: 'input', target: 'openapi-3.0' });
  jsonSchemas.set(schema, converted);
  return converted;
}

function statusOf({ reason }: Rejected): number {
  return reason.startsWith('UNKNOWN') ? 404 : reason === 'RATE_LIMIT' ? 429 : 422;
}

/** A long list, such as of symbols, is only counted. */
function briefly(body: unknown): unknown {
  const entries = Object.entries(body ?? {});
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      Array.isArray(value) && value.length > ITEMS_LOGGED ? `${value.length} items` : value,
    ]),
  );
}

async function logged(log: Logger, request: FastifyRequest, act: () => unknown): Promise<unknown> {
  const about = { actor: callerOf(request), action: request.routeOptions.url, input: briefly(request.body) };
  try {
    const answer = await act();
    log.info(about, 'desk action');
    return answer;
  } catch (error) {
    if (error instanceof Refusal) log.info({ ...about, ...error.rejected }, 'desk action refused');
    throw error;
  }
}

/** CSV has no place for the next page's start, so a header has its address. */
function sendPrepared(request: FastifyRequest, reply: FastifyReply, { format, text, next }: Prepared): string {
  if (next !== undefined) {
    const query = new URLSearchParams({ ...(request.query as object), before: next });
    reply.header('link', `<${request.routeOptions.url}?${query}>; rel="next"`);
  }
  reply.type(format === 'csv' ? CSV_TYPE : JSON_TYPE);
  return text;
}

function addRoutes(app: FastifyInstance, parts: HttpParts, throttle: Hook): void {
  const { tally, publisher, config, core, log } = parts;
  const audiences = {
    public: { security: [], access: { onRequest: throttle } },
    desk: { security: [{ deskToken: [] }], access: { onRequest: deskGuard(config, log), bodyLimit: DESK_BODY_BYTES } },
    firm: {
      security: [{ session: [] }],
      access: { onRequest: core ? [throttle, firmGuard(config, core.directory)] : [] },
    },
  };
  // A desk action that is in hand when the server fails may or may not have been journaled.
  const waiting = new Set<FastifyReply>();
  void core?.ended.then(() => {
    for (const reply of waiting) reply.code(503).send({ text: 'the server stopped before it could answer' });
  });
  for (const { method, path, summary, input, output, handle } of [
    ...publicRoutes(publisher, config.units),
    ...parts.routes,
  ]) {
    const audience = path.startsWith('/desk/') ? 'desk' : path.startsWith('/firm/') ? 'firm' : 'public';
    const { security, access } = audiences[audience];
    const schema = {
      summary,
      tags: [audience],
      security,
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
        const act = (): unknown => handle(parsed.data, callerOf(request));
        const answer = await (audience === 'desk' && method === 'POST' ? logged(log, request, act) : act());
        if (answer instanceof Prepared) return sendPrepared(request, reply, answer);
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
    // The server stopped while the route was at work, and has said so.
    if (reply.sent) return undefined;
    if (error instanceof Refusal) return reply.code(statusOf(error.rejected)).send(error.rejected);
    if (error instanceof Unavailable) return reply.code(503).send({ text: error.message });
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
    openapi: {
      info,
      components: {
        securitySchemes: { deskToken: { type: 'http', scheme: 'bearer' }, session: { type: 'http', scheme: 'basic' } },
      },
    },
  });
  await app.register(import('@fastify/websocket'), { options: { maxPayload: 1 << 20, autoPong: false } });
  app.addHook('onRequest', async (request, reply) => {
    const text = checkOrigin(request.headers, config);
    reply.header('x-content-type-options', 'nosniff');
    return text && reply.code(403).send({ text });
  });
  const throttle = publicGuard(publisher.turns);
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
