import { productState } from '@legwork/client';
import type { VNode } from 'preact';
import { SearchBox } from './search-box.tsx';
import { useConsole } from './state/context.ts';
import { VIEWS } from './state/workspace.ts';
import { clock, date, sentence } from './words.ts';

export function TopBar({ isDown }: { isDown: boolean }): VNode {
  const { market, workspace, trader, desk } = useConsole();
  const day = market.products.find(({ name }) => name === workspace.product)?.businessDay;
  const status = isDown ? 'Disconnected' : market.status === 'up' ? 'Live' : 'Connecting';
  const logOut = (): void => {
    desk.close();
    void trader.logOut();
  };
  return (
    <header class="top-bar">
      <h1>
        <img src="icon.svg" alt="" /> Legwork
      </h1>
      <nav class="views" aria-label="Views">
        {VIEWS.map((view) => (
          <button key={view} type="button" aria-pressed={view === workspace.view} onClick={() => workspace.show(view)}>
            {view}
          </button>
        ))}
      </nav>
      <nav class="products" aria-label="Products">
        {market.products.map(({ name, phase, halt }) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === workspace.product}
            onClick={() => workspace.showProduct(name)}
          >
            <b>{name}</b>{' '}
            <small class={phase === 'OPEN' && !halt ? '' : 'warning'}>{sentence(productState({ phase, halt }))}</small>
          </button>
        ))}
      </nav>
      <SearchBox />
      {day && (
        <span class="quiet" title="The business day, and the time of the last update">
          {date(day)} · {clock(market.time)} CT
        </span>
      )}
      <span class={`light ${status.toLowerCase()}`}>{status}</span>
      {trader.login ? (
        <span class="who">
          <b>{trader.login.tph}</b> {trader.session}
          <button type="button" onClick={logOut}>
            Log out
          </button>
        </span>
      ) : (
        <span class="quiet">Not logged in</span>
      )}
    </header>
  );
}
