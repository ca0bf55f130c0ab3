import { describe, expect, test } from 'vitest';
import { expectFix, fixGroup, fixVenue, legs, SPX, VERSIONS } from '../support/fix.ts';

const BUTTERFLY = [
  [SPX[0], 1],
  [SPX[1], -2],
  [SPX[2], 1],
];
const VERTICAL = [
  [SPX[0], 1],
  [SPX[1], -1],
];
const reversed = (all) => all.map(([symbol, ratio]) => [symbol, -ratio]);

async function start(version = '4.4', settings = undefined) {
  const { venue, session, again } = await fixVenue(settings);
  const [alpha, bravo] = [await session('ALPHA', { version }), await venue.login('BRAVO')];
  const ids = await venue.list(...SPX);
  /** A creation is answered only when the quota store has, so a TestRequest would overtake it. */
  async function define(id, all) {
    void alpha.send('c', `320=${id}|321=1|${legs(version, ...all)}`);
    return alpha.next();
  }
  return { venue, session, again, alpha, bravo, ids, define };
}

describe.each(VERSIONS)('in FIX %s', (version) => {
  const legTags = version === '4.4' ? [600, 602, 603, 623, 624] : [311, 309, 305, 319, 54];
  const legsOf = (message) =>
    fixGroup(message, version === '4.4' ? 555 : 146, legTags).map((leg) => [
      leg[legTags[0]],
      leg[legTags[3]] * (leg[legTags[4]] === '1' ? 1 : -1),
    ]);

  test("a definition says whether the spread is new or reversed, with the quota's counts", async () => {
    const { define } = await start(version, {
      products: { SPX: { contracts: SPX, quota_per_tph: 2, quota_per_efid: 2 } },
    });
    const created = await define('a', BUTTERFLY);
    expectFix([created], '35=d|320=a|323=1|22=8|58=created; TPH 1 of 2; EFID 1 of 2');
    expect(legsOf(created)).toEqual(BUTTERFLY);

    const found = await define('b', reversed(BUTTERFLY));
    expectFix([found], `323=2|55=${created[55]}|58=exists, with every side reversed; TPH 1 of 2; EFID 1 of 2`);
    expect(legsOf(found)).toEqual(BUTTERFLY);

    await define('c', VERTICAL);
    const refused = await define('d', BUTTERFLY.with(2, [SPX[3], 1]));
    expectFix([refused], '35=d|320=d|323=5|55=');
    expect(refused[58]).toMatch(/^QUOTA: TPH ALPHA/);
  });

  test('legs that make no spread are refused with the cause', async () => {
    const { define } = await start(version);
    for (const [all, cause] of [
      [[[SPX[0], 1]], 'LEG_COUNT'],
      [VERTICAL.with(1, ['NOPE', -1]), 'UNKNOWN_INSTRUMENT'],
      [VERTICAL.with(1, [SPX[1], -1.5]), 'RATIO'],
      [[], 'LEG_COUNT'],
    ]) {
      const refused = await define('a', all);
      expectFix([refused], '35=d|323=5');
      expect(refused[58]).toContain(cause);
    }
  });

  test("a spread's fill and its legs' are told apart, and only the spread's is in the totals", async () => {
    const { alpha, bravo, ids, define } = await start(version);
    const { 55: symbol } = await define('a', BUTTERFLY);
    await bravo.order({ instrumentId: ids[0], side: 'SELL', quantity: 3, price: '30.00' });
    await bravo.order({ instrumentId: ids[1], side: 'BUY', quantity: 6, price: '20.00' });
    await bravo.order({ instrumentId: ids[2], side: 'SELL', quantity: 3, price: '12.00' });
    const totals = '11=fly|39=1|38=5|14=3|151=2|6=2';
    const heard = await alpha.ask('D', `11=fly|55=${symbol}|54=1|38=5|40=2|44=2.00`);
    expectFix(
      heard,
      `150=0|55=${symbol}|442=`,
      `442=3|55=${symbol}|54=1|32=3|31=2|${totals}`,
      `442=2|55=${SPX[0]}|54=1|32=3|31=30|${totals}`,
      `442=2|55=${SPX[1]}|54=2|32=6|31=20|${totals}`,
      `442=2|55=${SPX[2]}|54=1|32=3|31=12|${totals}`,
    );
    expect(new Set(heard.map((report) => report[17])).size).toBe(5);
    expect(heard.slice(2).map((leg) => leg[527])).toEqual(Array(3).fill(version === '4.4' ? heard[1][17] : undefined));
  });
});

describe('a multileg order', () => {
  const multileg = (id, all, terms) => `11=${id}|55=[N/A]|${terms}|40=2|${legs('4.4', ...all)}`;

  test('creates its spread and trades in it, and its legs keep their references', async () => {
    const { alpha, bravo } = await start();
    const named = legs('4.4', ...VERTICAL).replace('624=1|', '624=1|654=long|');
    void alpha.write(alpha.request('AB', `11=a|55=SPX|167=MLEG|54=1|38=2|40=2|44=9.00|${named}`));
    const accepted = await alpha.next();
    expectFix([accepted], '150=0|11=a|54=1|44=9|555=2|654=long');
    await bravo.order({ instrumentId: Number(accepted[48]), side: 'SELL', quantity: 2, price: '9.00' });
    expectFix(
      await alpha.news(),
      '442=3|39=2|31=9|851=1',
      `442=2|55=${SPX[0]}|54=1|654=long|167=`,
      `442=2|55=${SPX[1]}|54=2|654=`,
    );
  });

  test('whose spread is the reverse of its legs is reported as it was sent, to its last fill', async () => {
    const { venue, alpha, bravo, define } = await start();
    const instrumentId = Number((await define('v', VERTICAL))[48]);
    const feed = await venue.subscribe();
    const legsAsSent = reversed(VERTICAL);
    expectFix(await alpha.ask('AB', multileg('a', legsAsSent, '54=1|38=3|44=-9.00')), '150=0|54=1|44=-9|624=2');
    await venue.sync();
    expect(feed.book(instrumentId).offers).toEqual([{ price: '9.00', quantity: 3 }]);

    const buy = (quantity, price) => bravo.order({ instrumentId, side: 'BUY', quantity, price });
    await buy(1, '9.00');
    expectFix(
      await alpha.ask('AC', `41=a|${multileg('b', legsAsSent, '54=1|38=3|44=-8.50')}`),
      '11=a|442=3|54=1|31=-9|6=-9',
      `442=2|55=${SPX[0]}|54=2`,
      `442=2|55=${SPX[1]}|54=1`,
      '150=5|11=b|41=a|54=1|44=-8.5|14=1|6=-9',
    );
    await buy(2, '8.50');
    const [last] = await alpha.news();
    expectFix([last], '11=b|442=3|39=2|54=1|44=-8.5|31=-8.5|14=3|6=-8.66666667');
    expectFix(await alpha.ask('H', '11=b|55=[N/A]|54=1'), '150=I|39=2|54=1|44=-8.5|6=-8.66666667');
  });

  test("whose spread is the reverse of its legs is seen as it is listed by the firm's other sessions", async () => {
    const { session, alpha, bravo, define } = await start();
    const { 55: symbol, 48: id } = await define('v', VERTICAL);
    const copy = await session('ALPHA', { session: 'copy', role: 'DROP_COPY' });
    const other = await session('ALPHA', { session: 'two' });
    const [{ 37: orderId }] = await alpha.ask('AB', multileg('a', reversed(VERTICAL), '54=1|38=3|44=-9.00'));
    await bravo.order({ instrumentId: Number(id), side: 'BUY', quantity: 1, price: '9.00' });
    expectFix(await other.ask('F', `11=b|41=a|37=${orderId}|55=${symbol}|54=2`), '150=4|54=2|44=9|6=9');
    expectFix(
      await copy.news(),
      `150=0|55=${symbol}|54=2|44=9|624=1`,
      `442=3|55=${symbol}|54=2|31=9`,
      `442=2|55=${SPX[0]}|54=2`,
      `442=2|55=${SPX[1]}|54=1`,
      '150=4|54=2|44=9|6=9',
    );
    expectFix((await alpha.news()).slice(-1), '150=4|54=1|44=-9|6=-9');
  });

  test('that creates a spread the other way round is reported as it was sent', async () => {
    const { alpha, bravo } = await start();
    void alpha.write(alpha.request('AB', multileg('a', reversed(BUTTERFLY), '54=2|38=1|44=-2.00')));
    const accepted = await alpha.next();
    expectFix([accepted], '150=0|54=2|44=-2');
    await bravo.order({ instrumentId: Number(accepted[48]), side: 'SELL', quantity: 1, price: '2.00' });
    expectFix(await alpha.news(), '442=3|54=2|31=-2|39=2', '442=2|54=1|32=1', '442=2|54=2|32=2', '442=2|54=1|32=1');
  });

  test('keeps a replace, a status request and a cancel waiting behind it while its spread is created', async () => {
    const { alpha } = await start();
    void alpha.write(
      Buffer.concat([
        alpha.request('AB', multileg('a', VERTICAL, '54=1|38=1|44=9.00')),
        alpha.request('AC', `41=a|${multileg('b', VERTICAL, '54=1|38=4|44=9.00')}`),
        alpha.request('H', '11=b|55=[N/A]|54=1'),
        alpha.request('F', '11=c|41=b|55=[N/A]|54=1'),
      ]),
    );
    expectFix(await alpha.take(4), '11=a|150=0', '11=b|150=5|38=4', '11=b|150=I|39=0', '11=c|41=b|150=4');
  });

  test('does not outlive a mass cancel that was sent while its spread was created', async () => {
    const { alpha } = await start();
    const order = alpha.request('AB', multileg('a', VERTICAL, '54=1|38=1|44=9.00'));
    void alpha.write(Buffer.concat([order, alpha.request('q', '11=m|530=7')]));
    expectFix(await alpha.take(2), '35=r|531=7', '35=8|11=a|150=8');
    expectFix(await alpha.ask('AF', '584=s|585=7'), '911=0');
  });

  test('is rejected if its spread cannot be created, and so is what waited behind it', async () => {
    const { alpha } = await start('4.4', {
      products: { SPX: { contracts: SPX, quota_per_tph: 0, quota_per_efid: 0 } },
    });
    const order = alpha.request('AB', multileg('a', VERTICAL, '54=1|38=1|44=9.00'));
    void alpha.write(Buffer.concat([order, alpha.request('F', '11=b|41=a|55=[N/A]|54=1')]));
    const answers = await alpha.take(2);
    expectFix(answers, '35=8|11=a|150=8|54=1|44=9', '35=9|11=b|41=a');
    expect(answers[0][58]).toMatch(/^QUOTA: TPH ALPHA/);
  });

  test('cannot have its legs changed by a replace', async () => {
    const { alpha, define } = await start();
    await define('v', VERTICAL);
    await alpha.ask('AB', multileg('a', VERTICAL, '54=1|38=1|44=9.00'));
    for (const other of [BUTTERFLY, reversed(VERTICAL)]) {
      const answers = await alpha.ask('AC', `41=a|${multileg('b', other, '54=1|38=1|44=9.00')}`);
      expectFix(answers, '35=9|11=b|39=0');
      expect(answers[0][58]).toContain('555');
    }
  });
});
