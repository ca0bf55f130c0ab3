// Judges a message as a validating client would, by QuickFIX's own dictionaries. It shares no code with the server.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REFERENCE_DATA } from '../../../../test/support/needs.ts';

function elementsOf(xml) {
  const open = [{ children: [] }];
  for (const [, closes, kind, text, isEmpty] of xml.matchAll(/<(\/?)(\w+)(.*?)(\/?)>/g)) {
    if (closes) {
      open.pop();
      continue;
    }
    const attributes = [...text.matchAll(/(\w+)=['"](.*?)['"]/g)].map(([, name, value]) => [name, value]);
    const element = { kind, children: [], ...Object.fromEntries(attributes) };
    open.at(-1).children.push(element);
    if (!isEmpty) open.push(element);
  }
  return open[0].children[0].children;
}

function read(version) {
  const xml = readFileSync(join(REFERENCE_DATA.path, 'fix', `FIX${version.replace('.', '')}.xml`), 'utf8');
  const parts = Object.fromEntries(elementsOf(xml).map(({ kind, children }) => [kind, children]));
  const named = (list, name) => list.find((each) => each.name === name);
  const slotsOf = (elements, isNeeded = true) =>
    elements.flatMap(({ kind, name, required, children }) => {
      const isRequired = isNeeded && required === 'Y';
      if (kind === 'component') return slotsOf(named(parts.components, name).children, isRequired);
      const field = named(parts.fields, name);
      const values = field.children.map((value) => value.enum);
      const group = kind === 'group' ? slotsOf(children) : undefined;
      return { tag: Number(field.number), name, type: field.type, values, isRequired, group };
    });
  const [header, trailer] = [slotsOf(parts.header), slotsOf(parts.trailer)];
  return new Map(parts.messages.map((each) => [each.msgtype, [...header, ...slotsOf(each.children), ...trailer]]));
}

const dictionaries = new Map();

/** By type: the slots of a message. */
export function standardMessages(version) {
  if (!dictionaries.has(version)) dictionaries.set(version, read(version));
  return dictionaries.get(version);
}

const FORMATS = [
  [/^(INT|LENGTH|SEQNUM|NUMINGROUP|DAYOFMONTH)$/, /^-?\d+$/],
  [/^(PRICE|QTY|FLOAT|AMT)$/, /^-?(\d+\.?\d*|\.\d+)$/],
  [/^(CHAR|BOOLEAN)$/, /^.$/],
  [/^UTCTIMESTAMP$/, /^\d{8}-\d\d:\d\d:\d\d(\.\d{3})?$/],
];

/** Takes fields for as long as they are among the slots. Those of a group's entry must be in order. */
function walk(fields, slots, isEntry) {
  const seen = [];
  while (fields.length > 0) {
    const [tag, value] = fields[0];
    const index = slots.findIndex((slot) => slot.tag === tag);
    if (index < 0 || (isEntry && index === 0 && seen.length > 0)) break;
    if (seen.includes(index)) throw new Error(`${tag} is repeated`);
    if (isEntry && (seen.length === 0 ? index > 0 : index < seen.at(-1))) throw new Error(`${tag} is out of order`);
    const { type, values, group } = slots[index];
    const [, format = /./] = FORMATS.find(([types]) => types.test(type)) ?? [];
    if (!format.test(value) || (values.length > 0 && !values.includes(value))) throw new Error(`${tag} is "${value}"`);
    seen.push(index);
    fields.shift();
    for (let count = group ? Number(value) : 0; count > 0; count--) walk(fields, group, true);
  }
  const missing = slots.find(
    ({ isRequired }, index) => (isRequired || (isEntry && index === 0)) && !seen.includes(index),
  );
  if (missing) throw new Error(`${missing.tag} is missing`);
}

/** What a standard dictionary has against a message that was heard. Without the reference data, nothing. */
export function standardFault({ 8: beginString, kind, fields }) {
  if (!REFERENCE_DATA.isMet) return undefined;
  const rest = [...fields];
  try {
    walk(rest, standardMessages(beginString.slice(4)).get(kind) ?? [], false);
    return rest.length > 0 ? `${rest[0][0]} is not in this message` : undefined;
  } catch (error) {
    return error.message;
  }
}
