import { spawnSync } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { program, REDIS_SERVER } from './needs.ts';
import { freePort, startProgram } from './processes.ts';

const hasDocker = spawnSync('docker', ['info'], { timeout: 10_000 }).status === 0;

export const REDIS = program(
  'Redis',
  'start Docker, or apt-get install redis-server',
  hasDocker ? 'docker' : REDIS_SERVER.path,
);

async function launchContainer(port) {
  const { RedisContainer } = await import('@testcontainers/redis');
  const container = await new RedisContainer('redis:7-alpine')
    .withExposedPorts({ container: 6379, host: port })
    .start();
  const docker = (...args) => spawnSync('docker', [...args, container.getId()]);
  onTestFinished(() => void docker('rm', '--force'));
  return { kill: async () => docker('rm', '--force'), hang: () => docker('pause'), wake: () => docker('unpause') };
}

async function launchProgram(port) {
  const server = startProgram(REDIS_SERVER.path, [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--save',
    '',
    '--appendonly',
    'no',
  ]);
  await server.line(/Ready to accept connections/);
  return {
    kill: () => server.stop('SIGKILL'),
    hang: () => server.child.kill('SIGSTOP'),
    wake: () => server.child.kill('SIGCONT'),
  };
}

/** A real Redis of the test's own, which keeps nothing across `kill` and `start`. */
export async function startRedis() {
  const port = await freePort();
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    start: async () => Object.assign(redis, await (hasDocker ? launchContainer : launchProgram)(port)),
  };
  return redis.start();
}
