// Protobuf by hand, as lists of bytes, for the encodings that no codec writes.

/** A negative number takes ten bytes. `length` pads it with bytes that add nothing. */
export function varint(value, length = 1) {
  const bytes = [];
  let rest = value < 0 ? BigInt.asUintN(64, BigInt(value)) : BigInt(value);
  for (; rest > 127n || bytes.length + 1 < length; rest >>= 7n) bytes.push(Number(rest & 127n) | 128);
  return [...bytes, Number(rest)];
}

export const tag = (field, wireType, length = 1) => varint(field * 8 + wireType, length);
export const delimited = (bytes, length = 1) => [...varint(bytes.length, length), ...bytes];
export const number = (field, value) => [...tag(field, 0), ...varint(value)];
export const fixed32 = (field, byte) => [...tag(field, 5), byte, 0, 0, 0];
export const block = (field, ...parts) => [...tag(field, 2), ...delimited(parts.flatMap((part) => [...part]))];
export const group = (field, ...parts) => [...tag(field, 3), ...parts.flat(), ...tag(field, 4)];
