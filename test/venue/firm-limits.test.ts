import { expect, test } from 'vitest';
import { heard, story } from '../support/story.ts';

const MARKET = `
  list J=VX/J6 K=VX/K6 M=VX/M6 T=VXT/J6
  desk create Fly +1 J -2 K +1 M
  A/One buy first M 1@1.00 ioc
  A/Two buy second M 1@1.00 ioc`;

test('the largest order counts a spread by its largest leg, and holds for replaces and quotes', async () => {
  const { play, desk } = await story(MARKET);
  await desk('set-limits', { tph: 'A', maxOrderSize: 10 });
  await desk('set-limits', { tph: 'A', efid: 'A.One', maxOrderSize: 4 });
  await play(`
    A buy a1 J 10@19.00
    A buy a2 J 11@19.00
    > rejected MAX_ORDER_SIZE
    A/Two buy a3 Fly 5@0
    A/Two buy a4 Fly 6@0
    > rejected MAX_ORDER_SIZE
    A/One buy a5 J 4@19.00
    A/One buy a6 J 5@19.00
    > rejected MAX_ORDER_SIZE
    A replace a5 5@19.00
    > rejected MAX_ORDER_SIZE
    > order A a5 open 4
    A quote K 10@20.00 11@20.10
    > rejected MAX_ORDER_SIZE
    > book K - -
    B buy b1 J 500@19.00`);
  await desk('set-limits', { tph: 'A' });
  await play('A buy a7 J 500@19.00');
});

test('open orders are counted for the TPH and for the EFID, with each side of a quote', async () => {
  const { play, desk } = await story(MARKET);
  await desk('set-limits', { tph: 'A', maxOpenOrders: 4 });
  await desk('set-limits', { tph: 'A', efid: 'A.One', maxOpenOrders: 1 });
  await play(`
    A/One buy a1 J 1@19.00
    A/One buy a2 J 1@19.00
    > rejected MAX_OPEN_ORDERS
    A/Two quote K 1@20.00 1@20.10
    A/Two buy a3 J 1@18.00
    A/Two buy a4 J 1@18.00
    > rejected MAX_OPEN_ORDERS
    A/Two quote K 2@20.05 2@20.15
    A replace a3 2@18.50
    B sell b1 J 1@19.00
    A/One buy a5 J 1@18.00
    A cancel a3
    A/Two buy a6 J 1@18.00`);
});

test('a position counts fills, resting orders, the legs of spread orders and TAS', async () => {
  const { play, desk } = await story(`${MARKET}
    B sell b1 J 3@20.00
    A/One buy a1 J 3@20.00
    A/Two buy a2 Fly 2@0`);
  await desk('set-limits', { tph: 'A', maxLong: 10, maxShort: 6 });
  await desk('set-limits', { tph: 'A', efid: 'A.One', maxLong: 4 });
  await play(`
    A/One buy a3 J 2@19.00
    > rejected POSITION_LIMIT
    A/Two buy a4 T 4@0
    A/Two buy a5 J 2@19.00
    > rejected POSITION_LIMIT
    A/Two buy a6 J 1@19.00
    A replace a6 2@19.00
    > rejected POSITION_LIMIT
    A cancel a4
    A replace a6 5@19.00
    # Two butterflies already sell 4 of K.
    A sell a7 K 3@25.00
    > rejected POSITION_LIMIT
    A sell a8 K 2@25.00
    # Long 3, it may sell 9.
    A sell a9 J 10@25.00
    > rejected POSITION_LIMIT
    A sell a10 J 9@25.00`);
});

test('a lower limit cancels nothing, and lets an order be made smaller', async () => {
  const { play, desk } = await story(`${MARKET}\nA buy a1 J 10@19.00`);
  await desk('set-limits', { tph: 'A', maxLong: 5, maxOpenOrders: 0 });
  await play(`
    > order A a1 open 10
    A replace a1 5@19.00
    A cancel a1`);
});

test("a firm's kill switch cancels everything of the EFID or of the TPH, and locks it until reset", async () => {
  const { play, client, venue } = await story(`${MARKET}
    A/One buy a1 J 1@19.00 gtc
    A/One buy a2 J 1@21.00 stop=20.50
    A/One quote K 1@20.00 1@20.10
    A/Two buy a3 Fly 1@0
    B buy b1 J 1@18.00`);
  const a = await client('A');
  const told = heard(await venue.login('A', { session: 'second' }), 'killSwitch');
  await a.killSwitch({ efid: 'A.One' });
  await venue.sync();
  await play(`
    > order A a1 canceled
    > order A a2 canceled
    > book K - -
    > order A a3 open 1
    A/One buy a4 J 1@19.00
    > rejected KILL_SWITCH
    A/One quote K 1@20.00 -
    > rejected KILL_SWITCH
    A/Two buy a5 J 1@19.00`);
  await a.killSwitch();
  await a.killSwitch({ efid: 'A.One', reset: true });
  await play(`
    > order A a3 canceled
    A/One buy a6 J 1@19.00
    > rejected KILL_SWITCH
    > book J 1@18.00 -`);
  await a.killSwitch({ reset: true });
  await play('A/One buy a7 J 1@19.00');
  expect(told.map(({ efid, on }) => `${efid}:${on}`)).toEqual(['A.One:true', ':true', 'A.One:false', ':false']);
  await expect(a.killSwitch({ efid: 'B' })).rejects.toMatchObject({ reason: 'UNKNOWN_EFID' });
});

test("only the desk resets the desk's kill switch", async () => {
  const { play, client, desk, venue } = await story(`${MARKET}\nA buy a1 J 1@19.00 gtc`);
  const a = await client('A');
  expect(await desk('kill-switch', { tph: 'A' })).toEqual({ count: 1 });
  await a.killSwitch();
  await expect(a.killSwitch({ reset: true })).rejects.toMatchObject({ reason: 'KILL_SWITCH' });
  expect(await venue.desk.get('/desk/firms')).toMatchObject([{ name: 'A', killed: true, killedByDesk: true }]);
  await play(`
    > order A a1 canceled
    at 2026-03-17 09:00
    A buy a2 J 1@19.00
    > rejected KILL_SWITCH
    A ecrp a3 B +1 J@20.00
    > rejected KILL_SWITCH`);
  await desk('kill-switch', { tph: 'A', reset: true });
  await play('A buy a4 J 1@19.00');
});

test('a firm above a lowered limit can make an order or a quote smaller, and nothing else', async () => {
  const { play, desk } = await story(MARKET);
  await play(`
    A buy a1 J 100@19.00
    A sell a2 Fly 50@0
    A quote M 50@20.00 50@20.10`);
  await desk('set-limits', { tph: 'A', maxOrderSize: 10, maxLong: 10, maxShort: 10, maxOpenOrders: 1 });
  await play(`
    A replace a1 101@19.00
    > rejected MAX_ORDER_SIZE
    A replace a1 100@19.05
    > rejected MAX_ORDER_SIZE
    A replace a1 90@19.00
    A replace a1 80@18.95
    > book J 80@18.95 -
    A replace a2 40@0
    > order A a2 open 40
    A quote M 40@19.95 50@20.10
    > book M 40@19.95 50@20.10
    A quote M 30@19.95 51@20.10
    > rejected MAX_ORDER_SIZE`);
});
