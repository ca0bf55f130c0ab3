import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newSecret, parseVenueFile } from '../apps/exchange/src/index.ts';
import {
  ClientMessage,
  frame,
  LIMITS,
  LogoutReasons,
  REJECT_CATALOGUE,
  RejectReasons,
} from '../packages/protocol/src/index.ts';
import { ROOT } from './support/processes.ts';

const page = (name) => readFileSync(join(ROOT, 'docs', name), 'utf8');
const figure = (value) => value.toLocaleString('en-US');

/** The cells of the first table under a heading. */
function table(name, heading) {
  const [rows] = page(name)
    .split(`# ${heading}\n`)[1]
    .match(/(^\|.*\n)+/m);
  return rows
    .trim()
    .split('\n')
    .slice(2)
    .map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim().replace(/^`(\w+)`$/, '$1')),
    );
}

test('the protocol page has every reject code, every logout reason and a true frame', () => {
  const catalogue = Object.entries(REJECT_CATALOGUE).map(([code, meaning]) => [
    String(RejectReasons.indexOf(code)),
    code,
    meaning,
  ]);
  expect(table('protocol.md', 'Reject codes')).toEqual(catalogue);
  expect(table('protocol.md', 'Logouts').map(([reason]) => reason)).toEqual(LogoutReasons.slice(1));
  const heartbeat = Buffer.from(frame(ClientMessage, { kind: 'heartbeat', body: {} })).toString('hex');
  expect(page('protocol.md')).toContain(`\n${heartbeat.match(/../g).join(' ')}\n`);
});

test('the security page has every limit, with its value', () => {
  const { limits } = parseVenueFile(JSON.stringify({ desk_token_hash: newSecret().hash }), 'venue');
  const defaults = Object.entries(limits).map(([key, value]) => [key, figure(value)]);
  expect(table('security.md', 'Limits in the venue file').map((row) => row.slice(0, 2))).toEqual(defaults);
  const fixed = Object.values(LIMITS).map(figure);
  expect(
    table('security.md', 'Fixed limits')
      .slice(0, fixed.length)
      .map(([, value]) => value),
  ).toEqual(fixed);
});
