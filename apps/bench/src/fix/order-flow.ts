// One client for both acceptors: it sends a round's orders at once, and reads the answers only afterwards.
import { once } from 'node:events';
import { connect } from 'node:net';
import { composeFix, Dice, type FixLogin, fixTime, frameFix, logonTags, verify } from '@legwork/harness';

/** In every so many orders, the last two trade with each other. The others rest. */
const ORDERS_A_TRADE = 10;
/** About as many as share a millisecond. */
const ORDERS_A_TIME = 100;
const LAST_WORD = '112=done\x01';

export function tradesIn(orders: number): number {
  return Math.floor(orders / ORDERS_A_TRADE);
}

/** They are numbered from 2. */
function composeOrders({ version, senderCompId, targetCompId }: FixLogin, symbol: string, count: number): Buffer[] {
  const dice = new Dice(1);
  let time = '';
  return Array.from({ length: count }, (_, index) => {
    if (index % ORDERS_A_TIME === 0) time = fixTime();
    const trades = index % ORDERS_A_TRADE >= ORDERS_A_TRADE - 2;
    const isBuy = index % 2 === 0;
    const ticks = trades ? 0 : (isBuy ? -1 : 1) * (1 + dice.below(100));
    const header = `35=D|34=${index + 2}|49=${senderCompId}|52=${time}|56=${targetCompId}|`;
    const terms = `54=${isBuy ? 1 : 2}|38=${trades ? 10 : 1 + dice.below(50)}|40=2|44=${(400 + ticks) / 20}|59=0|`;
    return frameFix(version, `${header}11=order-${index}|1=ACCOUNT|55=${symbol}|${terms}60=${time}|`);
  });
}

/** Every message must have the next number and the right checksum, and every order its acknowledgment, in turn. */
function check(bytes: Buffer, orders: number, fills: number): void {
  const heard = { numbered: 0, accepted: 0, fills: 0, others: [] as string[] };
  for (let start = 0, end = 0; start < bytes.length; start = end + '10=000|'.length) {
    end = bytes.indexOf('\x0110=', start) + 1 || bytes.length;
    const text = bytes.toString('latin1', start, end);
    const has = (field: string): boolean => text.includes(`\x01${field}\x01`);
    let sum = 0;
    for (let at = start; at < end; at++) sum += bytes[at] as number;
    if (has(`34=${heard.numbered + 1}`) && sum % 256 === Number(bytes.toString('latin1', end + 3, end + 6)))
      heard.numbered++;
    if (has('150=0') && has(`11=order-${heard.accepted}`)) heard.accepted++;
    else if (has('150=F')) heard.fills++;
    else heard.others.push(text.split('\x01')[2] ?? '');
  }
  const expected = { numbered: orders + fills + 2, accepted: orders, fills, others: ['35=A', '35=0'] };
  verify('what the session heard', heard, expected);
}

/** Orders a second, from the first byte sent to the last answer. `fills` is how many the acceptor must report. */
export async function sendOrders(login: FixLogin, symbol: string, orders: number, fills: number): Promise<number> {
  // The Heartbeat that answers the TestRequest comes after every order's answer.
  const bytes = Buffer.concat([
    ...composeOrders(login, symbol, orders),
    composeFix(login, '1', orders + 2, '112=done'),
  ]);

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

  socket.write(composeFix(login, 'A', 1, logonTags(login)));
  await heard('\x01108=');
  const startedMs = performance.now();
  socket.write(bytes);
  await heard(LAST_WORD);
  const perSecond = orders / ((performance.now() - startedMs) / 1000);

  // Legwork cancels the resting orders before it answers, so the next round finds it idle.
  socket
    .removeAllListeners('data')
    .resume()
    .write(composeFix(login, '5', orders + 3, ''));
  await closed;
  check(Buffer.concat(chunks), orders, fills);
  return perSecond;
}
