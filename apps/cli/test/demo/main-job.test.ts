// A demo, used as its banner and its help suggest.
import { join } from 'node:path';
import { describeRoutes } from '@legwork/exchange';
import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { needs, REFERENCE_DATA, TMUX } from '../../../../test/support/needs.ts';
import { FREE_PORTS, LEGWORK, legwork, scratchFolder, startLegwork } from '../../../../test/support/processes.ts';
import { addDesk } from '../../src/commands/desk.ts';
import { terminal } from '../support/terminal.ts';

// Each of these tests starts many processes.
vi.setConfig({ testTimeout: 240_000 });

async function startDemo(...options) {
  const env = { XDG_STATE_HOME: scratchFolder() };
  const demo = startLegwork(['demo', ...FREE_PORTS, ...options], { env });
  await demo.line(/Ctrl-C/);
  return { demo, env };
}

async function tradeButterfly({ demo, env }) {
  const watch = startLegwork(['watch'], { env });
  await watch.line(/^Watching/);
  // Far from the money, where the simulated firms create none.
  const listed = (await legwork(['watch', '--once', '--json', 'SPX'], { env })).stdout.trim().split('\n');
  const calls = listed
    .map((line) => JSON.parse(line))
    .filter(({ kind, body }) => kind === 'snapshot' && body.definition.type === 'CALL')
    .filter(({ body }) => new Set(body.depth.map(({ side }) => side)).size === 2)
    .map(({ symbol }) => symbol)
    .sort();
  const [low, middle, high] = [calls.at(-7), calls.at(-4), calls.at(-1)];
  const input = `create fly +1 ${low} -2 ${middle} +1 ${high}\nbuy first fly 2@market`;
  const { code, stdout } = await legwork(['trade'], { env, input });
  expect(code).toBe(0);
  const [, spread] = /^created +fly = (SPX:\d+): \w+_BUTTERFLY/m.exec(stdout) ?? [];
  expect(spread, stdout).toBeDefined();
  expect(stdout).toMatch(/^fill +first: buy fly 2@\S+ 0 open/m);
  for (const leg of [`buy ${low} 2@`, `sell ${middle} 4@`, `buy ${high} 2@`])
    expect(stdout).toContain(`leg     ${leg}`);

  await watch.line(new RegExp(`definition +${spread} .*BUTTERFLY \\+1 ${low} -2 ${middle} \\+1 ${high}`));
  await watch.line(new RegExp(`last sale +${spread} +2@\\S+ buy +\\[Long .*call butterfly: \\+1 ${low} -2 ${middle} `));
  await watch.line(new RegExp(`last sale +${middle} +4@\\S+ spread`));
  const [metrics] = /http\S+/.exec(await demo.line(/Metrics/));
  expect(await (await fetch(metrics)).text()).toMatch(/^legwork_request\w*_seconds_count\S* [1-9]/m);
  expect(await watch.stop()).toBe(0);
}

test('a user creates a butterfly on the demo, trades it and watches it', async () => {
  await tradeButterfly(await startDemo());
});

needs(REFERENCE_DATA).test('and on the 19,000 series of March 2020', async () => {
  const chain = join(REFERENCE_DATA.path, 'spx/quotedata_2020-03-22.dat');
  const started = await startDemo('--chain', chain, '--as-of', '2020-03-23');
  expect(started.demo.lines.join()).toContain('19,000 SPX series');
  await tradeButterfly(started);
});

/** In this process, since there are too many subcommands to start one for each. */
async function desk(...args) {
  let printed = '';
  const output = vi.spyOn(process.stdout, 'write').mockImplementation((text) => {
    printed += text;
    return true;
  });
  const program = new Command().exitOverride();
  addDesk(program);
  await program
    .parseAsync(args, { from: 'user' })
    .catch((error) => (error.code === 'commander.helpDisplayed' ? undefined : Promise.reject(error)))
    .finally(() => output.mockRestore());
  return printed;
}

test("every desk command's example works on the demo, and prints for a person", async () => {
  const { demo, env } = await startDemo();
  vi.stubEnv('XDG_STATE_HOME', env.XDG_STATE_HOME).stubEnv('LEGWORK_DESK_TOKEN', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  const printed = {};
  // The examples stand for any trade. This is one in a future, which 20.05 can be a new price of.
  const future = (await legwork(['watch', 'VX', '--once'], { env })).stdout.match(/VX\/\w\d(?= +future)/g).at(-1);
  const bought = await legwork(['trade'], { env, input: `buy first ${future} 1@market` });
  const [, tradeId] = /\[trade (\d+)\]/.exec(bought.stdout);
  for (const { path } of describeRoutes('desk')) {
    const name = path.replace('/desk/', '');
    const [, example] = /Example:\n {2}legwork (.*)/.exec(await desk('desk', name, '--help'));
    printed[name] = await desk(...example.replace(/(trade|adjust|bust) 1/, `$1 ${tradeId}`).match(/"[^"]*"|\S+/g));
    expect(printed[name]).not.toMatch(/^$|\[object|undefined|[{}=]/);
  }
  expect(printed).toMatchObject({
    status: expect.stringMatching(/^Role +leader$.*^Request +[\d.,]+ ms/ms),
    list: 'Done; contracts listed: 1\n',
    'create-spread': expect.stringMatching(/^VX:\d+ is created\n$/),
    halt: 'Done; instruments halted: 1\n',
    'rotate-secret': expect.stringMatching(/^Secret +\w{48}$/m),
  });
  const firms = JSON.parse((await legwork(['desk', 'firms', '--json'], { env })).stdout);
  expect(firms.find(({ name }) => name === 'DEMO')).toMatchObject({
    limits: { maxOrderSize: 500, maxLong: 2000 },
    efids: [{ killed: false }, { killed: true }, { name: 'DEMO3' }],
  });
  expect(await demo.stop()).toBe(0);
});

needs(TMUX).test(
  'in a terminal, the shell keeps a half-typed line when a report comes, and outlives its venue',
  async () => {
    const { demo, env } = await startDemo();
    const { type, screen } = terminal(TMUX.path, `'${process.execPath}' '${LEGWORK}' trade; echo "ended with $?"`, env);
    await expect.poll(screen).toMatch(/DEMO>$/);
    await legwork(['desk', 'list', 'SPX391216C01000000'], { env });
    type('buy mine SPX391216C01000000 3@1.00', 'Enter');
    await expect.poll(screen).toMatch(/accepted +mine.*\nDEMO>$/);
    type('canc');
    await expect.poll(screen).toMatch(/DEMO> canc$/);
    await legwork(['desk', 'kill-switch', 'DEMO'], { env });
    await expect.poll(screen).toMatch(/\ncanceled +mine.*\nthe kill switch is on\nDEMO> canc$/);
    await demo.stop();
    await expect.poll(screen).toContain('reconnecting');
    type('el mine', 'Enter');
    await expect.poll(screen).toContain('not connected; nothing was sent');
    type('C-c');
    await expect.poll(screen).toContain('\nended with 0');
  },
);
