// The commands of docker-compose.yml and the Dockerfile, run without containers.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { isNatsBefore, SUPPORTED_NATS } from '../../packages/journal/src/index.ts';
import { NATS, supportedNats } from '../support/nats.ts';
import { READY, STANDING_BY } from '../support/nats-venue.ts';
import { needs } from '../support/needs.ts';
import {
  FREE_PORTS,
  freePort,
  LEGWORK,
  ROOT,
  scratchFolder,
  startLegwork,
  startProgram,
} from '../support/processes.ts';
import { REDIS, startRedis } from '../support/redis.ts';

const { services } = parse(readFileSync(join(ROOT, 'docker-compose.yml'), 'utf8'), { merge: true });
const NATS_NODES = ['nats1', 'nats2', 'nats3'];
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

/** Runs services as processes. A named volume is a folder, and each service's ports are free ones on loopback. */
async function composeProject() {
  const folder = scratchFolder();
  const ports = new Map();
  for (const node of NATS_NODES) for (const port of [4222, 6222]) ports.set(`${node}:${port}`, await freePort());
  const onLoopback = (text) =>
    text.replace(/\bnats\d:\d+/g, (address) => `127.0.0.1:${ports.get(address)}`).replaceAll('0.0.0.0', '127.0.0.1');
  const mounted = (name, target) => {
    const [source] = services[name].volumes.map((volume) => volume.split(':')).find(([, at]) => at === target);
    if (source.startsWith('.')) return join(ROOT, source);
    mkdirSync(join(folder, source), { recursive: true });
    return join(folder, source);
  };
  const redis = await startRedis();
  return {
    init: () => runAsInImage(services.init.entrypoint, mounted('init', '/venue')),
    venue: mounted('exchange', '/venue'),
    legwork(name) {
      const ownPorts = name === 'relay' ? FREE_PORTS.slice(2) : FREE_PORTS;
      const { command, environment } = services[name];
      const env = { ...environment, REDIS_URL: environment.REDIS_URL.replace('redis://redis:6379', redis.url) };
      return startLegwork([...onLoopback(command).split(' '), ...ownPorts], { cwd: mounted(name, '/venue'), env });
    },
    nats(name) {
      const [, ...args] = services[name].command.split(' ');
      const at = args.indexOf('--config') + 1;
      const settings = readFileSync(mounted(name, args[at]), 'utf8')
        .replace('/data', JSON.stringify(mounted(name, '/data')))
        .replace('0.0.0.0:6222', `${name}:6222`);
      const file = join(folder, `${name}.conf`);
      writeFileSync(file, onLoopback(`listen: ${name}:4222\n${settings}`));
      return startProgram(NATS.path, args.with(at, file));
    },
  };
}

needs(supportedNats(), REDIS).test(
  'the cluster profile starts after `exchange` has run, fails over, and leaves its journal alone',
  async () => {
    const project = await composeProject();
    expect(await project.init()).toBe(0);
    const exchange = project.legwork('exchange');
    await exchange.line(READY);

    expect(await project.init()).toBe(0);
    await Promise.all(NATS_NODES.map((name) => project.nats(name).line(/Server is ready/)));
    const [relay, ...servers] = ['relay', 'leader', 'standby'].map(project.legwork);
    const first = await Promise.race(servers.map((server) => server.line(READY).then(() => server)));
    const second = servers.find((server) => server !== first);
    await Promise.all([second.line(STANDING_BY), relay.line(READY)]);
    const takeover = second.line(READY, second.lines.length);
    await first.stop('SIGKILL');
    await takeover;
    expect(await Promise.all([second.stop(), relay.stop(), exchange.stop()])).toEqual([0, 0, 0]);

    expect(readdirSync(project.venue).sort()).toEqual(['.gitignore', 'data', 'secrets.env', 'venue.yaml']);
    expect(await project.legwork('exchange').line(READY)).toContain('"instruments"');
  },
  120_000,
);

test('the NATS image is pinned to a supported release', () => {
  for (const name of NATS_NODES) {
    const [, version] = /^nats:(\d+\.\d+\.\d+)-/.exec(services[name].image);
    expect(isNatsBefore(version, SUPPORTED_NATS)).toBe(false);
  }
});

test('each port is published once and on loopback, and each mounted file exists', () => {
  const ports = Object.values(services).flatMap(({ ports = [] }) => ports.map((port) => port.split(':')));
  expect(new Set(ports.map(([host]) => host))).toEqual(new Set(['127.0.0.1']));
  expect(new Set(ports.map(([, port]) => port)).size).toBe(ports.length);
  const sources = Object.values(services).flatMap(({ volumes = [] }) => volumes.map((volume) => volume.split(':')[0]));
  expect(sources.filter((source) => source.startsWith('.') && !existsSync(join(ROOT, source)))).toEqual([]);
});
