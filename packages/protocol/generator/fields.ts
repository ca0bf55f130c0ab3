import protobuf from 'protobufjs';

/** How one value of a field is typed, read and written. `read` and `write` are code. */
export interface ValueCode {
  type: string;
  zero: string;
  wireType: number;
  read: string;
  write: (value: string) => string;
}

function scalar(type: string, zero: string, wireType: number, read: string, method: string): ValueCode {
  return { type, zero, wireType, read, write: (value) => `w.${method}(${value});` };
}

const SCALARS: Record<string, ValueCode> = {
  uint32: scalar('number', '0', 0, 'r.uint32()', 'uint'),
  uint64: scalar('number', '0', 0, 'r.uint()', 'uint'),
  sint32: scalar('number', '0', 0, 'r.sint32()', 'sint'),
  sint64: scalar('number', '0', 0, 'r.sint()', 'sint'),
  fixed64: scalar('number', '0', 1, 'r.fixed64()', 'fixed64'),
  string: scalar('string', "''", 2, 'r.string(end)', 'string'),
  bytes: scalar('Uint8Array', 'NO_BYTES', 2, 'r.block(end)', 'block'),
  bool: { type: 'boolean', zero: 'false', wireType: 0, read: 'r.uint() !== 0', write: () => 'w.byte(1);' },
};

export function valueCode(field: protobuf.Field): ValueCode {
  const resolved = field.resolvedType;
  if (resolved instanceof protobuf.Enum) {
    const write = (value: string): string => `w.byte(numberOf${resolved.name}(${value}));`;
    return { type: resolved.name, zero: "'UNSPECIFIED'", wireType: 0, read: `r.oneOf(${resolved.name}s)`, write };
  }
  if (resolved) {
    const write = (value: string): string =>
      `{ const at = w.open(); write${resolved.name}(w, ${value}); w.close(at); }`;
    return {
      type: resolved.name,
      zero: 'undefined',
      wireType: 2,
      read: `read${resolved.name}(r, r.endOfBlock(end))`,
      write,
    };
  }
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
