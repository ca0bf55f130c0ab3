// One client for both acceptors: it sends a round's orders at once, and reads the answers only afterwards.
import { once } from 'node:events';
import { connect } from 'node:net';
import { composeFix, Dice, type FixLogin, fixReader, fixTime, logonTags, verify } from '@legwork/harness';

/** In every so many orders, the last two trade with each other. The others rest. */
const ORDERS_A_TRADE = 10;
const LAST_WORD = '112=done\x01';

export function tradesIn(orders: number): number {
  return Math.floor(orders / ORDERS_A_TRADE);
}

function* orderBodies(symbol: string, count: number): Generator<string> {
  const dice = new Dice(1);
  for (let index = 0; index < count; index++) {
    const trades = index % ORDERS_A_TRADE >= ORDERS_A_TRADE - 2;
    const isBuy = index % 2 === 0;
    const ticks = trades ? 0 : (isBuy ? -1 : 1) * (1 + dice.below(100));
    const terms = `54=${isBuy ? 1 : 2}|38=${trades ? 10 : 1 + dice.below(50)}|40=2|44=${(20 + ticks / 20).toFixed(2)}`;
    yield `11=order-${index}|1=ACCOUNT|55=${symbol}|${terms}|59=0|60=${fixTime()}`;
  }
}

function check(chunks: readonly Buffer[], orders: number, fills: number): void {
  const read = fixReader();
  const heard = { numbered: 0, accepted: 0, fills: 0, others: [] as string[] };
  for (const chunk of chunks)
    for (const message of read(chunk)) {
      if (Number(message[34]) === heard.numbered + 1) heard.numbered++;
      if (message[150] === '0' && message[11] === `order-${heard.accepted}`) heard.accepted++;
      else if (message[150] === 'F') heard.fills++;
      else heard.others.push(message.kind);
    }
  verify('what the session heard', heard, {
    numbered: orders + fills + 2,
    accepted: orders,
    fills,
    others: ['A', '0'],
  });
}

/** Orders a second, from the first byte sent to the last answer. `fills` is how many the acceptor must report. */
export async function sendOrders(login: FixLogin, symbol: string, orders: number, fills: number): Promise<number> {
  let number = 0;
  const compose = (type: string, body: Parameters<typeof composeFix>[3]): Buffer =>
    composeFix(login, type, ++number, body);
  const logon = compose('A', logonTags(login));
  // The Heartbeat that answers the TestRequest comes after every order's answer.
  const flow = [...Array.from(orderBodies(symbol, orders), (body) => compose('D', body)), compose('1', '112=done')];
  const bytes = Buffer.concat(flow.splice(0));

  const { hostname, port } = new URL(login.url);
  const socket = connect(Number(port), hostname).setNoDelay(true);
  const closed = once(socket, 'close');
  const chunks: Buffer[] = [];
  const heard = (text: string): Promise<void> =>
    new Promise((resolve, reject) => {
      socket.removeAllListeners('data').on('data', (chunk: Buffer) => {
        const tail = Buffer.concat([chunks.at(-1)?.subarray(-100) ?? Buffer.of(), chunk.subarray(-100)]);
        chunks.push(chunk);
        if (tail.includes(text) && tail.subarray(-8).includes('\x0110=') && tail.at(-1) === 1) resolve();
      });
      closed.then(
        () => reject(new Error(`the acceptor closed the connection: ${chunks.at(-1)?.subarray(-200)}`)),
        reject,
      );
    });

  socket.write(logon);
  await heard('\x01108=');
  const startedMs = performance.now();
  socket.write(bytes);
  await heard(LAST_WORD);
  const perSecond = orders / ((performance.now() - startedMs) / 1000);

  // Legwork cancels the resting orders before it answers, so the next round finds it idle.
  socket.removeAllListeners('data').resume().write(compose('5', ''));
  await closed;
  check(chunks, orders, fills);
  return perSecond;
}
