import type { FromMatcher } from './messages.ts';

/** After batches of this size in all, sockets are read. A quiet server so sets a timer only now and then. */
export const TURN_BYTES = 64 * 1024;

/**
 * Node hands over up to 1,000 of a thread's messages before it looks at a socket, even ones that come meanwhile. When
 * batches take longer to send than to match, as FIX's do, the next is always there, and no one else would be heard.
 */
export function paced(hear: (message: FromMatcher) => void): (message: FromMatcher) => void {
  const waiting: FromMatcher[] = [];
  let left = TURN_BYTES;
  const handOver = (): void => {
    while (left > 0 && waiting.length > 0) {
      const message = waiting.shift() as FromMatcher;
      if (message.kind === 'durable') left -= message.record.length;
      if (left <= 0) setImmediate(nextTurn);
      hear(message);
    }
  };
  const nextTurn = (): void => {
    left = TURN_BYTES;
    handOver();
  };
  return (message) => {
    waiting.push(message);
    handOver();
  };
}
