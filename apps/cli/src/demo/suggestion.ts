// A first trade for the user to paste into the shell, from whatever the venue has quoted.
import type { FeedClient } from '@legwork/client';
import { formatLegs } from '@legwork/config';
import { strikeOf } from './expiries.ts';
import { evenRuns, liquidStrips, type Strip } from './strips.ts';

const BUTTERFLY = [1, -2, 1];
/** No order may pay more than a spread can be worth. This leaves room for the market to move before it is sent. */
const MOST_OF_ITS_WIDTH = 0.8;

function widthOf(run: Strip): number {
  return strikeOf(run[1]) - strikeOf(run[0]);
}

function isAffordable(run: Strip): boolean {
  const [low, middle, high] = run;
  return (low?.offer ?? 0) - 2 * (middle?.bid ?? 0) + (high?.offer ?? 0) < MOST_OF_ITS_WIDTH * widthOf(run);
}

/** A true butterfly in the nearest expiry that has one, as wide as its strip allows. Calls come before puts. */
export function suggestedButterfly(feed: FeedClient): Strip | undefined {
  const strips = liquidStrips(feed);
  return ['CALL', 'PUT']
    .flatMap((type) => strips.filter(([first]) => first?.definition.type === type))
    .flatMap((strip) => evenRuns(strip, BUTTERFLY.length).sort((a, b) => widthOf(b) - widthOf(a)))
    .find(isAffordable);
}

function spreadLines(name: string, options: Strip, ratios: readonly number[]): string[] {
  const legs = options.map(({ definition }, index) => ({ symbol: definition.symbol, ratio: ratios[index] ?? 0 }));
  return [`create ${name} ${formatLegs(legs)}`, `buy first ${name} 2@market`];
}

/** A short chain may have no butterfly, and then a straddle or a single series will do. */
export function suggestedLines(feed: FeedClient): string[] {
  const butterfly = suggestedButterfly(feed);
  if (butterfly) return spreadLines('fly', butterfly, BUTTERFLY);
  const options = liquidStrips(feed).flat();
  for (const call of options.filter(({ definition }) => definition.type === 'CALL')) {
    const symbol = call.definition.symbol.replace(/C(?=\d{8}$)/, 'P');
    const put = options.find(({ definition }) => definition.symbol === symbol);
    if (put) return spreadLines('straddle', [call, put], [1, 1]);
  }
  return options.slice(0, 1).map(({ definition }) => `buy first ${definition.symbol} 2@market`);
}
