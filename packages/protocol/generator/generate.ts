// Turns proto/ into typed codecs. docs/architecture.md says why they are not pbjs's own static code.
import { mkdirSync, writeFileSync } from 'node:fs';
import protobuf from 'protobufjs';
import { fieldNumbersCode } from './field-numbers.ts';
import { docComment } from './fields.ts';
import { layoutsCode } from './layouts.ts';
import { messageCode } from './message-code.ts';
import { loadSchema } from './schema.ts';

/** An enum becomes a union of its names, less their prefix. */
function enumCode({ name, comment, values, comments }: protobuf.Enum): string {
  const fullNames = Object.keys(values);
  if (fullNames.some((full, index) => values[full] !== index) || fullNames.length > 128) {
    throw new Error(`${name}: values must run from 0, with no gaps, to at most 127`);
  }
  const short = (full: string): string => full.slice((fullNames[0] ?? '').length - 'UNSPECIFIED'.length);
  const names = fullNames.map(short);
  const meanings = Object.fromEntries(
    fullNames.filter((full) => comments[full]).map((full) => [short(full), comments[full]]),
  );
  return `export const ${name}s = ${JSON.stringify(names)} as const;
${docComment(comment)}export type ${name} = (typeof ${name}s)[number];
${name === 'RejectReason' ? `export const ${name}Meanings = ${JSON.stringify(meanings)};` : ''}
export function numberOf${name}(name: ${name}): number {
${names
  .slice(1, 6)
  .map((value, index) => `if (name === '${value}') return ${index + 1};`)
  .join('\n')}
return enumNumber(${name}s, name);
}`;
}

const schema = loadSchema();
const parts = schema.nestedArray.map((item) =>
  item instanceof protobuf.Enum ? enumCode(item) : messageCode(item as protobuf.Type),
);
const notice = '// Generated from proto/legwork/v1 by packages/protocol/generator. Do not edit.';
const header = `${notice}
import { type Codec, enumNumber, type Init } from '../codec.ts';
import type { Reader } from '../reader.ts';
import type { Writer } from '../writer.ts';
const NO_BYTES: Uint8Array = new Uint8Array(0);`;

const folder = new URL('../src/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('messages.ts', folder), `${[header, ...parts].join('\n\n')}\n`);
writeFileSync(new URL('layouts.ts', folder), `${notice}\n${layoutsCode(schema)}\n`);
writeFileSync(new URL('field-numbers.ts', folder), `${notice}\n${fieldNumbersCode(schema)}\n`);
