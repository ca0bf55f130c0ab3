import { type DeskAction, isRejected } from '@legwork/protocol';
import { setSettlement } from '../clearing/settlement.ts';
import { invalid } from '../entry/lookups.ts';
import type { Venue } from '../state/venue.ts';
import { pullKillSwitch, setFirm, setFirmLimits, setSecret, setSession, suspendCreation } from './firms.ts';
import { createFuturesSpread, listContracts, type Outcome, removeSpreads, setProduct } from './products.ts';
import { halt, open, resume, setAwayMarket } from './trading.ts';

function act(venue: Venue, action: DeskAction): Outcome {
  switch (action.kind) {
    case 'setProduct':
      return setProduct(venue, action.body);
    case 'list':
      return listContracts(venue, action.body);
    case 'createSpread':
      return createFuturesSpread(venue, action.body);
    case 'removeSpreads':
      return removeSpreads(venue, action.body.name);
    case 'halt':
      return halt(venue, action.body.name);
    case 'resume':
      return resume(venue, action.body.name);
    case 'open':
      return open(venue, action.body);
    case 'away':
      return setAwayMarket(venue, action.body);
    case 'settle':
      return setSettlement(venue, action.body);
    case 'setFirm':
      return setFirm(venue, action.body);
    case 'setSession':
      return setSession(venue, action.body);
    case 'setSecret':
      return setSecret(venue, action.body);
    case 'setLimits':
      return setFirmLimits(venue, action.body);
    case 'killSwitch':
      return pullKillSwitch(venue, action.body);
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

export function handleDeskAction(venue: Venue, action: DeskAction): void {
  const outcome = act(venue, action);
  const result =
    typeof outcome === 'number' ? { count: outcome } : isRejected(outcome) ? { rejected: outcome } : outcome;
  venue.notices.post('deskResult', { ...result, id: action.id });
}
