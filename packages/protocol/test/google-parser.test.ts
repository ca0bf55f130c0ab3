import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import protobuf from 'protobufjs';
import { expect, test } from 'vitest';
import { needs, PROTOC } from '../../../test/support/needs.ts';
import { PYTHON, pythonModules } from '../../../test/support/python.ts';
import { isCase, isOptional } from '../generator/fields.ts';
import * as exported from '../src/index.ts';
import { oddEncodings, schema } from './support/odd-encodings.ts';

const protocol = { ...exported };
const SCRIPT = fileURLToPath(new URL('support/google-parser.py', import.meta.url));
const hex = (bytes) => Buffer.from(bytes).toString('hex');

function byGoogle(name, messages) {
  const input = messages.map((bytes) => `${hex(bytes)}\n`).join('');
  const options = { input, env: { ...process.env, PYTHONPATH: pythonModules() }, maxBuffer: 1 << 26 };
  return JSON.parse(execFileSync(PYTHON.path, ['-B', SCRIPT, name], options));
}

/** As google-parser.py prints it: the fields that are set, by number. */
function fieldsOf(type, message) {
  const convert = ({ resolvedType }, value) => {
    if (resolvedType instanceof protobuf.Enum) return String(protocol[`${resolvedType.name}s`].indexOf(value));
    return resolvedType ? fieldsOf(resolvedType, value) : typeof value === 'number' ? String(value) : value;
  };
  const entries = type.fieldsArray.flatMap((field) => {
    const value = isCase(field) ? (message.kind === field.name ? message.body : undefined) : message[field.name];
    if (field.repeated) return value.length > 0 ? [[field.id, value.map((item) => convert(field, item))]] : [];
    const isUnset = value === undefined || (!isOptional(field) && [0, '', false, 'UNSPECIFIED'].includes(value));
    return isUnset ? [] : [[field.id, convert(field, value)]];
  });
  return Object.fromEntries(entries);
}

/** Checks that each message is either refused or read as Google reads it, and returns the refusals. */
function faultsAmong(name, messages) {
  const theirs = byGoogle(name, messages);
  return messages.flatMap((bytes, index) => {
    const reader = new protocol.Reader(bytes);
    const message = protocol[name].read(reader, bytes.length);
    const fault = protocol.faultIn(name, reader, 0, bytes.length);
    if (fault === undefined) expect(fieldsOf(schema.lookupType(name), message), hex(bytes)).toEqual(theirs[index]);
    return fault ?? [];
  });
}

needs(PROTOC, PYTHON).describe.each(['ClientMessage', 'FeedRequest'])("Google's parser and %s", (name) => {
  test('agree on odd encodings, and none is refused', () => {
    expect(faultsAmong(name, oddEncodings(name, 3000, false))).toEqual([]);
  });

  test('agree on whatever is not refused, among faulty ones', () => {
    const faults = faultsAmong(name, oddEncodings(name, 3000, true));
    expect(faults.length).toBeLessThan(2000);
    for (const kind of [/has wire type/, /is sent 2 times/, /is not below 2\^53/])
      expect(faults).toContainEqual(expect.stringMatching(kind));
  });
});
