// The shell's positions and fills: the firm's, from the venue, or failing that, those that the shell has heard.

import type { Decimals } from '@legwork/client';
import { ConnectionError, type FeedClient, type HttpClient, HttpError, type OrderClient } from '@legwork/client';
import type { Fill } from '@legwork/protocol';
import { describeAnswer } from '../answers/answers.ts';
import type { Fields } from '../answers/tables.ts';
import { rows } from '../answers/tables.ts';
import type { Label } from './describe.ts';

const FILLS_SHOWN = 40;

export class Blotter {
  private readonly http: HttpClient | undefined;
  private readonly label: Label;
  /** By trade id and side. */
  private readonly heard = new Map<string, Decimals<Fill>>();

  constructor(client: OrderClient, feed: FeedClient, label: Label, http: HttpClient | undefined) {
    this.http = http;
    this.label = label;
    const keyOf = ({ tradeId, side }: Decimals<Fill>): string => `${tradeId} ${side}`;
    client.on('report', ({ kind, body }) => {
      if (kind === 'fill' || kind === 'legFill') {
        if (feed.find(body.instrumentId)?.definition.type !== 'SPREAD') this.heard.set(keyOf(body), body);
      } else if (kind === 'corrected' && body.fill && this.heard.has(keyOf(body.fill))) {
        if (body.price === undefined) this.heard.delete(keyOf(body.fill));
        else this.heard.set(keyOf(body.fill), { ...body.fill, price: body.price });
      }
    });
  }

  positions(): Promise<string> {
    return this.show('positions', {}, () => {
      const nets = new Map<number, number>();
      for (const { instrumentId, side, quantity } of this.heard.values())
        nets.set(instrumentId, (nets.get(instrumentId) ?? 0) + (side === 'BUY' ? quantity : -quantity));
      return [...nets].map(([id, net]) => ({ symbol: this.label(id), net }));
    });
  }

  fills(): Promise<string> {
    return this.show('trades', { limit: String(FILLS_SHOWN) }, () =>
      [...this.heard.values()]
        .slice(-FILLS_SHOWN)
        .reverse()
        .map(({ tradeId, orderId, instrumentId, side, quantity, price }) => {
          return { tradeId, symbol: this.label(instrumentId), side: side.toLowerCase(), quantity, price, orderId };
        }),
    );
  }

  private async show(view: string, query: Record<string, string>, ofHeard: () => Fields[]): Promise<string> {
    let cause = "give --http-url for your firm's";
    try {
      const answer = await this.http?.get<object>(`/firm/${view}`, query);
      if (answer) return describeAnswer(view, Array.isArray(answer) ? answer : { ...answer, next: undefined }, {});
    } catch (error) {
      if (!(error instanceof ConnectionError || error instanceof HttpError)) throw error;
      cause = error.message;
    }
    return `${rows(ofHeard())}\nThese are only from the fills that this shell has heard; ${cause}.`;
  }
}
