import { Command, frame, POINT } from '@legwork/protocol';
import { decodeEvents } from '../support/harness.ts';
import { Story } from '../support/story.ts';

export const MANY = 20_000;

/** A venue in the hands of a scheduler. M has many offers in one option, and one in a future. */
export function busyVenue(connect = false, moreFirms = 0) {
  const story = new Story(undefined, ['VX', 'SPX']);
  const [future, option] = story.list('VX/J6', 'SPXW261218C06600000');
  for (const tph of ['M', 'A', 'B', 'C']) story.session(tph);
  for (let number = 0; number < moreFirms; number++) story.session(`F${number}`);
  story.desk('setSession', { name: 'A-second', tph: 'A', role: 'TRADING' });
  story.sessions.set('A-second', story.engine.venue.sessions.length);
  if (connect) for (const tph of ['M', 'A']) story.run({ session: story.session(tph), kind: 'connect', body: {} });
  const scheduler = story.engine.scheduler();
  let runs = 0;
  const send = (tph, ...commands) => {
    const session = tph === 'desk' ? 0 : story.session(tph);
    const frames = commands.map((command) => frame(Command, { session, ...command }));
    scheduler.add(session, { id: ++runs, commands: new Uint8Array(Buffer.concat(frames)) });
  };
  const ask = (kind, body) => ({ kind: 'request', body: { requestId: ++story.lastRequestId, kind, body } });
  const order = (instrumentId, side, quantity, points = 20) =>
    ask('order', { instrumentId, side, quantity, price: points * POINT, type: 'LIMIT', timeInForce: 'DAY' });
  const batch = (isShort = false) => {
    const scheduled = scheduler.run(story.now, () => isShort);
    return { ...scheduled, ...decodeEvents(scheduled.batch) };
  };
  const drain = () => {
    const batches = [batch()];
    while (batches.at(-1).hasBacklog) batches.push(batch());
    return batches;
  };
  const heard = (tph, batches) =>
    batches
      .flatMap(({ reports }) => reports.filter(({ session }) => session === story.session(tph)))
      .map(({ kind }) => kind);
  send('M', ...Array.from({ length: MANY }, () => order(option, 'SELL', 1)), order(future, 'SELL', 1));
  drain();
  return { story, future, option, send, ask, order, batch, drain, heard };
}
