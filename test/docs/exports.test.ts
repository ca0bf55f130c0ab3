// Holds docs/exports.md to what the command really prints: its columns, its samples and its kinds of row.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSchema } from '../../packages/protocol/generator/schema.ts';
import { legwork, scratchFolder } from '../support/processes.ts';
import { testVenue } from '../support/venue.ts';
import { page, table } from './support/pages.ts';

const PAGE = 'exports.md';

const firstColumn = (heading) => table(PAGE, heading).map(([name]) => name);
const camelCase = (name) => name.replace(/_(\w)/g, (_, letter) => letter.toUpperCase());

/** The lines of the first block of that language under a heading. */
function sample(heading, language) {
  const [, section] = page(PAGE).split(`# ${heading}\n`);
  return section.split(`\`\`\`${language}\n`)[1].split('\n```')[0].split('\n');
}

async function linesOf(args) {
  const { code, stdout, stderr } = await legwork(args);
  expect(code, stderr).toBe(0);
  return stdout.trimEnd().split('\n');
}

/** Runs an export in both formats, and checks the names in each against the table under the heading. */
async function exported(heading, args) {
  const [csv, json] = await Promise.all([linesOf(args), linesOf([...args, '--json'])]);
  const columns = firstColumn(heading);
  expect(csv[0].split(',')).toEqual(columns);
  const rows = json.map((line) => JSON.parse(line));
  expect(new Set(rows.flatMap(Object.keys))).toEqual(new Set(columns.map(camelCase)));
  return { csv, rows };
}

/** The data folder of a venue that has made the page's trades: a spread, a TAS trade and a block. */
async function tradedFolder() {
  const data = join(scratchFolder(), 'data');
  const venue = await testVenue({ data });
  const [low, high, future, tas] = await venue.list('SPX260417C06600000', 'SPX260417C06650000', 'VX/J6', 'VXT/J6');
  const maker = await venue.login('MAKER');
  const fund = await venue.login('FUND');
  await maker.quote([
    { instrumentId: low, bid: '97.00', bidQuantity: 10, offer: '98.00', offerQuantity: 10 },
    { instrumentId: high, bid: '70.00', bidQuantity: 10, offer: '71.00', offerQuantity: 10 },
  ]);
  const { instrument } = await fund.createSpread([
    { instrumentId: low, ratio: 1 },
    { instrumentId: high, ratio: -1 },
  ]);
  await fund.order({
    instrumentId: instrument.id,
    side: 'BUY',
    quantity: 2,
    price: '28.00',
    account: 'A-17',
    tag: 'v1',
  });
  await maker.order({ instrumentId: tas, side: 'SELL', quantity: 5, price: '-0.02' });
  await fund.order({ instrumentId: tas, side: 'BUY', quantity: 5, price: '-0.02' });
  const legs = [{ instrumentId: future, side: 'BUY', quantity: 200, price: '20.005' }];
  const { reportId } = await fund.reportTrade({ condition: 'BLOCK', contraTph: 'MAKER', legs });
  await maker.answerTrade(reportId, 'CONFIRM');
  await venue.desk.post('/desk/settle', { symbol: 'VX/J6', price: '20.1234' });
  await venue.desk.post('/desk/bust', { tradeId: 5, reason: 'reported in error' });
  return data;
}

test('the trades have the columns and the samples of the page', async () => {
  const { csv, rows } = await exported('Trades', ['journal', 'export', await tradedFolder()]);
  expect(csv).toEqual(sample('Trades', 'csv'));
  expect(rows[0]).toEqual(JSON.parse(sample('Trades', 'json')[0]));
});

test('the audit trail has the columns, the sample and the types of row of the page', async () => {
  const { csv, rows } = await exported('Audit trail', ['journal', 'export', await tradedFolder(), '--audit']);
  // How commands fall into batches depends on timing.
  const withoutBatch = (line) => line.replace(/^\d+,/, '');
  expect(csv.map(withoutBatch)).toEqual(expect.arrayContaining(sample('Audit trail', 'csv').map(withoutBatch)));
  expect(new Set(rows.map(({ type }) => type))).toEqual(new Set(firstColumn('Types of row')));
});

test('the page explains every command that is neither a request nor a desk action', () => {
  const kinds = loadSchema().lookupType('Command').oneofs.body.oneof;
  expect(firstColumn('Other commands')).toEqual(
    kinds.filter((kind) => kind !== 'request' && kind !== 'desk' && kind !== 'orderStatus'),
  );
});

test('an option chain has the columns and the sample of the page', async () => {
  const file = join(scratchFolder(), 'quotedata.dat');
  writeFileSync(file, 'Calls,Bid,Ask,Puts,Bid,Ask\nSPXW190315C02800000,12.1,12.4,SPXW190315P02800000,,0.05\n');
  const { csv } = await exported('Option chain', ['chain', file]);
  expect(csv).toEqual(sample('Option chain', 'csv'));
});
