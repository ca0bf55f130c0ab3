// Reads an option chain in any of the layouts of docs/chains.md.
import { FILE_LIMITS } from '../files/file-limits.ts';
import { readText } from '../files/text-file.ts';
import { isJson, parseJsonChain } from './chain-json.ts';
import { parseTableChain } from './chain-table.ts';
import type { Chain, Series } from './series.ts';

export function parseDatedChain(text: string, file: string): Chain {
  return isJson(text) ? parseJsonChain(text, file) : parseTableChain(text, file);
}

export function readDatedChain(path: string): Chain {
  return parseDatedChain(readText(path, FILE_LIMITS.chain), path);
}

export function parseChain(text: string, file: string): Series[] {
  return parseDatedChain(text, file).series;
}

export function readChain(path: string): Series[] {
  return readDatedChain(path).series;
}
