import { expect, test } from 'vitest';
import { needs, PROTOC } from '../support/needs.ts';
import { ROOT, startProgram } from '../support/processes.ts';
import { PYTHON, pythonModules } from '../support/python.ts';
import { testVenue } from '../support/venue.ts';

async function startExample(venue, command, args, env = {}) {
  const { session, secret } = await venue.credentials('EXAMPLE');
  return startProgram(command, [...args, venue.urls.orders, venue.urls.feed], {
    cwd: ROOT,
    env: { PATH: process.env.PATH, LEGWORK_SESSION: session, LEGWORK_SECRET: secret, ...env },
  });
}

test('the market maker leans against its position, and takes its quote when it stops', async () => {
  const venue = await testVenue();
  const [instrumentId] = await venue.list('VX/J6');
  const [fund, feed] = [await venue.login('FUND'), await venue.subscribe()];
  const market = async () => {
    await venue.sync();
    const { bid, offer } = feed.book(instrumentId);
    return [bid?.price, offer?.price];
  };
  const maker = await startExample(venue, process.execPath, ['--import', 'tsx', 'examples/market-maker.ts']);
  await maker.line(/position 0/);
  expect(await market()).toEqual(['19.95', '20.05']);

  await fund.order({ instrumentId, side: 'BUY', quantity: 10, price: '20.05' });
  await maker.line(/position -10/);
  expect(maker.lines).toContain('sold 10 at 20.05');
  expect(await market()).toEqual(['20.00', '20.10']);

  expect(await maker.stop()).toBe(0);
  await expect.poll(market).toEqual([undefined, undefined]);
});

needs(PROTOC, PYTHON).describe('the Python client', () => {
  async function setUp(env = {}) {
    const modules = pythonModules();
    const venue = await testVenue();
    const [low, high] = await venue.list('SPX260417C06600000', 'SPX260417C06650000');
    const maker = await venue.login('MAKER');
    await maker.quote([
      { instrumentId: low, bid: '97.00', bidQuantity: 5, offer: '98.00', offerQuantity: 5 },
      { instrumentId: high, bid: '70.00', bidQuantity: 5, offer: '71.00', offerQuantity: 5 },
    ]);
    const script = ['-B', 'examples/python/trade_spread.py'];
    const run = async () => {
      const client = await startExample(venue, PYTHON.path, script, { PYTHONPATH: modules, ...env });
      return { code: await client.exited, lines: client.lines };
    };
    return { maker, low, high, run };
  }

  test('creates a spread, trades it and reads the feed', async () => {
    const { run } = await setUp();
    expect(await run()).toEqual({
      code: 0,
      lines: [
        'created SPX:3 STRATEGY_BULL_CALL_VERTICAL',
        'bought 1 SPX:3 at 28.00',
        'bought 1 SPX260417C06600000 at 98.00',
        'sold 1 SPX260417C06650000 at 70.00',
        'last sale 1 SPX:3 at 28.00',
        'last sale 1 SPX260417C06600000 at 98.00',
        'last sale 1 SPX260417C06650000 at 70.00',
      ],
    });
  });

  test('gets the same position in a spread that was created the other way round', async () => {
    const { maker, low, high, run } = await setUp();
    await maker.createSpread([
      { instrumentId: low, ratio: -1 },
      { instrumentId: high, ratio: 1 },
    ]);
    expect((await run()).lines).toEqual(
      expect.arrayContaining(['bought 1 SPX260417C06600000 at 98.00', 'sold 1 SPX260417C06650000 at 70.00']),
    );
  });

  test('says why a login is refused', async () => {
    const { run } = await setUp({ LEGWORK_SECRET: 'wrong' });
    expect(await run()).toEqual({ code: 1, lines: [expect.stringContaining('BAD_CREDENTIALS')] });
  });
});
