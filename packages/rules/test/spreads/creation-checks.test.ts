import { expect, test } from 'vitest';
import {
  checkCreationWindow,
  checkForm,
  checkFuturesSpread,
  checkOptionSpread,
  defineSpread,
  parseChicagoTime,
} from '../../src/index.ts';
import { legs, outcome, preset, presetFor } from '../support/fixtures.ts';

test.each([
  ['+1 C20 -1 C25', 'accepted'],
  ['+100000 C20 -99999 C25', 'accepted'],
  ['+6 C20 -10 C25 +15 C30', 'accepted'],
  ['+2 C20 -2 C20 +2 VX/J6', 'DUPLICATE_LEG'],
  ['+2 C20 -2 VX/J6', 'MIXED_PRODUCT'],
  ['+1 VXT/J6 -1 VX/K6', 'MIXED_PRODUCT'],
  ['+1 AmC6620 -1 PmC6620', 'accepted'],
  ['', 'LEG_COUNT'],
  ['+2 C20', 'LEG_COUNT'],
  ['+2 C20 -2 C25', 'RATIO'],
  ['+1 C20 0 C25', 'RATIO'],
  ['+100001 C20 -1 C25', 'RATIO'],
  ['+1.5 C20 -1 C25', 'RATIO'],
  ['NaN C20 -1 C25', 'RATIO'],
  ['Infinity C20 -1 C25', 'RATIO'],
])('the form of "%s": %s', (text, expected) => {
  expect(outcome(checkForm(legs(text)))).toBe(expected);
});

test.each([
  ['+1 C20 -1 C25', { min_legs: '3' }, 'LEG_COUNT'],
  ['+1 C20 -20 C25 +1 C30', { max_legs: '2' }, 'LEG_COUNT'],
  ['+1 C20 -10 C25', {}, 'accepted'],
  ['+1 C20 -11 C25n', { same_underlying: 'true' }, 'RATIO'],
  ['+2 AmC6620 -5 AmC6625', {}, 'accepted'],
  ['+1 AmC6620 -3 AmC6625', {}, 'accepted'],
  ['+2 AmC6620 -7 AmC6625', {}, 'RATIO'],
  ['+1 C20n -1 C20', {}, 'accepted'],
  ['+1 C20n -1 C20', { same_underlying: 'true', barred_types: 'underlying_calendar' }, 'UNDERLYING'],
  ['+1 IBYO/M6.260515.C180 -1 IBYO/M6.260417.C180', { max_spreads: '0' }, 'SPREAD_TYPE'],
  ['+2 IBYO/M6.260515.C180 -1 IBYO/M6.260417.C180', {}, 'SPREAD_TYPE'],
  ['+1 IBGO/M6.260515.C182 -1 IBGO/M6.260417.C180', {}, 'SPREAD_TYPE'],
  ['+1 IBGO/U6.260515.C180 -1 IBGO/M6.260515.C180', {}, 'SPREAD_TYPE'],
  ['+1 IBYO/M6.260515.C180 -1 IBYO/M6.260515.C182', {}, 'accepted'],
  ['+1 C20 -1 C25', { max_spreads: '6' }, 'accepted'],
  ['+1 C20 -1 C25', { max_spreads: '5' }, 'PRODUCT_LIMIT'],
])('a sixth option spread, %s, with %j: %s', (text, changes, expected) => {
  expect(outcome(checkOptionSpread(defineSpread(legs(text)), 5, presetFor(text, changes)))).toBe(expected);
});

test.each([
  ['-1 VX/J6 +1 VX/K6', 'accepted'],
  ['+1 VX/J6 +1 VX/K6', 'accepted'],
  ['-1 VX/J6 +2 VX/K6', 'accepted'],
  ['-2 VX/J6 +1 VX/K6', 'accepted'],
  ['+1 VX/J6 +1 VX/K6 +1 VX/M6', 'accepted'],
  ['-2 VX/K6 +1 VX/J6 +1 VX/M6', 'accepted'],
  ['+1 VX/J6 -1 VX/K6 -1 VX/M6 +1 VX/N6', 'accepted'],
  ['-1 VX/J6 +3 VX/K6', 'RATIO'],
  ['-2 VX/J6 +1 VX/K6 +1 VX/M6', 'RATIO'],
  ['+1 VX/J6 +1 VX/K6 +1 VX/M6 +1 VX/N6 +1 VX/Q6', 'RATIO'],
  ['-1 VXT/J6 +1 VXT/K6', 'accepted'],
  ['+1 VXT/J6 +1 VXT/K6', 'RATIO'],
  ['-1 VXT/J6 +2 VXT/K6', 'RATIO'],
  ['-1 VA/J6 +1 VA/K6', 'accepted'],
  ['+1 VA/J6 -1 VA/K6 +1 VA/M6', 'RATIO'],
])('406A(a)(i): the futures spread %s: %s', (text, expected) => {
  expect(outcome(checkFuturesSpread(defineSpread(legs(text)), presetFor(text)))).toBe(expected);
});

test.each([
  ['session', '2026-03-16 09:00', true, 'accepted'],
  ['session', '2026-03-16 16:00', false, 'CREATION_WINDOW'],
  ['10:00-14:00', '2026-03-16 09:59:59.999999', true, 'CREATION_WINDOW'],
  ['10:00-14:00', '2026-03-16 10:00', true, 'accepted'],
  ['10:00-14:00', '2026-03-16 14:00', true, 'CREATION_WINDOW'],
  ['06:00-14:00', '2026-03-16 06:00', false, 'accepted'],
  ['10:00-14:00', '2026-03-14 11:00', false, 'CREATION_WINDOW'],
  ['10:00-14:00', '2026-12-25 11:00', false, 'CREATION_WINDOW'],
  ['10:00-14:00', '2026-03-14 11:00', true, 'accepted'],
  ['17:00-14:00', '2026-03-15 17:00', false, 'accepted'],
  ['17:00-14:00', '2026-03-16 01:00', false, 'accepted'],
  ['17:00-14:00', '2026-03-16 14:30', true, 'CREATION_WINDOW'],
  ['17:00-14:00', '2026-03-20 17:00', false, 'CREATION_WINDOW'],
  ['10:00-10:00', '2026-03-16 10:00', true, 'CREATION_WINDOW'],
])('the window %s at %s (in session: %s): %s', (window, time, inSession, expected) => {
  const p = preset('UX', { creation_window: window });
  expect(outcome(checkCreationWindow(parseChicagoTime(time), inSession, p))).toBe(expected);
});
