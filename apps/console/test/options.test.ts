import { blackValue } from '@legwork/rules';
import { expect, test } from 'vitest';
import { CHROMIUM, needs } from '../../../test/support/needs.ts';
import { testVenue } from '../../../test/support/venue.ts';
import { button, expectRows, expectText, panel, useChromium } from './support/browser.ts';

const open = useChromium();
const DAYS_LEFT = { '0320': 4.25, '0417': 32.25 };

/** Two expiries, quoted 0.20 wide around Black's values for a forward of 6600 at 20%, and one that is not quoted. */
async function openChain() {
  const venue = await testVenue();
  const series = Object.entries(DAYS_LEFT).flatMap(([day, days]) =>
    [6550, 6575, 6600, 6625, 6650].flatMap((strike) =>
      ['CALL', 'PUT'].map((type) => ({
        symbol: `SPXW26${day}${type[0]}0${strike}000`,
        value: blackValue({ type, strike, forward: 6600, discount: 1, years: days / 365 }, 0.2),
      })),
    ),
  );
  const ids = await venue.list(...series.map(({ symbol }) => symbol), 'SPXW260515C06600000');
  await venue.desk.post('/desk/open', { name: 'SPX' });
  const maker = await venue.login('MAKER', { cancelOnDisconnect: 'NONE' });
  await maker.quote(
    series.map(({ value }, index) => ({
      instrumentId: ids[index],
      bid: (value - 0.1).toFixed(1),
      bidQuantity: 50,
      offer: (value + 0.1).toFixed(1),
      offerQuantity: 50,
    })),
  );
  const { session, secret } = await venue.credentials('FIRM', { cancelOnDisconnect: 'NONE' });
  const page = await open(venue.urls.http, { session, secret });
  await button(page, 'Log out').waitFor();
  const chain = panel(page, 'Option chain');
  const template = async (name, later) => {
    await chain.getByRole('rowheader', { name: '6600' }).first().click();
    if (later) await page.getByLabel('Later legs').selectOption(later);
    await button(page.getByRole('dialog'), name).click();
  };
  return { page, chain, template, builder: panel(page, 'Spread builder') };
}

needs(CHROMIUM).describe('options', () => {
  test('an iron condor is built from a template, created, sold, held, and found again', async () => {
    const { page, template, builder } = await openChain();
    await template('Short iron condor');
    await expectText(builder).toContain('Short iron condor Credit');
    await button(page, 'Create spread').click();
    await expectText(builder).toContain('Listed as SPX:22');
    await page.getByLabel('Quantity').fill('3');
    await page.getByRole('textbox', { name: 'Price', exact: true }).fill('19.40');
    await expectText(builder).toContain('Max gain 19.40 Max loss 5.60 Break-even 6555.60, 6644.40');
    await page.keyboard.press('Enter');
    await expectRows(page, 'Fills').toContainEqual(expect.stringMatching(/Sell SPXW 20 Mar 26 \+6625C .* 3 19\.40$/));
    await expectRows(page, 'Positions').toEqual(
      ['6625C −3', '6650C +3', '6550P +3', '6575P −3'].map((leg) => expect.stringContaining(`SPXW 20 Mar 26 ${leg} `)),
    );
    // It was sold 0.40 below its midpoint.
    await expectText(panel(page, 'Positions')).toContain('Total −$120.00');

    await button(page, 'Clear').click();
    await page.keyboard.press('/');
    await page.keyboard.type('short iron condor');
    await expectText(page.getByRole('listbox')).toMatch(/^SPXW 20 Mar 26 −6625C .* Short iron condor · SPX:22$/);
    await page.keyboard.press('Enter');
    await expectText(builder).toContain('Short iron condor Credit');
    await button(page, 'Markets').click();
    await expectRows(page, 'Listed spreads').toEqual([expect.stringContaining('Long iron condor')]);
  });

  test("the ticket starts at a vertical's maximum value if its legs' midpoint is above that", async () => {
    const venue = await testVenue();
    const [lower, higher] = await venue.list('SPXW260320C06600000', 'SPXW260320C06605000');
    await venue.desk.post('/desk/open', { name: 'SPX' });
    const maker = await venue.login('MAKER');
    await maker.quote([
      { instrumentId: lower, bid: '19.00', bidQuantity: 50, offer: '21.00', offerQuantity: 50 },
      { instrumentId: higher, bid: '13.70', bidQuantity: 50, offer: '15.70', offerQuantity: 50 },
    ]);
    const { instrument } = await maker.createSpread([
      { instrumentId: lower, ratio: 1 },
      { instrumentId: higher, ratio: -1 },
    ]);
    const { session, secret } = await venue.credentials('FIRM');
    const page = await open(venue.urls.http, { session, secret });
    await button(page, 'Log out').waitFor();
    await page.keyboard.press('/');
    await page.keyboard.type(instrument.symbol);
    await page.keyboard.press('Enter');
    await button(page, 'Trade').click();
    await expectText(panel(page, 'Spread builder')).toContain("Legs' market 3.30 / 7.30");
    await button(page, 'Buy 1 at 5.05').click();
    await expectText(panel(page, 'Order ticket')).toContain('Working: buy 1 at 5.05');
  });

  test("the chain shows what its quotes imply, and a calendar's payoff is a tent", async () => {
    const { page, chain, template, builder } = await openChain();
    await expectText(chain).toContain('SPXW 17 Apr 26 · 32.3 days · forward 6600.00');
    await expectText(chain).toMatch(/SPXW 15 May 26 · 60\.\d days · no forward/);
    await expectText(chain.locator('.money').last()).toMatch(/^20\.0 0\.51 .* 6600 20\.0 −0\.49 /);

    await template('Long call calendar');
    // With 28 days left, the later call is worth 145.83 at the strike.
    await expectText(builder).toMatch(/debit of 99\.70 On 20 Mar 26 Today .* Max gain 46\.1\d Max loss 99\.70/);
    await expectText(builder).toMatch(/Break-even 6\d{3}\.\d\d, 6\d{3}\.\d\d Delta 0\.008 \/pt .* Theta 4\.26 \/day/);
    await expectText(builder).toContain("Assumes Black's model");
    expect(await builder.locator('path.at-expiry, path.today').count()).toBe(2);

    await template('Long call calendar', 'SPXW 15 May 26');
    await expectText(builder).toContain('no implied volatility for SPXW 15 May 26 6600C');
    expect(await page.getByRole('img', { name: 'Payoff diagram' }).count()).toBe(0);
  });

  test('the keyboard finds a series and takes a template there, and 2:2 is two of 1:1', async () => {
    const { page, builder } = await openChain();
    await page.keyboard.press('/');
    await page.keyboard.type('o:spxw260417p06575000');
    await page.keyboard.press('Enter');
    await expectText(panel(page, 'Price')).toContain('SPXW 17 Apr 26 6575P');
    for (const key of ['c', 'm']) await page.keyboard.press(key);
    await page.getByRole('dialog', { name: 'Spreads at SPXW 17 Apr 26 6575' }).waitFor();
    for (const key of ['ArrowRight', 'Enter']) await page.keyboard.press(key);
    await expectText(builder).toContain('Bear call vertical Credit');

    for (const strike of [6575, 6600]) await button(builder, `More of SPXW 17 Apr 26 ${strike}C`).click();
    await expectText(builder).toMatch(/Sell 1 .* Buy 1 .* Your 2:2 is 1:1 with a quantity of 2\. Bear call vertical/);
    await button(page, 'Create spread').click();
    await expect.poll(() => page.getByLabel('Quantity').inputValue()).toBe('2');
    await page.reload();
    await expect.poll(() => page.getByLabel('Quantity').inputValue()).toBe('2');
    await button(builder, 'More of SPXW 17 Apr 26 6600C').click();
    await expectText(builder).toMatch(/Sell 2 .* Buy 3 .* Call ratio backspread/);
  });
});
