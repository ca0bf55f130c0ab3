import type { Socket } from 'node:net';
import { type VenueConfig, version } from '@legwork/config';
import type { Rejected } from '@legwork/protocol';
import type { FastifyError, FastifyInstance } from 'fastify';
import type { Logger } from 'pino';
import type { Core } from '../core/core.ts';
import { Unavailable } from '../history/history.ts';
import type { Publisher } from '../market-data/publisher.ts';
import type { Tally } from '../monitoring/tally.ts';
import { type Credentials, capSockets, listenError } from '../net/listeners.ts';
import { type Accept, serveWebSocket } from '../net/wire.ts';
import { Callers } from './callers.ts';
import { serveConsole } from './console.ts';
import { addRoutes } from './dispatch.ts';
import { publicGuard } from './guards.ts';
import { addOperations } from './operations.ts';
import { checkOrigin } from './origins.ts';
import { Refusal, type Route } from './route.ts';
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

function statusOf({ reason }: Rejected): number {
  return reason.startsWith('UNKNOWN') ? 404 : reason === 'RATE_LIMIT' ? 429 : 422;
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
