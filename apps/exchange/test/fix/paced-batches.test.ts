import { MessageChannel } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { paced, TURN_BYTES } from '../../src/matching/paced.ts';

const BATCHES = 50;

test('sockets have their turns while each batch that is sent finds the next one waiting', async () => {
  const { port1: matcher, port2: main } = new MessageChannel();
  onTestFinished(() => main.close());
  const post = (index) => matcher.postMessage({ kind: 'durable', index, record: new Uint8Array(TURN_BYTES) });
  let turn = 0;
  const countTurns = () => {
    turn++;
    timer = setImmediate(countTurns);
  };
  let timer = setImmediate(countTurns);
  onTestFinished(() => clearImmediate(timer));

  const heard = [];
  await new Promise((resolve) => {
    const hear = ({ kind, index }) => {
      if (kind === 'stopped') return resolve();
      heard.push({ index, turn });
      return index + 1 < BATCHES ? post(index + 1) : matcher.postMessage({ kind: 'stopped' });
    };
    main.on('message', paced(hear));
    post(0);
  });
  expect(heard.map(({ index }) => index)).toEqual([...Array(BATCHES).keys()]);
  expect(new Set(heard.map(({ turn }) => turn)).size).toBeGreaterThan(BATCHES / 2);
});

test('small batches go on at once, and nothing overtakes one that waits', () => {
  const heard = [];
  const hand = paced(({ kind }) => heard.push(kind));
  for (const size of [100, 100, TURN_BYTES, 100]) hand({ kind: 'durable', record: new Uint8Array(size) });
  hand({ kind: 'stopped' });
  expect(heard).toEqual(['durable', 'durable', 'durable']);
});
