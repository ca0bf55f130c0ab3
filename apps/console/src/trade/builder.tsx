import { POINT } from '@legwork/protocol';
import type { VNode } from 'preact';
import { Notice } from '../parts/controls.tsx';
import { Empty, Facts, Panel, Usage } from '../parts/panel.tsx';
import { useConsole } from '../state/context.ts';
import { type Holding, marketOfLegs, typedPrice } from '../state/prices.ts';
import { midpointOfLegs } from '../state/surface.ts';
import { contractName, count, price } from '../words.ts';
import { Risk } from './risk.tsx';
import { type Explanation, useExplanation } from './use-explanation.ts';

const REVERSED = { debit: 'credit', credit: 'debit', none: 'none' } as const;
const BIAS_WORDS = { debit: 'Debit', credit: 'Credit', none: 'Debit or credit' };

function LegRow({ leg: { listing, ratio } }: { leg: Holding }): VNode {
  const { workspace } = useConsole();
  const { id } = listing.definition;
  const [name, sign] = [contractName(listing.definition), Math.sign(ratio)];
  const change = (label: string, symbol: string, by: number): VNode => (
    <button type="button" aria-label={`${label} ${name}`} onClick={() => workspace.addToLeg(id, by)}>
      {symbol}
    </button>
  );
  return (
    <li>
      <b class={ratio > 0 ? 'buy' : 'sell'}>
        {ratio > 0 ? 'Buy' : 'Sell'} {Math.abs(ratio)}
      </b>
      <span>{name}</span>
      {change('Fewer of', '−', -sign)}
      {change('More of', '+', sign)}
      {change('Remove', '×', -workspace.ratioOf(id))}
    </li>
  );
}

interface TermsProps {
  legs: readonly Holding[];
  explanation: Explanation;
  /** The legs are the reverse of the spread that the venue lists, in whose terms every price is given. */
  inverted: boolean;
}

function Terms({ legs, explanation, inverted }: TermsProps): VNode {
  const { name, accepted, tick, rejected } = explanation;
  const bias = explanation.inverted ? REVERSED[explanation.bias] : explanation.bias;
  const { bid, offer } = marketOfLegs(legs.map((leg) => ({ ...leg, ratio: inverted ? -leg.ratio : leg.ratio })));
  if (rejected) {
    const detail = `${rejected.text} (${rejected.rule})`;
    return <Notice outcome={{ isFailure: true, headline: 'The venue would refuse these legs:', detail }} />;
  }
  return (
    <>
      <h3 class="strategy">
        {name}{' '}
        <span class={`badge ${bias}`} title="As the venue classes these legs, whatever their market">
          {BIAS_WORDS[bias]}
        </span>
      </h3>
      {inverted && (
        <p class="caption warning">
          The venue lists these legs the other way round, so you sell its spread. These prices are that spread's.
        </p>
      )}
      <Facts
        facts={{
          "Legs' market": `${price(bid) || '–'} / ${price(offer) || '–'}`,
          'Accepted prices': `${accepted.low} to ${accepted.high}`,
          Tick: tick,
        }}
      />
    </>
  );
}

function Quota(): VNode {
  const { market, workspace, trader } = useConsole();
  const use = trader.quotas.get(workspace.product);
  const limit = (name: string): string => count(Number(market.parameter(workspace.product, name)));
  if (!use)
    return (
      <p class="quota quiet">
        Daily quota: {limit('quota_per_tph')} for the TPH, {limit('quota_per_efid')} for each EFID
      </p>
    );
  const line = (name: string | undefined, used: number, quota: number): VNode => (
    <span>
      {name} {count(used)} of {count(quota)} <Usage used={used} limit={quota} />
    </span>
  );
  return (
    <p class="quota quiet">
      {line(`Quota: ${trader.login?.tph}`, use.tphCount, use.tphQuota)}
      {line(use.efid, use.efidCount, use.efidQuota)}
    </p>
  );
}

function Creation({ isAllowed }: { isAllowed: boolean }): VNode {
  const { workspace, trader } = useConsole();
  const { focus, legs, ticket, shelf } = workspace;
  const create = (): Promise<void> => trader.createSpread(legs, ticket.efid);
  return (
    <div class="creation">
      {focus ? (
        <p class="listed">Listed as {focus.listing.definition.symbol}</p>
      ) : shelf.hasOptions ? (
        <button type="button" class="primary create" disabled={!isAllowed || !trader.isUp} onClick={create}>
          Create spread
        </button>
      ) : (
        <p class="warning">Not listed. Only the Trade Desk creates futures spreads.</p>
      )}
      {shelf.hasOptions && <Quota />}
    </div>
  );
}

export function Builder(): VNode {
  const { market, workspace } = useConsole();
  const { focus, ticket, product, units } = workspace;
  const legs = market.catalogue.holdings(workspace.legs);
  const parameters = market.products.find(({ name }) => name === product)?.parameters;
  const { explanation, failure } = useExplanation(legs, market.status + JSON.stringify(parameters));

  // The diagram follows the ticket's price while the ticket would open this very position.
  const [side, sign] = focus?.inverted ? ['SELL', -1] : ['BUY', 1];
  const limit = focus && ticket.side === side && ticket.type === 'LIMIT' ? typedPrice(ticket.price) : undefined;
  const cost = limit === undefined ? midpointOfLegs(legs) : (sign * limit) / POINT;

  const ratios = (times: number): string => legs.map(({ ratio }) => Math.abs(ratio) * times).join(':');
  const tools = legs.length > 0 && (
    <span class="aside">
      <button type="button" onClick={() => workspace.reverseLegs()}>
        Reverse
      </button>
      <button type="button" onClick={() => workspace.setLegs([])}>
        Clear
      </button>
    </span>
  );
  return (
    <Panel title="Spread builder" area="builder" tools={tools}>
      {legs.length === 0 ? (
        <Empty>
          Click an <span class="offer">offer</span> to buy a leg, or a <span class="bid">bid</span> to sell one. Click
          again for a larger ratio. Click a strike for a template, such as an iron condor.
        </Empty>
      ) : (
        <div class="scroll stack">
          <ul class="legs">
            {legs.map((leg) => (
              <LegRow key={leg.listing.definition.id} leg={leg} />
            ))}
          </ul>
          {units > 1 && (
            <p class="caption warning">
              {legs.length > 1 ? `Your ${ratios(units)} is ${ratios(1)}` : 'One contract'} with a quantity of {units}.
            </p>
          )}
          {explanation && (
            <Terms legs={legs} explanation={explanation} inverted={focus?.inverted ?? explanation.inverted} />
          )}
          {failure && <Notice outcome={failure} />}
          {legs.length > 1 && <Creation isAllowed={!explanation?.rejected} />}
          <Risk legs={legs} cost={cost} />
        </div>
      )}
    </Panel>
  );
}
