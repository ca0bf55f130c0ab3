import { readFileSync } from 'node:fs';
import { SetupError } from '../errors.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new SetupError(`${path} cannot be read: ${CAUSES[code] ?? message}`);
  }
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
    .replace(/\r*\n|\r/g, '\n')
    .replace(/\cZ\s*$/, '');
}

export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}
