import { type Decimals, type OrderClient, RejectedError, type SpreadAnswer, type TradeLeg } from '@legwork/client';
import { quoted } from '@legwork/protocol';
import type { Instruments } from './names.ts';
import type { OrderCommand, PricedLeg } from './order-commands.ts';

/** Carries out a firm's commands through its client, and remembers the names of its orders and reported trades. */
export class Firm {
  readonly client: OrderClient;
  readonly orderIds = new Map<string, number>();
  readonly reportIds = new Map<string, number>();
  /** Of the orders and reports that it has sent, rejected ones too. */
  readonly named = new Set<string>();
  private readonly instruments: Instruments;

  constructor(client: OrderClient, instruments: Instruments) {
    this.client = client;
    this.instruments = instruments;
    // An order's name is its tag, so it outlasts the connection.
    for (const { tag, orderId } of client.orders.values()) this.orderIds.set(tag || String(orderId), orderId);
  }

  /** A refusal throws a RejectedError. Only `create` returns anything. */
  async perform(command: OrderCommand, efid?: string): Promise<Decimals<SpreadAnswer> | undefined> {
    const { client, instruments } = this;
    if (command.verb === 'order' || command.verb === 'report') this.named.add(command.id);
    switch (command.verb) {
      case 'create': {
        const legs = command.legs.map(({ symbol, ratio }) => ({ instrumentId: instruments.idOf(symbol), ratio }));
        const answer = await client.createSpread(legs, { efid, tag: command.name });
        instruments.name(command.name, answer.instrument.id);
        return answer;
      }
      case 'order': {
        const { orderId } = await client.order({
          ...command.terms,
          instrumentId: instruments.idOf(command.symbol),
          efid,
          tag: command.id,
        });
        this.orderIds.set(command.id, orderId);
        return undefined;
      }
      case 'replace': {
        // Without its type, "@market" would keep a limit order's price.
        const request = { ...command, type: command.price === undefined ? 'MARKET' : undefined };
        return void (await client.replace(this.orderIdOf(command.id), request));
      }
      case 'cancel':
        return void (await client.cancel(this.orderIdOf(command.id)));
      case 'protect':
        return void (await client.setProtection({ ...command.request, efid }));
      case 'quote': {
        const { symbol, bid, offer } = command;
        const quote = {
          instrumentId: instruments.idOf(symbol),
          bid: bid?.price,
          bidQuantity: bid?.quantity,
          offer: offer?.price,
          offerQuantity: offer?.quantity,
        };
        const [refused] = (await client.quote([quote], { efid })).rejected;
        if (refused) throw new RejectedError(refused);
        return undefined;
      }
      case 'report': {
        const { id: tag, condition, contra: contraTph, delta } = command;
        const legOf = ({ symbol, ...leg }: PricedLeg): TradeLeg => ({ ...leg, instrumentId: instruments.idOf(symbol) });
        const { reportId } = await client.reportTrade({
          condition,
          contraTph,
          delta,
          efid,
          tag,
          legs: command.legs.map(legOf),
          combination: command.combination.map(legOf),
        });
        this.reportIds.set(tag, reportId);
        return undefined;
      }
    }
  }

  private orderIdOf(name: string): number {
    const id = this.orderIds.get(name) ?? (/^[1-9]\d{0,14}$/.test(name) ? Number(name) : undefined);
    if (id === undefined)
      throw new RejectedError({ reason: 'UNKNOWN_ORDER', text: `no order is named ${quoted(name)}` });
    return id;
  }
}
