// FIX as an operator meets it: the venue that init writes, the demo, and the commands that show a session.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { FREE_PORTS, legwork, scratchFolder, startLegwork } from '../../../../test/support/processes.ts';
import { expectFix, loggedOn } from '../../../exchange/test/support/fix.ts';

// Each of these tests starts many processes.
vi.setConfig({ testTimeout: 120_000 });

const settingsIn = (text) => Object.fromEntries([...text.matchAll(/^(\w+)=(.*)$/gm)].map((match) => match.slice(1)));

function loginIn(text) {
  const settings = settingsIn(text);
  return {
    url: `tcp://${settings.SocketConnectHost}:${settings.SocketConnectPort}`,
    version: settings.BeginString.replace('FIX.', ''),
    senderCompId: settings.SenderCompID,
    targetCompId: settings.TargetCompID,
    secret: settings.Password,
  };
}

test("a new venue's FIX session trades, and shows in the desk's view, the metrics and the exports", async () => {
  const cwd = scratchFolder();
  await legwork(['init'], { cwd });
  expect(settingsIn((await legwork(['fix-config', 'alpha-fix'], { cwd })).stdout)).toMatchObject({
    SocketConnectPort: '7003',
    StartTime: '22:00:05',
  });
  expect((await legwork(['fix-config', 'alpha'], { cwd })).stderr).toMatch(
    /not a FIX session of venue.yaml; choose one such as alpha-fix. A session that only the desk has defined/,
  );
  expect((await legwork(['fix-config', 'demo-fix'])).stderr).toContain('start the demo, or give --venue');

  const server = startLegwork(['serve', ...FREE_PORTS, '--fix-port', '0', '--as-of', '2026-03-16'], { cwd });
  const urls = JSON.parse(await server.line(/"msg":"listening"/));
  await server.line(/"msg":"ready"/);
  const alpha = await loggedOn(
    loginIn((await legwork(['fix-config', 'alpha-fix', '--url', urls.fix], { cwd })).stdout),
  );
  expectFix(await alpha.ask('D', '11==1+1|55=VX/J6|54=1|38=5|40=2|44=19|58=a note'), '150=0');
  expectFix(await alpha.ask('D', '11=b|55=VX/J6|54=1|38=5|40=2|44=19|110=2'), '150=8');

  const sessions = (await legwork(['desk', 'sessions', '--url', urls.http], { cwd })).stdout;
  expect(sessions).toMatch(/^alpha-fix +ALPHA .*127\.0\.0\.1 +4\.4$/m);
  const metrics = await (await fetch(`${urls.http}/metrics`)).text();
  expect(metrics).toMatch(/^legwork_connections\{service="fix"\} 1$/m);
  expect(metrics).toMatch(/^legwork_requests_total\{message="order"\} 2$/m);
  expect(metrics).toMatch(/^legwork_rejects_total\{reason="INVALID_REQUEST"\} 1$/m);
  expect(await server.stop()).toBe(0);
  await alpha.closed;

  const exported = (...options) => legwork(['journal', 'export', 'data', ...options], { cwd });
  const sent = (await exported('--fix', 'alpha-fix', '--json')).stdout.trim().split('\n');
  expect(sent.map((line) => JSON.parse(line).message.replaceAll('\x01', '|'))).toEqual(
    alpha.heard.map(({ text }) => text),
  );
  expect((await exported('--fix', 'alpha-fix', '--day', '2026-03-13')).stdout).toBe('');
  expect((await exported('--fix', 'alpha')).stderr).toContain('"alpha" is not a FIX session');
  const audit = (await exported('--audit', '--json')).stdout.trim().split('\n').map(JSON.parse);
  expect(audit.filter(({ tag }) => tag === '=1+1')).toMatchObject([
    { session: 'alpha-fix', kind: 'order', body: { quantity: 5, fix: { noted: [{ tag: 58, value: 'a note' }] } } },
    { session: 'alpha-fix', kind: 'accepted' },
    { session: 'alpha-fix', kind: 'canceled' },
  ]);
  expect(readFileSync(join(cwd, 'venue.yaml'), 'utf8')).toContain('fix_port: 7003');
});

test('two demos run with the same flags, each with a FIX port that fix-config finds', async () => {
  const logins = [];
  for (const session of ['demo-fix', 'demo-fix42']) {
    const env = { XDG_STATE_HOME: scratchFolder() };
    await startLegwork(['demo', ...FREE_PORTS], { env }).line(/^ *FIX /);
    logins.push(loginIn((await legwork(['fix-config', session], { env })).stdout));
  }
  expect(logins[0].url).not.toBe(logins[1].url);
  for (const login of logins) await loggedOn(login);
});
