import { expect, test } from 'vitest';
import { Catalogue, withName } from '../src/state/catalogue.ts';
import { percentileOf, Readings } from '../src/state/readings.ts';

test('a percentile is interpolated within its bucket, and stops at the last bound', () => {
  const bounds = [1, 2, 4];
  expect([25, 50, 75].map((percent) => percentileOf([10, 0, 10, 0], bounds, percent))).toEqual([0.5, 1, 3]);
  expect(percentileOf([0, 0, 0, 5], bounds, 50)).toBe(4);
  expect(percentileOf([0, 0, 0, 0], bounds, 50)).toBeUndefined();
});

test('readings are of what happened between polls, and survive a restart of the venue', () => {
  const status = (fast, slow) => {
    const counts = [fast, slow, 0];
    const latency = {
      boundsSeconds: [1, 2],
      request: counts,
      queueWait: counts,
      matching: counts,
      journalSync: counts,
    };
    return { time: 0, requests: { order: fast + slow }, rejects: {}, trades: 0, latency };
  };
  const readings = new Readings();
  readings.add(status(1000, 0), 0);
  readings.add(status(1000, 10), 2000);
  readings.add(status(0, 0), 3000);
  readings.add(status(4, 0), 4000);
  expect(readings.items.map(({ perSecond, latency }) => [perSecond.requests, latency.request[0]])).toEqual([
    [5, 1.5],
    [4, 0.5],
  ]);
});

test('a trade gets its name once its instrument is known, and keeps it when that is gone', () => {
  const market = { catalogue: new Catalogue() };
  const early = withName({ instrumentId: 7 }, market);
  expect(early.name).toBe('Instrument 7');
  market.catalogue = new Catalogue([{ definition: { id: 7, symbol: 'VX/J6', product: 'VX', legs: [] } }]);
  expect(early.name).toBe('VX/J6');
  const late = withName({ instrumentId: 7 }, market);
  market.catalogue = new Catalogue();
  expect([early.name, late.name]).toEqual(['VX/J6', 'VX/J6']);
});
