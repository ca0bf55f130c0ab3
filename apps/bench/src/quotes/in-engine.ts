import type { Request } from '@legwork/harness';
import { Rig, type RigEngine, reportsIn, SPX, seriesSymbols, verify } from '@legwork/harness';
import { type Chain, MAKERS, Quoting, spreadOrders, verticals } from './quoting.ts';

const FIRST_MAKER = 2;

/** Returns a way to time one round, in quotes a second. */
export function quotesInEngine(chain: Chain, engine?: RigEngine): (quotes: number, perMessage: number) => number {
  const rig = new Rig('SPX', SPX, seriesSymbols(chain.series), engine);
  const quoting = new Quoting(chain);
  for (const maker of MAKERS) rig.addFirm(maker);
  for (const legs of verticals(chain)) rig.createSpread(legs);
  for (const order of spreadOrders(chain)) rig.script.add(order);
  verify('the spread orders', rig.play().reports, { accepted: 2 * chain.spreads });
  quoting.hearUpdates(rig.engine.image().updates);

  const play = (messages: Iterable<[number, Request]>): number => {
    for (const [maker, request] of messages) rig.script.add(request, FIRST_MAKER + maker);
    // The check's own books would take the processor's caches from the engine, so they wait for the round's end.
    const heard: { reports: Uint8Array; updates: Uint8Array }[] = [];
    const elapsedMs = rig.run(rig.script.take(), ({ reports, updates }) =>
      heard.push({ reports: reports.slice(), updates: updates.slice() }),
    );
    for (const events of heard) {
      quoting.hearReports(reportsIn(events));
      quoting.hearUpdates(events.updates);
    }
    quoting.verify();
    return elapsedMs;
  };
  play(quoting.opening(100));
  return (quotes, perMessage) => quotes / (play(quoting.next(quotes, perMessage)) / 1000);
}
