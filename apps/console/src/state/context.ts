import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Desk } from './desk.ts';
import type { MarketData } from './market-data.ts';
import type { Trader } from './trader.ts';
import type { Workspace } from './workspace.ts';

/** All that the page shows. Each part changes in place, and asks for a redraw. */
export interface State {
  market: MarketData;
  workspace: Workspace;
  trader: Trader;
  desk: Desk;
}

export const StateContext = createContext<State | undefined>(undefined);

export function useConsole(): State {
  return useContext(StateContext) as State;
}
