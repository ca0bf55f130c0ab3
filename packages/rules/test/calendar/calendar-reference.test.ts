import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { needs, REFERENCE_DATA } from '../../../../test/support/needs.ts';
import { addDays, futureExpiry, isBusinessDay, monthOf, SATURDAY, SUNDAY, weekday } from '../../src/index.ts';
import { preset } from '../support/fixtures.ts';

const dates = (file) =>
  readFileSync(join(REFERENCE_DATA.path, 'calendar', file), 'utf8')
    .trim()
    .split(/\s+/);

// Days of mourning for two presidents, and Hurricane Sandy.
const VX = preset('VX', { holidays: '2007-01-02,2012-10-29,2012-10-30,2018-12-05' });

needs(REFERENCE_DATA).describe('against published calendars', () => {
  test('the 252 VX final settlement dates of 2006 to 2026', () => {
    const computed = Array.from({ length: 252 }, (_, index) => futureExpiry(monthOf('2006-01-01') + index, VX));
    expect(computed).toEqual(dates('vx-expiries.txt'));
  });

  test('the weekdays of 2006 to 2022 on which CFE was closed', () => {
    const closed = [];
    for (let date = '2006-01-01'; date < '2023'; date = addDays(date, 1)) {
      if (![SATURDAY, SUNDAY].includes(weekday(date)) && !isBusinessDay(date, VX)) closed.push(date);
    }
    expect(closed).toEqual(dates('cfe-closed-weekdays.txt'));
  });
});
