import type { Version } from '../framing/message.ts';
import { FITS, type FieldSpec, type FieldSpecs, LONGEST_VALUE } from './formats.ts';
import { BUSINESS_REJECT, HEADERS, type MessageSpecs, SESSION_FIELDS, SESSION_MESSAGES } from './session-messages.ts';

/** A field's place in a message, or in a group's entries. */
export interface Slot extends FieldSpec {
  tag: number;
  isRequired: boolean;
  isHeader: boolean;
  fits: (text: string) => boolean;
  longest: number;
  /** Set if the field is a group's count. */
  group: Layout | undefined;
}

export interface Layout {
  /** In the standard's order. */
  slots: Map<number, Slot>;
  required: number[];
  /** The tags of its groups' entries, at any depth. */
  nested: Set<number>;
}

export interface MessageLayout extends Layout {
  name: string;
}

/** The messages that one side of a session takes: the session layer's own, and an application's. */
export class Dictionary {
  readonly version: Version;
  readonly fields: FieldSpecs;
  readonly header: Layout;
  /** By type. Each begins with the header. */
  readonly messages = new Map<string, MessageLayout>();

  constructor(version: Version, fields: FieldSpecs = {}, messages: MessageSpecs = {}) {
    this.version = version;
    this.fields = { ...SESSION_FIELDS, ...fields };
    this.header = this.read(HEADERS[version], true);
    for (const [type, [name, text]] of Object.entries({ ...SESSION_MESSAGES, ...BUSINESS_REJECT, ...messages })) {
      const { header } = this;
      const body = this.read(text, false);
      this.messages.set(type, {
        name,
        slots: new Map([...header.slots, ...body.slots]),
        required: [...header.required, ...body.required],
        nested: new Set([...header.nested, ...body.nested]),
      });
    }
  }

  /** As in "MinQty (110)". */
  nameOf(tag: number): string {
    const name = this.fields[tag]?.name;
    return name === undefined ? `tag ${tag}` : `${name} (${tag})`;
  }

  private read(text: string, isHeader: boolean): Layout {
    return this.readWords(text.match(/\d+\*?\[?|\]/g) ?? [], isHeader);
  }

  /** Takes words up to the bracket that closes this layout. */
  private readWords(words: string[], isHeader: boolean): Layout {
    const layout: Layout = { slots: new Map(), required: [], nested: new Set() };
    for (let word = words.shift(); word !== undefined && word !== ']'; word = words.shift()) {
      const tag = Number.parseInt(word, 10);
      const spec = this.fields[tag];
      if (!spec) throw new RangeError(`tag ${tag} is in a layout, and is not among the fields`);
      const { name, format, values } = spec;
      const group = word.endsWith('[') ? this.readWords(words, isHeader) : undefined;
      const isRequired = word.includes('*');
      const longest = format === 'DATA' || format === 'TEXT' ? Infinity : LONGEST_VALUE;
      layout.slots.set(tag, { tag, name, format, values, isRequired, isHeader, fits: FITS[format], longest, group });
      if (isRequired) layout.required.push(tag);
      for (const inner of group ? [...group.slots.keys(), ...group.nested] : []) layout.nested.add(inner);
    }
    return layout;
  }
}
