// One of the reader's terminals: a bash that keeps its folder and its variables from one block to the next.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { onTestFinished } from 'vitest';

const PATIENCE_MS = 60_000;
const PROMPT = '\0';
/** A command that fails ends the shell, unless it failed of Ctrl-C. */
const PROFILE = `exec 2>&1
set -o errtrace -o nounset -o pipefail
trap 'interrupted=yes' INT
trap 'code=$?; [ "$code$interrupted" = 130yes ] || exit $code' ERR
`;

export const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

export class Terminal {
  /** What it has printed, and the reader has not yet read. */
  unread = '';
  isBusy = false;
  private readonly changes = new EventEmitter();
  private readonly shell;
  private exit;

  constructor(cwd, env) {
    // In a process group of its own, which Ctrl-C reaches as a whole.
    this.shell = spawn('bash', ['--norc'], { cwd, env, detached: true, stdio: ['pipe', 'pipe', 'inherit'] });
    this.shell.stdin.on('error', () => {}).write(PROFILE);
    this.shell.stdout.setEncoding('utf8').on('data', (text) => {
      if (text.includes(PROMPT)) this.isBusy = false;
      this.unread += text.replace(PROMPT, '');
      this.changes.emit('change');
    });
    const closed = once(this.shell, 'close').then(([code, signal]) => {
      this.exit = code ?? signal;
      this.changes.emit('change');
    });
    onTestFinished(async () => {
      if (this.exit === undefined) process.kill(-this.shell.pid, 'SIGKILL');
      await closed;
    });
  }

  type(commands) {
    if (this.isBusy) throw new Error('the terminal is still running an earlier command');
    this.isBusy = true;
    this.unread = '';
    this.shell.stdin.write(`interrupted=no; eval ${quoted(commands)} </dev/null; printf '\\0'\n`);
  }

  pressCtrlC() {
    if (!this.isBusy) throw new Error('nothing is running in the terminal');
    if (this.exit === undefined) process.kill(-this.shell.pid, 'SIGINT');
  }

  /** Waits for the prompt, or until `isEnough` says so. Throws if a command fails. */
  async wait(isEnough = () => false) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (this.isBusy && !isEnough()) {
      if (this.exit !== undefined) throw new Error(`a command failed with ${this.exit}, after:\n${this.unread}`);
      await once(this.changes, 'change', { signal }).catch(() => {
        throw new Error(`the terminal printed nothing more, after:\n${this.unread}`);
      });
    }
  }
}
