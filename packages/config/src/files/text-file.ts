import { closeSync, openSync, readSync } from 'node:fs';
import { SetupError } from '../errors.ts';
import { type FileLimit, tooLarge } from './file-limits.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

const STANDARD_INPUT = 0;

/** It counts what it reads, since a pipe or a device has no size to ask for. */
function readAtMost(descriptor: number, most: number): Buffer {
  const bytes = Buffer.allocUnsafe(most);
  let length = 0;
  for (let read = -1; read !== 0 && length < most; length += read)
    read = readSync(descriptor, bytes, length, most - length, null);
  return Buffer.from(bytes.subarray(0, length));
}

function readSource(source: string | typeof STANDARD_INPUT, name: string, limit: FileLimit): Buffer {
  let descriptor = STANDARD_INPUT;
  let bytes: Buffer;
  try {
    if (source !== STANDARD_INPUT) descriptor = openSync(source, 'r');
    bytes = readAtMost(descriptor, limit.bytes + 1);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new SetupError(`${name} cannot be read: ${CAUSES[code] ?? message}`);
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
  if (bytes.length > limit.bytes) throw tooLarge(name, limit);
  return bytes;
}

export function readBytes(path: string, limit: FileLimit): Buffer {
  return readSource(path, path, limit);
}

/** By its byte-order mark, or else by where the zero bytes of its first characters fall. */
function utf16Order([first, second, third, fourth]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (second === 0 && fourth === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && third === 0) ? 'utf-16be' : undefined;
}

/** Text as editors and spreadsheets save it. A code page is not guessed: its letters become U+FFFD, for a reader to refuse. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const magic = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (magic === '504b0304' || magic === 'd0cf11e0')
    throw new SetupError(`${name} is a workbook or an archive; save it as text, such as CSV`);
  const text = new TextDecoder(utf16Order(bytes) ?? 'utf-8').decode(bytes);
  if (text.includes('\0')) throw new SetupError(`${name} is not text in UTF-8 or UTF-16`);
  return text
    .replace(/^\ufeff+/, '')
    .replace(/(?<!\r)\r+\n/g, '\n')
    .replaceAll('\r', '\n')
    .replace(/\cZ\s*$/, '');
}

export function readText(path: string, limit: FileLimit): string {
  return decodeText(readBytes(path, limit), path);
}

export function readStandardInput(limit: FileLimit): string {
  return decodeText(readSource(STANDARD_INPUT, 'standard input', limit), 'standard input');
}
