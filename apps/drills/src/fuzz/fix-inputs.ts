// FIX messages with odd values, and with fields that are missing, repeated or out of place.
import { type Dice, type FixTags, fixTime, tagsText } from '@legwork/harness';
import { FUZZED_SYMBOLS, some } from './inputs.ts';

const SYMBOLS = Object.values(FUZZED_SYMBOLS).flat();
const VALUES = [
  ...[
    '',
    ' ',
    '0',
    '-0',
    '-1',
    '00',
    '1',
    '2',
    '7',
    'B',
    'G',
    'Y',
    'N',
    'Z',
    '.',
    '1.',
    '.5',
    '1e3',
    '+1',
    '0x10',
    'NaN',
  ],
  ...['0.00001', '999999', '2147483648', '9007199254740993', '9'.repeat(400), `0.${'0'.repeat(400)}1`],
  ...['\0', '\n', '\xff\xfe', '=', '8=FIX.4.4', '__proto__', 'constructor', 'x'.repeat(65), 'x'.repeat(3000)],
  ...['20260230', '20260417', '99991231', '202604', '202604w9', '20260316-25:00:00', '[N/A]', 'MLEG', 'OPT', 'FUT'],
  ...Object.keys(FUZZED_SYMBOLS),
  ...SYMBOLS,
];
/** Most are tags that the venue knows, in some message or other. None makes a message garbled, as a wrong length would. */
const TAGS = [
  ...[
    1, 15, 18, 21, 22, 37, 38, 40, 41, 44, 47, 48, 54, 55, 58, 59, 76, 77, 99, 110, 126, 146, 167, 200, 201, 202, 205,
  ],
  ...[311, 432, 447, 448, 452, 453, 461, 526, 528, 541, 555, 600, 623, 624, 654, 0, 9999],
];
const ROUTING_TAGS = [50, 57, 97, 115, 116, 128];

export interface OddMessage {
  type: string;
  /** It is never altered, so that the answer can be told. */
  id: string;
  body: string;
  header: FixTags;
}

/** Most values are sensible, so that many requests pass the checks and reach the books. */
export class OddFix {
  private readonly dice: Dice;
  private readonly is44: boolean;
  /** Of the latest orders, for later requests to name. */
  private readonly orders: FixTags[] = [];
  private made = 0;

  constructor(dice: Dice, version: string) {
    this.dice = dice;
    this.is44 = version === '4.4';
  }

  /** One that must get exactly one answer. */
  request(): OddMessage {
    const { dice, is44 } = this;
    const id = `r${++this.made}`;
    const type = dice.pick(['D', 'D', 'D', 'D', 'F', 'G', 'c', ...(is44 ? ['AB', 'AB', 'AC', 'q'] : [])]);
    if (type === 'c') return this.message(type, 320, id, `321=1|${this.legs()}`);
    if (type === 'q') return this.message(type, 11, id, `${this.scope(530)}60=${fixTime()}|`);
    const isNew = type === 'D' || type === 'AB';
    const tags: FixTags = {
      ...this.terms(type),
      ...(!isNew && (dice.pick(this.orders) ?? { 41: 'none' })),
      60: fixTime(),
    };
    if (isNew && this.orders.push({ 41: id, 54: tags[54], 55: tags[55] }) > 20) this.orders.shift();
    return this.message(type, 11, id, tagsText(tags) + (type.length === 2 ? this.legs() : ''));
  }

  /** One that may get any number of answers. 4.2 has few of these types, and must refuse the rest. */
  other(): OddMessage {
    const { dice } = this;
    const id = `o${++this.made}`;
    const how = `263=${dice.below(3)}|`;
    const book = `${how}264=${dice.below(3)}|265=${dice.below(2)}|267=2|269=0|269=${dice.pick([1, 2, 'B'])}|146=1|`;
    const quote = (): string => `299=${dice.below(9)}|${this.symbol()}132=0.05|133=0.95|134=1|135=${dice.below(3)}|`;
    const quotes = some(dice, 3, quote);
    return dice.pick([
      () => this.message('H', 790, id, `11=${dice.pick(this.orders)?.[41]}|54=1|${this.symbol()}`),
      () => this.message('AF', 584, id, this.scope(585)),
      () => this.message('V', 262, `v${dice.below(4)}`, book + this.symbol()),
      () => this.message('e', 324, `e${dice.below(4)}`, how + this.symbol()),
      () => this.message('x', 320, id, `559=${dice.pick([0, 4])}|55=VX|`),
      () => this.message('i', 117, id, `296=1|302=1|295=${quotes.length}|${quotes.join('')}`),
      () => this.message('Z', 117, id, dice.chance(0.5) ? '298=4|' : `298=1|295=1|${this.symbol()}`),
      () => this.message(dice.pick(['8', 'B', 'AE', 'ZZ', '*', 'U1']), 58, id, ''),
    ])();
  }

  /** A session message, whose numbers are near `number`. */
  chatter(number: number): OddMessage {
    const { dice } = this;
    const near = (): number => Math.max(0, number + dice.below(9) - 4);
    return dice.pick([
      () => this.message(dice.pick(['0', '1']), 112, 'test', ''),
      () => this.message('2', 7, String(near()), `16=${dice.pick([0, near(), 999_999])}|`),
      () => this.message('4', 36, String(near()), dice.pick(['', '123=Y|'])),
      () => this.message('3', 45, String(near()), ''),
      () => this.message('A', 98, '0', `108=30|${dice.pick(['', '141=Y|'])}`),
    ])();
  }

  private message(type: string, idTag: number, id: string, body: string): OddMessage {
    const { dice } = this;
    const header = dice.chance(0.1) ? { [dice.pick(ROUTING_TAGS)]: dice.pick(['Y', dice.pick(VALUES)]) } : {};
    return { type, id, header, body: `${idTag}=${id}|${dice.chance(0.4) ? this.altered(body) : body}` };
  }

  private altered(body: string): string {
    const { dice } = this;
    const fields = body.split('|').slice(0, -1);
    for (let changes = 1 + dice.below(2); changes > 0; changes--) {
      const at = dice.below(fields.length);
      const revalue = (): unknown => fields.splice(at, 1, `${fields[at]?.split('=')[0] ?? 58}=${dice.pick(VALUES)}`);
      const add = (): unknown => fields.splice(at, 0, `${dice.pick(TAGS)}=${dice.pick(VALUES)}`);
      const remove = (): string[] => fields.splice(at, 1);
      const repeat = (): unknown => fields.push(...fields.slice(at, at + 1));
      dice.pick([revalue, revalue, add, add, remove, repeat, () => fields.push(...remove())])();
    }
    return fields.map((field) => `${field}|`).join('');
  }

  private symbol(): string {
    return `55=${this.dice.pick(SYMBOLS)}|`;
  }

  private scope(tag: number): string {
    return `${tag}=${this.dice.pick([`1|${this.symbol()}`, '2|311=UX|', '7|'])}`;
  }

  private terms(type: string): FixTags {
    const { dice } = this;
    const named = { 54: 1 + dice.below(2), 55: type.length === 2 ? '[N/A]' : dice.pick(SYMBOLS) };
    if (type === 'F') return named;
    const price = (): string => ((dice.below(20) - 2) / 20).toFixed(2);
    const [orderType, timeInForce] = [dice.pick([2, 2, 2, 2, 1, 4]), dice.pick([0, 0, 0, 1, 3, 4, 6])];
    return {
      ...named,
      21: this.is44 ? undefined : 1,
      38: 1 + dice.below(9),
      40: orderType,
      44: orderType === 1 ? undefined : price(),
      59: timeInForce,
      99: orderType === 4 ? price() : undefined,
      432: timeInForce === 6 ? '20260320' : undefined,
    };
  }

  private legs(): string {
    const { dice } = this;
    const [count, symbol, ratio, side] = this.is44 ? [555, 600, 623, 624] : [146, 311, 319, 54];
    const symbols = dice.pick(Object.values(FUZZED_SYMBOLS)).slice(dice.below(2), 2 + dice.below(3));
    const legs = symbols.map((name) => `${symbol}=${name}|${ratio}=${1 + dice.below(2)}|${side}=${1 + dice.below(2)}|`);
    return `${count}=${legs.length}|${legs.join('')}`;
  }
}
