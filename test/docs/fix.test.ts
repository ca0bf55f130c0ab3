// Holds docs/fix.md to the dictionaries, and plays its worked trade against a venue.
import { expect, test } from 'vitest';
import { clientDictionary, venueDictionary } from '../../apps/exchange/src/fix/dialect/messages.ts';
import { fixVenue, SPX, VERSIONS } from '../../apps/exchange/test/support/fix.ts';
import { page, table } from './support/pages.ts';

const PAGE = 'fix.md';

function layoutOf({ slots }, inHeader) {
  return [...slots.values()]
    .filter(({ isHeader }) => isHeader === inHeader)
    .map(
      ({ tag, isRequired, group }) => `${tag}${isRequired ? '*' : ''}${group ? `[${layoutOf(group, inHeader)}]` : ''}`,
    )
    .join(' ');
}

test.each(VERSIONS)('every message of FIX %s is there, with its sender and its tags', (version) => {
  const [all, taken] = [clientDictionary(version), venueDictionary(version)];
  const rows = [...table(PAGE, 'Messages of both versions'), ...table(PAGE, `Messages of FIX ${version}`)];
  const sender = (type) => (/^[0-5Aj]$/.test(type) ? 'Both' : taken.messages.has(type) ? 'Firm' : 'Venue');
  const messages = [...all.messages].map(([type, layout]) => [
    type,
    layout.name,
    sender(type),
    layoutOf(layout, false),
  ]);
  const shown = rows.map((row) => row.map((cell) => cell.replaceAll('`', '')));
  expect(shown.toSorted()).toEqual(messages.toSorted());
  expect(page(PAGE)).toContain(`\`${layoutOf(all.header, true)}\``);
});

test('every tag has its name', () => {
  const slotsIn = ({ slots }) =>
    [...slots.values()].flatMap((slot) => [slot, ...(slot.group ? slotsIn(slot.group) : [])]);
  const slots = VERSIONS.flatMap((version) => [...clientDictionary(version).messages.values()].flatMap(slotsIn));
  const shown = page(PAGE).split('# Names of the tags')[1].replace(/\s+/g, ' ');
  expect(slots.filter(({ tag, name }) => !new RegExp(` ${tag} (\\w+ or )?${name}\\b`).test(shown))).toEqual([]);
});

test('the worked trade goes as shown', async () => {
  const { venue, session } = await fixVenue();
  const [alpha, maker, ids] = [await session('ALPHA'), await venue.login('MAKER'), await venue.list(...SPX)];
  const quotes = table(PAGE, 'A worked spread trade').map(([symbol, bid, offer]) => ({
    ...{ instrumentId: ids[SPX.indexOf(symbol)], bid, offer },
    ...{ bidQuantity: 4, offerQuantity: 4 },
  }));
  await maker.quote(quotes);

  const isLeftOut = (tag) => [8, 9, 10, 34, 49, 52, 56, 60].includes(tag);
  const textOf = ({ fields }) => fields.flatMap(([tag, value]) => (isLeftOut(tag) ? [] : `${tag}=${value}`)).join('|');
  const lines = [...page(PAGE).matchAll(/^(firm|venue) +(35=.*(?:\n {7}.*)*)/gm)];
  expect(lines.length).toBeGreaterThan(9);
  for (const [, sender, wrapped] of lines) {
    const shown = wrapped.replace(/\n +/g, '');
    const [, type, body] = /^35=(\w+)\|(.*)/.exec(shown);
    if (sender === 'firm') void alpha.write(alpha.request(type, body));
    else expect.soft(textOf(await alpha.next())).toBe(shown);
  }
  expect(await alpha.news()).toEqual([]);
});
