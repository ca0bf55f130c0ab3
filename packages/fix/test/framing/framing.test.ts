import { expect, test } from 'vitest';
import { fixReader, frameFix } from '../../../harness/src/connections/raw-fix.ts';
import { Dice } from '../../../harness/src/dice.ts';
import { Composer, FramingError, formatTime, Garbled, parseTime, Splitter } from '../../src/index.ts';

const ENVELOPE = { version: '4.4', sender: 'US', target: 'THEM' };
const STAMP = { number: 1, time: '20260316-14:00:00.000' };

/** What a splitter makes of the chunks: each message's values after BodyLength, or null for what it passes over. */
function split(chunks, limit = 65_536) {
  const [splitter, found] = [new Splitter(limit), []];
  for (const chunk of chunks) {
    splitter.push(chunk);
    for (let next = splitter.next(); next; next = splitter.next())
      found.push(next instanceof Garbled ? null : next.values.slice(2));
  }
  return found;
}

function cutAtRandom(bytes, dice) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
    chunks.push(bytes.subarray(at, at + 1 + dice.below(dice.pick([3, 30, 300]))));
  return chunks;
}

function written(write) {
  const composer = new Composer(8);
  write(composer.begin(ENVELOPE, 'B', STAMP));
  composer.end();
  return fixReader()(composer.take());
}

test('messages are found wherever the stream is cut, and noise between them costs none', () => {
  const dice = new Dice(1);
  const values = Array.from({ length: 300 }, (_, index) => `${index} 8=FIX.4.4 \xff${'x'.repeat(dice.below(1200))}`);
  const noise = () => Buffer.from(dice.pick(['', '', '\r\n', '8=', '8=FI', '10=000\x01', '\x00\xff']), 'latin1');
  const stream = Buffer.concat(values.flatMap((value) => [noise(), frameFix('4.4', `35=B|58=${value}|`)]));
  expect(split(cutAtRandom(stream, dice)).filter(Boolean)).toEqual(values.map((value) => ['B', value]));
});

test('no change of one byte gives another message, and the one after next is still read', () => {
  const [message, later] = [frameFix('4.4', '35=D|11=order|38=10|'), frameFix('4.4', `35=0|58=${'x'.repeat(99)}|`)];
  for (let at = 0; at < message.length; at++)
    for (const change of [1, 2, 8, 128]) {
      const spoilt = Buffer.from(message);
      spoilt[at] ^= change;
      const types = split([spoilt, later, later]).flatMap((values) => values?.[0] ?? []);
      expect(new Set(types), `byte ${at}`).toEqual(new Set(['0']));
    }
});

test('data after its length may hold any byte', () => {
  expect(split([frameFix('4.2', '35=A|95=9|96=a|10=000||98=0|')])).toEqual([['A', '9', 'a\x0110=000\x01', '0']]);
  expect(split([frameFix('4.2', '35=A|95=99|96=a|')])).toEqual([null]);
});

test('a BodyLength over the limit is an error as soon as it has come', () => {
  expect(split([frameFix('4.4', '35=0|')], 5)).toEqual([['0']]);
  expect(() => split([Buffer.from('8=FIX.4.4\x019=6\x01')], 5)).toThrow(FramingError);
});

test('length and checksum are right for a message of any size', () => {
  for (const size of [0, 1, 40, 45, 46, 47, 48, 940, 945, 946, 947, 948, 20_000])
    expect(written((composer) => composer.text(58, 'x'.repeat(size)))[0][58]).toBe('x'.repeat(size) || undefined);
});

test('text cannot end its field', () => {
  expect(written((composer) => composer.text(58, 'a\x0110=000\x01\n€é'))).toMatchObject([
    { 58: 'a\\u000110=000\\u0001\\u000a\\u20acé' },
  ]);
});

test.each([
  [0, '0'],
  [-1, '-0.0001'],
  [12_500, '1.25'],
  [-200_000, '-20'],
  [9_007_199_254_739_999, '900719925473.9999'],
  [Number.MAX_SAFE_INTEGER, '900719925474.0991'],
])('%i ten-thousandths are written as %s', (units, text) => {
  expect(written((composer) => composer.decimal(44, units, 4))[0][44]).toBe(text);
});

test('times are read to the millisecond, and written with three decimals', () => {
  const ms = Date.parse('2026-03-16T14:30:05.123Z');
  expect(formatTime(ms)).toBe('20260316-14:30:05.123');
  const read = (ending) => parseTime(`20260316-14:30:05${ending}`) - ms;
  expect(['', '.1', '.123', '.123999', '.123999999'].map(read)).toEqual([-123, -23, 0, 0, 0]);
  for (const text of [
    '',
    '20260316',
    '20261316-14:30:05',
    '20260316-24:30:05',
    '20260316-14:30:05.',
    '20260316 14:30:05',
  ])
    expect(parseTime(text), text).toBeUndefined();
});
