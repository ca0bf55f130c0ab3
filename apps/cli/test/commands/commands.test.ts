// The commands that need no running venue, and how the others fail.
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { verifySecret } from '../../../../packages/config/src/secrets.ts';
import { FREE_PORTS, freePort, legwork, scratchFolder, startLegwork } from '../../../../test/support/processes.ts';
import { testVenue } from '../../../../test/support/venue.ts';

// Each of these tests starts many processes.
vi.setConfig({ testTimeout: 240_000 });

const CHAIN = 'Calls,Bid,Ask,Puts,Bid,Ask\nSPXW190315C02800000,12.1,12.4,SPXW190315P02800000,,0.05\n';
const VERTICAL = ['+1', 'SPX260320C06620000', '-1', 'SPX260320C06625000'];

const json = async (args, options) => JSON.parse((await legwork([...args, '--json'], options)).stdout);

/** A folder with a venue file, its secrets and an old chain. */
async function initialized() {
  const cwd = scratchFolder();
  expect(await legwork(['init'], { cwd })).toMatchObject({ code: 0 });
  writeFileSync(join(cwd, 'chain.csv'), CHAIN);
  return cwd;
}

async function expectFailure(args, cause, options) {
  const { code, stderr } = await legwork(args, options);
  expect([code, stderr.split('\n')], args.join(' ')).toEqual([1, [expect.stringContaining(cause), '']]);
}

test('every command is in the manual, and its help has an example', async () => {
  const { stdout } = await legwork(['--help']);
  const names = [...stdout.split('Commands:')[1].matchAll(/^ {2}(?!help|legwork)([\w-]+)/gm)].map(([, name]) => name);
  expect(names).toContain('trade');
  const manual = readFileSync(new URL('../../../../docs/commands.md', import.meta.url), 'utf8');
  for (const name of names) {
    expect(manual).toMatch(new RegExp(`^\\| \`${name}\\b`, 'm'));
    expect((await legwork([name, '--help'])).stdout).toContain(`Example:\n  legwork ${name}`);
  }
});

test('a venue from init serves an old chain with --as-of, and its folder is all that the other commands need', async () => {
  const cwd = await initialized();
  expect(statSync(join(cwd, 'secrets.env')).mode & 0o777).toBe(0o600);
  expect(readFileSync(join(cwd, '.gitignore'), 'utf8')).toBe('/secrets.env\n/data/\n');
  const file = join(cwd, 'venue.yaml');
  let text = readFileSync(file, 'utf8');
  for (const port of [7001, 7002, 7080]) text = text.replace(`port: ${port}`, `port: ${await freePort()}`);
  writeFileSync(file, text);
  await expectFailure(['init'], 'already exists', { cwd });
  expect(readFileSync(file, 'utf8')).toBe(text);
  await expectFailure(['serve', '--chain', 'chain.csv', '--data', 'today'], '--as-of', { cwd });

  const server = startLegwork(['serve', '--chain', 'chain.csv', '--as-of', '2019-03-14'], { cwd });
  await server.line(/"msg":"ready"/);
  const trade = (input, ...options) => legwork(['trade', ...options], { cwd, input });
  expect((await trade('ALPHA/ALPHA2 buy a1 SPXW190315C02800000 5@12.10 gtc')).stdout).toContain('accepted  a1');
  expect((await trade('sell b1 SPXW190315C02800000 2@12.10', '--session', 'beta')).stdout).toContain('2@12.10, 0 open');
  const { code, stdout, stderr } = await trade(
    'orders\nbuy oops\nkill-switch now\nreplace a1 4@12.00\ncancel a1\ncancel a1',
  );
  expect(stdout).toContain('order a1 is not open');
  expect(stdout).toMatch(
    /^a1: buy \S+ 5@12.10 gtc \(2 filled\) \[order 1\]\nreplaced +a1.*\ncanceled +a1: buy \S+ 2@12.00/m,
  );
  expect([code, stderr]).toEqual([1, expect.stringMatching(/as in: buy first X 10@1.25\nerror: "now" is left over/)]);
  expect((await trade('help sell')).stdout).toMatch(/^buy\|sell ID X [^\n]*\n$/);
  expect((await legwork(['watch', '--once', 'spx'], { cwd })).stdout).toMatch(/SPXW190315P02800000 put, expires/);
  expect((await legwork(['desk', 'firms'], { cwd })).stdout).toMatch(
    /^ALPHA +- +allowed +off +max order size 10,000$/m,
  );
  await expectFailure(['desk', 'status', '--token', 'other'], "the desk's token is wrong", { cwd });
  await expectFailure(['trade', '--secret', 'other'], 'the session or the secret is wrong', { cwd });
  expect(await server.stop()).toBe(0);

  const trades = (await legwork(['journal', 'export', 'data', '--day', '2019-03-14'], { cwd })).stdout.split('\n');
  expect(trades).toHaveLength(4);
  expect(trades.join()).toContain(',SPXW190315C02800000,BUY,2,12.10,,REGULAR,ALPHA,ALPHA2,');
});

test('a failure is one line that names its cause', async () => {
  const cwd = await initialized();
  const taken = createServer().listen(0, '127.0.0.1');
  await once(taken, 'listening');
  onTestFinished(() => taken.close());
  const [busy, silent] = [String(taken.address().port), `127.0.0.1:${await freePort()}`];
  writeFileSync(join(cwd, 'bad.yaml'), 'name: x\nprot: 1');
  for (const [args, cause] of [
    [['serve', ...FREE_PORTS, '--feed-port', busy], busy],
    [['serve', '--venue', 'bad.yaml'], 'bad.yaml:2: prot: is not a setting here'],
    [['demo', ...FREE_PORTS, '--chain', 'chain.csv'], '--as-of'],
    [['trade', '--url', `ws://${silent}`], 'no server is listening'],
    [['trade', '--url', `tcp://${silent}`], 'give --feed-url'],
    [['watch', '--url', `tcp://${silent}`], 'no server is listening'],
    [['desk', 'status', '--url', `http://${silent}`], 'no server is listening'],
    [['run', 'none.scenario'], 'none.scenario cannot be read: there is no such file'],
    [['chain', 'venue.yaml'], 'venue.yaml:1: this is not a Cboe option chain'],
    [['calendar', 'VIX'], '"VIX" is not one of VX,'],
    [['explain', '+1', 'ES/H6', '-1', 'ES/M6'], '"ES/H6" is not a symbol of any product'],
    [['journal', 'export', '.'], 'holds no journal'],
    [['journal', 'verify', 'venue.yaml'], "venue.yaml is a file: give the venue's data folder"],
  ])
    await expectFailure(args, cause, { cwd });
});

test('secret makes a secret, or hashes a chosen one', async () => {
  const { secret, hash } = await json(['secret']);
  expect(await verifySecret(secret, hash)).toBe(true);
  const chosen = await json(['secret', '--stdin'], { input: '\ufeffa secret of my own\r\n' });
  expect(await verifySecret('a secret of my own', chosen.hash)).toBe(true);
  await expectFailure(['secret', '--stdin'], 'at least 12 characters', { input: 'short' });
});

test('chain prints CSV or JSON Lines', async () => {
  const file = join(scratchFolder(), 'chain.csv');
  writeFileSync(file, CHAIN);
  expect((await legwork(['chain', file])).stdout).toBe(`symbol,expiry,type,strike,bid,ask
SPXW190315C02800000,2019-03-15,call,2800.00,12.10,12.40
SPXW190315P02800000,2019-03-15,put,2800.00,,0.05
`);
  const [first] = (await legwork(['chain', file, '--json'])).stdout.split('\n');
  expect(JSON.parse(first)).toMatchObject({ type: 'call', ask: '12.40' });
});

test("calendar prints sessions in Chicago's time, and expiries", async () => {
  const args = ['calendar', 'vx', '--from', '2026-11-26', '--days', '1', '--months', '1'];
  expect(await json(args, { env: { TZ: 'Asia/Tokyo' } })).toMatchObject({
    sessions: [
      { businessDay: '2026-11-27', open: '2026-11-25T15:30:00-06:00', close: '2026-11-26T10:30:00-06:00' },
      { businessDay: '2026-11-27', open: '2026-11-26T17:00:00-06:00', close: '2026-11-27T12:15:00-06:00' },
    ],
    expiries: [{ symbol: 'VX/Z6', expiry: '2026-12-16' }],
  });
  expect((await legwork(args)).stdout).toContain('2026-11-27    Thu 11-26 16:50  Thu 11-26 17:00  Fri 11-27 12:15');
});

test("explain says what the venue would do, by the presets or by a running venue's parameters", async () => {
  const args = ['explain', ...VERTICAL, '--price', '-0.05'];
  const { stdout } = await legwork(args);
  expect(stdout).toMatch(
    /BULL_CALL_VERTICAL\nName +Bull call vertical\n.*: debit\n.*0.00 to 5.05, in 0.05.*rejected DEBIT_CREDIT.*5\.34\(b\)\(3\)/s,
  );

  const venue = await testVenue();
  const asked = [...args, '--url', venue.urls.http];
  expect((await legwork(asked)).stdout).toBe(stdout);
  await venue.set('SPX', { buffer_vertical: '0.05' });
  const { accepted, rejected } = await json(asked);
  expect([accepted, rejected]).toEqual([{ low: '-0.05', high: '5.05' }, undefined]);
});
