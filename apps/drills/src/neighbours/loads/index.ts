import { close, disconnect, emptyMassCancels, killSwitch, massCancel } from './cancels.ts';
import { largeRatios, proRata, queuingBook, unfilledFok, worstLevels } from './deep-books.ts';
import { fixDepth, fixGarbage, fixMassStatus, fixOrders, fixResends, fixUnread } from './fix.ts';
import type { Load } from './load.ts';
import { lookUps } from './look-ups.ts';
import { explain, instruments, metrics } from './routes.ts';
import { abandonedResends, logins, manySessions } from './sessions.ts';
import { bestLevels, history } from './subscribers.ts';
import { legOrder, opening, spreadSweep, stopCascade, sweep } from './sweeps.ts';
import { aonBids, aonSpreads, crossedAon, pnpPlusMoved, pnpPlusStill, resentAon } from './waiting-orders.ts';

function onNats(load: Load): Load {
  return (size) => ({ ...load(size), onNats: true });
}

export const LOADS: Readonly<Record<string, Load>> = {
  'spread-sweep': spreadSweep,
  sweep,
  opening,
  'stop-cascade': stopCascade,
  'leg-order': legOrder,
  'crossed-aon': crossedAon,
  'aon-bids': aonBids,
  'aon-spreads': aonSpreads,
  'pnp-plus-moved': pnpPlusMoved,
  'pnp-plus-still': pnpPlusStill,
  'pro-rata': proRata,
  'large-ratios': largeRatios,
  'queuing-book': queuingBook,
  'worst-levels': worstLevels,
  'unfilled-fok': unfilledFok,
  close,
  disconnect,
  'mass-cancel': massCancel,
  'kill-switch': killSwitch,
  'empty-mass-cancels': emptyMassCancels,
  logins,
  'abandoned-resends': abandonedResends,
  'many-sessions': manySessions,
  instruments,
  metrics,
  explain,
  'look-ups': lookUps,
  history,
  'best-levels': bestLevels,
  'fix-orders': fixOrders,
  'fix-resends': fixResends,
  'fix-unread': fixUnread,
  'fix-mass-status': fixMassStatus,
  'fix-depth': fixDepth,
  'fix-garbage': fixGarbage,
  'nats-crossed-aon': onNats(resentAon),
  'nats-sweep': onNats(sweep),
  'nats-close': onNats(close),
};
