// The code for one value. It works on the locals `b` (the bytes) and `p` (the position), with `v` and `c` to spare,
// and calls the reader `r` or the writer `w` only for what is rare: V8 inlines few calls, and each costs more than a field.
import protobuf from 'protobufjs';

export interface ValueCode {
  type: string;
  zero: string;
  wireType: number;
  /** `store` gives the statement that keeps a value. */
  read: (store: (value: string) => string) => string;
  write: (value: string) => string;
}

export function byReader(statements: string): string {
  return `r.position = p; ${statements} p = r.position;`;
}

export function byWriter(statements: string): string {
  return `w.length = p; ${statements} b = w.bytes; p = w.length;`;
}

/** Up to four bytes, which leave their number in `v`. A longer one goes to the reader. */
export function readVarint(store: (value: string) => string, method = 'uint()', value = 'v'): string {
  const next = (shift: number): string => `c = b[p++] as number; v |= (c & 127) << ${shift};`;
  return `c = b[p++] as number; v = c & 127;
if (c > 127) { ${next(7)} if (c > 127) { ${next(14)} if (c > 127) { ${next(21)} } } }
if (c > 127) { p -= 4; ${byReader(store(`r.${method}`))} } else ${store(value)}`;
}

const WRITE_V = 'for (; v > 127; v >>= 7) b[p++] = v | 128; b[p++] = v;';

function varint(method: string, isSigned: boolean): ValueCode {
  const [largest, encoded, decoded] = isSigned
    ? ['0x3fffffff', 'v <<= 1;', '(v >> 1) ^ ((v << 31) >> 31)']
    : ['0x7fffffff', '', 'v'];
  return {
    type: 'number',
    zero: '0',
    wireType: 0,
    read: (store) => readVarint(store, `${method}()`, decoded),
    write: (value) =>
      `v = ${value}; if ((v & ${largest}) === v) { ${encoded} ${WRITE_V} } else { ${byWriter(`w.${isSigned ? 'sint' : 'uint'}(v);`)} }`,
  };
}

function called(
  type: string,
  zero: string,
  wireType: number,
  read: string,
  write: (value: string) => string,
): ValueCode {
  return { type, zero, wireType, read: (store) => byReader(store(read)), write: (value) => byWriter(write(value)) };
}

const SCALARS: Record<string, ValueCode> = {
  uint32: varint('uint32', false),
  uint64: varint('uint', false),
  sint32: varint('sint32', true),
  sint64: varint('sint', true),
  fixed64: called('number', '0', 1, 'r.fixed64()', (value) => `w.fixed64(${value});`),
  string: called('string', "''", 2, 'r.string(end)', (value) => `w.string(${value});`),
  bytes: called('Uint8Array', 'NO_BYTES', 2, 'r.block(end)', (value) => `w.block(${value});`),
  bool: {
    type: 'boolean',
    zero: 'false',
    wireType: 0,
    read: (store) => readVarint(store, 'uint() !== 0', 'v !== 0'),
    write: () => 'b[p++] = 1;',
  },
};

/** A value that this version does not know reads as UNSPECIFIED. */
function enumValue({ name }: protobuf.Enum): ValueCode {
  return {
    type: name,
    zero: "'UNSPECIFIED'",
    wireType: 0,
    read: (store) =>
      `c = b[p] as number; if (c < ${name}s.length) { p++; ${store(`${name}s[c] as ${name}`)} } else { ${byReader(store(`r.oneOf(${name}s)`))} }`,
    write: (value) => `b[p++] = numberOf${name}(${value});`,
  };
}

function messageValue(name: string): ValueCode {
  const read = `c = b[p] as number; r.position = p;
if (c < 128 && p + c < end) { r.position = p + 1; p += c + 1; } else p = r.endOfBlock(end);`;
  return {
    type: name,
    zero: 'undefined',
    wireType: 2,
    read: (store) => `${read} ${store(`read${name}(r, p)`)}`,
    write: (value) => `w.length = ++p; write${name}(w, ${value}); w.close(p); b = w.bytes; p = w.length;`,
  };
}

export function valueCode(field: protobuf.Field): ValueCode {
  const resolved = field.resolvedType;
  if (resolved) return resolved instanceof protobuf.Enum ? enumValue(resolved) : messageValue(resolved.name);
  const code = SCALARS[field.type];
  if (!code || field.map) throw new Error(`${field.fullName}: the generator has no code for this type`);
  return code;
}

export function isOptional(field: protobuf.Field): boolean {
  return field.options?.proto3_optional === true;
}

/** Whether the field is a case of its message's `oneof body`. */
export function isCase(field: protobuf.Field): boolean {
  return field.partOf !== null && !isOptional(field);
}

export function docComment(comment: string | null | undefined): string {
  return comment ? `/** ${comment.replaceAll('\n', ' ')} */\n` : '';
}
