import { type KillSwitch, type Rejected, rejected } from '@legwork/protocol';
import { reviewControls } from '../checks/firm-limits.ts';
import { unknownEfid } from '../checks/lookups.ts';
import type { Asker } from '../state/asker.ts';
import type { Firm, Tph } from '../state/firm.ts';
import type { Work } from '../state/parts.ts';
import { countLooks } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { cancelSelection, type Selection } from './mass-cancel.ts';

/** What each EFID adds to a notice of the firm's controls. */
const LOOKS_PER_EFID = 10;

/** With no firm, it selects nothing. */
export function ordersOf(tph: Tph, firm: Firm | undefined): Selection {
  return { sessions: firm ? tph.tradingSessions : [], has: (list) => list.isOf(firm) };
}

/** `finish` hears how many orders it cancelled. Without an asker, it is the Trade Desk that acts. */
export function setKillSwitch(
  venue: Venue,
  tph: Tph,
  { efid, reset }: KillSwitch,
  asker: Asker | undefined,
  finish?: (count: number) => void,
): Rejected | Work {
  const firm = tph.firm(efid);
  if (!firm) return unknownEfid(tph, efid);
  if (reset && asker && firm.killedByDesk) {
    return rejected('KILL_SWITCH', `the Trade Desk pulled the kill switch of ${firm.name}, and only it can reset it`);
  }
  firm.killed = !reset;
  firm.killedByDesk = !reset && (firm.killedByDesk || !asker);
  reviewControls(tph);
  countLooks(LOOKS_PER_EFID * tph.efids.size);
  return cancelSelection(venue, ordersOf(tph, reset ? undefined : firm), 'KILL_SWITCH', (count) => {
    const state = { efid, on: firm.killed, byDesk: firm.killedByDesk };
    venue.reports.broadcast(tph.tradingSessions, 'killSwitch', state, asker);
    venue.notices.post('firm', tph.status);
    finish?.(count);
  });
}
