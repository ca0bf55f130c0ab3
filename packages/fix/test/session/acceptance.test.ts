import { expect } from 'vitest';
import { fixScripts, playScript } from '../../../../test/support/fix-scripts.ts';
import { needs, REFERENCE_DATA } from '../../../../test/support/needs.ts';
import { echoAcceptor } from '../support/echo-acceptor.ts';

const { test } = needs(REFERENCE_DATA);

test('25 of the acceptance scripts need an application', () => expect(fixScripts(false)).toHaveLength(25));

test.each(fixScripts(false))('the session layer passes $name', async (script) => {
  await playScript(script, await echoAcceptor());
});
