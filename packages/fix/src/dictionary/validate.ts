import { Fields, type Message } from '../framing/message.ts';
import type { Dictionary, Layout, Slot } from './dictionary.ts';
import { isSessionType, isStandardTag, isStandardType } from './session-messages.ts';

/** The values of SessionRejectReason (373). 4.2 has none above 11. */
export const REJECT_REASONS = {
  badTag: 0,
  missing: 1,
  notForThisType: 2,
  empty: 4,
  badValue: 5,
  badFormat: 6,
  compId: 9,
  sendingTime: 10,
  badType: 11,
  repeated: 13,
  outOfOrder: 14,
  groupOrder: 15,
  groupCount: 16,
} as const;

/** Why a readable message is rejected. */
export interface Fault {
  reason: keyof typeof REJECT_REASONS;
  tag?: number;
  text: string;
}

/** One pass over a message's fields. */
class Walk {
  private readonly message: Message;
  private readonly dictionary: Dictionary;
  private readonly layout: Layout;
  private at = 0;

  constructor(message: Message, dictionary: Dictionary, layout: Layout) {
    this.message = message;
    this.dictionary = dictionary;
    this.layout = layout;
  }

  wholeMessage(): Fault | undefined {
    const { message, layout } = this;
    const { tags } = message;
    let isInBody = false;
    while (this.at < tags.length) {
      const tag = tags[this.at] as number;
      const slot = layout.slots.get(tag);
      let fault: Fault | undefined;
      if (slot === undefined) fault = this.stranger(tag);
      else if (slot.isHeader && isInBody) fault = this.fault('outOfOrder', tag, 'belongs in the header');
      else if (message.indexOf(tag) < this.at) fault = this.fault('repeated', tag, 'appears more than once');
      else {
        isInBody ||= !slot.isHeader;
        fault = this.field(slot, message);
      }
      if (fault !== undefined) return fault;
    }
    return this.required(layout, message);
  }

  /** What to do about a tag that it does not list is the application's choice. */
  private stranger(tag: number): Fault | undefined {
    const { message, dictionary } = this;
    if (this.layout.nested.has(tag)) return this.fault('groupOrder', tag, 'is outside its group');
    if (tag > 0 && !isSessionType(message.type)) {
      message.unlisted ??= tag;
      this.at++;
      return undefined;
    }
    return isStandardTag(dictionary.version, tag)
      ? this.fault('notForThisType', tag, 'is not taken in this type of message')
      : this.fault('badTag', tag, `is not a tag of FIX ${dictionary.version}`);
  }

  private field(slot: Slot, owner: Fields): Fault | undefined {
    const { tag, values, group } = slot;
    const value = this.message.values[this.at++] as string;
    if (value.length === 0) return this.fault('empty', tag, 'has no value');
    if (value.length > slot.longest) return this.fault('badValue', tag, `is longer than ${slot.longest} bytes`);
    if (!slot.fits(value)) return this.fault('badFormat', tag, `is not in the format ${slot.format}`);
    if (values !== undefined && !values.includes(value))
      return this.fault('badValue', tag, `must be one of ${values.join(' ')}, not ${value}`);
    if (group === undefined) return undefined;
    const entries: Fields[] = [];
    owner.groups ??= new Map();
    owner.groups.set(tag, entries);
    const fault = this.entries(group, entries);
    if (fault !== undefined || entries.length === Number(value)) return fault;
    return this.fault('groupCount', tag, `is ${value}, and ${entries.length} entries follow`);
  }

  /** Each entry starts with the same tag as the first. The order of its other tags is free. */
  private entries(group: Layout, entries: Fields[]): Fault | undefined {
    const { tags, values } = this.message;
    let entry: Fields | undefined;
    while (this.at < tags.length) {
      const tag = tags[this.at] as number;
      const slot = group.slots.get(tag);
      if (slot === undefined && (this.layout.slots.has(tag) || this.layout.nested.has(tag))) break;
      if (slot !== undefined) {
        if (entry === undefined || tag === entry.tags[0]) {
          entry = new Fields();
          entries.push(entry);
        } else if (entry.tags.includes(tag)) return this.fault('groupOrder', tag, 'is twice in one entry of its group');
        entry.tags.push(tag);
        entry.values.push(values[this.at] as string);
      }
      const fault = slot === undefined ? this.stranger(tag) : this.field(slot, entry as Fields);
      if (fault !== undefined) return fault;
    }
    for (const each of entries) {
      const fault = this.required(group, each);
      if (fault !== undefined) return fault;
    }
    return undefined;
  }

  private required({ required }: Layout, fields: Fields): Fault | undefined {
    for (const tag of required) if (fields.indexOf(tag) < 0) return this.fault('missing', tag, 'is required');
    return undefined;
  }

  private fault(reason: Fault['reason'], tag: number, problem: string): Fault {
    return { reason, tag, text: `${this.dictionary.nameOf(tag)} ${problem}` };
  }
}

/** Checks a message, and finds its groups. Of a standard type that the dictionary lacks, it checks only the header. */
export function validate(message: Message, dictionary: Dictionary): Fault | undefined {
  const layout = dictionary.messages.get(message.type);
  if (layout === undefined && !isStandardType(dictionary.version, message.type))
    return { reason: 'badType', text: `MsgType (35) is not a type of FIX ${dictionary.version}` };
  return new Walk(message, dictionary, layout ?? dictionary.header).wholeMessage();
}
