// Wherever a symbol is typed it may have any usual spelling, and what comes back has the venue's own.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Shell } from '../../apps/cli/src/shell/shell.ts';
import { expectFix, fixVenue } from '../../apps/exchange/test/support/fix.ts';
import { legwork, scratchFolder } from '../support/processes.ts';
import { testVenue } from '../support/venue.ts';

const [LOW, HIGH] = ['SPXW260320C06620000', 'SPXW260320C06625000'];
const symbolsIn = (rows) => rows.map(({ symbol }) => symbol);

test("the desk's actions, its look-ups and the export take any spelling, but no other decade", async () => {
  const data = scratchFolder();
  const venue = await testVenue({ data });
  const { desk } = venue;
  const [future] = await venue.list('VXJ26', '/vxk6', 'SPXW  260320C06620000', '.SPXW260320C6625', 'vxtj26');
  expect(symbolsIn(await desk.get('/instruments'))).toEqual(['VX/J6', 'VX/K6', LOW, HIGH, 'VXT/J6']);
  await expect(venue.list('VXJ36')).rejects.toThrow('"VX/J36" is not a future of the years 2026 to 2035');

  const legs = (...symbols) => symbols.map((symbol, index) => ({ symbol, ratio: index ? 1 : -1 }));
  const { instrument } = await desk.post('/desk/create-spread', { legs: legs('VXJ26', 'vx/k6') });
  expect(await desk.post('/desk/remove-spreads', { name: instrument.symbol.toLowerCase() })).toEqual({ count: 1 });
  const explained = await desk.post('/explain', { legs: legs('.SPXW260320C6625', `O:${LOW}`) });
  expect(symbolsIn(explained.legs)).toEqual([LOW, HIGH]);

  for (const side of ['BUY', 'SELL'])
    await (await venue.login(side)).order({ instrumentId: future, side, quantity: 1, price: '20.00' });
  const query = { symbol: 'VXJ26', product: 'vx' };
  const { orders } = await desk.get('/desk/orders', query);
  const { trades } = await desk.get('/desk/trades', query);
  for (const rows of [orders, trades, await desk.get('/desk/positions', query)])
    expect(symbolsIn(rows)).toEqual(['VX/J6', 'VX/J6']);
  await expect(desk.get('/desk/trades', { symbol: 'VXJ36' })).rejects.toMatchObject({ reason: 'UNKNOWN_INSTRUMENT' });

  const feed = await venue.subscribe();
  await expect(desk.post('/desk/halt', { name: 'VXJ36' })).rejects.toMatchObject({ reason: 'UNKNOWN_INSTRUMENT' });
  await desk.post('/desk/settle', { symbol: '/VXJ6', price: '20.10', businessDay: '2026-03-16' });
  await desk.post('/desk/away', { symbol: LOW.toLowerCase(), bid: '1.00' });
  await desk.post('/desk/halt', { name: 'vxk26' });
  await desk.post('/desk/halt', { name: 'spx' });
  await feed.sync();
  expect(['VXJ26', 'VXK26', `O:${LOW}`].map((typed) => feed.book(typed).state)).toEqual([
    'TRADING',
    'HALTED',
    'HALTED',
  ]);

  const exported = async (...flags) => (await legwork(['journal', 'export', data, '--json', ...flags])).stdout;
  const [own, other, audit] = await Promise.all([
    exported('--symbol', 'vxj26'),
    exported('--symbol', 'VXJ36'),
    exported('--symbol', '/VXJ6', '--audit'),
  ]);
  expect(
    symbolsIn(
      own
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ),
  ).toEqual(['VX/J6', 'VX/J6']);
  expect(other).toBe('');
  expect(audit).toMatch(/"kind":"settle".*"symbol":"VX\/J6"/);
});

test('the shell reads a padded symbol as one word, and a name that was given wins over a spelling', async () => {
  const venue = await testVenue();
  await venue.list(LOW, HIGH, 'VX/J6');
  const lines = [];
  const shell = new Shell(await venue.login('A'), await venue.subscribe(), (text) => lines.push(text));
  const run = (line) => shell.execute(line).then(() => lines.splice(0).join('\n'));
  expect(await run('buy a SPXW  260320C06620000 1@1.00')).toContain(LOW);
  expect(await run('list 260320C06625000')).toContain(HIGH);
  expect(await run('list /VXJ26')).toContain('VX/J6');
  expect(await run('book vxj6')).toContain('VX/J6 is trading');
  expect(await run('create vxj6 +1 "SPXW  260320C06620000" -1 .SPXW260320C6625')).toContain(`+1 ${LOW} -1 ${HIGH}`);
  expect(await run('book vxj6')).toMatch(/^SPX:\d+ is trading/);
  expect(await run('book VXJ36')).toContain('"VXJ36" is not listed');
});

test('explain and a scenario take any spelling', async () => {
  const file = join(scratchFolder(), 'spelt.scenario');
  const steps = [
    'at 2026-03-16 09:00',
    'list X=SPXW  260320C06620000 VXH26',
    'A buy a .SPXW260320C6620 1@1.00',
    '> book SPXW  260320C06620000 1@1.00 -',
    '> book X 1@1.00 -',
    'at 2026-03-19 09:00',
    '> state /VXH6 gone',
  ];
  writeFileSync(file, steps.join('\n'));
  const [played, explained] = await Promise.all([
    legwork(['run', file]),
    legwork(['explain', '+1', 'SPXW  260320C06620000', '-1', 'spxw', '260320c06625000']),
  ]);
  expect(played.code, played.stdout + played.stderr).toBe(0);
  expect(explained.stdout).toContain(`+1 ${LOW} -1 ${HIGH}`);
});

test('a FIX request takes any spelling', async () => {
  const firm = await (await fixVenue()).session('ALPHA');
  const order = (id, symbol) => firm.ask('D', `11=${id}|55=${symbol}|54=1|38=1|40=2|44=1`);
  expectFix(await order('a', 'SPXW  260320C06600000'), '150=0|55=SPXW260320C06600000');
  expectFix(await order('b', 'VXJ26|48=1|22=8'), '150=0|55=VX/J6');
  expectFix(await order('c', 'VXJ36'), '150=8');
  expectFix(await firm.ask('F', '11=d|41=b|55=/VXJ6|54=1'), '150=4|55=VX/J6');
});
