// biome-ignore-all lint/a11y/useKeyWithClickEvents: the input takes the keys, as in ARIA's combobox pattern
// biome-ignore-all lint/a11y/useFocusableInteractive: and it keeps the focus
import type { VNode } from 'preact';
import { useId, useMemo, useRef, useState } from 'preact/hooks';
import { useConsole } from './state/context.ts';
import { type Match, search } from './state/search.ts';
import { date } from './words.ts';

const MOST_MATCHES = 12;
const LONGEST_QUERY = 120;

function MatchRow({ match: { listing, legs } }: { match: Match }): VNode {
  const { catalogue } = useConsole().market;
  const { id = 0, symbol = 'Not listed', expiry = '' } = listing?.definition ?? {};
  const name = legs.length > 0 ? catalogue.nameOfLegs(legs) : catalogue.nameOf(id);
  // A future's name is its symbol.
  const detail = name === symbol ? date(expiry) : symbol;
  return (
    <>
      <span>{name}</span>
      <span class="quiet">{legs.length > 0 ? `${catalogue.strategyOf(legs)} · ${symbol}` : detail}</span>
    </>
  );
}

export function SearchBox(): VNode {
  const { market, workspace } = useConsole();
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [{ query, active }, setState] = useState({ query: '', active: 0 });
  const isOpen = query.trim() !== '';
  const matches = useMemo(() => {
    const products = new Set([workspace.product, ...market.products.map(({ name }) => name)]);
    return isOpen ? search(query, market.catalogue, [...products], MOST_MATCHES) : [];
  }, [query, market.catalogue]);

  const choose = ({ listing, legs }: Match): void => {
    input.current?.blur();
    if (!listing) workspace.build(legs);
    workspace.reveal(listing, legs);
  };
  const press = (event: KeyboardEvent): void => {
    const [step, match] = [{ ArrowUp: -1, ArrowDown: 1 }[event.key], matches[active]];
    if (!match) return;
    if (step) setState({ query, active: (active + step + matches.length) % matches.length });
    else if (event.key === 'Enter') choose(match);
    else return;
    event.preventDefault();
  };
  return (
    <search class="search">
      <input
        ref={input}
        role="combobox"
        aria-label="Search"
        aria-expanded={isOpen}
        aria-controls={id}
        aria-activedescendant={matches[active] && `${id}-${active}`}
        placeholder="Search symbols and spreads"
        autocomplete="off"
        spellcheck={false}
        maxLength={LONGEST_QUERY}
        value={query}
        onInput={({ currentTarget }) => setState({ query: currentTarget.value, active: 0 })}
        onBlur={() => setState({ query: '', active: 0 })}
        onKeyDown={press}
      />
      {isOpen && (
        // A press on the list must not take the focus from the input, which would close the list before the click.
        <div id={id} role="listbox" aria-label="Matches" onMouseDown={(event) => event.preventDefault()}>
          {matches.map((match, index) => (
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => choose(match)}
            >
              <MatchRow match={match} />
            </div>
          ))}
          {matches.length === 0 && <p class="quiet">Nothing listed matches. Try a symbol, a strike or a name.</p>}
        </div>
      )}
    </search>
  );
}
