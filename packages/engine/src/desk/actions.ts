import { type DeskAction, type DeskKillSwitch, isRejected } from '@legwork/protocol';
import { invalid, unknownTph } from '../checks/lookups.ts';
import { setSettlement } from '../day/settlement.ts';
import { setKillSwitch } from '../orders/kill-switch.ts';
import type { Work } from '../state/parts.ts';
import type { Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { setFirm, setFirmLimits, setSecret, setSession, suspendCreation } from './firms.ts';
import { createFuturesSpread, listContracts, type Outcome, removeSpreads, setProduct } from './products.ts';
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
      return yield* halt(venue, action.body.name);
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

function pullKillSwitch(venue: Venue, id: number, request: DeskKillSwitch): Work {
  const tph = venue.tphs.get(request.tph);
  const outcome = tph
    ? setKillSwitch(venue, tph, request, undefined, (count) => answer(venue, id, count))
    : unknownTph(request.tph);
  if (outcome === undefined || !isRejected(outcome)) return outcome;
  answer(venue, id, outcome);
  return undefined;
}

function* actAndAnswer(venue: Venue, action: DeskAction): Steps {
  answer(venue, action.id, yield* act(venue, action));
}

export function handleDeskAction(venue: Venue, action: DeskAction): Work {
  return action.kind === 'killSwitch' ? pullKillSwitch(venue, action.id, action.body) : actAndAnswer(venue, action);
}
