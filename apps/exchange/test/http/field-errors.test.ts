import { expect, test } from 'vitest';
import { testVenue } from '../../../../test/support/venue.ts';
import { exchangeRoutes } from '../../src/http/desk/routes.ts';
import { fieldError } from '../../src/http/field-errors.ts';
import { jsonSchema } from '../../src/http/route.ts';

function textOf(call) {
  return call.then(
    () => 'it was accepted',
    ({ reason, message }) => (reason === 'INVALID_REQUEST' ? message.replace(`${reason}: `, '') : reason),
  );
}

test('a request that does not fit its route is told which field is wrong, and why', async () => {
  const { desk } = await testVenue();
  const leg = { symbol: 'VX/J6', ratio: 1 };
  const cases = [
    [() => desk.post('/desk/halt', {}), 'name: is required'],
    [() => desk.post('/desk/halt', []), 'the request: must be a JSON object'],
    [() => desk.post('/desk/halt', { name: 7 }), 'name: must be text'],
    [() => desk.post('/desk/halt', { name: '' }), 'name: must not be empty'],
    [() => desk.post('/desk/halt', { name: 'X'.repeat(65) }), 'name: must have at most 64 characters'],
    [() => desk.post('/desk/halt', { name: 'VX', 'nam\ne': 1 }), 'the request: has no field named "nam\\ne"'],
    [() => desk.post('/explain', { legs: leg }), 'legs: must be a list'],
    [() => desk.post('/explain', { legs: [leg, { ...leg, ratio: 1.5 }] }), 'legs.1.ratio: must be a whole number'],
    [() => desk.get('/desk/orders', { limit: 'ten' }), 'limit: must be a number'],
    [() => desk.get('/desk/orders', { limit: '0' }), 'limit: must be at least 1'],
    [() => desk.get('/desk/orders', { limit: '1001' }), 'limit: must be at most 1000'],
    [() => desk.post('/desk/set-session', { name: 'a', tph: 'A', resetTime: 17 }), 'resetTime: must be text'],
  ];
  for (const [call, text] of cases) expect(await textOf(call())).toBe(text);
});

test("no field of the desk's or the firms' routes is refused without a cause", () => {
  const wrong = [undefined, null, '', 'x'.repeat(5000), -1, 1.5, 2 ** 60, true, [], [null], [{}], {}, { '': '' }];
  for (const { path, input } of exchangeRoutes({})) {
    const fields = Object.keys(jsonSchema(input).properties);
    for (const value of wrong) {
      const given = Object.fromEntries([...fields, 'stray'].map((field) => [field, value]));
      for (const issue of input.safeParse(given, { error: fieldError }).error.issues)
        expect(issue.message, `${path} ${issue.path}`).not.toMatch(/Invalid|Too (big|small)|is not valid/);
    }
  }
});
