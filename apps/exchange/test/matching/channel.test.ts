import { once } from 'node:events';
import { MessageChannel } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { channelMemory, mainEnd, matcherEnd } from '../../src/matching/channel.ts';
import { BATCHES_IN_FLIGHT } from '../../src/matching/messages.ts';

const SLOT = 1 << 20;
const SIZES = [0, 1, 5000, SLOT, SLOT + 1, 7, 3 * SLOT, SLOT - 1, 100];

test('batches of any size cross both ways whole, in order with other messages, though their memory is used again', async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const memory = channelMemory();
  const [main, matcher] = [mainEnd(port1, memory), matcherEnd(port2, memory)];
  const heard = [];
  matcher.listen(({ kind, commands }) => {
    matcher.post(kind === 'batch' ? { kind: 'durable', record: commands } : { kind: 'probe' });
    commands?.fill(255);
  });
  let [sent, durable] = [0, 0];
  const send = () => {
    const commands = new Uint8Array(SIZES[sent]).fill(++sent);
    main.post({ kind: 'batch', time: 0, commands, runs: [] });
    main.post({ kind: 'alive' });
    commands.fill(255);
  };
  main.listen((message) => {
    heard.push(message);
    if (message.kind === 'durable' && ++durable + BATCHES_IN_FLIGHT <= SIZES.length) send();
    if (heard.length === 2 * SIZES.length) port1.close();
  });
  while (sent < BATCHES_IN_FLIGHT) send();
  await once(port1, 'close');

  const described = heard.map(({ kind, record }) => (record ? [record.length, ...new Set(record)] : kind));
  expect(described).toEqual(SIZES.flatMap((size, index) => [size === 0 ? [0] : [size, index + 1], 'probe']));
});
