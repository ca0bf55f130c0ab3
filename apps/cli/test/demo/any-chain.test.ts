import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newSecret, packagePath } from '@legwork/config';
import { expect, test, vi } from 'vitest';
import { FREE_PORTS, legwork, scratchFolder, startLegwork } from '../../../../test/support/processes.ts';
import { inventedChain } from '../support/invented-chain.ts';

vi.setConfig({ testTimeout: 120_000 });

const VIX = packagePath('packages/config/test/chain/files/vix-chain.csv');

/** Starts a demo, and pastes the lines of its banner into the shell, with `more`. */
async function pasteInto(options, ...more) {
  const env = { XDG_STATE_HOME: scratchFolder() };
  const demo = startLegwork(['demo', ...FREE_PORTS, '--chain', ...options], { env });
  await demo.line(/Ctrl-C/);
  const input = [...demo.lines.filter((line) => line.startsWith('    ')), ...more].join('\n');
  const { code, stdout } = await legwork(['trade'], { env, input });
  expect([code, await demo.stop()], stdout).toEqual([0, 0]);
  expect(stdout).toMatch(/^fill +first: buy \S+ 2@\S+ 0 open/m);
  return { banner: demo.lines.join('\n'), stdout };
}

test("the sample chain needs no date, and the banner's lines trade on it", async () => {
  const { banner, stdout } = await pasteInto([packagePath('examples/xyz_quotedata.csv')]);
  expect(banner).toContain('XYZ is P.M.-settled, at $100 a point. The tick is 0.01 below 3.00, 0.05 from there');
  expect(banner).toContain('the clock starts at 09:00 Chicago time on 2025-03-17');
  expect(stdout).toContain('CALL_BUTTERFLY');
});

test("explain takes a chain's product from the running demo, or else assumes one", async () => {
  const env = { XDG_STATE_HOME: scratchFolder() };
  const explain = async () => {
    const legs = ['+1', '.VIXW260415C20', '-1', 'o:vixw260415c00025000'];
    const { stdout, stderr } = await legwork(['explain', ...legs, '--json'], { env });
    return { ...JSON.parse(stdout), stderr };
  };
  expect(await explain()).toMatchObject({
    name: 'Bull call vertical',
    tick: '0.01',
    stderr: expect.stringContaining('No preset or running venue has VIX'),
  });
  const demo = startLegwork(['demo', ...FREE_PORTS, '--chain', VIX], { env });
  await demo.line(/Ctrl-C/);
  await legwork(['desk', 'set-product', 'VIX', 'spread_tick=0.05'], { env });
  expect(await explain()).toMatchObject({ tick: '0.05', stderr: expect.stringContaining('Using the products of') });
  await demo.stop();
});

test("on VIX's Wednesday its series have gone, and a monthly and a weekly make one spread", async () => {
  const file = join(scratchFolder(), 'vix.csv');
  const expiries = [
    ['VIX', '2026-03-18'],
    ['VIXW', '2026-03-25'],
    ['VIX', '2026-04-15'],
  ];
  const crossed =
    'Wed Apr 15 2026,VIX260415C00050000,0,0,0.09,0.08,0,0,0,0,0,50.00,VIX260415P00050000,0,0,0,0,0,0,0,0,0';
  writeFileSync(file, inventedChain({ date: '2026-03-16', expiries, level: 20, step: 0.5, strikes: 1 }) + crossed);
  const calendar = 'create roll -1 VIXW260325C00020000 +1 VIX260415C00020000';
  const { banner, stdout } = await pasteInto([file, '--as-of', '2026-03-18'], calendar);
  expect(banner).toContain('6 VIX series (2 expired ones left out)');
  expect(banner).toContain('No quote for 1 series, such as VIX260415C00050000: the bid is not below the ask');
  expect(stdout).toMatch(/^created +roll = VIX:\d+: \w*CALENDAR/m);
});

test('serve makes a product for a chain once, and starts again without the chain', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'venue.yaml'), `desk_token_hash: ${newSecret().hash}`);
  const serve = async (...options) => {
    const server = startLegwork(['serve', ...FREE_PORTS, '--as-of', '2026-03-16', ...options], { cwd });
    const { instruments } = JSON.parse(await server.line(/"msg":"ready"/));
    expect([instruments, await server.stop()]).toEqual([2, 0]);
    return server.lines.join('\n');
  };
  const { stderr } = await legwork(['serve', ...FREE_PORTS, '--chain', VIX, '--as-of', '2026-04-15'], { cwd });
  expect(stderr).toContain('have expired by 2026-04-15. To trade them, set the clock back with --as-of 2026-03-16');
  expect(await serve('--chain', VIX)).toContain('no product VIX, so one is made for the chain. VIX is A.M.-settled');
  expect(await serve('--chain', VIX)).not.toContain('no product');
  await serve();
});
