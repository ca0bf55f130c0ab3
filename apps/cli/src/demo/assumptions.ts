// What the demo tells the user that it made of a chain file.
import type { FeedClient } from '@legwork/client';
import { type Chain, type ChainProduct, dayToTrade, describeProduct } from '@legwork/config';
import type { IsoDate } from '@legwork/rules';
import { count } from '../output.ts';
import { isQuotable, STILL_STEPS } from './chain-market.ts';

export interface DemoChain {
  chain: Chain;
  products: ChainProduct[];
  /** Whether the clock was set by the file, and not by the user or the host. */
  isClockAssumed: boolean;
}

function clockAssumed(chain: Chain, today: IsoDate, isClockAssumed: boolean): string[] {
  if (isClockAssumed)
    return [
      `The file is from ${chain.date}, and its series have expired, so the clock starts at 09:00 Chicago time on ${today}.`,
    ];
  const day = dayToTrade(chain);
  if (!chain.date || day >= today) return [];
  return [
    `The file is from ${chain.date}, and is traded as of ${today}. To trade it as of its own time, add --as-of ${day}.`,
  ];
}

function quotesAssumed({ series }: Chain, feed: FeedClient): string[] {
  const unquoted = series.filter((each) => !isQuotable(each) && feed.find(each.symbol));
  const crossed = unquoted.filter(({ bid }) => bid);
  const empty = unquoted.length - crossed.length;
  return [
    `The quotes are the file's for ${STILL_STEPS} seconds. They then follow a simulated underlying.`,
    ...(empty > 0 ? [`No quote for ${count(empty)} series: the file has no bid and no ask.`] : []),
    ...crossed
      .slice(0, 1)
      .map(
        ({ symbol }) =>
          `No quote for ${count(crossed.length)} series, such as ${symbol}: the bid is not below the ask.`,
      ),
  ];
}

/** `today` is the venue's date. */
export function assumptions(
  { chain, products, isClockAssumed }: DemoChain,
  feed: FeedClient,
  today: IsoDate,
): string[] {
  return [
    ...products.map(describeProduct),
    ...clockAssumed(chain, today, isClockAssumed),
    ...quotesAssumed(chain, feed),
  ];
}
