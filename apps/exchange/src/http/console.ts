import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { packagePath } from '@legwork/config';
import type { FastifyInstance } from 'fastify';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Serves the built console. Its page may load nothing from anywhere else, and may connect only to the venue. */
export function serveConsole(app: FastifyInstance, unitAddresses: readonly string[]): void {
  const folder = packagePath('dist', 'console');
  const units = unitAddresses
    .filter((address) => address.startsWith('ws') && URL.canParse(address))
    .map((address) => new URL(address).origin);
  const policy = `default-src 'self'; connect-src ${["'self'", ...units].join(' ')}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    const type = TYPES[extname(name)];
    if (!type) continue;
    let body: Buffer | undefined;
    app.get(name === 'index.html' ? '/' : `/${name}`, { schema: { hide: true } }, (_, reply) => {
      body ??= readFileSync(join(folder, name));
      return reply.type(type).header('content-security-policy', policy).header('cache-control', 'no-cache').send(body);
    });
  }
}
