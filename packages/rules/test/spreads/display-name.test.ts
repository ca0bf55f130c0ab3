import { expect, test } from 'vitest';
import { displayName } from '../../src/index.ts';
import { legs, permutations, reversed } from '../support/fixtures.ts';

test.each([
  ['+1 C20', 'Long call', 'Short call'],
  ['+1 C20 -1 C25', 'Bull call vertical', 'Bear call vertical'],
  ['+2 C20 -2 C25', 'Bull call vertical', 'Bear call vertical'],
  ['+1 P20 -1 P25', 'Bull put vertical', 'Bear put vertical'],
  ['+1 C20 -2 C25', 'Call ratio spread', 'Call ratio backspread'],
  ['+2 P25 -3 P20', 'Put ratio spread', 'Put ratio backspread'],
  ['+2 C20 -1 C25', 'Bull call ratio spread', 'Bear call ratio spread'],
  ['+1 C20 -1 C20a', 'Long call calendar', 'Short call calendar'],
  ['+1 PmP6620 -1 AmP6620', 'Long put calendar', 'Short put calendar'],
  ['+1 C20n -1 C20a', 'Long call calendar', 'Short call calendar'],
  ['+2 P20 -1 P20a', 'Long put ratio calendar', 'Short put ratio calendar'],
  ['+1 C20n -1 C20', 'Long call underlying calendar', 'Short call underlying calendar'],
  ['+1 C20 -1 C25a', 'Bull call diagonal', 'Bear call diagonal'],
  ['+1 P25 -1 P20a', 'Bear put diagonal', 'Bull put diagonal'],
  ['+2 C20 -1 C25a', 'Bull call ratio diagonal', 'Bear call ratio diagonal'],
  ['+1 C25 -1 C20a', 'Long call diagonal', 'Short call diagonal'],
  ['+1 C20 +1 P20', 'Long straddle', 'Short straddle'],
  ['+1 C25 +1 P20', 'Long strangle', 'Short strangle'],
  ['+1 C25 -1 P20', 'Bullish risk reversal', 'Bearish risk reversal'],
  ['+1 C20 -1 P20', 'Synthetic long', 'Synthetic short'],
  ['+1 C20 -2 C25 +1 C30', 'Long call butterfly', 'Short call butterfly'],
  ['+1 P20 -2 P22 +1 P30', 'Long skewed put butterfly', 'Short skewed put butterfly'],
  ['+1 C20 -2 C22 +1 C30', 'Long broken-wing call butterfly', 'Short broken-wing call butterfly'],
  ['+1 P15 -1 P20 -1 P25 +1 P30', 'Long put condor', 'Short put condor'],
  ['+1 P15 -1 P20 -1 C25 +1 C30', 'Short iron condor', 'Long iron condor'],
  ['+1 P15 -1 P20 -1 C20 +1 C25', 'Short iron butterfly', 'Long iron butterfly'],
  ['+1 C20 -1 P20 -1 C25 +1 P25', 'Long box', 'Short box'],
  ['+1 C20 -1 P20 -1 C20a +1 P20a', 'Long jelly roll', 'Short jelly roll'],
  ['+1 P20a -1 P25a -1 P15 +1 P20', 'Put vertical roll', 'Put vertical roll'],
  ['-1 P20a -1 C25a +1 P20 +1 C25', 'Long double calendar', 'Short double calendar'],
  ['-1 P20a -1 C25a +1 P15 +1 C30', 'Long double diagonal', 'Short double diagonal'],
  ['-1 VX/J6 +1 VX/K6', 'Futures calendar', 'Futures calendar'],
  ['+1 VX/J6 -2 VX/K6 +1 VX/M6', 'Futures butterfly', 'Futures butterfly'],
  ['+1 VX/J6 +1 VX/K6 +1 VX/M6', 'Futures strip', 'Futures strip'],
])('%s is a %s, and reversed a %s, in any order', (text, name, reverse) => {
  for (const order of permutations(legs(text)))
    expect([displayName(order), displayName(reversed(order))]).toEqual([name, reverse]);
});

test.each([
  '+1 C20 +1 C25',
  '+1 C20 +1 P20a',
  '+1 C20 +1 P20n',
  '+2 C20 +1 P20',
  '+1 C20 -2 C25a +1 C30',
  '+1 C20 -1 C25 -1 C30',
  '+1 P15 -1 P20 +1 C25 -1 C30',
  '+1 P15 -1 P20 -2 C25 +2 C30',
  '+1 P15 -1 P20 -1 C25 +1 C30 +1 C35',
])('%s only resembles a named shape', (text) => {
  expect(displayName(legs(text))).toBe('Custom spread');
});
