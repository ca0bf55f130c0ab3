import { expect, test } from 'vitest';
import { expectFix, fixGroup, fixVenue, order, SPX } from '../support/fix.ts';

const entry = (id, symbol, bid, offer, size = 5) =>
  `299=${id}|55=${symbol}|132=${bid}|133=${offer}|134=${size}|135=${size}|`;
const quotes = (id, ...entries) =>
  `117=${id}|296=1|302=set|304=${entries.length}|295=${entries.length}|${entries.join('')}`;

async function start() {
  const { venue, session } = await fixVenue();
  const [maker, taker, feed] = [
    await session('ALPHA', { efids: ['ALPHA2'] }),
    await venue.login('BRAVO'),
    await venue.subscribe(),
  ];
  const ids = await venue.list(...SPX);
  async function markets() {
    await venue.sync();
    const text = (side) => side.map(({ price, quantity }) => `${quantity}@${Number(price)}`);
    const listings = ids.slice(0, 2).map((id) => feed.book(id));
    return listings.map(({ bids, offers }) => [...text(bids), ...text(offers)].join(' '));
  }
  return { maker, taker, ids, markets };
}

test('a mass quote replaces the last, and its fills name it', async () => {
  const { maker, taker, ids, markets } = await start();
  const both = quotes('a', entry(1, SPX[0], 30, 31), entry(2, SPX[1], 20, 21));
  expectFix(await maker.ask('i', `301=2|${both}`), '35=b|117=a|297=0');
  expectFix(await maker.ask('i', `301=2|${quotes('b', entry(1, SPX[0], 29, 30, 7))}`), '35=b|117=b|297=0');
  expect(await markets()).toEqual(['7@29 7@30', '5@20 5@21']);
  await taker.order({ instrumentId: ids[0], side: 'BUY', quantity: 2, price: '30.00' });
  expectFix(await maker.news(), `35=8|150=F|11=b|55=${SPX[0]}|54=2|32=2|31=30|14=2|151=5|6=30`);
});

test('the entries that are rejected are named, and the others stand', async () => {
  const { maker, markets } = await start();
  const mixed = quotes('a', entry('x', 'NOPE', 1, 2), entry('y', SPX[0], 31, 30), entry('z', SPX[1], 20, 21));
  const [answer] = await maker.ask('i', `301=1|${mixed}`);
  expectFix([answer], '35=b|117=a|297=0|302=set');
  expect(fixGroup(answer, 295, [299, 55, 368])).toEqual([
    { 299: 'x', 55: 'NOPE', 368: '1' },
    { 299: 'y', 55: SPX[0], 368: '7' },
  ]);
  expect(await markets()).toEqual(['', '5@20 5@21']);
  expectFix(await maker.ask('i', `301=1|${quotes('b', entry(1, SPX[0], 30, 31))}`));
  expectFix(await maker.ask('i', quotes('c', entry(1, SPX[0], 1, 2), entry(2, SPX[0], 1, 2))), '35=b|297=5');
  expect(await markets()).toEqual(['5@30 5@31', '5@20 5@21']);
});

test('a quote cancel takes the quotes that it names, and no order', async () => {
  const { maker, markets } = await start();
  const quote = () => maker.ask('i', quotes('a', entry(1, SPX[0], 30, 31), entry(2, SPX[1], 20, 21)));
  const cancel = async (body) => (await maker.ask('Z', `117=z|${body}`)).at(-1);
  await maker.ask('D', order('own', 'BUY', 1, '20.00'));
  await maker.ask('D', `11=call|55=${SPX[1]}|54=1|38=1|40=2|44=19`);
  await quote();
  expectFix([await cancel(`298=1|295=1|55=${SPX[0]}`)], '35=b|117=z|297=1');
  expectFix([await cancel('298=3|295=1|55=VX'), await cancel('298=2')], '297=3', '297=5');
  expect(await markets()).toEqual(['', '5@20 1@19 5@21']);
  await quote();
  expectFix([await cancel('298=4')], '297=4');
  expect(await markets()).toEqual(['', '1@19']);
  expectFix(await maker.ask('AF', '584=s|585=7'), '11=own', '11=call');
});

test('a quote cancel that names an EFID leaves the quotes of the others', async () => {
  const { maker, markets } = await start();
  const party = (efid) => `453=1|448=${efid}|452=1|`;
  await maker.ask('i', quotes('a', entry(1, SPX[0], 30, 31)));
  await maker.ask('i', party('ALPHA2') + quotes('b', entry(1, SPX[1], 20, 21)));
  expectFix(await maker.ask('Z', `117=y|298=4|${party('BRAVO')}`), '297=5');
  expectFix(await maker.ask('Z', `117=z|298=4|${party('ALPHA2')}`), '297=4');
  expect(await markets()).toEqual(['5@30 5@31', '']);
});
