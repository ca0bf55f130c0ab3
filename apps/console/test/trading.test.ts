// The ticket, the positions, and what a reload keeps.
import { expect, test } from 'vitest';
import { OrderClient } from '../../../packages/client/src/index.ts';
import { CHROMIUM, needs } from '../../../test/support/needs.ts';
import { button, expectRows, expectText, panel, useChromium } from './support/browser.ts';
import { tradeView } from './support/trade-view.ts';

const open = useChromium();
const [C6600, C6625, C6650] = [6600, 6625, 6650].map((strike) => `SPXW 20 Mar 26 ${strike}C`);

needs(CHROMIUM).describe('the ticket', () => {
  test('it starts at the midpoint, and steps by the tick that holds at each price', async () => {
    const { page, leg, price, maker, calls } = await tradeView(open);
    const expectPrice = () => expect.poll(() => price.inputValue());
    const quote = (bid, offer) =>
      maker.quote([{ instrumentId: calls[2], bid, bidQuantity: bid ? 1 : 0, offer, offerQuantity: 1 }]);
    await quote('2.90', '3.20');
    await expectText(panel(page, 'Option chain')).toContain('3.20');
    await leg('Buy', 6650);
    await expectPrice().toBe('3.00');
    await button(page, 'Sell').click();
    await expectPrice().toBe('3.10');
    for (const [key, expected] of [
      ['ArrowDown', '3.00'],
      ['ArrowDown', '2.95'],
      ['Shift+ArrowUp', '3.90'],
    ]) {
      await price.press(key);
      await expectPrice().toBe(expected);
    }
    for (const key of ['ArrowDown', 'Shift+ArrowUp', 'ArrowUp']) await page.getByLabel('Quantity').press(key);
    await button(page, 'Buy').click();
    await button(page, 'Buy 12 at 3.90').waitFor();
    await expectText(panel(page, 'Order ticket')).toContain('You pay 3.90 a unit, $4,680.00 in all');

    await leg('Buy', 6625);
    await quote(undefined, '0.10');
    await button(page, `Remove ${C6625}`).waitFor();
    await expectText(panel(page, 'Option chain')).toContain('0.10');
    await button(page, `Remove ${C6625}`).click();
    await expectPrice().toBe('0.10');
    await price.press('Shift+ArrowDown');
    await expectPrice().toBe('0.05');

    // The wing has no bid, so the vertical has no offer. Its legs' midpoints are 20.50 and 0.05.
    await button(page, 'Clear').click();
    await leg('Buy', 6625);
    await leg('Sell', 6650);
    await button(page, 'Create spread').click();
    await expectPrice().toBe('20.45');
    // The venue takes no more than 25.25 for this one, so its offer is shown, and cannot be lifted.
    await maker.quote([{ instrumentId: calls[1], bid: '20', bidQuantity: 1, offer: '30', offerQuantity: 1 }]);
    await quote('0.05', '0.10');
    await expect.poll(() => button(page, 'Offer 29.95').isDisabled()).toBe(true);
  });

  test('it asks before a market order or a large one, and tells all that came of each order', async () => {
    const { venue, page, leg, send, notice, calls } = await tradeView(open);
    const other = await venue.login('OTHER');
    const order = (side, quantity, price) => other.order({ instrumentId: calls[0], side, quantity, price });
    const dialog = page.getByRole('dialog');
    await order('BUY', 27, '29.50');
    await leg('Sell', 6600);
    await expectRows(page, 'Depth').toContain('29.50 27');
    await page.getByLabel('Type').selectOption('MARKET');
    await send('5000');
    await expectText(dialog).toMatch(/^Sell 5,000 at market\?.*large order.*77 are bid now.*about \$15,000,000\.00/);
    await button(dialog, 'Go back').click();
    expect((await venue.desk.get('/desk/orders', { tph: 'FIRM' })).orders).toEqual([]);
    await send('5000');
    await button(dialog, 'Sell 5,000 at market').click();
    await expectText(notice).toBe(
      'Sold 77 of 5,000 at an average of 29.8247, in 2 fills. 4,923 cancelled. ' +
        `Nothing more was bid at a price that a market order may take. (${C6600})`,
    );

    await page.getByLabel('Type').selectOption('LIMIT');
    await page.getByLabel('Time in force').selectOption('IOC');
    await order('BUY', 2, '30.00');
    await send('5', '30.00');
    await expectText(notice).toContain('Sold 2 of 5 at 30.00. 3 cancelled. Nothing more was bid at 30.00 or better');
    await page.getByLabel('Time in force').selectOption('FOK');
    await send('5', '30.00');
    await expectText(notice).toContain('Cancelled: sell 5 at 30.00. It could not all fill at once.');

    await page.getByLabel('Time in force').selectOption('DAY');
    await send('10', '30.50');
    await expectText(notice).toContain('Working: sell 10 at 30.50.');
    await order('BUY', 4, '30.50');
    await expectText(notice).toContain('Sold 4 of 10 at 30.50. 6 still working at 30.50.');
    await order('BUY', 4, '30.00');
    await button(page, 'Replace').click();
    await page.getByLabel('New size').fill('100');
    await page.getByLabel('New price').fill('30.00');
    await page.keyboard.press('Enter');
    await button(dialog, 'Sell 100 at 30.00').click();
    await expectText(notice).toContain(
      'Sold 8 of 100 at an average of 30.25, in 2 fills. 92 still working at 30.00. It replaced sell 10 at 30.50.',
    );

    // A fill of an earlier order is told beside the last request's outcome, and not over it.
    await send('1', '30.90');
    await expectText(notice).toContain('Working: sell 1 at 30.90.');
    await order('BUY', 2, '30.00');
    await expectText(notice).toMatch(/^Working: sell 1 at 30\.90\. .* Sold 10 of 100 at an average of 30\.20/);

    // It is the price that makes this one large.
    await button(page, 'Replace').first().click();
    await page.getByLabel('New price').fill('3090');
    await page.keyboard.press('Enter');
    await expectText(dialog).toMatch(/^Sell 1 at 3090\.00\?.*large order.*\$309,000\.00/);
  });
});

needs(CHROMIUM).describe('positions', () => {
  test("they follow the firm's trades, the market and the desk, and a missing mark is not a zero", async () => {
    const { venue, page, leg, send, maker, calls } = await tradeView(open);
    const positions = panel(page, 'Positions');
    await expectText(positions).toContain('Your firm has no position.');
    await leg('Buy', 6600);
    await leg('Sell', 6625);
    await button(page, 'Create spread').click();
    await send('3', '11.00');
    const short = `${C6625} −3 20.00 20.50 −$150.00`;
    await expectRows(page, 'Positions').toEqual([`${C6600} +3 31.00 30.50 −$150.00`, short]);

    const colleague = await venue.login('FIRM', { session: 'colleague' });
    await colleague.order({ instrumentId: calls[0], side: 'SELL', quantity: 3, price: '30.00' });
    await expectRows(page, 'Positions').toEqual([short, `${C6600} Flat −$300.00`]);
    await expectRows(page, 'Fills').toContain(`09:00:00 Sell ${C6600} 3 30.00`);
    await venue.desk.post('/desk/adjust', { tradeId: 4, price: '32.00', reason: 'agreed' });
    await expectText(positions).toContain('Open −$150.00 Realised +$300.00 Total +$150.00');

    // A block sets no last price, so with no quote the contract has no mark.
    const [future] = await venue.list('VX/J6');
    await venue.desk.post('/desk/open', { name: 'VX' });
    const legs = [{ instrumentId: future, side: 'BUY', quantity: 200, price: '20.00' }];
    const { reportId } = await colleague.reportTrade({ condition: 'BLOCK', contraTph: 'MAKER', legs });
    await maker.answerTrade(reportId, 'CONFIRM');
    await expectRows(page, 'Positions').toContain('VX/J6 +200 20.00 No mark');
    await expectText(positions).toMatch(/Total \+\$150\.00 .* The totals leave out what is not known of 1 contract\./);
    await venue.desk.post('/desk/settle', { symbol: 'VX/J6', price: '20.10' });
    await expectRows(page, 'Positions').toContain('VX/J6 +200 20.00 settle 20.10 +$20,000.00');
  });
});

needs(CHROMIUM).describe('a reload', () => {
  test('it keeps the logins, the view, the spread, the orders, the fills, the tape and the chart', async () => {
    const { venue, page, leg, send } = await tradeView(open);
    const spread = 'SPXW 20 Mar 26 +6625C −6650C';
    await leg('Buy', 6625);
    await leg('Sell', 6650);
    await button(page, 'Create spread').click();
    await send('2', '9.00');
    const fills = [`09:00:00 Buy ${spread} 2 9.00`, `Buy ${C6625} 2 21.00`, `Sell ${C6650} 2 12.00`];
    await expectRows(page, 'Fills').toEqual(fills);
    await send('1', '7.50');
    await expectRows(page, 'Working orders').toHaveLength(1);

    await page.reload();
    await expectRows(page, 'Fills').toEqual(fills);
    await expectRows(page, 'Working orders').toHaveLength(1);
    await expectRows(page, 'Positions').toHaveLength(2);
    await expectText(panel(page, 'Order ticket').getByRole('heading', { level: 3 })).toBe(spread);

    await button(page, 'Markets').click();
    const chart = panel(page, 'Price');
    const drawn = async () => [
      await chart.locator('circle').count(),
      await chart.locator('path.bid').getAttribute('d'),
    ];
    const bids = async () => new Set((await drawn())[1].match(/ [\d.]+/g)).size;
    // The bid is sampled once a second. Its trail is in the path from its third point on.
    await expect.poll(async () => (await drawn())[1].split('L').length).toBeGreaterThan(2);
    await venue.advanceTo('2026-03-16 09:05');
    const [{ orderId }] = (await venue.desk.get('/desk/orders', { tph: 'FIRM', open: 'true' })).orders;
    await venue.desk.post('/desk/cancel', { orderId });
    await expect.poll(bids).toBe(2);
    await page.reload();
    await expect.poll(bids).toBe(2);
    await expect.poll(async () => (await drawn())[0]).toBe(1);
    await expectRows(page, 'Tape').toEqual([
      `09:00:00 ${spread} Buy 2 9.00`,
      `${C6625} Buy 2 21.00`,
      `${C6650} Sell 2 12.00`,
    ]);
    await button(chart, '5m').click();
    await expect
      .poll(() => chart.locator('.candle').allTextContents())
      .toEqual(['09:00: open 9.00, high 9.00, low 9.00, close 9.00, volume 2']);
    await venue.desk.post('/desk/bust', { tradeId: 1, reason: 'an error' });
    await expectRows(page, 'Tape').toEqual([]);
    await expectText(chart).toContain('It has not traded.');

    await button(page, 'Operations').click();
    await expectText(panel(page, 'Health')).toContain('Journal Healthy');
    await button(page, 'Trades').click();
    await page.getByLabel('TPH').fill('MAKER');
    await button(page, 'Look up').click();
    await page.reload();
    await expectText(panel(page, 'Trades')).toMatch(/MAKER.*Busted/);
    expect(await page.getByLabel('TPH').inputValue()).toBe('MAKER');
  });

  test('it waits for a connection that still holds the session', async () => {
    const { venue, page, link } = await tradeView(open);
    await panel(page, 'Order ticket').waitFor();
    await page.goto('about:blank');
    const holder = await new OrderClient({ url: venue.urls.orders, ...link, waitMs: 5000 }).connect();
    const tries = [];
    page.on('websocket', (socket) => socket.url().endsWith('/ws/orders') && tries.push(socket));
    await page.goto(venue.urls.http);
    await expect.poll(() => tries.length).toBeGreaterThan(1);
    await expectText(page.getByRole('main')).toBe(`Logging in as ${link.session}…`);
    await holder.close();
    await panel(page, 'Order ticket').waitFor();
  });
});
