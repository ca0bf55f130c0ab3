import { formatChicagoTime } from '@legwork/rules';
import { describe, expect, test } from 'vitest';
import { Story } from '../support/story.ts';

describe('a snapshot', () => {
  test('keeps the order of a queue, which is not that of ids or of sessions', () => {
    const venue = new Story();
    const [x] = venue.list('VX/J6');
    const [a, b, c] = ['A', 'B', 'A'].map((tph) => venue.sell(tph, x, '1@20.00'));
    venue.replace('A', a, '2@20.00');
    venue.restart();
    venue.buy('D', x, '4@20.00');
    const makers = venue.reports.filter(({ kind, body }) => kind === 'fill' && !body.aggressor);
    expect(makers.map(({ body }) => body.orderId)).toEqual([b, c, a]);
  });

  test('keeps the last trade price, near which a leg with no market prints', () => {
    const venue = new Story();
    const [x, y] = venue.list('UX/K6.260417.C20', 'UX/K6.260417.C22');
    const spread = venue.spread([1, x], [-1, y]);
    for (const [id, size] of [
      [x, '1@7.30'],
      [y, '1@6.10'],
      [spread, '1@1.20'],
    ]) {
      venue.restart();
      venue.buy('A', id, size);
      venue.sell('B', id, size);
    }
    venue.at('2026-03-16 15:01');
    expect([venue.tape(x), venue.tape(y)]).toEqual([
      ['1@7.30', '1@7.30'],
      ['1@6.10', '1@6.10'],
    ]);
    expect(venue.published(x, 'daySummary')).toMatchObject([{ last: 73_000, volume: 2 }]);
  });

  test('keeps a resting spread order awake to its legs, and a stop to its price', () => {
    const venue = new Story();
    const [x, y] = venue.list('VX/J6', 'VX/K6');
    venue.quote('MM', x, '10@20.00', '10@20.10');
    venue.quote('MM', y, '10@21.00', '10@21.10');
    const order = venue.buy('A', venue.spread([-1, x], [1, y]), '2@1.05');
    const stop = venue.sell('B', x, '1@20.00', { type: 'STOP_LIMIT', stopPrice: 200_000 });
    venue.restart();
    venue.sell('C', y, '2@21.05');
    expect([venue.fills(order), venue.fills(stop)]).toEqual([['2@1.05'], ['1@20.00']]);
  });

  test('can be restored when a change of holidays came between listing a future and its TAS book', () => {
    const venue = new Story();
    venue.set('VX', { holidays: '2026-04-15' });
    const [future] = venue.list('VX/J6');
    venue.set('VX', { holidays: 'none' });
    const [tas] = venue.list('VXT/J6');
    venue.at('2026-04-14 09:00');
    venue.restart();
    expect([venue.state(future), venue.state(tas)]).toEqual(['TRADING', 'TRADING']);
    venue.at('2026-04-15 07:00');
    expect([venue.state(future), venue.state(tas)]).toEqual(['EXPIRED', 'EXPIRED']);
  });

  test('is followed by the same depth updates, though it has none of the empty levels that a book keeps', () => {
    const [restored, running] = [true, false].map((restarts) => {
      const venue = new Story();
      const [x] = venue.list('VX/J6');
      const prices = Array.from({ length: 400 }, (_, index) => (1 + index / 20).toFixed(2));
      const orders = prices.map((price) => venue.buy('A', x, `1@${price}`));
      for (const order of orders.slice(0, 100)) venue.cancel('A', order);
      if (restarts) venue.restart();
      venue.updates = [];
      for (let index = 100; index < 400; index++) {
        venue.replace('A', orders[index], `2@${prices[index]}`);
        venue.cancel('A', orders[index]);
      }
      return venue.updates.filter(({ kind }) => kind === 'depth').map(({ body }) => body.quantity);
    });
    expect(running).toEqual(restored);
    expect(running).toEqual(Array.from({ length: 300 }, () => [2, 0]).flat());
  });

  test("does not grow with a session's reports", () => {
    const venue = new Story('2026-03-16 09:00', []);
    const marksAfter = (reports) => {
      for (let sent = 0; sent < reports; sent++) {
        for (let batch = 0; batch < 64; batch++) venue.run();
        venue.cancel('A', 1);
      }
      return venue.engine.venue.sessions[0].marks.length;
    };
    expect(marksAfter(100)).toBe(100);
    expect(marksAfter(400)).toBeLessThanOrEqual(128);
  });
});

describe('after being down from Friday morning to Monday morning', () => {
  function friday() {
    const venue = new Story('2026-03-20 09:00');
    const [future, x, y, z, expiring] = venue.list(
      'VX/J6',
      ...['C20', 'C22', 'C24'].map((series) => `UX/K6.260417.${series}`),
      'SPXW260320C06620000',
    );
    const [unused, kept] = [venue.spread([1, x], [-1, y]), venue.spread([1, x], [-1, z])];
    const orders = {
      day: venue.buy('A', future, '1@19.00'),
      saturday: venue.buy('A', future, '2@19.00', { timeInForce: 'GTD', expireDate: '2026-03-21' }),
      monday: venue.buy('A', future, '4@19.00', { timeInForce: 'GTD', expireDate: '2026-03-23' }),
      spread: venue.buy('A', kept, '1@0.50', { timeInForce: 'GTC' }),
      expiring: venue.buy('A', expiring, '1@0.50', { timeInForce: 'GTC' }),
    };
    return { venue, future, unused, kept, expiring, orders };
  }

  test('the close has happened at its own time, and the new day has opened', () => {
    const { venue, future, unused, kept, expiring, orders } = friday();
    venue.restart();
    const { reports } = venue.at('2026-03-23 09:00');
    expect(reports.map(({ time, body }) => [body.orderId, body.reason, formatChicagoTime(time)])).toEqual([
      [orders.expiring, 'INSTRUMENT_REMOVED', '2026-03-20 15:00:00'],
      [orders.day, 'EXPIRED', '2026-03-20 15:15:00'],
      [orders.saturday, 'EXPIRED', '2026-03-20 15:15:00'],
    ]);
    expect([future, unused, kept, expiring].map((id) => venue.state(id))).toEqual([
      'TRADING',
      'UNUSED',
      'TRADING',
      'EXPIRED',
    ]);
    expect([venue.depth(future), venue.depth(kept)]).toEqual(['4@19.00 / -', '1@0.50 / -']);
    venue.sell('B', future, '1@19.00');
    expect(venue.clearing.at(-1)).toMatchObject({ orderId: orders.monday, businessDay: '2026-03-23' });
  });

  test('the events are those of a venue that ran throughout', () => {
    const [down, up] = [friday().venue, friday().venue];
    down.restart();
    down.at('2026-03-23 09:00');
    while (up.engine.nextDue <= down.now) {
      up.now = up.engine.nextDue;
      up.run();
    }
    expect(up.engine.sequence).toBeGreaterThan(down.engine.sequence + 5);
    expect([down.reports, down.updates]).toEqual([up.reports, up.updates]);
  });
});
