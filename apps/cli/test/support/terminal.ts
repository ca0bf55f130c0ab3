import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../../../../test/support/processes.ts';

/** Runs a shell command in a terminal of its own, which stays open until the test ends. */
export function terminal(tmux, command, env) {
  const folder = scratchFolder();
  const options = { cwd: folder, env: { PATH: process.env.PATH, SHELL: '/bin/sh', ...env }, encoding: 'utf8' };
  const call = (...args) => execFileSync(tmux, ['-f', '/dev/null', '-S', join(folder, 'socket'), ...args], options);
  call('new-session', '-d', '-x', '150', '-y', '50', `${command}; cat`);
  onTestFinished(() => void call('kill-server'));
  return { type: (...keys) => call('send-keys', ...keys), screen: () => call('capture-pane', '-p').trimEnd() };
}
