// Reads YAML at a bounded cost. The library sets no limit on size or depth, and its own checks of duplicate keys and
// of aliases take quadratic time.
import { quoted } from '@legwork/protocol';
import {
  Composer,
  CST,
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  Schema,
  type YAMLMap,
} from 'yaml';
import { errorAt, type SetupError } from '../errors.ts';
import { FILE_LIMITS, grouped, sizeOf, tooLarge } from '../files/file-limits.ts';

const LIMIT = FILE_LIMITS.venue;
const TOO_DEEP = `this value is nested too deep: the limit is ${LIMIT.depth} levels`;
/** About what a value takes in a file, besides its text. */
const BYTES_PER_NODE = 8;
const MERGE_TAG = 'tag:yaml.org,2002:merge';

export type Path = readonly PropertyKey[];
type Fail = (offset: number, cause: string) => SetupError;

export interface Yaml {
  /** Every scalar in it is text. */
  value: unknown;
  /** The line of the deepest part of the path that the file has. */
  lineOf(path: Path): number;
}

/** A node with its aliases written out. */
interface Extent {
  bytes: number;
  depth: number;
}

function* tokensOf(text: string, parser: Parser, fail: Fail): Generator<CST.Token> {
  let [count, collections, lastOpened] = [0, 0, -1];
  for (const lexeme of new Lexer().lex(text)) {
    // Each escape in a quoted value can be a fault of its own.
    count += lexeme.startsWith('"') ? lexeme.split('\\', LIMIT.tokens).length : 1;
    if (count > LIMIT.tokens)
      throw fail(parser.offset, `the file has too many YAML tokens: the limit is ${grouped(LIMIT.tokens)}`);
    yield* parser.next(lexeme);
    if (parser.stack.length > LIMIT.depth + 2) throw fail(parser.offset, TOO_DEEP);
    const open = parser.stack.at(-1);
    if (!CST.isCollection(open) || open.offset <= lastOpened) continue;
    lastOpened = open.offset;
    if (++collections > LIMIT.collections)
      throw fail(lastOpened, `the file has too many lists and maps: the limit is ${grouped(LIMIT.collections)}`);
  }
  yield* parser.end();
}

function compose(tokens: Iterable<CST.Token>, length: number, fail: Fail): Document {
  const schema = new Schema({ schema: 'failsafe', resolveKnownTags: true });
  // No setting takes a set, an ordered map or binary data.
  schema.knownTags = Object.fromEntries(Object.entries(schema.knownTags).filter(([tag]) => tag === MERGE_TAG));
  const composer = new Composer({ schema, uniqueKeys: false });
  // The library makes an Error of every fault, and their stacks would cost more than the file.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const [document, second] = composer.compose(tokens, true, length) as Iterable<Document.Parsed>;
    const fault = document?.errors[0] ?? (second ? undefined : document?.warnings[0]);
    if (fault) throw fail(fault.pos[0], fault.message.replace(/^(.{0,200}).*/s, '$1').replace(/\n.*/s, ''));
    if (second)
      throw fail(second.range[0], 'the file holds more than one document; a line of --- starts a new YAML document');
    return document as Document;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Checks a document's nodes, and puts in place of each alias the node that it names. */
class Resolver {
  private readonly fail: Fail;
  private readonly anchors = new Map<string, Node>();
  /** Of the anchored nodes that have ended. */
  private readonly extents = new Map<Node, Extent>();
  private aliasedBytes = 0;

  constructor(fail: Fail) {
    this.fail = fail;
  }

  /** Adds the node to the extent of its `parent`. */
  resolve(node: unknown, parent: Extent): unknown {
    if (!isNode(node)) return node;
    const [target, extent] = isAlias(node) ? this.follow(node, node.source) : [node, this.enter(node)];
    if (extent.depth > LIMIT.depth) throw this.failAt(node, TOO_DEEP);
    parent.bytes += extent.bytes;
    parent.depth = Math.max(parent.depth, extent.depth + 1);
    return target;
  }

  private follow(alias: Node, name: string): [Node, Extent] {
    const target = this.anchors.get(name);
    if (!target) throw this.failAt(alias, `the alias ${quoted(name)} has no anchor before it`);
    const extent = this.extents.get(target);
    if (!extent) throw this.failAt(alias, `the alias ${quoted(name)} is inside its own anchor`);
    this.aliasedBytes += extent.bytes;
    if (this.aliasedBytes > LIMIT.bytes)
      throw this.failAt(alias, `the aliases stand for too much text: the limit is ${sizeOf(LIMIT)} in all`);
    return [target, extent];
  }

  private enter(node: Node): Extent {
    const extent = { bytes: BYTES_PER_NODE, depth: 0 };
    if (node.anchor) this.anchors.set(node.anchor, node);
    if (isCollection(node) && node.items.length > LIMIT.entries)
      throw this.failAt(node, `this list or map has too many entries: the limit is ${grouped(LIMIT.entries)}`);
    if (isMap(node)) this.enterMap(node, extent);
    else if (isSeq(node)) node.items = node.items.map((item) => this.resolve(item, extent));
    else if (isScalar(node) && typeof node.value === 'string') {
      if (node.value.length > LIMIT.valueLength)
        throw this.failAt(node, `the value is too long: the limit is ${grouped(LIMIT.valueLength)} characters`);
      extent.bytes += node.value.length;
    }
    if (node.anchor) this.extents.set(node, extent);
    return extent;
  }

  private enterMap({ items }: YAMLMap, extent: Extent): void {
    const keys = new Set<unknown>();
    for (const pair of items) {
      const written = pair.key as Node;
      const key = this.resolve(written, extent);
      if (!isScalar(key)) throw this.failAt(written, 'a key must be one value, not a list or a map');
      if (keys.has(key.value))
        throw this.failAt(written, 'Map keys must be unique: this key appears earlier in the same map');
      keys.add(key.value);
      pair.key = key;
      pair.value = this.resolve(pair.value, extent);
    }
  }

  private failAt(node: Node, cause: string): SetupError {
    return this.fail(node.range?.[0] ?? 0, cause);
  }
}

function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of path) {
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
    const found = pair?.key ?? (isSeq(node) ? node.items[Number(key)] : undefined);
    if (!isScalar(found)) break;
    offset = found.range?.[0] ?? offset;
    node = pair?.value;
  }
  return offset;
}

/** Throws a SetupError that names the file and the line. */
export function parseYaml(text: string, file: string): Yaml {
  if (text.length > LIMIT.bytes) throw tooLarge(file, LIMIT);
  const lines = new LineCounter();
  lines.addNewLine(0);
  const lineAt = (offset: number): number => Math.max(1, lines.linePos(offset).line);
  const fail: Fail = (offset, cause) => errorAt(file, lineAt(offset), cause);
  const document = compose(tokensOf(text, new Parser(lines.addNewLine), fail), text.length, fail);
  new Resolver(fail).resolve(document.contents, { bytes: 0, depth: 0 });
  try {
    return { value: document.toJS(), lineOf: (path) => lineAt(offsetOf(document, path)) };
  } catch (error) {
    // Such as a merge of something that is not a map.
    throw fail(0, (error as Error).message);
  }
}
