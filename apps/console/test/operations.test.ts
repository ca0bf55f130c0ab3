import { expect, test } from 'vitest';
import { CHROMIUM, needs } from '../../../test/support/needs.ts';
import { REDIS, startRedis } from '../../../test/support/redis.ts';
import { button, expectRows, expectText, panel, quotedVenue, useChromium } from './support/browser.ts';

const open = useChromium();

needs(CHROMIUM).describe('operations', () => {
  async function openOperations(options) {
    const stage = await quotedVenue(options);
    const page = await open(stage.venue.urls.http, stage.link);
    await button(page, 'Operations').click();
    const actions = panel(page, 'Desk actions');
    const act = async (title, fields) => {
      await button(actions, title).click();
      for (const [label, text] of Object.entries(fields)) await actions.getByLabel(label, { exact: true }).fill(text);
      await button(actions, 'Send').click();
    };
    return { ...stage, page, act, notice: actions.locator('output') };
  }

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

  test('each desk action reaches the venue', async () => {
    const { venue, page, act, notice, calls } = await openOperations();
    await venue.list('VX/J6', 'VX/K6');
    const feed = await venue.subscribe();
    const state = () => feed.book(calls[0]).state;
    for (const [action, expected] of Object.entries({ Halt: 'HALTED', Resume: 'QUEUING', Open: 'TRADING' })) {
      await act(action, { 'Product or symbol': 'SPX' });
      await expect.poll(state).toBe(expected);
    }
    await act('Halt', { 'Product or symbol': '<img src=x>' });
    await expectText(notice).toContain('"<img src=x>"');

    await act('Futures spread', { Legs: '-1 VX/J6 +1 VX/K6' });
    await expectText(notice).toMatch(/^VX:\d+ is now listed\.$/);
    await act('Settle', { Symbol: 'VX/J6', Price: '19.1234' });
    await expect.poll(() => feed.book('VX/J6').settlement?.price).toBe('19.1234');

    await act('Parameter', { Product: 'SPY', Parameter: 'quota_per_tph', Value: '7' });
    await expectText(notice).toBe('"SPY" is not a product.');
    await act('Parameter', { Product: 'SPX', Parameter: 'quota_per_tph', Value: '7' });
    await expect
      .poll(() => feed.products.find(({ name }) => name === 'SPX').parameters)
      .toContainEqual({ name: 'quota_per_tph', value: '7' });

    await act('Kill switch', { TPH: 'MAKER' });
    await button(page, 'Lock out').click();
    await expect.poll(() => feed.book(calls[0]).bid).toBeUndefined();
    await expectText(panel(page, 'Sessions')).toContain('Kill switch on');
    await act('Reset switch', { TPH: 'MAKER' });
    await expectText(panel(page, 'Sessions')).not.toContain('Kill switch on');
  });
});
