// Follows a guide as its reader would, in a home folder of its own.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT, scratchFolder } from '../../support/processes.ts';
import { isPast, isShown, shownStart } from './guide-output.ts';
import { onFreePorts } from './guide-ports.ts';
import { faultAt, stepsOf } from './guide-steps.ts';
import { quoted, Terminal } from './guide-terminal.ts';

const { name, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Has none of the developer's secrets, demos or Redis. */
function newEnvironment(portSwaps) {
  const [home, bin] = [scratchFolder(), scratchFolder()];
  const clone = join(home, 'clone');
  mkdirSync(clone);
  symlinkSync(join(import.meta.dirname, 'guide-npm.sh'), join(bin, 'npm'));
  return {
    HOME: home,
    TMPDIR: scratchFolder(),
    PATH: bin + delimiter + process.env.PATH,
    LEGWORK_WARM_UP_MS: '0',
    GUIDE_BIN: bin,
    GUIDE_CLONE: clone,
    GUIDE_LEGWORK: join(import.meta.dirname, 'guide-legwork.sh'),
    GUIDE_PORT_SWAPS: portSwaps,
    GUIDE_ROOT: ROOT,
    GUIDE_TARBALL: `${name}-${version}.tgz`,
  };
}

function difference(printed, shown) {
  return new Error(`the guide shows:\n${shown}but the terminal printed:\n${printed}`);
}

const ACTIONS = {
  async run(terminal, { commands, shown }) {
    terminal.type(commands);
    await terminal.wait();
    if (!isShown(terminal.unread, shown)) throw difference(terminal.unread, shown);
  },
  start(terminal, step) {
    terminal.type(step.commands);
    return ACTIONS.read(terminal, step);
  },
  async read(terminal, { shown }) {
    await terminal.wait(() => shownStart(terminal.unread, shown) !== undefined || isPast(terminal.unread, shown));
    const start = shownStart(terminal.unread, shown);
    if (start === undefined) throw difference(terminal.unread, shown);
    terminal.unread = terminal.unread.slice(start.length);
  },
  interrupt(terminal) {
    terminal.pressCtrlC();
    return terminal.wait();
  },
  save(terminal, { name, body }) {
    return ACTIONS.run(terminal, { commands: `printf %s ${quoted(body)} > ${name}`, shown: '' });
  },
};

/** Resolves with the number of steps taken. Rejects at the first that goes wrong, with its line. */
export async function follow(guide) {
  const { text, swaps } = await onFreePorts(guide);
  const steps = stepsOf(text);
  const env = newEnvironment(swaps);
  const terminals = {};
  for (const step of steps) {
    terminals[step.terminal] ??= new Terminal(step.terminal === '1' ? env.GUIDE_CLONE : env.HOME, env);
    try {
      await ACTIONS[step.action](terminals[step.terminal], step);
    } catch (error) {
      throw faultAt(step.line, error.message);
    }
  }
  const busy = Object.keys(terminals).find((number) => terminals[number].isBusy);
  if (busy) throw new Error(`the guide never stops the command in terminal ${busy}`);
  return steps.length;
}
