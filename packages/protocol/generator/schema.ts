import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import protobuf from 'protobufjs';

/** The `legwork.v1` package, as protobufjs reads it. */
export function loadSchema(): protobuf.Namespace {
  const folder = fileURLToPath(new URL('../../../proto', import.meta.url));
  const root = new protobuf.Root();
  root.resolvePath = (_origin: string, target: string): string => join(folder, target);
  const files = readdirSync(join(folder, 'legwork/v1')).map((name) => `legwork/v1/${name}`);
  root.loadSync(files.sort(), { alternateCommentMode: true }).resolveAll();
  return root.lookup('legwork.v1') as protobuf.Namespace;
}
