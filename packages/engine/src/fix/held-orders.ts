// An order may name a spread that does not exist yet. It is then held until the quota store has answered, and requests
// about it wait behind it. The session's other requests go on.
import {
  type Command,
  type HeldOrder,
  isRejected,
  LIMITS,
  type NewOrder,
  type Rejected,
  rejected,
} from '@legwork/protocol';
import { assert, present } from '../assert.ts';
import { requestSpread } from '../instruments/creation.ts';
import { settle } from '../matching/reactions/settle.ts';
import type { Trader } from '../state/asker.ts';
import { clientIdOf, type FixSession } from '../state/fix-session.ts';
import { checkpoint, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { type FixTrader, openOrderNamed, reject } from './naming.ts';
import { amend, placeInSpread, spreadOfLegs } from './orders.ts';
import { reportStatus } from './status.ts';

export function placeByLegs(
  venue: Venue,
  trader: FixTrader,
  command: Command,
  order: NewOrder,
): Rejected | Steps | undefined {
  const { legs } = trader.fix;
  const named = spreadOfLegs(venue, legs);
  if (named) return isRejected(named) ? named : placeInSpread(venue, trader, order, named);
  if (order.instrumentId !== 0) return rejected('INVALID_REQUEST', 'the legs are not those of the instrument named');
  const problem = requestSpread(
    venue,
    { ...trader, fix: { ...trader.fix, stated: order } },
    { legs, efid: order.efid },
  );
  if (problem) return problem;
  const { product } = present(venue.books.get(legs[0]?.instrumentId ?? 0), 'a first leg');
  trader.session.fix?.hold({ product: product.name, commands: [], dropped: undefined }, command);
  return undefined;
}

export function waitBehind(fix: FixSession, held: HeldOrder, command: Command): Rejected | undefined {
  if (held.commands.length > LIMITS.heldRequests)
    return rejected('RATE_LIMIT', `${LIMITS.heldRequests} requests are already waiting for the order's spread`);
  fix.hold(held, command);
  return undefined;
}

function* carryOut(venue: Venue, trader: FixTrader, outcome: Rejected | Steps | undefined): Steps {
  if (outcome !== undefined && isRejected(outcome)) reject(venue, trader, outcome);
  else if (outcome !== undefined) yield* outcome;
  yield* settle(venue);
  if (checkpoint()) yield;
}

/** Called once a request for a spread has had a decision. */
export function* releaseHeld(venue: Venue, creator: Trader, isRefused: boolean): Steps {
  const { session, tph, tag, fix: request } = creator;
  const held = request?.stated && session.fix?.heldById.get(tag);
  if (!held) return;
  const named = isRefused ? undefined : spreadOfLegs(venue, request.legs);
  // It is waiting again, behind another firm's request.
  if (!named && !isRefused) return;
  const [first, ...followers] = held.commands;
  assert(first?.kind === 'request' && first.body.kind === 'order', 'a held order comes first');
  const idBefore = venue.lastOrderId;
  let outcome: Rejected | Steps | undefined;
  if (named) {
    const trader = { ...creator, fix: request };
    outcome = held.dropped ?? (isRejected(named) ? named : placeInSpread(venue, trader, first.body.body, named));
  }
  // A follower reaches no order but this one, since the command holds no other product.
  const ownId = outcome && isRejected(outcome) ? 0 : named ? idBefore + 1 : 0;
  yield* carryOut(venue, { ...creator, fix: request }, outcome);
  for (const command of followers) {
    const { kind, body, fix } = command;
    assert(fix && (kind === 'request' || kind === 'orderStatus'), 'a follower is a FIX request');
    const trader = { session, tph, requestId: body.requestId, tag: clientIdOf(command), fix };
    const order = openOrderNamed(venue, session, fix);
    if (kind === 'orderStatus') reportStatus(venue, trader, fix);
    else yield* carryOut(venue, trader, amend(venue, trader, body, order?.id === ownId ? order : undefined));
  }
  session.fix?.release(held);
}
