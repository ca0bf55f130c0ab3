import { OrderClient } from '@legwork/client';
import { expect, onTestFinished, test } from 'vitest';
import { CHROMIUM, needs } from '../../../test/support/needs.ts';
import { REDIS, startRedis } from '../../../test/support/redis.ts';
import { button, expectRows, expectText, panel, quotedVenue, useChromium } from './support/browser.ts';

const open = useChromium();
const CALL = 'SPXW260320C06600000';
const MARKUP = '<img src=x onerror=alert(1)>';

async function openOperations(options) {
  const stage = await quotedVenue(options);
  const page = await open(stage.venue.urls.http, { token: stage.link.token });
  await button(page, 'Operations').click();
  const dialog = (name) => page.getByRole('dialog', { name, exact: true });
  const question = page.getByRole('dialog', { name: /\?$/ });
  return {
    ...stage,
    page,
    dialog,
    question,
    notice: page.locator('output:not(:empty)'),
    show: (tab) => button(page.getByRole('navigation', { name: 'Trade Desk' }), tab).click(),
    row: (name, text) => panel(page, name).locator('tbody tr', { hasText: text }).first(),
    answer: (verb) => button(question, verb).click(),
    /** Fills in the form of the open dialog, and sends it. */
    async send(fields) {
      const form = page.getByRole('dialog');
      for (const [label, text] of Object.entries(fields)) await form.getByLabel(label, { exact: true }).fill(text);
      await button(form, 'Send').click();
    },
  };
}

function buy(client, instrumentId, quantity, price, options) {
  return client.order({ instrumentId, side: 'BUY', quantity, price, ...options });
}

needs(CHROMIUM).describe('the overview', () => {
  test('it shows sessions, quota use, rejects and latency', async () => {
    const { page, maker, calls } = await openOperations();
    await expectRows(page, 'Sessions').toContainEqual(expect.stringMatching(/^MAKER MAKER Trading .*127\.0\.0\.1/));
    await maker.createSpread([1, -1].map((ratio, index) => ({ instrumentId: calls[index], ratio })));
    await expect(maker.cancel(999)).rejects.toThrow('UNKNOWN_ORDER');
    await expectText(panel(page, 'Latency')).toMatch(/p50 [\d.]+ \S*s p90 [\d.]+ \S*s p99 [\d.]+ \S*s/);
    await expectRows(page, 'Spread quotas').toEqual(['MAKER SPX 1 5,000', 'MAKER 1 2,500']);
    await expectRows(page, 'Rejects').toEqual(['UNKNOWN_ORDER The TPH has no such open order. 1']);
  });

  needs(REDIS).test('it shows when Redis is lost', async () => {
    const redis = await startRedis();
    const { page } = await openOperations({ redisUrl: redis.url });
    await expectText(panel(page, 'Health')).toContain('Redis Healthy');
    await redis.kill();
    await expectText(panel(page, 'Health')).toContain('Redis Unreachable');
  });
});

needs(CHROMIUM).describe('products', () => {
  test('a halt is asked about first, and is then seen in Operations and in Markets', async () => {
    const { venue, page, question, notice, row, answer } = await openOperations();
    const feed = await venue.subscribe();
    const posted = [];
    page.on('request', (request) => request.method() === 'POST' && posted.push(new URL(request.url()).pathname));
    const spx = row('Trading states', 'SPX');

    // A held Enter does nothing, and a second Enter, Esc and the button all decline.
    await button(spx, 'Halt').focus();
    for (let repeats = 0; repeats < 3; repeats++) await page.keyboard.down('Enter');
    await page.keyboard.up('Enter');
    await expectText(question).toContain('Halt SPX? No firm can trade SPX');
    await page.keyboard.press('1');
    for (const decline of [
      () => page.keyboard.press('Enter'),
      () => page.keyboard.press('Escape'),
      () => answer('Go back'),
    ]) {
      await decline();
      await question.waitFor({ state: 'detached' });
      await page.keyboard.press('Enter');
      await question.waitFor();
    }
    await answer('Halt SPX');
    await expectText(notice).toBe('Halted SPX: 3 instruments.');
    expect(posted).toEqual(['/desk/halt']);
    await expectText(spx).toBe('SPX Halted 3 listed Resume');

    await button(page, 'Markets').click();
    await expectText(page.getByRole('navigation', { name: 'Products' })).toContain('SPX Halted');
    await expectText(page.getByRole('main')).toMatch(/halted/i);

    await button(page, 'Operations').click();
    await button(spx, 'Resume').click();
    await expectText(notice).toBe('Resumed SPX. Orders queue until you choose Open.');
    await button(spx, 'Open').click();
    await expect.poll(() => feed.book(CALL).state).toBe('TRADING');
  });

  test('each form reaches the venue', async () => {
    const { venue, page, notice, show, row, answer, send } = await openOperations();
    await venue.list('VX/J6', 'VX/K6');
    const feed = await venue.subscribe();
    const start = (title) => button(panel(page, 'Desk actions'), title).click();
    await show('Products');

    await start('Halt');
    await send({ 'Product or symbol': MARKUP });
    await answer(`Halt ${MARKUP}`);
    await expectText(notice).toContain(`"${MARKUP}"`);
    await send({ 'Product or symbol': '.spxw260320c6600', Minutes: '5' });
    await answer(`Halt ${CALL}`);
    await expectText(notice).toBe(`Halted ${CALL}: 1 instrument. It opens by itself at 09:05:00 CT.`);
    await expectRows(page, 'Trading states').toContain(`${CALL} Halted Resume`);

    await start('Futures spread');
    await send({ Legs: '-1 VX/J6 +1 VX/K6' });
    await expectText(notice).toMatch(/^VX:\d+ is now listed\.$/);
    await start('Settle');
    await send({ Symbol: 'VX/J6', Price: '19.1234' });
    await answer('Settle');
    await expect.poll(() => feed.book('VX/J6').settlement?.price).toBe('19.1234');

    await button(row('Parameters', 'quota_per_tph'), 'Change').click();
    await send({ Value: '7' });
    await answer('Change it');
    await expectRows(page, 'Parameters').toContain('quota_per_tph 7 Change');
  });
});

needs(CHROMIUM).describe('look-ups', () => {
  test('a trade is adjusted, and a spread trade is busted as a whole from one of its legs', async () => {
    const { venue, page, calls, dialog, question, notice, show, row, answer, send } = await openOperations();
    const buyer = await venue.login('BUYER');
    await buy(buyer, calls[0], 2, '31.00');
    const { instrument } = await buyer.createSpread(
      [1, -1].map((ratio, index) => ({ instrumentId: calls[index + 1], ratio })),
    );
    await buy(buyer, instrument.id, 3, '9.00');
    const standing = async () => {
      const { trades } = await venue.desk.get('/desk/trades', { tph: 'BUYER' });
      return trades.map(({ price, status }) => `${price} ${status}`).sort();
    };

    await show('Trades');
    await button(row('Trades', CALL), 'Adjust').click();
    await expectText(dialog('Trade 1')).toContain(`${CALL} BUYER MAKER 2 31.00 30.50 0.50 (1.64%)`);
    await send({ 'New price': 'thirty', Reason: MARKUP });
    await answer('Adjust the price');
    await expectText(notice).toContain('"thirty"');
    await send({ 'New price': '30.50' });
    await answer('Adjust the price');
    await expectText(notice).toBe(`Adjusted trade 1: ${CALL} from 31.00 to 30.50.`);
    await expectText(dialog('Trade 1')).toContain(`Corrected for ${MARKUP}`);
    await expectText(dialog('Trade 1')).toContain('BUYER MAKER 2 30.50');
    await page.keyboard.press('Escape');

    await button(row('Trades', 'Spread'), 'Bust').click();
    await send({ Reason: 'a wrong price' });
    await expectText(question).toContain('3 SPXW260320C06650000 at 12.00, bought by MAKER and sold by BUYER');
    await answer('Go back');
    expect(await standing()).toEqual(['12.00 STANDS', '21.00 STANDS', '30.50 ADJUSTED']);
    await send({});
    await answer('Bust the trade');
    await expectText(page.getByRole('dialog')).toContain('Status Busted');
    expect(await standing()).toEqual(['12.00 BUSTED', '21.00 BUSTED', '30.50 ADJUSTED']);
    await button(page, 'Close').click();
    await expectText(row('Trades', 'Spread')).toMatch(/Busted$/);
    await show('Positions');
    await expectRows(page, 'Positions').toEqual([`${CALL} BUYER BUYER 2 0 +2`, `${CALL} MAKER MAKER 0 2 −2`]);
  });

  test('orders are filtered, paged, followed through their lives and cancelled', async () => {
    const { venue, page, calls, dialog, notice, show, row, answer } = await openOperations();
    const buyer = await venue.login('BUYER');
    const { orderId } = await buy(buyer, calls[1], 7, '19.00', { tag: '<b>mine</b>' });
    await Promise.all(Array.from({ length: 50 }, () => buy(buyer, calls[0], 1, '29.00')));
    const filter = async (label, text) => {
      await page.getByLabel(label, { exact: true }).fill(text);
      await button(page, 'Look up').click();
    };
    const first = `16 Mar 26 09:00:00.000 ${orderId} BUYER BUYER SPXW260320C06625000 Buy 7 19.00 Limit, Day`;

    await show('Orders');
    await expectRows(page, 'Orders').toHaveLength(50);
    await button(page, 'Older').click();
    await expectRows(page, 'Orders').toEqual([`${first} 7 Open <b>mine</b> Cancel`]);
    await filter('TPH', 'BUYR');
    await expectText(notice).toContain('"BUYR" is not a TPH');
    await button(page, 'Clear').click();
    await expectRows(page, 'Orders').toHaveLength(50);
    await filter('Symbol', 'SPXW260320C06625000');
    await expectRows(page, 'Orders').toHaveLength(1);

    await button(row('Orders', 'mine'), 'Cancel').click();
    await answer('Cancel the order');
    await expectRows(page, 'Orders').toEqual([`${first} Cancelled <b>mine</b>`]);
    await page.getByLabel('Order id, tag or ClOrdID').fill('<b>mine</b>');
    await page.keyboard.press('Enter');
    await expectText(dialog('Order <b>mine</b>').locator('td:nth-child(2)')).toMatch(/^Request Accepted .*Cancel/);
  });
});

needs(CHROMIUM).describe('firms', () => {
  test('a new firm logs in with its secret, and is held to its limits, its kill switch and its revocation', async () => {
    const { venue, page, calls, question, notice, show, row, answer, send } = await openOperations();
    await show('Firms');
    await button(page, 'Add firm').click();
    await send({ TPH: 'MAKER' });
    await expectText(notice).toBe('There is already a firm named MAKER.');
    await send({ TPH: 'GAMMA', EFIDs: 'GAM1, GAM2' });
    await button(page, 'GAMMA').click();
    await button(panel(page, 'Firm GAMMA'), 'Add session').click();
    await send({ Session: 'gamma' });
    const secret = await page.getByLabel('Secret', { exact: true }).inputValue();
    await button(page, 'Close').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    const gamma = await new OrderClient({
      url: venue.urls.orders,
      session: 'gamma',
      secret,
      reconnect: false,
    }).connect();
    onTestFinished(() => gamma.close());
    await buy(gamma, calls[0], 4, '31.00');
    await buy(gamma, calls[0], 1, '29.00');

    const whole = row('Limits', 'Whole firm');
    await button(whole, 'Set limits').click();
    await send({ 'Max order size': '2.5' });
    await expectText(notice).toBe('Max order size: "2.5" is not a whole number.');
    await send({ 'Max order size': '5', 'Max open orders': '20', 'Max long': '1,000' });
    await expectText(whole).toContain('Whole firm Off 5 1+ of 20 4+ of 1,000 None');
    await expect(buy(gamma, calls[0], 6, '29.00')).rejects.toThrow('MAX_ORDER_SIZE');
    await button(page.getByRole('navigation', { name: 'Look-ups of GAMMA' }), 'Rejects').click();
    await expectRows(page, 'By firm and reason').toEqual(['GAMMA MAX_ORDER_SIZE 1']);
    await button(row('Rejects', 'above the largest order'), 'GAMMA').click();
    await button(whole, 'Set limits').click();
    await send({ 'Max order size': '' });
    await expectText(question).toContain('GAMMA is no longer held to: max order size 5.');
    await answer('Lift');
    await expectText(notice).toBe('The limits of GAMMA: max open orders 20, max long 1,000.');
    await buy(gamma, calls[0], 6, '29.00');

    await button(whole, 'Kill switch').click();
    await answer('Pull the kill switch');
    await expectText(notice).toBe('GAMMA is locked out, and 2 orders cancelled.');
    await expect(buy(gamma, calls[0], 1, '29.00')).rejects.toThrow('KILL_SWITCH');
    await show('Overview');
    await button(panel(page, 'Trading states'), 'GAMMA').click();
    await button(whole, 'Reset switch').click();
    await answer('Reset the switch');
    await expectText(whole).toContain('Off');

    await button(row('Sessions', 'gamma'), 'Revoke').click();
    await answer('Revoke');
    await expectText(row('Sessions', 'gamma')).toContain('No secret');
  });
});

needs(CHROMIUM).test('on a phone, every page fits the width, and its controls fit a finger', async () => {
  const { venue, page, calls, show, row } = await openOperations();
  const name = 'A_FIRM_WHOSE_NAME_IS_AS_LONG_AS_A_NAME_MAY_BE_AND_HAS_NO_BREAKS';
  const firm = await venue.login(name);
  await buy(firm, calls[0], 2, '31.00', { tag: 'x'.repeat(32) });
  await expect(firm.cancel(999)).rejects.toThrow('UNKNOWN_ORDER');
  await page.setViewportSize({ width: 360, height: 740 });
  const misfits = () =>
    page.evaluate(() => {
      const boxes = [document.documentElement, ...document.querySelectorAll('.panel, .records, dialog')];
      const controls = [...document.querySelectorAll('button, input, select')].filter((each) => each.checkVisibility());
      return [
        ...boxes.filter((box) => box.scrollWidth > box.clientWidth),
        ...controls.filter((control) => Math.min(control.offsetWidth, control.offsetHeight) < 40),
      ].map((element) => element.outerHTML.slice(0, 80));
    });
  const expectFit = async (sign) => {
    await sign.first().waitFor();
    expect(await misfits()).toEqual([]);
  };

  await expectFit(row('Sessions', name));
  await show('Products');
  await expectFit(row('Parameters', 'tick'));
  for (const tab of ['Orders', 'Positions', 'Rejects', 'Firms', 'Trades']) {
    await show(tab);
    await expectFit(row(tab, name));
  }
  await button(page, 'Filters: none').click();
  await expectFit(page.getByLabel('Symbol', { exact: true }));
  await button(row('Trades', name), 'Adjust').click();
  await expectFit(page.getByLabel('New price'));
  await button(page, 'Close').click();
  await button(page, name).click();
  await button(row('Limits', 'Whole firm'), 'Kill switch').click();
  await expectFit(button(page, 'Go back'));
  await button(page, 'Go back').click();
  await button(page, 'Forget token').click();
  await expectFit(page.getByLabel('Desk token'));
});
