import { expect, onTestFinished } from 'vitest';
import { parseScenario } from '../../apps/cli/src/scenario/parse.ts';
import { playAll } from '../../apps/cli/src/scenario/run.ts';
import { Stage } from '../../apps/cli/src/scenario/stage.ts';
import { OrderClient } from '../../packages/client/src/index.ts';

/** A scenario's venue, for a test that mixes scenario lines with what the language cannot say. */
export async function story(opening = '', time = '2026-03-16 09:00') {
  const stage = await Stage.start(time);
  onTestFinished(() => stage.venue.close());
  const { venue, feed, witness, instruments } = stage;
  const play = async (lines) => expect(await playAll(stage, parseScenario(lines, 'story')[0].steps)).toEqual([]);
  await play(opening);
  return {
    stage,
    venue,
    feed,
    witness,
    play,
    id: (name) => instruments.idOf(name),
    client: async (tph) => (await stage.firm(tph)).firm.client,
    async desk(action, body) {
      const answer = await venue.desk.post(`/desk/${action}`, body);
      await venue.sync();
      return answer;
    },
    /** The data folder. */
    data: async () => (await venue.desk.get('/desk/status')).journal.location,
  };
}

/** A list that fills with what the client or feed hears of that kind. */
export function heard(emitter, kind) {
  const bodies = [];
  emitter.on(kind, (body) => bodies.push(body));
  return bodies;
}

/** Logs in, and returns the reports that are restated or resent. */
export async function resent(options) {
  const client = new OrderClient(options);
  const reports = [];
  client.on('report', (report) => reports.push(report));
  await client.connect();
  await client.sync();
  await client.close();
  return { reports, lastReport: client.lastReport };
}
