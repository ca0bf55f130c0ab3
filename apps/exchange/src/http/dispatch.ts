// A request's way to its route and back: who may ask, what they may send, and the form of the answer.

import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { z } from 'zod';
import { laneOf } from './callers.ts';
import { fieldError } from './field-errors.ts';
import { callerOf, deskGuard, firmGuard, type Hook } from './guards.ts';
import { publicRoutes } from './public-routes.ts';
import { jsonSchema, Prepared, Refusal, withFewLegs } from './route.ts';
import { Rows } from './rows.ts';
import type { HttpParts } from './server.ts';

const DESK_BODY_BYTES = 4 << 20;
export const JSON_TYPE = 'application/json; charset=utf-8';
const CSV_TYPE = 'text/csv; charset=utf-8';
const ITEMS_LOGGED = 20;

const PROBLEM = z.object({
  text: z.string(),
  reason: z.string().optional().describe('A reject code, if the venue rejected the request'),
});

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

export function addRoutes(app: FastifyInstance, parts: HttpParts, throttle: Hook): void {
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
      const given = method === 'GET' ? request.query : withFewLegs(request.body);
      const parsed = input.safeParse(given, { error: fieldError });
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
