import { constants } from 'node:fs';
import { expect, test } from 'vitest';
import { namedPipe } from '../../../../test/support/pipes.ts';
import { Outlet } from '../../src/monitoring/outlet.ts';

test('for a reader that has stopped, a mebibyte of the newest lines is kept, and the gap is counted', async () => {
  const pipe = namedPipe();
  pipe.fill();
  const outlet = new Outlet(pipe.writer(constants.O_NONBLOCK), (lines, cause) => `${lines} lost: ${cause}\n`);
  const lines = Array.from({ length: 5000 }, (_, number) => String(number).padEnd(1023, '.'));
  for (const line of lines) outlet.write(`${line}\n`);
  expect(outlet.dropped).toBe(5000 - 1 - 1024);

  await expect.poll(() => pipe.read().at(-1)).toBe(lines.at(-1));
  expect(pipe.read()).toEqual([lines[0], '3975 lost: its reader fell behind', ...lines.slice(-1024)]);
});
