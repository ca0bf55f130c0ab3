// The two ends of the channel between the main thread and the matching thread.
import type { MessagePort, Worker } from 'node:worker_threads';
import type { FromMatcher, Port, ToMatcher } from './messages.ts';
import { newSlots, Slots } from './shared-slots.ts';

/** A batch's message, while its bytes may be in a slot. */
type Sent<Field extends string> = Record<Field, number | Uint8Array>;

export interface ChannelMemory {
  commands: SharedArrayBuffer;
  records: SharedArrayBuffer;
}

export function channelMemory(): ChannelMemory {
  return { commands: newSlots(), records: newSlots() };
}

export function mainEnd(port: MessagePort | Worker, memory: ChannelMemory): Port<FromMatcher, ToMatcher> {
  const [commands, records] = [new Slots(memory.commands), new Slots(memory.records)];
  return {
    post(message) {
      if (message.kind === 'batch') (message as Sent<'commands'>).commands = commands.put(message.commands);
      port.postMessage(message);
    },
    listen: (hear) =>
      void port.on('message', (message: FromMatcher) => {
        if (message.kind === 'durable') message.record = records.take(message.record);
        hear(message);
      }),
  };
}

export function matcherEnd(port: MessagePort, memory: ChannelMemory): Port<ToMatcher, FromMatcher> {
  const [commands, records] = [new Slots(memory.commands), new Slots(memory.records)];
  return {
    post(message) {
      if (message.kind === 'durable') (message as Sent<'record'>).record = records.put(message.record);
      port.postMessage(message);
    },
    listen: (hear) =>
      void port.on('message', (message: ToMatcher) => {
        if (message.kind === 'batch') message.commands = commands.take(message.commands);
        hear(message);
      }),
  };
}
