// Order flow on one instrument, in the CSV form of the public matching-engine benchmark.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { decodeText, errorAt } from '@legwork/config';
import { seededRandom } from '@legwork/engine';

const ACTIONS = ['limit', 'ioc', 'cancel', 'replace'] as const;
const HEADER = 'action,order,side,price,quantity';

/** A replace gives the new open quantity, and always loses time priority. Prices are in ticks. */
export interface FlowMessage {
  action: (typeof ACTIONS)[number];
  order: number;
  isBuy: boolean;
  price: number;
  quantity: number;
}

export interface Flow {
  name: string;
  messages: FlowMessage[];
}

function parseLine(line: string): FlowMessage | undefined {
  const [name, order = '', side, price = '', quantity = '', extra] = line.split(',');
  const action = ACTIONS.find((known) => known === name);
  const isWhole = (text: string, digits: number): boolean => text.length <= digits && /^\d+$/.test(text);
  if (!action || !isWhole(order, 15) || extra !== undefined) return undefined;
  if (action === 'cancel') return { action, order: Number(order), isBuy: false, price: 0, quantity: 0 };
  if ((side !== 'buy' && side !== 'sell') || !isWhole(price, 7) || !isWhole(quantity, 6)) return undefined;
  return { action, order: Number(order), isBuy: side === 'buy', price: Number(price), quantity: Number(quantity) };
}

/** Plain, or gzipped. */
export function readFlow(path: string): Flow {
  const stored = readFileSync(path);
  const [header, ...lines] = decodeText(
    stored[0] === 0x1f && stored[1] === 0x8b ? gunzipSync(stored) : stored,
    path,
  ).split('\n');
  if (header?.trim() !== HEADER) throw errorAt(path, 1, `a flow starts with the header ${HEADER}`);
  const messages = lines.flatMap((line, index) => {
    const message = line.trim() === '' ? [] : parseLine(line.trim());
    if (!message) throw errorAt(path, index + 2, 'this is not a message, such as limit,1,buy,33721,88 or cancel,1,,,');
    return message;
  });
  if (messages.length === 0) throw errorAt(path, 2, 'the flow has no messages');
  return { name: basename(path).replace(/\..*/, ''), messages };
}

/** Like the public flows: a price that wanders, orders near it that are mostly cancelled soon, and a few that trade. */
export function seededFlow(count: number, seed = 1): Flow {
  const random = seededRandom(seed);
  const below = (bound: number): number => Math.floor(random() * bound);
  const messages: FlowMessage[] = [];
  const placed: FlowMessage[] = [];
  let middle = 33_000;
  while (messages.length < count) {
    middle += below(3) - 1;
    const dice = random();
    // Mostly a recent one, which leaves some to rest for long.
    const index = placed.length - 1 - Math.floor(Math.min(placed.length, 2000) * random() ** 3);
    const old = placed[index];
    if (old && dice < 0.41) {
      messages.push({ action: 'cancel', order: old.order, isBuy: false, price: 0, quantity: 0 });
      placed.splice(index, 1);
    } else if (old && dice < 0.5)
      messages.push({ ...old, action: 'replace', price: old.price + below(5) - 2, quantity: 1 + below(100) });
    else {
      const [isBuy, isIoc] = [random() < 0.5, dice > 0.925];
      const away = Math.floor(800 * random() ** 2) - (isIoc ? 20 : 2);
      const message = {
        action: isIoc ? 'ioc' : 'limit',
        order: messages.length + 1,
        isBuy,
        price: middle + (isBuy ? -away : away),
        quantity: 1 + below(100),
      } as const;
      messages.push(message);
      if (!isIoc) placed.push(message);
    }
  }
  return { name: `seed ${seed}`, messages };
}
