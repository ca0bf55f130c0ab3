// The routes for what watches a server: its health, its metrics, and the list of its routes.

import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { JSON_TYPE } from './dispatch.ts';
import type { Hook } from './guards.ts';
import { createMetrics } from './metrics.ts';
import { jsonSchema } from './route.ts';
import type { HttpParts } from './server.ts';

const READINESS = z.object({ ready: z.boolean(), role: z.string(), text: z.string().optional() });

export function addOperations(app: FastifyInstance, { tally, publisher, core }: HttpParts, throttle: Hook): void {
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
