// The QuickFIX example, with the settings that `legwork fix-config` prints. It exits with 1 if it rejects a message.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { newSecret } from '../../packages/config/src/index.ts';
import { Dice } from '../../packages/harness/src/dice.ts';
import { GPP, needs, QUICKFIX, REFERENCE_DATA } from '../support/needs.ts';
import { legwork, ROOT, scratchFolder, startProgram } from '../support/processes.ts';
import { testVenue } from '../support/venue.ts';

const CALLS = ['SPX260417C06600000', 'SPX260417C06650000', 'SPX260417C06700000'];
const RATIOS = [1, -2, 1];
const SHIPPED = join(ROOT, 'dist/fix');
const { secret, hash } = newSecret();
let program = '';

const dictionaryIn = (folder, version) => join(folder, `FIX${version.replace('.', '')}.xml`);

/** A venue with one FIX session, and a native one to trade with it. */
async function setUp(version, dictionaries) {
  const session = { fix: version, secret_hash: hash, cancel_on_disconnect: 'none' };
  const firms = { ALPHA: { sessions: { alpha: session } } };
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'venue.yaml'), JSON.stringify({ firms, desk_token_hash: hash, products: { SPX: {} } }));
  const venue = await testVenue({ venue: { firms } });
  const dictionary = dictionaries === SHIPPED ? [] : ['--dictionary', dictionaryIn(dictionaries, version)];
  const env = { LEGWORK_SECRET_ALPHA: secret };
  const settings = await legwork(['fix-config', 'alpha', '--url', venue.urls.fix, ...dictionary], { cwd, env });
  expect(settings).toMatchObject({ code: 0, stdout: expect.stringContaining('UseDataDictionary=Y') });
  writeFileSync(join(cwd, 'legwork.cfg'), settings.stdout);

  const [ids, bravo] = [await venue.list(...CALLS), await venue.login('BRAVO')];
  const markets = [
    ['97.00', '98.00'],
    ['70.00', '71.00'],
    ['47.00', '48.00'],
  ];
  await bravo.quote(
    markets.map(([bid, offer], index) => ({ instrumentId: ids[index], bid, offer, bidQuantity: 9, offerQuantity: 9 })),
  );
  const legs = ids.map((instrumentId, index) => ({ instrumentId, ratio: RATIOS[index] }));
  return {
    venue,
    start: (...task) => startProgram(program, ['legwork.cfg', ...task], { cwd }),
    async tradeButterflies(side) {
      const { instrument } = await bravo.createSpread(legs);
      await bravo.order({ instrumentId: instrument.id, side, quantity: 3, price: '4.00' });
    },
  };
}

function fillLines(verb, price, isShort = false) {
  const trades = isShort ? ['sell 3', 'buy 6', 'sell 3'] : ['buy 3', 'sell 6', 'buy 3'];
  return [
    `fill: ${verb} 3 SPX:4 at ${price} (3 filled at ${price}, 7 open)`,
    ...trades.map((trade, index) => expect.stringContaining(`leg: ${trade} ${CALLS[index]} at `)),
  ];
}

async function expectTrade({ start, tradeButterflies }, task, definition, verb, price, isShort = false) {
  const client = start(task, ...CALLS, isShort ? '-4.00' : '4.00');
  await client.line(/^accepted/);
  await tradeButterflies(isShort ? 'BUY' : 'SELL');
  expect({ code: await client.exited, lines: client.lines }).toEqual({
    code: 0,
    lines: [
      ...(definition ? [expect.stringContaining(`SPX:4 ${definition}; TPH `)] : []),
      `accepted: ${verb} 10 SPX:4 at ${price} (0 filled at 0, 10 open)`,
      ...fillLines(verb, price, isShort),
      `replaced: ${verb} 15 SPX:4 at ${price} (3 filled at ${price}, 12 open)`,
      `canceled: ${verb} 15 SPX:4 at ${price} (3 filled at ${price}, 0 open)`,
    ],
  });
}

/** Orders that rest, trade, move and go, around 20.00. */
async function playFlow(client, instrumentId, dice, count) {
  for (let sent = 0; sent < count; sent += 5) {
    const open = [...client.orders.values()];
    const requests = Array.from({ length: 5 }, () => {
      const old = open.length > 0 && dice.chance(0.4) ? dice.pick(open) : undefined;
      const side = old?.side ?? dice.pick(['BUY', 'SELL']);
      const price = (20 + (side === 'BUY' ? -0.05 : 0.05) * (dice.below(14) - 3)).toFixed(2);
      const quantity = 1 + dice.below(20);
      if (!old) return client.order({ instrumentId, side, quantity, price });
      const request = dice.chance(0.5) ? client.cancel(old.orderId) : client.replace(old.orderId, { quantity, price });
      return request.catch(({ reason }) => expect(reason).toBe('UNKNOWN_ORDER'));
    });
    await Promise.all(requests);
  }
}

function bookLine({ bids, offers }, depth) {
  const side = (levels) =>
    levels
      .slice(0, depth || undefined)
      .map(({ quantity, price }) => ` ${quantity}@${Number(price)}`)
      .join('');
  return `bids${side(bids)}; offers${side(offers)}`;
}

function testsWith(dictionaries) {
  test.each(['4.4', '4.2'])('in %s it creates a butterfly, trades it, replaces and cancels', async (version) => {
    await expectTrade(await setUp(version, dictionaries), 'butterfly', 'created', 'buy', '4');
  });

  test('it does so with the legs in its orders', async () => {
    await expectTrade(await setUp('4.4', dictionaries), 'multileg', undefined, 'buy', '4');
  });

  test("its book and its trades are the native feed's, at any depth", async () => {
    const { venue, start } = await setUp('4.4', dictionaries);
    const [[instrumentId], trader] = [await venue.list('VX/J6'), await venue.login('CHARLIE')];
    const [feed, dice] = [await venue.subscribe(), new Dice(15)];
    for (const depth of [0, 3]) {
      await playFlow(trader, instrumentId, dice, 50);
      await venue.sync();
      const client = start('book', 'VX/J6', String(depth));
      expect(await client.line(/^bids/)).toBe(bookLine(feed.book(instrumentId), depth));

      const sales = [];
      feed.on('lastSale', ({ quantity, price }) => sales.push(`trade ${quantity}@${Number(price)}`));
      await playFlow(trader, instrumentId, dice, 250);
      await venue.sync();
      const book = feed.book(instrumentId);
      expect(Math.min(book.bids.length, book.offers.length, sales.length)).toBeGreaterThan(3);
      const heard = () => [client.lines.filter((line) => line.startsWith('trade')), client.lines.at(-1)];
      await expect.poll(heard).toEqual([sales, bookLine(book, depth)]);
      expect(await client.stop()).toBe(0);
    }
  });
}

needs(GPP, QUICKFIX).describe('the QuickFIX client', () => {
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), 'legwork-test-'));
    program = join(folder, 'fix-client');
    const source = join(ROOT, 'examples/fix/client.cpp');
    await promisify(execFile)(GPP.path, ['-std=c++14', '-Wno-deprecated', source, '-o', program, '-lquickfix']);
    return () => rmSync(folder, { recursive: true });
  });

  describe("with Legwork's dictionaries", () => testsWith(SHIPPED));
  needs(REFERENCE_DATA).describe("with QuickFIX's own", () => testsWith(join(REFERENCE_DATA.path, 'fix')));

  test('gets the position that it asks for in a spread that is listed the other way round', async () => {
    const setting = await setUp('4.4', SHIPPED);
    await expectTrade(setting, 'butterfly', 'created, with every side reversed', 'sell', '4', true);
    await expectTrade(setting, 'multileg', undefined, 'buy', '-4', true);
  });

  test.each(['4.4', '4.2'])('in %s it asks for the fills that came while it was down', async (version) => {
    const { start, tradeButterflies } = await setUp(version, SHIPPED);
    const first = start('butterfly', ...CALLS, '4.00');
    await first.line(/^accepted/);
    await first.stop('SIGKILL');
    await tradeButterflies('SELL');

    const second = start('listen');
    await second.line(new RegExp(CALLS[2]));
    expect(await second.stop()).toBe(0);
    expect(second.lines.map((line) => line.match(/^resent (.*)/)?.[1])).toEqual(fillLines('buy', '4'));
  });

  test('fails when a report has a tag that its dictionary lacks', async () => {
    const folder = scratchFolder();
    const whole = readFileSync(dictionaryIn(SHIPPED, '4.4'), 'utf8');
    writeFileSync(dictionaryIn(folder, '4.4'), whole.replace('<field name="AvgPx" required="Y"/>', ''));
    const client = (await setUp('4.4', folder)).start('multileg', ...CALLS, '4.00');
    expect(await client.exited).toBe(1);
    expect(client.lines).toEqual([expect.stringMatching(/^QuickFIX rejected a message: .*\|35=3\|.*\|371=6\|/)]);
  });
});
