import { type DeskAction, type DeskKillSwitch, isRejected, type Rejected } from '@legwork/protocol';
import { invalid, unknownTph } from '../checks/lookups.ts';
import { setSettlement } from '../day/settlement.ts';
import { setKillSwitch } from '../orders/kill-switch.ts';
import type { Outcome } from '../state/outcome.ts';
import type { Work } from '../state/parts.ts';
import type { Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { cancelForFirm, evict } from './cancels.ts';
import { tripCircuitBreaker } from './circuit-breaker.ts';
import { correctTrade, reviewTrade } from './corrections/corrections.ts';
import { setFirm, setFirmLimits, setFirmProtection, setSecret, setSession, suspendCreation } from './firms.ts';
import { createFuturesSpread, listContracts, removeSpreads, setProduct } from './products.ts';
import { halt, open, resume, setAwayMarket } from './trading.ts';

function* act(venue: Venue, action: DeskAction): Steps<Outcome> {
  switch (action.kind) {
    case 'setProduct':
      return yield* setProduct(venue, action.body);
    case 'list':
      return yield* listContracts(venue, action.body);
    case 'createSpread':
      return createFuturesSpread(venue, action.body);
    case 'removeSpreads':
      return yield* removeSpreads(venue, action.body.name);
    case 'halt':
      return yield* halt(venue, action.body);
    case 'resume':
      return yield* resume(venue, action.body.name);
    case 'open':
      return yield* open(venue, action.body);
    case 'away':
      return setAwayMarket(venue, action.body);
    case 'settle':
      return yield* setSettlement(venue, action.body);
    case 'setFirm':
      return setFirm(venue, action.body);
    case 'setSession':
      return setSession(venue, action.body);
    case 'setSecret':
      return setSecret(venue, action.body);
    case 'setLimits':
      return setFirmLimits(venue, action.body);
    case 'suspendCreation':
      return suspendCreation(venue, action.body);
    case 'circuitBreaker':
      return yield* tripCircuitBreaker(venue, action.body);
    case 'disconnect':
      return evict(venue, action.body.name);
    case 'setProtection':
      return setFirmProtection(venue, action.body);
    case 'reviewTrade':
      return reviewTrade(venue, action.body);
    case 'correctTrade':
      return yield* correctTrade(venue, action.body, action.actor);
    case 'venueFile':
      venue.status = { ...venue.status, venueFileJson: action.body.json };
      venue.notices.post('venue', venue.status);
      return 0;
    default:
      return invalid('the desk has no such action');
  }
}

function answer(venue: Venue, id: number, outcome: Outcome): void {
  const result =
    typeof outcome === 'number' ? { count: outcome } : isRejected(outcome) ? { rejected: outcome } : outcome;
  venue.notices.post('deskResult', { ...result, id });
}

function pullKillSwitch(venue: Venue, request: DeskKillSwitch, finish: (count: number) => void): Rejected | Work {
  const tph = venue.tphs.get(request.tph);
  return tph ? setKillSwitch(venue, tph, request, undefined, finish) : unknownTph(request.tph);
}

function* actAndAnswer(venue: Venue, action: DeskAction): Steps {
  answer(venue, action.id, yield* act(venue, action));
}

/** An action that takes a firm's orders away runs in parts, one for each product. */
export function handleDeskAction(venue: Venue, action: DeskAction): Work {
  const { kind, body, id } = action;
  if (kind !== 'killSwitch' && kind !== 'cancel') return actAndAnswer(venue, action);
  const finish = (count: number): void => answer(venue, id, count);
  const outcome = kind === 'cancel' ? cancelForFirm(venue, body, finish) : pullKillSwitch(venue, body, finish);
  if (outcome === undefined || !isRejected(outcome)) return outcome;
  answer(venue, id, outcome);
  return undefined;
}
