// CFE Rule 416: the Trade Desk looks at a trade, and busts it or adjusts its price.

import type { Price } from '@legwork/protocol';
import { formatPrice, type LastSale } from '@legwork/protocol';
import type { Parameters } from '@legwork/rules';
import { bandWidth, formatParameters, rootOf, timestamp } from '@legwork/rules';
import { z } from 'zod';
import type { Core } from '../../core/core.ts';
import type { History } from '../../history/history.ts';
import type { FoundTrade } from '../../history/views/look-ups.ts';
import type { Route } from '../route.ts';
import { accepted, ID, PRICE, route } from '../route.ts';
import { ANSWERS, type DeskAnswers } from './answers.ts';
import { act } from './desk.ts';

const TRADE_ID = ID.describe("The trade's id, or that of any of its legs");
const REASON = z
  .string('is needed')
  .trim()
  .min(1, 'is needed')
  .max(200)
  .describe('Why. It is kept in the audit trail, and both firms are told it');

type Trade = DeskAnswers['trade'];
type Print = Trade['prints'][number];

/** A share of a spread's price, or of a TAS price, means nothing. */
function measure(price: Price, market: Price | undefined, parameters: Parameters | undefined): Partial<Print> {
  if (market === undefined) return {};
  const distance = { marketPrice: formatPrice(market), distance: formatPrice(price - market) };
  if (!parameters) return distance;
  const distancePercent = Math.round((10_000 * (price - market)) / market) / 100;
  const range = parameters.no_bust_range && bandWidth(parameters.no_bust_range, market, parameters.tick);
  if (range === undefined) return { ...distance, distancePercent };
  return {
    ...distance,
    distancePercent,
    noBustRange: formatPrice(range),
    outsideRange: Math.abs(price - market) > range,
  };
}

/** `now` is the trade after the action, if there was one. */
function describe({ publisher }: Core, { trade, markets, parties }: FoundTrade, now: FoundTrade): Trade {
  const parameters = publisher.catalogue.parameters.get(trade.product);
  const prints = trade.prints.map(({ instrumentId, symbol, sale }, index): Print => {
    const { tradeId, quantity, price } = sale as LastSale;
    const isOutright = rootOf(symbol) !== parameters?.tas_root && !symbol.includes(':');
    const newPrice = now.trade.prints[index]?.sale?.price ?? price;
    const { BUY: buyer, SELL: seller } = parties.get(tradeId) ?? {};
    const changed = newPrice === price ? undefined : formatPrice(newPrice);
    const measured = measure(price, markets.get(instrumentId), isOutright ? parameters : undefined);
    return { tradeId, symbol, quantity, price: formatPrice(price), newPrice: changed, buyer, seller, ...measured };
  });
  const remoteness = ({ distancePercent }: Print): number =>
    distancePercent === undefined ? -1 : Math.abs(distancePercent);
  return {
    ...prints.reduce((furthest, print) => (remoteness(print) > remoteness(furthest) ? print : furthest)),
    tradeId: trade.id,
    time: timestamp(trade.prints[0]?.sale?.time ?? 0),
    businessDay: trade.businessDay,
    status: now.trade.busted ? 'BUSTED' : now.trade.revision > 0 ? 'ADJUSTED' : 'STANDS',
    correctedBy: now.correction?.actor,
    correctedFor: now.correction?.reason,
    noBustRule:
      parameters?.no_bust_range && formatParameters(parameters).find(({ name }) => name === 'no_bust_range')?.value,
    prints,
  };
}

export function correctionRoutes(core: Core, history: History): Route[] {
  const find = async (tradeId: number): Promise<FoundTrade> => accepted(await history.ask('trade', { tradeId }));
  let last: Promise<unknown> = Promise.resolve();

  async function correct(request: { tradeId: number; reason: string; price?: Price }, actor: string): Promise<Trade> {
    const found = await find(request.tradeId);
    const { id: tradeId, product, prints } = found.trade;
    const instrumentIds = [...new Set(prints.map(({ instrumentId }) => instrumentId))];
    const { lastTradeId: through } = await act(core, actor, 'reviewTrade', { product, tradeId, instrumentIds });
    await act(core, actor, 'correctTrade', {
      ...request,
      ...accepted(await history.ask('correction', { tradeId, through })),
    });
    return describe(core, found, await find(tradeId));
  }

  /** One at a time, so that each sees the one before. */
  const inTurn: typeof correct = (request, actor) => {
    const answer = last.then(() => correct(request, actor));
    last = answer.catch(() => {});
    return answer;
  };

  return [
    route({
      method: 'GET',
      path: '/desk/trade',
      summary: "Shows one trade, and how far it was from the market before it, beside the product's no-bust range",
      input: z.strictObject({ tradeId: TRADE_ID }),
      output: ANSWERS.trade,
      handle: ({ tradeId }) => find(tradeId).then((found) => describe(core, found, found)),
    }),
    route({
      method: 'POST',
      path: '/desk/adjust',
      summary:
        "Changes the price of a trade of the current or the last business day. A spread's legs follow its net price, and its net price follows a leg",
      input: z.strictObject({ tradeId: TRADE_ID, price: PRICE, reason: REASON }),
      output: ANSWERS.trade,
      handle: inTurn,
    }),
    route({
      method: 'POST',
      path: '/desk/bust',
      summary:
        'Busts a trade of the current or the last business day. A spread or a negotiated trade goes as a whole, and no order returns to the book',
      input: z.strictObject({ tradeId: TRADE_ID, reason: REASON }),
      output: ANSWERS.trade,
      handle: inTurn,
    }),
  ];
}
