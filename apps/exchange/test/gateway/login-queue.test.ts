import { expect, test } from 'vitest';
import { hashSecret } from '../../../../packages/config/src/secrets.ts';
import { Authenticator } from '../../src/gateway/authenticator.ts';
import { MOST_WAITING } from '../../src/gateway/check-queue.ts';
import { times } from '../support/wire.ts';

const hash = hashSecret('right', 1);

/** The verdicts in the order in which they come, for guesses and then one true login. */
async function verdicts(guesses) {
  const authenticator = new Authenticator(10);
  const order = [];
  const check = (address, name, secret) =>
    authenticator.check(address, name, secret, hash).then((verdict) => order.push(verdict));
  await Promise.all([
    ...guesses.map(([address, name], index) => check(address, name, `guess ${index}`)),
    check('home', 'firm', 'right'),
  ]);
  return order;
}

test.each([
  ['one address at many names', (index) => ['stranger', `name ${index}`]],
  ['many addresses at a few names', (index) => [`stranger ${index}`, `name ${index % 5}`]],
  ["a few addresses at the firm's own name", (index) => [`stranger ${index % 20}`, 'firm']],
  ["the firm's own proxy at other names", (index) => ['home', `name ${index % 20}`]],
])("a firm's first login passes guesses from %s", async (_, guess) => {
  const order = await verdicts(times(200, guess));
  expect([order.indexOf('accepted'), order.length]).toEqual([1, 201]);
});

test('a full queue sheds guesses, and not the firm', async () => {
  const order = await verdicts(times(MOST_WAITING + 100, (index) => [`stranger ${index}`, `name ${index % 5}`]));
  expect(order.slice(0, 102)).toEqual([...times(100, () => 'throttled'), 'refused', 'accepted']);
});
