// Seeded messages of any type, in encodings that protobuf allows and that no usual writer makes.
import protobuf from 'protobufjs';
import { Dice } from '../../../harness/src/dice.ts';
import { isCase } from '../../generator/fields.ts';
import { loadSchema } from '../../generator/schema.ts';
import { block, delimited, fixed32, group, tag, varint } from './wire-bytes.ts';

export const schema = loadSchema();

const SMALL = [0, 1, 2, 127, 128, 300, 2 ** 21, 2 ** 28, 2 ** 31, 2 ** 32 - 1];
const LARGE = [2 ** 32, 2 ** 32 + 1, 1e14, 2 ** 53 - 1];
const HUGE = [2n ** 54n + 1n, 2n ** 63n, -1n];
const TEXTS = ['', 'A', 'é', '\ufeffx', '\0', '😀'.repeat(40)];

class Encoder {
  /** With `isFaulty`, some values do not fit, have the wrong wire type or are split. */
  constructor(seed, isFaulty) {
    this.dice = new Dice(seed);
    this.isFaulty = isFaulty;
  }

  errs() {
    return this.isFaulty && this.dice.chance(0.06);
  }

  /** Google's parser takes five bytes for a tag or a length, and ten for a value. */
  padding(most) {
    return this.dice.chance(0.1) ? 1 + this.dice.below(most) : 1;
  }

  unknown(depth = 0) {
    const field = this.dice.pick([100, 2047, 2 ** 29 - 1]);
    return this.dice.pick([
      () => [...tag(field, 0), ...varint(this.dice.pick([...SMALL, ...HUGE]))],
      () => [...tag(field, 1), ...Array(8).fill(255)],
      () => block(field, [255, 0, 8]),
      () => fixed32(field, 8),
      () => group(field, [8, 9], depth < 3 ? this.unknown(depth + 1) : []),
    ])();
  }

  value({ type, resolvedType }, isBad) {
    const { dice } = this;
    if (resolvedType instanceof protobuf.Type) return delimited(this.message(resolvedType), this.padding(5));
    if (type === 'string') return delimited([...Buffer.from(dice.pick(TEXTS))], this.padding(5));
    const count = Object.keys(resolvedType?.values ?? {}).length;
    const [good, bad] = resolvedType
      ? [[dice.below(count)], [count, 128, -(2 ** 31), ...LARGE, ...HUGE]]
      : type.endsWith('32')
        ? [SMALL, [...LARGE, ...HUGE]]
        : [[...SMALL, ...LARGE, ...(type === 'bool' ? HUGE : [])], HUGE];
    return varint(dice.pick(isBad ? bad : good), this.padding(10));
  }

  once(field, isBad = this.errs()) {
    if (this.errs()) return this.dice.pick([fixed32(field.id, 1), group(field.id)]);
    const wireType = field.type === 'string' || field.resolvedType instanceof protobuf.Type ? 2 : 0;
    if (field.repeated && wireType === 0 && this.dice.chance(0.5))
      return block(field.id, ...Array.from({ length: this.dice.below(4) }, () => this.value(field, isBad)));
    return [...tag(field.id, wireType, this.padding(5)), ...this.value(field, isBad)];
  }

  /** A scalar's earlier value may be anything, since the last one counts. */
  field(field) {
    if (field.repeated) return Array.from({ length: this.dice.below(4) }, () => this.once(field));
    const isScalar = !(field.resolvedType instanceof protobuf.Type);
    const isTwice = isScalar ? this.dice.chance(0.15) : this.errs();
    return [[...(isTwice ? this.once(field, true) : []), ...this.once(field)]];
  }

  /** Each differs from the one before. */
  cases(fields) {
    const chosen = [this.dice.pick(fields)];
    while (this.dice.chance(0.2)) chosen.push(this.dice.pick(fields.filter((field) => field !== chosen.at(-1))));
    return chosen.flatMap((field) => this.field(field).flat());
  }

  message({ fieldsArray }) {
    const { dice } = this;
    const cases = fieldsArray.filter(isCase);
    const parts = fieldsArray.filter((field) => !isCase(field) && dice.chance(0.6)).flatMap((each) => this.field(each));
    if (cases.length > 0) parts.push(this.cases(cases));
    while (dice.chance(0.15)) parts.splice(dice.below(parts.length + 1), 0, this.unknown());
    while (dice.chance(0.3)) parts.push(...parts.splice(dice.below(parts.length), 1));
    return parts.flat();
  }
}

export function oddEncodings(name, count, isFaulty) {
  const encoder = new Encoder(1, isFaulty);
  return Array.from({ length: count }, () => Uint8Array.from(encoder.message(schema.lookupType(name))));
}
