import { readdirSync } from 'node:fs';
import { getPriority } from 'node:os';
import { connectOrders } from '@legwork/client';
import { expect, test } from 'vitest';
import { BYTES_PER_BATCH, WORK_PER_BATCH } from '../../../../packages/engine/src/scheduling/scheduler.ts';
import { NATS } from '../../../../test/support/nats.ts';
import { LINUX, needs } from '../../../../test/support/needs.ts';
import { LOADS } from '../../src/neighbours/loads/index.ts';
import { order } from '../../src/neighbours/loads/requests.ts';
import { play } from '../../src/neighbours/play.ts';
import { formatRow, judge } from '../../src/neighbours/row.ts';
import { startDrill } from '../support/drill.ts';

/** Large enough for the spread sweep to reach the limit on leg fills. */
const SCALE = 0.04;
/** A batch may pass its limits by one command's first step. */
const MOST_BATCH_WORK = 1.25 * WORK_PER_BATCH;
const MOST_BATCH_BYTES = 1.5 * BYTES_PER_BATCH;
/** For each report to the load's firms, and each order of the bystander. */
const MOST_WORK_EACH = 400;

needs(LINUX).describe('the neighbours drill', () => {
  for (const load of Object.keys(LOADS)) {
    const isOnNats = load.startsWith('nats-');
    needs(...(isOnNats ? [NATS] : [])).test(`plays ${load}, and the counted work is bounded`, async () => {
      const row = await play(LOADS[load]((full) => Math.max(1, Math.round(full * SCALE))));
      expect(row).toMatchObject({ faults: [], cutOff: 0, ...(isOnNats && { takeovers: 0 }) });
      expect(Math.min(row.waitMs, row.tookMs, row.peakMegabytes, row.journalBytes)).toBeGreaterThan(0);
      expect(row.work / (row.reports + row.bystanderOrders)).toBeLessThan(MOST_WORK_EACH);
      expect(row.largestBatchWork).toBeLessThan(MOST_BATCH_WORK);
      expect(row.largestBatchBytes).toBeLessThan(MOST_BATCH_BYTES);
    });
  }

  test('runs as a command', async () => {
    const drill = startDrill('neighbours', '--load', 'aon-bids', '--scale', '0.01', '--no-time-check');
    expect(JSON.parse(await drill.line(/^\{/))).toMatchObject({ load: 'aon-bids', scale: 0.01, faults: [] });
    expect(await drill.exited).toBe(0);
  });

  test('fails a load that the venue rejects', async () => {
    const { faults } = await play({
      firms: 1,
      play: (stage) => stage.firm(0).send([order(stage.call(), 'BUY', 0, 100)]),
    });
    expect(faults).toEqual([expect.stringContaining('a request of FIRM1 was rejected: QUANTITY')]);
  });

  test('fails a load that trades where it says that it only rests', async () => {
    const crossing = async (stage) => {
      await stage.firm(0).send(['BUY', 'SELL'].map((side) => order(stage.call(), side, 1, 100)));
      await stage.expect({ accepted: 2 });
    };
    const { faults } = await play({ firms: 1, play: crossing });
    expect(faults).toEqual([expect.stringContaining('{"accepted":2,"fill":2}, and should be {"accepted":2,"fill":0}')]);
  });

  test('finds a reader that is cut off, and readers whose trades differ from the fills', async () => {
    const meddling = async (stage) => {
      await stage.desk('rotate-secret', { session: 'clearing' });
      await stage.firm(0).logOut();
      const twin = await connectOrders({ url: stage.servers.orders, session: 'FIRM1', secret: stage.venue.secret });
      for (const side of ['BUY', 'SELL'])
        await twin.order({ instrumentId: stage.call(), side, quantity: 1, price: '1.00' });
      await twin.close();
    };
    expect(await play({ firms: 1, play: meddling })).toMatchObject({
      cutOff: 1,
      faults: [
        expect.stringMatching(/^the subscriber heard of/),
        'FIRM1-copy1 heard of 2 trades, and should have of 0',
        'clearing was cut off: REVOKED',
      ],
    });
  });

  test("a server lowers the priority of V8's four helper threads, and of no other", async () => {
    const look = async ({ servers }) => {
      const { pid } = servers.processes[0].child;
      const lowered = readdirSync(`/proc/${pid}/task`).map((thread) => getPriority(Number(thread)) > getPriority(pid));
      expect(lowered.map(Number).join('')).toMatch(/^0011110+$/);
    };
    expect((await play({ firms: 1, play: look })).faults).toEqual([]);
  });

  test('keeps the figures of a server that dies', async () => {
    const fatal = (stage) => stage.servers.processes[0].stop('SIGKILL').then(() => stage.firm(0).send([]));
    const { faults, peakMegabytes } = await play({ firms: 1, play: fatal });
    expect(faults).toContain('clearing was cut off: no logout');
    expect(peakMegabytes).toBeGreaterThan(0);
  });
});

test('a long wait, a large server and a takeover are each a fault', () => {
  const fine = { waitMs: 99.9, peakMegabytes: 1023, takeovers: 0, faults: [] };
  const bad = { waitMs: 100, peakMegabytes: 1024, takeovers: 1, faults: [] };
  const faults = ['the bystander waited 100 ms', 'a server took 1024 MB', 'leaders lost their lease: 1'];
  expect(judge(fine, true)).toEqual([]);
  expect(judge(bad, true)).toEqual(faults);
  expect(judge(bad, false)).toEqual(faults.slice(1));
  expect(formatRow({ load: 'sweep', scale: 1, ...bad, faults })).toMatch(
    /^sweep +1 +100 .* 1,024 .*\n {2}FAULT: the bys/,
  );
});
