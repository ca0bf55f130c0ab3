import { render } from 'preact';
import { App } from './app.tsx';
import { type State, StateContext } from './state/context.ts';
import { Desk } from './state/desk.ts';
import { keep, recall } from './state/kept.ts';
import { MarketData } from './state/market-data.ts';
import { keepPlace } from './state/place.ts';
import { Trader } from './state/trader.ts';
import { Workspace } from './state/workspace.ts';

let isFrameDue = false;
let keptToken = recall<string>('token');

/** A token that is refused or forgotten leaves the tab's storage too. */
function keepToken(): void {
  if (state.desk.token !== keptToken) keep('token', state.desk.token);
  keptToken = state.desk.token;
}

/** However fast the market moves, the page is drawn at most once a frame. */
function redraw(): void {
  if (isFrameDue) return;
  isFrameDue = true;
  requestAnimationFrame(() => {
    isFrameDue = false;
    keepToken();
    render(
      <StateContext.Provider value={{ ...state }}>
        <App />
      </StateContext.Provider>,
      document.body,
    );
  });
}

/** A link may carry a login and the desk's token. They leave the address bar at once. */
function followLink(): void {
  const link = new URLSearchParams(location.hash.slice(1));
  history.replaceState(null, '', location.pathname);
  const [session, secret, token] = [link.get('session'), link.get('secret'), link.get('token')];
  if (session && secret) void state.trader.resume({ session, secret });
  if (token) state.desk.open(token);
}

const market = new MarketData(location.origin, redraw);
const state: State = {
  market,
  workspace: new Workspace(market, redraw),
  trader: new Trader(location.origin, market, redraw),
  desk: new Desk(location.origin, redraw),
};

addEventListener('hashchange', followLink);
followLink();
if (!state.trader.isResuming) void state.trader.resume();
if (!state.desk.token && keptToken) state.desk.open(keptToken);
keepPlace(state);
redraw();
