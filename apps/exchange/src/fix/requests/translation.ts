import type { Message, Version } from '@legwork/fix';
import type { ClientMessage, FixRequest, FixTicket, OrderStatus } from '@legwork/protocol';
import type { Instruments } from './instruments.ts';

/** One request on its way to being a command. */
export interface Translation {
  readonly message: Message;
  readonly version: Version;
  readonly instruments: Instruments;
  /** What the engine needs besides the request itself. Each reader fills in its part. */
  readonly fix: FixRequest;
}

/** The request, less its id and its tag. */
export type Asked = Pick<ClientMessage, 'kind' | 'body'> | { kind: 'orderStatus'; body: Partial<OrderStatus> };

export function ticketOf({ fix }: Translation): FixTicket {
  fix.ticket ??= { route: [], echo: [], legs: [], inverted: false, asDefined: false };
  return fix.ticket;
}
