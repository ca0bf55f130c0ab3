import { expect, test } from 'vitest';
import {
  ClientMessage,
  frame,
  LogoutReasons,
  REJECT_CATALOGUE,
  RejectReasons,
} from '../../packages/protocol/src/index.ts';
import { page, table } from './support/pages.ts';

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
