// The commands of docker-compose.yml and the Dockerfile, run without containers.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { FREE_PORTS, LEGWORK, legwork, ROOT, scratchFolder, startLegwork } from './support/processes.ts';

const { services } = parse(readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8'), { merge: true });
const healthCheck = JSON.parse(/^HEALTHCHECK .* CMD (.+)/m.exec(readFileSync(join(ROOT, 'Dockerfile'), 'utf8'))[1]);

/** Runs a command of the image, with this checkout as its /app. Resolves with the exit code. */
function runAsInImage(words, cwd) {
  const bin = scratchFolder();
  symlinkSync(LEGWORK, join(bin, 'legwork'));
  const [command, ...args] = words.map((word) => word.replace(/^\/app\//, ROOT));
  return new Promise((resolve) => {
    const env = { PATH: bin + delimiter + process.env.PATH };
    const child = execFile(command, args, { cwd, env }, () => resolve(child.exitCode));
  });
}

test('the first start makes a venue, later ones keep it, and the health check follows the server', async () => {
  const cwd = scratchFolder();
  const files = () => ['venue.yaml', 'secrets.env'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  expect(await runAsInImage(services.init.entrypoint, cwd)).toBe(0);
  const first = files();
  expect(parse(first[0]).allow_plaintext).toBe(true);
  expect(await runAsInImage(services.init.entrypoint, cwd)).toBe(0);
  expect(files()).toEqual(first);

  const command = services.exchange.command.replace('0.0.0.0', '127.0.0.1').split(' ');
  const server = startLegwork([...command, ...FREE_PORTS], { cwd });
  const { port } = new URL(JSON.parse(await server.line(/"msg":"ready"/)).http);
  expect(await runAsInImage([...healthCheck, port], cwd)).toBe(0);
  expect(await server.stop()).toBe(0);
  expect(await runAsInImage([...healthCheck, port], cwd)).toBe(1);
});

test.each(['leader', 'relay'])('the %s service uses options that its command has', async (name) => {
  const [command, ...words] = services[name].command.split(' ');
  const { stdout } = await legwork([command, '--help']);
  expect(stdout).toContain(`Usage: legwork ${command}`);
  for (const option of words.filter((word) => word.startsWith('--'))) expect(stdout).toContain(`  ${option} `);
});

test('each port is published once and on loopback, and each mounted file exists', () => {
  const ports = Object.values(services).flatMap(({ ports = [] }) => ports.map((port) => port.split(':')));
  expect(new Set(ports.map(([host]) => host))).toEqual(new Set(['127.0.0.1']));
  expect(new Set(ports.map(([, port]) => port)).size).toBe(ports.length);
  const sources = Object.values(services).flatMap(({ volumes = [] }) => volumes.map((volume) => volume.split(':')[0]));
  expect(sources.filter((source) => source.startsWith('.') && !existsSync(join(ROOT, source)))).toEqual([]);
});
