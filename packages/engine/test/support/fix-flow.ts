// Says a seeded flow's requests as a FIX gateway would, for the sessions that speak FIX.
import { FIRMS } from '../naive/flow.ts';

/** Two of the five sessions, and a drop copy of a firm that has one of each kind. */
export function addFixSessions(harness) {
  const fix = { version: '4.4', resetTime: '12:00' };
  for (const tph of FIRMS.slice(0, 2)) harness.desk('setSession', { name: tph, tph, role: 'TRADING', fix });
  harness.desk('setSession', { name: 'copies', tph: FIRMS[0], role: 'DROP_COPY', fix });
}

function legsOf(venue, d, { instrumentId }) {
  const sign = d.pick([1, -1]);
  return venue.books
    .get(instrumentId)
    ?.legs?.map(({ book, ratio }) => ({ instrumentId: book.id, ratio: sign * ratio }));
}

function other(d, session, body) {
  const kind = d.weighted({ orderStatus: 6, fixMessage: 3, fixNumbers: 1, fixInquiry: 1, fixLeave: 1 });
  const bodies = {
    orderStatus: { tag: body.tag, all: d.chance(0.3) },
    fixMessage: { type: '0', restarts: d.chance(0.2) },
    fixNumbers: { count: d.int(1, 5) },
  };
  return { session, kind, body: bodies[kind] ?? {} };
}

export function inFix(venue, d, command) {
  const { session, kind, body } = command;
  const names = kind === 'request' && venue.session(session).fix;
  if (!names) return command;
  // Few enough that some are in use, or have been.
  const tag = `id${d.int(1, 2000)}`;
  const held = d.pick([...names.heldById.keys()]);
  const open = venue
    .session(session)
    .lists()
    .flatMap((list) => [...list]);
  const named = open.find(({ id }) => id === body.body.orderId)?.tag;
  const original = held && d.chance(0.5) ? held : (named ?? (d.chance(0.8) ? d.pick(open)?.tag : undefined) ?? tag);
  const as = (request, fix = {}) => ({
    ...{ session, kind, body: { ...request, tag } },
    fix: { possibleResend: d.chance(0.05), ...fix },
  });
  const byLegs = (order, legs) =>
    as({ kind: 'order', body: { ...order, instrumentId: 0 } }, { legs, ticket: { legs } });

  switch (body.kind) {
    case 'order': {
      const legs = d.chance(0.5) && legsOf(venue, d, body.body);
      return legs ? byLegs(body.body, legs) : as(body, { ticket: { route: [{ tag: 57, value: tag }] } });
    }
    case 'createSpread': {
      const order = { side: 'BUY', quantity: 3, price: 1000 * d.int(-9, 9), type: 'LIMIT', timeInForce: 'DAY' };
      return d.chance(0.8) ? byLegs(order, body.body.legs) : as(body);
    }
    case 'cancel':
    case 'replace':
      return as({ ...body, body: { ...body.body, orderId: 0, orderRequestId: 0 } }, { original });
    case 'quotes':
      return as(body, {
        quiet: d.chance(0.3),
        entries: body.body.quotes.map(({ instrumentId }) => ({ instrumentId })),
      });
    case 'massCancel':
      return as(body, { quotesOnly: d.chance(0.5) });
    default:
      return { ...other(d, session, { tag }), fix: { original } };
  }
}
