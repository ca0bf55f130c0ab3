import { expect, test } from 'vitest';
import { CHROMIUM, needs } from '../../../test/support/needs.ts';
import { scratchFolder } from '../../../test/support/processes.ts';
import { testVenue } from '../../../test/support/venue.ts';
import { button, expectRows, expectText, panel, quotedVenue, useChromium } from './support/browser.ts';
import { tradeView } from './support/trade-view.ts';

const open = useChromium();
const openTrade = (options) => tradeView(open, options);
const FLY = 'SPXW 20 Mar 26 +6600C −2×6625C +6650C';

needs(CHROMIUM).describe('trading', () => {
  test("an adjustment and a bust show in the fills, and a halt in the product's state", async () => {
    const { page, leg, send, notice, venue } = await openTrade();
    await leg('Buy', 6600);
    await send('2', '31.00');
    await expectRows(page, 'Fills').toEqual(['09:00:00 Buy SPXW 20 Mar 26 6600C 2 31.00']);
    await venue.desk.post('/desk/halt', { name: 'SPX' });
    await expectText(page.getByRole('navigation', { name: 'Products' })).toContain('SPX Halted');
    await venue.desk.post('/desk/adjust', { tradeId: 1, price: '30.50', reason: 'agreed' });
    await expectRows(page, 'Fills').toEqual(['09:00:00 Buy SPXW 20 Mar 26 6600C 2 30.50']);
    await venue.desk.post('/desk/bust', { tradeId: 1, reason: 'an error' });
    await expectText(notice).toMatch(/Busted: buy 2 at [\d.]+ an error \(SPXW 20 Mar 26 6600C\)/);
    await expectText(panel(page, 'Fills')).not.toContain('30.50');
  });

  test('a butterfly is built by clicking, created, bought, and shown with its legs', async () => {
    const { page, leg } = await openTrade();
    await leg('Buy', 6600);
    await leg('Sell', 6625);
    await leg('Sell', 6625);
    await leg('Buy', 6650);
    const builder = panel(page, 'Spread builder');
    await expectText(builder).toContain(
      "Long call butterfly Debit Legs' market 0.00 / 4.00 Accepted prices 0.00 to 25.25",
    );
    await expectText(builder).toContain('Daily quota: 5,000 for the TPH, 2,500 for each EFID');

    await button(page, 'Create spread').click();
    await expectText(builder).toContain('Quota: FIRM 1 of 5,000 FIRM 1 of 2,500');
    await button(page, 'Buy 1 at 2.00').waitFor();
    await button(page, 'Offer 4.00').click();
    await expectText(builder).toContain('Max gain 21.00 Max loss 4.00 Break-even 6604.00, 6646.00');
    await expectRows(page, 'Depth').toEqual(['4.00 25', '4.00 wide', '0.00 25']);

    await page.getByLabel('Quantity').fill('3');
    await button(page, 'Buy 3 at 4.00').click();
    const legs = ['SPXW 20 Mar 26 6600C 3 31.00', 'SPXW 20 Mar 26 6625C 6 20.00', 'SPXW 20 Mar 26 6650C 3 13.00'];
    await expectRows(page, 'Fills').toEqual([
      `09:00:00 Buy ${FLY} 3 4.00`,
      ...['Buy', 'Sell', 'Buy'].map((side, index) => `${side} ${legs[index]}`),
    ]);

    await button(page, 'Markets').click();
    await expectRows(page, 'Tape').toEqual([
      `09:00:00 ${FLY} Buy 3 4.00`,
      ...['Buy', 'Sell', 'Buy'].map((side, index) => legs[index].replace('C ', `C ${side} `)),
    ]);
    await expectRows(page, 'Listed spreads').toEqual([`${FLY} Long call butterfly 0.00 4.00 4.00 3`]);
    expect(await panel(page, 'Price').locator('circle').count()).toBe(1);
  });

  test('legs that the venue lists the other way round are sold, and fill as they were built', async () => {
    const { page, leg } = await openTrade();
    await leg('Sell', 6600);
    await leg('Buy', 6625);
    const builder = panel(page, 'Spread builder');
    await expectText(builder).toContain('Bear call vertical Credit The venue lists these legs the other way');
    await button(page, 'Create spread').click();
    await button(page, 'Bid 9.00').click();
    await expectText(builder).toContain('for a credit of 9.00');
    await expectText(panel(page, 'Order ticket')).toContain('You receive 9.00 a unit, $900.00 in all');
    await button(page, 'Sell 1 at 9.00').click();
    await expectRows(page, 'Fills').toEqual([
      '09:00:00 Sell SPXW 20 Mar 26 +6600C −6625C 1 9.00',
      'Sell SPXW 20 Mar 26 6600C 1 30.00',
      'Buy SPXW 20 Mar 26 6625C 1 21.00',
    ]);
  });

  test('an order is refused in plain words, placed, replaced and cancelled', async () => {
    const { venue, calls, page, leg, send, notice } = await openTrade();
    const feed = await venue.subscribe();
    await leg('Buy', 6625);
    await send('2', '20.13');
    await expectText(notice).toMatch(/^Rejected\. The price is off the instrument's increment\. .*20\.13/);
    await send('2', '<b>1</b>');
    await expectText(notice).toBe('"<b>1</b>" is not a price, such as 1.25');
    await send('1.5', '20.10');
    await expectText(notice).toBe('"1.5" is not a quantity, such as 5');

    await send('2', '20.1');
    await expectRows(page, 'Depth').toContain('20.10 2 2');
    await button(page, 'Replace').click();
    await page.getByLabel('New size').fill('7');
    await page.getByLabel('New price').fill('20.30');
    await page.keyboard.press('Enter');
    await expectRows(page, 'Working orders').toEqual([expect.stringContaining('6625C Day 7 20.30')]);
    await expect.poll(() => feed.book(calls[1]).bid).toEqual({ price: '20.30', quantity: 7 });

    await button(page, 'Cancel').click();
    await expectText(notice).toBe('Cancelled: buy 7 at 20.30. (SPXW 20 Mar 26 6625C)');
    await expectRows(page, 'Working orders').toEqual([]);
    await expect.poll(() => feed.book(calls[1]).bid).toEqual({ price: '20.00', quantity: 50 });
  });

  test('legs that the venue would refuse cannot be created', async () => {
    const { page, leg } = await openTrade();
    await leg('Buy', 6600);
    for (let clicks = 0; clicks < 4; clicks++) await leg('Sell', 6625);
    await expectText(panel(page, 'Spread builder')).toContain('The venue would refuse these legs');
    expect(await button(page, 'Create spread').isDisabled()).toBe(true);
  });

  test('the keyboard alone builds and trades a spread', async () => {
    const { venue, link } = await quotedVenue();
    const page = await open(venue.urls.http, link);
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('2');
    await panel(page, 'Spread builder').waitFor();
    await press('c', 'Home', 'ArrowDown', 'b', 'End', 's');
    await expectText(panel(page, 'Spread builder')).toContain('Bull call vertical Debit');
    await press('t', 'Enter');
    await button(page, 'Buy 1 at 18.00').waitFor();
    await press('t', '4', 'Tab', 'Shift+ArrowUp', 'Shift+ArrowUp', 'Enter');
    await expectRows(page, 'Fills').toContain('09:00:00 Buy SPXW 20 Mar 26 +6600C −6650C 4 19.00');
  });

  test('a lost venue is unmistakable, and the page recovers with its order', async () => {
    const data = scratchFolder();
    const { venue, page, leg, send } = await openTrade({ data });
    await leg('Buy', 6625);
    await send('2', '20.10');
    await expectRows(page, 'Working orders').toHaveLength(1);

    await venue.close();
    await expectText(page.getByRole('alert')).toContain('Disconnected from the venue. Prices are as of 09:00:00 CT.');
    await expect.poll(() => page.title()).toBe('Disconnected · Legwork');
    expect(await button(page, 'Buy 2 at 20.10').isDisabled()).toBe(true);

    const again = await testVenue({ data, venue: { http_port: Number(new URL(venue.urls.http).port) } });
    await page.getByRole('alert').waitFor({ state: 'detached' });
    const seller = await again.login('SELLER');
    const { id } = (await again.subscribe()).book('SPXW260320C06625000');
    await seller.order({ instrumentId: id, side: 'SELL', quantity: 2, price: '20.10' });
    await expectRows(page, 'Fills').toEqual(['09:00:00 Buy SPXW 20 Mar 26 6625C 2 20.10']);
  });
});

needs(CHROMIUM).describe('logging in', () => {
  test("a link's secrets leave the address bar, and are kept by the tab alone until it logs out", async () => {
    const { venue, page, link } = await openTrade();
    const stored = () => page.evaluate(() => JSON.stringify(sessionStorage));
    await expect.poll(stored).toContain(link.secret);
    await expect.poll(stored).toContain(link.token);
    expect(page.url()).toBe(`${venue.urls.http}/`);
    expect(await page.evaluate(() => [localStorage.length, document.cookie])).toEqual([0, '']);

    await button(page, 'Log out').click();
    await page.getByLabel('Secret').waitFor();
    expect(await stored()).toBe('{}');
    await page.reload();
    await page.getByLabel('Secret').waitFor();
    await button(page, 'Operations').click();
    await page.getByLabel('Desk token').waitFor();
  });

  test('the forms refuse a wrong secret and a wrong token, and take the right ones', async () => {
    const { venue, link } = await quotedVenue();
    const page = await open(venue.urls.http);
    const enter = async (label, text) => {
      await page.getByLabel(label).fill(text);
      await page.keyboard.press('Enter');
    };
    await button(page, 'Trade').click();
    await page.getByLabel('Session').fill(link.session);
    await enter('Secret', 'not the secret');
    await expectText(page.locator('output')).toContain('Not logged in: bad credentials.');
    await enter('Secret', link.secret);
    await panel(page, 'Order ticket').waitFor();

    await button(page, 'Operations').click();
    await enter('Desk token', 'not-the-token');
    await expectText(page.locator('output')).toBe("That is not the desk's token.");
    await enter('Desk token', link.token);
    await expectText(panel(page, 'Health')).toContain('Journal Healthy');
  });
});

needs(CHROMIUM).describe('markets', () => {
  test('a long chain keeps only the rows in view, and its last strike is a key away', async () => {
    const venue = await testVenue();
    const strikes = Array.from({ length: 500 }, (_, index) => 4000 + 5 * index);
    await venue.list(...['0320', '0327'].flatMap((day) => strikes.map((strike) => `SPXW26${day}P0${strike}000`)));
    const page = await open(venue.urls.http);
    const chain = panel(page, 'Option chain');
    await expectText(chain).toContain('1,000 series in 2 expiries');
    await chain.getByRole('grid').focus();
    for (const key of ['End', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
    await expectText(panel(page, 'Price')).toContain('SPXW 27 Mar 26 6495P');
    await expectText(chain.getByRole('rowheader').last()).toBe('6495');
    await expect.poll(() => page.getByLabel('Expiry').inputValue()).toBe('SPXW 27 Mar 26');
    expect(await chain.getByRole('row').count()).toBeLessThan(40);
  });
});
