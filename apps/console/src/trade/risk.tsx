// What the builder's legs stand to gain or lose, and what the figures assume.
import { type Greeks, sum } from '@legwork/rules';
import type { VNode } from 'preact';
import { wholeDollars } from '../figures.ts';
import { Facts } from '../parts/panel.tsx';
import { Legend } from '../parts/plot.tsx';
import { useConsole } from '../state/context.ts';
import type { Holding } from '../state/prices.ts';
import { Surface } from '../state/surface.ts';
import { contractName, date, decimal, signed } from '../words.ts';
import { type Outlook, outlookOf } from './outlook.ts';
import { gainOf, HALF_CENT, type Payoff, payoffOf } from './payoff.ts';
import { PayoffDiagram } from './payoff-diagram.tsx';

const AND = new Intl.ListFormat('en-GB');

/** A best case that is no gain is not called one, and nor is a worst case that is no loss. */
export function extremesOf({ best, worst, breakEvens }: Payoff): Record<string, string> {
  const size = (value: number): string => (Number.isFinite(value) ? decimal(Math.abs(value), 2) : 'Unlimited');
  const outcome = (value: number): string =>
    Math.abs(value) < HALF_CENT ? 'Breaks even' : `${value > 0 ? 'Gain' : 'Loss'} of ${size(value)}`;
  return {
    ...(best >= HALF_CENT ? { 'Max gain': size(best) } : { 'Best case': outcome(best) }),
    ...(worst <= -HALF_CENT ? { 'Max loss': size(worst) } : { 'Worst case': outcome(worst) }),
    'Break-even': breakEvens.map((each) => decimal(each, 2)).join(', ') || 'None',
  };
}

function NetGreeks({ greeks, isLastDay }: { greeks: Greeks; isLastDay: boolean }): VNode {
  const { delta, gamma, theta, vega } = greeks;
  const figure = (value: number, decimals: number, unit: string): VNode => (
    <>
      {decimal(value, decimals)} <small class="quiet">{unit}</small>
    </>
  );
  return (
    <Facts
      facts={{
        Delta: figure(delta, 3, '/pt'),
        Gamma: figure(gamma, 5, '/pt²'),
        Theta: figure(theta, 2, isLastDay ? 'to exp.' : '/day'),
        Vega: figure(vega, 2, '/vol pt'),
      }}
    />
  );
}

function captionOf(cost: number | undefined): string {
  if (cost === undefined) return 'Value, before its price';
  if (Math.abs(cost) < HALF_CENT) return 'Payoff at even money';
  return `Payoff for a ${cost < 0 ? 'credit' : 'debit'} of ${decimal(Math.abs(cost), 2)}`;
}

function gapsIn({ unvalued, atExpiry, forward }: Outlook): string {
  const names = AND.format(unvalued.map(({ definition }) => contractName(definition)));
  const cause = forward === undefined ? ', as no strike has both its call and its put quoted' : '';
  const missing = atExpiry ? "Today's value and the Greeks" : 'The payoff and the Greeks';
  return `The quotes give no implied volatility for ${names}${cause}. ${missing} cannot be worked out.`;
}

function assumptionsOf({ forward, laterForwards, today, atExpiry, expiresAsOne }: Outlook): string {
  if (forward === undefined || !(today || (atExpiry && !expiresAsOne))) return '';
  const model = "Assumes Black's model, no early exercise, and that each leg keeps its implied volatility.";
  const level = `The forward is ${decimal(forward, 2)}`;
  if (expiresAsOne) return `${model} ${level}.`;
  const later = AND.format(laterForwards.map((each) => decimal(each, 2)));
  return `${model} ${level}, and the later ${later} is taken to move with it. If not, the loss can be larger.`;
}

interface RiskProps {
  legs: readonly Holding[];
  /** What one unit of the legs is bought for, in points. Without it, the diagram is of their bare value. */
  cost: number | undefined;
}

export function Risk({ legs, cost }: RiskProps): VNode {
  const { market, workspace } = useConsole();
  const { product, shelf } = workspace;
  const dollars = wholeDollars(market.parametersOf(product).multiplier);
  const outlook = shelf.hasOptions ? outlookOf(legs, shelf.chain, new Surface(market, product)) : undefined;
  if (!outlook) {
    const net = sum(legs.map(({ ratio }) => ratio));
    return (
      <p class="caption">
        One unit gains or loses {dollars} for each point that its price moves.{' '}
        {net === 0 ? 'It gains nothing if its legs all move alike.' : `Its net delta is ${signed(net)}.`}
      </p>
    );
  }

  const { near, expiresAsOne, atExpiry, today, greeks, unvalued } = outlook;
  const payoff = atExpiry && payoffOf(atExpiry, cost ?? 0);
  const horizon = ['at-expiry', expiresAsOne ? 'At expiry' : `On ${date(near.date)}`] as const;
  return (
    <div class="risk">
      {payoff && (
        <>
          <div class="caption">
            {captionOf(cost)} <Legend entries={today ? [horizon, ['today', 'Today']] : [horizon]} />
          </div>
          <PayoffDiagram outlook={outlook} payoff={payoff} today={today && gainOf(today, cost ?? 0)} />
          {cost !== undefined && <Facts facts={extremesOf(payoff)} />}
        </>
      )}
      {greeks && <NetGreeks greeks={greeks} isLastDay={outlook.isLastDay} />}
      {unvalued.length > 0 && <p class="caption warning">{gapsIn(outlook)}</p>}
      <p class="caption">
        In points of {dollars}, for one unit. {assumptionsOf(outlook)}
      </p>
    </div>
  );
}
