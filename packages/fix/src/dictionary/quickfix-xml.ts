// A dictionary in the form that QuickFIX and its relatives load. Without one they cannot read a repeating group.
import type { Dictionary, Slot } from './dictionary.ts';
import type { FieldSpec } from './formats.ts';
import { isSessionType } from './session-messages.ts';

const CHECKSUM = 10;

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => ` ${line}`);
}

function element(name: string, attributes: string, children: readonly string[] = []): string[] {
  const start = attributes ? `${name} ${attributes}` : name;
  return children.length === 0 ? [`<${start}/>`] : [`<${start}>`, ...indented(children), `</${name}>`];
}

function slotLines({ name, isRequired, group }: Slot): string[] {
  const attributes = `name="${name}" required="${isRequired ? 'Y' : 'N'}"`;
  return element(group ? 'group' : 'field', attributes, [...(group?.slots.values() ?? [])].flatMap(slotLines));
}

function fieldLines(tag: number, { name, format, values = [] }: FieldSpec): string[] {
  const enums = values.flatMap((value) => element('value', `enum="${value}" description="VALUE_${value}"`));
  return element('field', `number="${tag}" name="${name}" type="${format === 'TEXT' ? 'STRING' : format}"`, enums);
}

export function quickfixXml({ version, fields, header, messages }: Dictionary): string {
  const used = new Set([...messages.values()].flatMap(({ slots, nested }) => [...slots.keys(), ...nested]));
  const messageLines = [...messages].flatMap(([type, { name, slots }]) =>
    element(
      'message',
      `name="${name}" msgtype="${type}" msgcat="${isSessionType(type) ? 'admin' : 'app'}"`,
      [...slots.values()].filter(({ isHeader }) => !isHeader).flatMap(slotLines),
    ),
  );
  const tags = [...used.add(CHECKSUM)].sort((a, b) => a - b);
  const lines = element('fix', `type="FIX" major="4" minor="${version.slice(2)}" servicepack="0"`, [
    ...element('header', '', [...header.slots.values()].flatMap(slotLines)),
    ...element('messages', '', messageLines),
    ...element('trailer', '', element('field', 'name="CheckSum" required="Y"')),
    ...element('components', ''),
    ...element(
      'fields',
      '',
      tags.flatMap((tag) => fieldLines(tag, fields[tag] as FieldSpec)),
    ),
  ]);
  return `${lines.join('\n')}\n`;
}
