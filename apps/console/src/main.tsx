import { render } from 'preact';
import { App } from './app.tsx';
import { type State, StateContext } from './state/context.ts';
import { Desk } from './state/desk.ts';
import { MarketData } from './state/market-data.ts';
import { Trader } from './state/trader.ts';
import { Workspace } from './state/workspace.ts';

let isFrameDue = false;

/** However fast the market moves, the page is drawn at most once a frame. */
function redraw(): void {
  if (isFrameDue) return;
  isFrameDue = true;
  requestAnimationFrame(() => {
    isFrameDue = false;
    render(
      <StateContext.Provider value={{ ...state }}>
        <App />
      </StateContext.Provider>,
      document.body,
    );
  });
}

/** A link may carry a login and the desk's token. They leave the address bar at once, and are kept in memory only. */
function followLink(): void {
  const link = new URLSearchParams(location.hash.slice(1));
  history.replaceState(null, '', location.pathname);
  const [session, secret, token] = [link.get('session'), link.get('secret'), link.get('token')];
  if (session && secret) void state.trader.logIn(session, secret);
  if (token) state.desk.open(token);
}

const socketUrl = location.origin.replace('http', 'ws');
const market = new MarketData(socketUrl, redraw);
const state: State = {
  market,
  workspace: new Workspace(market, redraw),
  trader: new Trader(socketUrl, market, redraw),
  desk: new Desk(location.origin, redraw),
};

addEventListener('hashchange', followLink);
followLink();
redraw();
