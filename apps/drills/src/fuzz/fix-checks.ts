// What must hold of FIX bytes, whatever was sent.
import assert from 'node:assert/strict';
import { clientDictionary, venueDictionary } from '@legwork/exchange';
import { FramingError, Garbled, type Message, Splitter, type Version, validate } from '@legwork/fix';
import { composeFix, type Dice, type HeardFix } from '@legwork/harness';
import { LIMITS } from '@legwork/protocol';
import { OddFix } from './fix-inputs.ts';
import { damaged } from './inputs.ts';

const CLIENT_DICTIONARIES = { '4.4': clientDictionary('4.4'), '4.2': clientDictionary('4.2') };

/** A client that validates would take each of them. `fixReader` has checked their lengths and checksums. */
export function assertValid(version: string, heard: readonly HeardFix[]): void {
  for (const { fields, text } of heard) {
    const splitter = new Splitter(Infinity);
    splitter.push(Buffer.from(fields.map(([tag, value]) => `${tag}=${value}\x01`).join(''), 'latin1'));
    const message = splitter.next();
    assert(message && !(message instanceof Garbled), `the venue sent a garbled message: ${text}`);
    const fault = validate(message, CLIENT_DICTIONARIES[version as Version])?.text ?? message.unlisted;
    assert(!fault, `the venue sent a message that is not valid (${fault}): ${text}`);
  }
}

/** In any chunks, the messages before the damage are all found, and whatever is found can be judged. */
export function fixFraming(dice: Dice): boolean {
  const version = dice.pick(['4.4', '4.2'] as const);
  const odd = new OddFix(dice, version);
  const login = { version, senderCompId: 'FIRM', targetCompId: 'VENUE' };
  const sound = Array.from({ length: dice.below(3) }, (_, index) => composeFix(login, '0', index + 1, ''));
  const { type, body } = dice.chance(0.5) ? odd.request() : odd.other();
  const last = composeFix(login, type, sound.length + 1, body);
  const stream = Buffer.concat([...sound, dice.chance(0.7) ? damaged(dice, last) : last]);
  const [splitter, found] = [new Splitter(LIMITS.frameBytes), [] as Message[]];
  try {
    for (let at = 0, end = 1; at < stream.length; at = end, end += 1 + dice.below(80)) {
      splitter.push(stream.subarray(at, end));
      for (let next = splitter.next(); next; next = splitter.next()) if (!(next instanceof Garbled)) found.push(next);
    }
  } catch (error) {
    if (!(error instanceof FramingError)) throw error;
  }
  assert.deepEqual(
    found.slice(0, sound.length).map((message) => message.whole(34)),
    sound.map((_, index) => index + 1),
  );
  return found.slice(sound.length).some((message) => !validate(message, venueDictionary(version)));
}
