// The commands beside a venue file.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { needs, OPENSSL } from '../../../../test/support/needs.ts';
import { FREE_PORTS, freePort, legwork, scratchFolder, startLegwork } from '../../../../test/support/processes.ts';

async function folderWithVenue() {
  const [cwd, env] = [scratchFolder(), { XDG_STATE_HOME: scratchFolder() }];
  await legwork(['init'], { cwd });
  const run = (line, input) => legwork(line.split(' '), { cwd, env, input });
  const serve = async (args, own = env) => {
    const server = startLegwork(['serve', '--fix-port', '0', ...args], { cwd, env: own });
    return Object.assign(server, { urls: JSON.parse(await server.line(/"msg":"ready"/)) });
  };
  return { cwd, env, run, serve };
}

test("commands go to the folder's venue while its server runs, and otherwise to the demo", async () => {
  const { cwd, env, run, serve } = await folderWithVenue();
  const demo = startLegwork(['demo', ...FREE_PORTS], { env });
  const server = await serve([...FREE_PORTS, '--as-of', '2026-03-16']);
  await demo.line(/Ctrl-C stops/);
  expect(await run('desk halt SPX')).toMatchObject({ code: 0, stdout: 'Done; instruments halted: 0\n', stderr: '' });
  expect(JSON.parse(await server.line(/desk action/))).toMatchObject({
    actor: 'desk 127.0.0.1',
    action: '/desk/halt',
    input: { name: 'SPX' },
  });
  expect((await run('watch SPX --once')).stdout).toContain('SPX halted, business day 2026-03-16');
  expect((await legwork(['watch', 'VX', '--once'], { env })).stdout).toContain('VX open');
  await server.stop('SIGKILL');
  const { stdout, stderr } = await run('desk firms');
  expect([stdout.includes('MAKER1'), stderr]).toEqual([
    true,
    expect.stringContaining('the server of venue.yaml is not running'),
  ]);

  // Another user's server leaves no entry in this user's folder.
  const file = join(cwd, 'venue.yaml');
  let text = readFileSync(file, 'utf8');
  for (const port of ['7001', '7002', '7080']) text = text.replace(`_port: ${port}`, `_port: ${await freePort()}`);
  writeFileSync(file, text);
  await serve(['--as-of', '2026-03-16'], {});
  expect((await run('desk firms')).stdout).toContain('ALPHA1');
});

test('--as-of that the data folder has passed is refused, and the journal is left as it is', async () => {
  const { cwd, run, serve } = await folderWithVenue();
  await (await serve([...FREE_PORTS, '--as-of', '2026-03-17'])).stop('SIGTERM');
  const stored = () =>
    readdirSync(join(cwd, 'data'))
      .filter((name) => /^(journal|snapshot)/.test(name))
      .map((name) => readFileSync(join(cwd, 'data', name), 'hex').replace(/(00)+$/, ''));
  const before = stored();
  const { code, stderr } = await run(`serve ${FREE_PORTS.join(' ')} --fix-port 0 --as-of 2026-03-16`);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/--as-of 2026-03-16 cannot be honoured: the journal has reached 2026-03-17 09:00/),
  ]);
  expect(stored()).toEqual(before);
  await serve([...FREE_PORTS, '--as-of', '2026-03-17']);
});

test("the shell and `firm` show the venue's order ids, and the firm's positions and fills", async () => {
  const { run, serve } = await folderWithVenue();
  const { urls } = await serve([...FREE_PORTS, '--as-of', '2026-03-16']);
  await run('trade --session beta', 'sell b1 VX/J6 2@20.00');
  await run('trade', 'buy a1 VX/J6 5@20.00');
  const { stdout } = await run('trade', 'orders\npositions\nfills');
  expect(stdout).toMatch(
    /^a1: buy VX\/J6 5@20.00 \(2 filled\) \[order 2\]\n.*Net\nALPHA +ALPHA1 +VX\/J6 +2 +0 +2\n.*\n2026-03-16 09:00:\S+ +1 +VX\/J6 +buy +2 +20.00 /,
  );
  expect((await run('firm orders --open')).stdout).toMatch(/a1 +VX\/J6 +buy +5 +20.00 +limit +DAY +2 +3 +open/);
  expect((await run('firm order a1 --session beta')).stderr).toContain('the journal has no order of BETA');
  expect((await run('firm positions --secret wrong')).stderr).toContain("the session's name or secret is wrong");

  const elsewhere = ['trade', '--url', urls.orders, '--feed-url', urls.feed, '--session', 'beta'];
  const secret = (await run('desk rotate-secret beta --json')).stdout;
  const alone = await legwork(elsewhere, {
    env: { LEGWORK_SECRET: JSON.parse(secret).secret },
    input: 'sell b2 VX/J6 1@20.00\npositions',
  });
  expect(alone.stdout).toMatch(/VX\/J6 +-1\nThese are only from the fills that this shell has heard; give --http-url/);
});

test('a start that fails says how to get a venue file, or who has its port', async () => {
  expect((await legwork(['serve'])).stderr).toContain('give --venue FILE, or write one with `legwork init`');
  const { env, run, serve } = await folderWithVenue();
  const demo = JSON.parse(await startLegwork(['demo', ...FREE_PORTS, '--json'], { env }).line(/deskToken/));
  const onPortOf = (url) => [...FREE_PORTS, '--fix-port', '0', '--order-port', new URL(url).port].join(' ');
  expect((await run(`serve ${onPortOf(demo.orders)}`)).stderr).toMatch(
    /--order-port, or stop the demo \(process \d+\)/,
  );
  const { urls } = await serve(FREE_PORTS);
  expect((await run(`demo ${onPortOf(urls.orders)}`)).stderr).toMatch(/or stop the server of \S+venue.yaml \(process/);
});

needs(OPENSSL).test(
  'every command that reaches a venue trusts the certificate in --ca',
  { timeout: 120_000 },
  async () => {
    const { cwd, run, serve } = await folderWithVenue();
    const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=venue -addext subjectAltName=IP:127.0.0.1';
    execFileSync(OPENSSL.path, `${request} -keyout key.pem -out cert.pem`.split(' '), { cwd, stdio: 'ignore' });
    const file = join(cwd, 'venue.yaml');
    writeFileSync(file, readFileSync(file, 'utf8').replace('# tls:', 'tls:'));
    const { urls } = await serve([...FREE_PORTS, '--as-of', '2026-03-16']);

    const { stdout } = await run('trade --ca cert.pem', 'buy a VX/J6 3@20\nsell b VX/J6 3@20\npositions');
    expect(stdout).toMatch(/^ALPHA +ALPHA1 +VX\/J6 +3 +3 +0$/m);
    for (const [line, answer] of [
      ['desk halt VX/K6', 'Done; instruments halted'],
      ['firm costs', 'TAS cost'],
      ['history VX/J6', '20.00'],
      ['history -1 VX/J6 +1 VX/K6', 'none'],
      [`explain -1 VX/J6 +1 VX/K6 --url ${urls.http}`, 'FUTURES'],
    ])
      expect((await run(`${line} --ca cert.pem`)).stdout, line).toContain(answer);
    expect((await run('desk halt NONE --ca cert.pem')).stderr).toContain('legwork: UNKNOWN_');
    expect((await run('desk status --token wrong --ca cert.pem')).stderr).toContain("the desk's token is wrong");
    for (const line of ['desk status', 'watch --once'])
      expect((await run(line)).stderr).toContain('self-signed certificate; to trust it, give --ca FILE');
    expect((await run(`watch --url ${urls.feed.replace('tls', 'tcp')}`)).stderr).toContain('should start with tls://');
  },
);
