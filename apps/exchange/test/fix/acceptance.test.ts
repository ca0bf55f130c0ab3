import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { fixScripts, playScript } from '../../../../test/support/fix-scripts.ts';
import { needs, REFERENCE_DATA } from '../../../../test/support/needs.ts';
import { startTestVenue } from '../../../cli/src/testing/index.ts';
import { whenGone } from '../support/fix.ts';
import { STOPPED } from '../support/wire.ts';

const { describe, test } = needs(REFERENCE_DATA);

test('34 of the acceptance scripts have only session messages', () => expect(fixScripts(true)).toHaveLength(34));

describe('one session of one server', () => {
  let [venue, login] = [];
  beforeAll(async () => {
    vi.useFakeTimers(STOPPED);
    venue = await startTestVenue({ time: '2026-03-16 09:00', venue: { comp_id: 'ISLD' } });
    login = await venue.fixCredentials('FIRM', { session: 'TW44', withoutSecret: true, resetOnLogon: true });
  });
  afterEach(() => whenGone(venue, login));
  afterAll(() => venue.close().finally(vi.useRealTimers));

  // An action of the desk is answered only after all that went to the engine before it.
  test.each(fixScripts(true))('passes $name', (script) => playScript(script, login.url, () => venue.set('VX', {})));
});
