import { limitOrder, type RawClient, type Request } from '@legwork/harness';
import { POINT } from '@legwork/protocol';

/** Orders that rest, on a hundred prices each side. */
export function restingOrders(count: number, instruments = 1, firstId = 1): Request[] {
  return Array.from({ length: count }, (_, index) => {
    const away = (1 + ((index * 7) % 100)) * (POINT / 10);
    const [side, price] =
      index % 2 === 0 ? (['BUY', 300 * POINT - away] as const) : (['SELL', 300 * POINT + away] as const);
    return limitOrder(firstId + ((index >> 1) % instruments), side, 1 + (index % 90), price);
  });
}

/** Sends each message when the one before has had its answer. `timed` gets each round trip. */
export async function oneAtATime(
  client: RawClient,
  { bytes, ends }: { bytes: Uint8Array; ends: readonly number[] },
  timed?: (elapsedMs: number) => void,
): Promise<void> {
  let [sent, sentMs] = [0, 0];
  const send = (): void => {
    const message = bytes.subarray(ends[sent - 1] ?? 0, ends[sent++]);
    sentMs = performance.now();
    client.socket.write(message);
  };
  client.onMessage = () => {
    timed?.(performance.now() - sentMs);
    if (sent < ends.length) send();
  };
  const answered = client.reach(client.count + ends.length);
  send();
  await answered;
  client.onMessage = undefined;
}
