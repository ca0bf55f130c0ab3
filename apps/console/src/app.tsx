import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { Markets } from './markets/markets.tsx';
import { Operations } from './operations/operations.tsx';
import { useConsole } from './state/context.ts';
import { VIEWS, type View, type Workspace } from './state/workspace.ts';
import { TopBar } from './top-bar.tsx';
import { Trade } from './trade/trade.tsx';
import { clock } from './words.ts';

const MOVING = { '↑ ↓ ← →': 'move', '[ ]': 'expiry', M: 'templates' };
const KEYS: Record<View, Record<string, string>> = {
  Markets: { ...MOVING, Enter: 'show', C: 'chain', L: 'listed spreads', P: 'next product' },
  Trade: { ...MOVING, B: 'buy a leg', S: 'sell a leg', Esc: 'clear legs', C: 'chain', T: 'ticket', P: 'next product' },
  Operations: {},
};
/** Keys that move the focus, and where to. */
const JUMPS: Record<string, string> = {
  c: '.contracts [role=grid]',
  '/': '.search input',
  l: '.spreads [role=grid]',
  t: '.create:enabled, .ticket input',
};

function onKey(event: KeyboardEvent, workspace: Workspace, products: string[]): void {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) {
    if (key === 'Escape') target.blur();
    return;
  }
  const [view, jump] = [VIEWS[Number(key) - 1], JUMPS[key]];
  if (view) workspace.show(view);
  else if (jump) document.querySelector<HTMLElement>(jump)?.focus({ preventScroll: true });
  else if (key === 'p') workspace.showProduct(products[products.indexOf(workspace.product) + 1] ?? products[0] ?? '');
  else if (key === 'Escape') workspace.setLegs([]);
  else return;
  event.preventDefault();
}

/** What is lost, if anything is. */
function useOutage(): string | undefined {
  const { market, trader, desk, workspace } = useConsole();
  if (market.status === 'down') return market.time ? `Prices are as of ${clock(market.time)} CT.` : 'No prices yet.';
  if (trader.login && !trader.isUp) return 'Orders cannot be sent, and the orders shown may have changed.';
  if (workspace.view === 'Operations' && desk.status && desk.trouble)
    return "The desk's figures are not being updated.";
  return undefined;
}

export function App(): VNode {
  const { market, workspace } = useConsole();
  const outage = useOutage();
  workspace.settle();
  useEffect(() => {
    const products = (): string[] => market.products.map(({ name }) => name);
    const listener = (event: KeyboardEvent): void => onKey(event, workspace, products());
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [market, workspace]);
  useEffect(() => {
    document.title = outage ? 'Disconnected · Legwork' : 'Legwork';
  }, [outage]);

  const { view } = workspace;
  return (
    <div class={outage ? 'console stale' : 'console'}>
      <TopBar isDown={outage !== undefined} />
      {outage && (
        <p class="outage" role="alert">
          <strong>Disconnected from the venue.</strong> {outage} Trying again…
        </p>
      )}
      {view === 'Markets' ? <Markets /> : view === 'Trade' ? <Trade /> : <Operations />}
      <footer>
        {Object.entries({ '1 2 3': 'views', '/': 'search', Tab: 'next control', ...KEYS[view] }).map(
          ([keys, action]) => (
            <span key={keys}>
              <kbd>{keys}</kbd> {action}
            </span>
          ),
        )}
      </footer>
    </div>
  );
}
