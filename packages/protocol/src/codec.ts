import { Reader } from './reader.ts';
import { Writer } from './writer.ts';

/** A message to be written. A field that is left out takes its default. */
export type Init<T> = T extends Uint8Array | string | number | boolean | undefined
  ? T
  : T extends readonly (infer Item)[]
    ? readonly Init<Item>[]
    : T extends { kind: infer Kind; body: infer Body }
      ? { kind: Kind; body: Init<Body> } & { [Key in Exclude<keyof T, 'kind' | 'body'>]?: Init<T[Key]> }
      : { [Key in keyof T]?: Init<T[Key]> };

/** The body that an envelope has for one `kind`. */
export type BodyOf<Envelope, Kind> = Envelope extends { kind: Kind; body: infer Body } ? Body : never;

/** Reads and writes one message type. */
export interface Codec<T> {
  write(writer: Writer, message: Init<T>): void;
  read(reader: Reader, end: number): T;
}

export function encode<T>(codec: Codec<T>, message: Init<T>): Uint8Array<ArrayBuffer> {
  const writer = new Writer();
  codec.write(writer, message);
  return writer.take();
}

export function decode<T>(codec: Codec<T>, bytes: Uint8Array): T {
  return codec.read(new Reader(bytes), bytes.length);
}

/** The message with every field that was left out at its default. */
export function complete<T>(codec: Codec<T>, message: Init<T>): T {
  return decode(codec, encode(codec, message));
}

export function enumNumber(names: readonly string[], name: string): number {
  const number = names.indexOf(name);
  if (number < 0) throw new RangeError(`${JSON.stringify(name)} is not one of ${names.slice(1).join(', ')}`);
  return number;
}
