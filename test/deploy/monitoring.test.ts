import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse, stringify } from 'yaml';
import { connectOrders } from '../../packages/client/src/index.ts';
import { needs, PROMETHEUS, PROMTOOL } from '../support/needs.ts';
import { FREE_PORTS, freePort, ROOT, scratchFolder, startLegwork, startProgram } from '../support/processes.ts';
import { testVenue } from '../support/venue.ts';

// Prometheus takes several seconds to find its target, and a rate needs two scrapes.
vi.setConfig({ testTimeout: 180_000 });

const FOLDER = join(ROOT, 'deploy/prometheus');
const read = (...path) => readFileSync(join(...path), 'utf8');
const alerts = parse(read(FOLDER, 'alerts.yml')).groups.flatMap(({ rules }) => rules);
const { panels } = JSON.parse(read(ROOT, 'deploy/grafana/dashboards/legwork.json'));
const manual = read(ROOT, 'docs/operations.md');
const rowsOf = (pattern) => new Set([...manual.matchAll(pattern)].map((match) => match.slice(1).join(' ')));
const scrape = async (venue) => (await fetch(`${venue.urls.http}/metrics`)).text();

/** A new firm lists two calls, makes a spread of them, rests an order in it and has another rejected. */
async function trade(venue, number) {
  const [low, high] = await venue.list(`SPX260417C0${6000 + number * 10}000`, `SPX260417C0${6005 + number * 10}000`);
  const firm = await venue.login(`FIRM${number}`);
  await venue.subscribe();
  const { instrument } = await firm.createSpread([
    { instrumentId: low, ratio: 1 },
    { instrumentId: high, ratio: -1 },
  ]);
  await firm.order({ instrumentId: instrument.id, side: 'BUY', quantity: 1, price: '1.00', tag: `tag ${number}` });
  await expect(firm.cancel(1000 + number)).rejects.toThrow('UNKNOWN_ORDER');
}

test('no label grows with instruments, orders or firms', async () => {
  const venue = await testVenue();
  const series = async () => (await scrape(venue)).match(/^legwork_(?!nodejs_)\S+/gm).sort();
  await trade(venue, 0);
  const before = await series();
  for (let number = 1; number <= 5; number++) await trade(venue, number);
  expect(await series()).toEqual(before);
});

test('the manual has every metric with its type, and every alert with its severity', async () => {
  const types = (await scrape(await testVenue())).matchAll(/^# TYPE legwork_(?!nodejs_|process_)(.+)/gm);
  expect(rowsOf(/^\| `(\w+)` \| (gauge|counter|histogram) \|/gm)).toEqual(new Set([...types].map(([, type]) => type)));
  expect(rowsOf(/^\| `(Legwork\w+)` \| (\w+) \|/gm)).toEqual(
    new Set(alerts.map(({ alert, labels }) => `${alert} ${labels.severity}`)),
  );
});

test("the event loop's delay leaves out the 10 ms between its samples, and shows a stall", async () => {
  const venue = await testVenue();
  const delay = async (statistic) =>
    Number(new RegExp(`^legwork_nodejs_eventloop_lag_${statistic}_seconds (.+)`, 'm').exec(await scrape(venue))[1]);
  // Each scrape covers the time since the last. A busy machine only makes this wait for a quiet one.
  const quiet = async () => (await delay('mean')) < 0.005;
  await expect.poll(quiet, { interval: 100 }).toBe(true);
  const afterStall = () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    return delay('max');
  };
  await expect.poll(afterStall, { interval: 50 }).toBeGreaterThan(0.08);
});

needs(PROMTOOL).describe('promtool', () => {
  function check(args, input) {
    const { status, stdout, stderr } = spawnSync(PROMTOOL.path, args, { cwd: FOLDER, input, encoding: 'utf8' });
    return status === 0 ? 'passed' : `${stdout}${stderr}`;
  }

  test('finds no fault in the metrics or the configuration', async () => {
    const venue = await testVenue();
    await trade(venue, 0);
    expect(check(['check', 'metrics'], await scrape(venue))).toBe('passed');
    expect(check(['check', 'config', 'prometheus.yml'])).toBe('passed');
  });

  test('passes the tests of the alerts, in which each one fires', () => {
    const cases = parse(read(FOLDER, 'alerts.test.yml')).tests.flatMap((each) => each.alert_rule_test);
    const firing = cases.filter((each) => each.exp_alerts.length > 0).map(({ alertname }) => alertname);
    expect(new Set(firing)).toEqual(new Set(alerts.map(({ alert }) => alert)));
    expect(check(['test', 'rules', 'alerts.test.yml'])).toBe('passed');
  });
});

/** With our configuration, but for its targets and its pace. Returns the way to ask it a query. */
async function startPrometheus(target) {
  const config = parse(read(FOLDER, 'prometheus.yml'));
  config.global = { scrape_interval: '2s' };
  config.rule_files = config.rule_files.map((name) => join(FOLDER, name));
  const [job] = config.scrape_configs;
  job.static_configs[0].targets = [target];
  job.dns_sd_configs = [];
  const [folder, address] = [scratchFolder(), `127.0.0.1:${await freePort()}`];
  writeFileSync(join(folder, 'prometheus.yml'), stringify(config));
  const args = ['--config.file=prometheus.yml', '--storage.tsdb.path=data', `--web.listen-address=${address}`];
  await startProgram(PROMETHEUS.path, args, { cwd: folder }).line(/ready to receive web requests/);
  return async (query) => {
    const answer = await (await fetch(`http://${address}/api/v1/query?${new URLSearchParams({ query })}`)).json();
    if (answer.status !== 'success') throw new Error(`${query}: ${answer.error}`);
    return answer.data.result;
  };
}

needs(PROMETHEUS).test('Prometheus, scraping the demo, has data for the dashboard and the alerts', async () => {
  const demo = startLegwork(['demo', '--json', ...FREE_PORTS]);
  const { http, orders, session, secret } = JSON.parse(await demo.line(/"deskToken"/));
  const ask = await startPrometheus(new URL(http).host);
  const client = await connectOrders({ url: orders, session, secret });
  onTestFinished(() => client.close());
  const queryOf = ({ expr }) => expr.replaceAll('$unit', 'single').replaceAll('$__rate_interval', '1m');
  const charted = panels.flatMap(({ targets }) => targets).map(queryOf);
  const alerted = alerts.flatMap(({ expr }) => expr.match(/\b(up|legwork_\w+)\b(\{.*?\})?/g));
  const hasData = async (query) => (await ask(query)).some(({ value: [, value] }) => value !== 'NaN');
  // A reject and a logout after the first scrape, for the panels that list only what has happened.
  await expect.poll(() => hasData('legwork_logouts_total'), { timeout: 60_000, interval: 500 }).toBe(true);
  await expect(client.cancel(999_999_999)).rejects.toThrow('UNKNOWN_ORDER');
  await expect(connectOrders({ url: orders, session, secret: 'wrong' })).rejects.toThrow('the secret is wrong');
  const waiting = new Set([...charted, ...alerted]);
  const without = async () => {
    for (const query of waiting) if (await hasData(query)) waiting.delete(query);
    return [...waiting];
  };
  await expect.poll(without, { timeout: 100_000, interval: 500 }).toEqual([]);

  const commonest = (what) => ask(queryOf(panels.find(({ title }) => title === `Commonest ${what}`).targets[0]));
  const [logouts, rejects] = [await commonest('logouts'), await commonest('rejects')];
  expect(logouts.map(({ metric }) => metric.reason)).toEqual(['BAD_CREDENTIALS']);
  expect(rejects.map(({ value: [, rate] }) => Number(rate))).not.toContain(0);
});
