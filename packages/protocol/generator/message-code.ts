import type protobuf from 'protobufjs';
import { byReader, byWriter, docComment, isCase, isOptional, valueCode } from './fields.ts';

const MAX_NUMBER_FIELD_BYTES = 12;

function typeOf(field: protobuf.Field): string {
  const { type, zero } = valueCode(field);
  if (field.repeated) return `${type}[]`;
  return isOptional(field) || zero === 'undefined' ? `${type} | undefined` : type;
}

function declaration(message: protobuf.Type, plain: protobuf.Field[], cases: protobuf.Field[]): string {
  const members = plain.map((field) => `${docComment(field.comment)}${field.name}: ${typeOf(field)};`).join('\n');
  if (cases.length === 0) return `export interface ${message.name} {\n${members}\n}`;
  const variants = cases.map((field) => `| { kind: '${field.name}'; body: ${valueCode(field).type} }`).join('\n');
  return `export type ${message.name} = {\n${members}\n} & (\n${variants}\n| { kind: undefined; body: undefined });`;
}

function writeTag(field: protobuf.Field, wireType = valueCode(field).wireType): string {
  const tag = field.id * 8 + wireType;
  if (tag >= 1 << 14) throw new Error(`${field.fullName}: the generator has no code for so high a number`);
  return tag < 128 ? `b[p++] = ${tag};` : `b[p++] = ${(tag & 127) | 128}; b[p++] = ${tag >> 7};`;
}

function writeField(field: protobuf.Field, reserve: string): string {
  const { zero, wireType, write } = valueCode(field);
  const value = `m.${field.name}`;
  // What has a length reserves for itself, and may use up the room of the numbers after it.
  const again = wireType === 2 ? reserve : '';
  if (field.repeated && wireType === 2) {
    return `if (${value}) for (const item of ${value}) { ${writeTag(field)} ${write('item')} ${again} }`;
  }
  if (field.repeated) {
    const items = `for (const item of ${value}) { ${write('item')} ${reserve} }`;
    return `if (${value}?.length) { ${writeTag(field, 2)} const at = ++p; ${items} ${byWriter('w.close(at);')} ${reserve} }`;
  }
  let present = `${value} !== undefined`;
  if (field.type === 'bytes' || field.type === 'string') present += ` && ${value}.length > 0`;
  else if (!isOptional(field) && zero !== 'undefined') present += ` && ${value} !== ${zero}`;
  return `if (${present}) { ${writeTag(field)} ${write(value)} ${again} }`;
}

function writer(message: protobuf.Type, plain: protobuf.Field[], cases: protobuf.Field[]): string {
  const room = (plain.length + 1) * MAX_NUMBER_FIELD_BYTES;
  const reserve = `if (p + ${room} > b.length) { ${byWriter(`w.reserve(${room});`)} }`;
  // Fields go in the order of their numbers.
  const isLate = (field: protobuf.Field): boolean => cases.some(({ id }) => id < field.id);
  const lines = [reserve, ...plain.filter((field) => !isLate(field)).map((field) => writeField(field, reserve))];
  if (cases.length > 0) {
    const arms = cases.map(
      (field) => `case '${field.name}': ${writeTag(field)} ${valueCode(field).write('m.body')} break;`,
    );
    lines.push(`switch (m.kind) {\n${arms.join('\n')}\n}`);
  }
  if (plain.some(isLate)) lines.push(reserve, ...plain.filter(isLate).map((field) => writeField(field, reserve)));
  return `function write${message.name}(w: Writer, m: Init<${message.name}>): void {
let b = w.bytes, p = w.length, v: number;
${lines.join('\n')}
w.length = p;
}`;
}

function readField(field: protobuf.Field): string {
  const { wireType, zero, read } = valueCode(field);
  const label = `case ${field.id * 8 + wireType}:`;
  const replacing = (local: string): string => `if (${local} !== undefined) r.lossy = true;`;
  if (isCase(field))
    return `${label} ${replacing('kind')} kind = '${field.name}'; ${read((value) => `body = ${value};`)} break;`;
  if (!field.repeated) {
    const check = zero === 'undefined' ? replacing(`$${field.name}`) : '';
    return `${label} ${check} ${read((value) => `$${field.name} = ${value};`)} break;`;
  }
  const push = read((value) => `$${field.name}.push(${value});`);
  const items = `let stop: number; ${byReader('stop = r.endOfBlock(end);')} while (p < stop) { ${push} }`;
  const packed = `case ${field.id * 8 + 2}: { ${items} ${byReader('r.expectAt(stop);')} break; }`;
  return `${label} ${push} break;${wireType === 2 ? '' : `\n${packed}`}`;
}

// Every field is set in one literal, so that all messages of a type have one shape.
function reader(message: protobuf.Type, plain: protobuf.Field[], cases: protobuf.Field[]): string {
  const locals = plain.map((field) => {
    const start = field.repeated ? '[]' : isOptional(field) ? 'undefined' : valueCode(field).zero;
    return `let $${field.name}: ${typeOf(field)} = ${start};`;
  });
  const members = plain.map((field) => `${field.name}: $${field.name}`);
  if (cases.length > 0) {
    locals.push('let kind: string | undefined;', 'let body: unknown;');
    members.push('kind', 'body');
  }
  return `function read${message.name}(r: Reader, end: number): ${message.name} {
${locals.join('\n')}
const b = r.bytes;
let p = r.position, v: number, c: number;
while (p < end) {
let tag = b[p++] as number;
if (tag > 127) { p--; ${byReader('tag = r.uint();')} }
switch (tag) {
${[...plain, ...cases].map(readField).join('\n')}
default: ${byReader('r.skip(tag, end);')}
}
}
r.position = p;
if (p !== end) r.expectAt(end);
return { ${members.join(', ')} } as ${message.name};
}`;
}

export function messageCode(message: protobuf.Type): string {
  const { name } = message;
  const fields = message.fieldsArray.toSorted((a, b) => a.id - b.id);
  const plain = fields.filter((field) => !isCase(field));
  const cases = fields.filter(isCase);
  return [
    docComment(message.comment) + declaration(message, plain, cases),
    writer(message, plain, cases),
    reader(message, plain, cases),
    `export const ${name}: Codec<${name}> = { write: write${name}, read: read${name} };`,
  ].join('\n');
}
