// FIX by hand, for tests and drills. It shares no code with the server, so that the two cannot be wrong together.
import { RawSocket } from './raw-connection.ts';

export interface FixLogin {
  url: string;
  version: string;
  senderCompId: string;
  targetCompId: string;
  secret?: string;
}

/** A message that was heard. Each tag gives its first value. */
export interface HeardFix {
  [tag: number]: string | undefined;
  /** Its MsgType. */
  kind: string;
  /** All of it, with | for the byte that ends a field. */
  text: string;
  fields: [tag: number, value: string][];
}

/** A value that is undefined leaves its tag out. */
export type FixTags = Record<number, string | number | undefined>;

export function fixTime(ms = Date.now()): string {
  return new Date(ms).toISOString().replace(/-|Z/g, '').replace('T', '-');
}

export function fixTimeMs(time: string): number {
  return Date.parse(time.replace(/^(\d{4})(\d\d)(\d\d)-(.*)/, '$1-$2-$3T$4Z'));
}

export function isSessionKind(kind: string): boolean {
  return /^[0-5A]$/.test(kind);
}

function checksum(text: string): string {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum += text.charCodeAt(at);
  return String(sum % 256).padStart(3, '0');
}

/** `body` runs from 35 on, with | after each field. */
export function frameFix(version: string, body: string): Buffer {
  const start = `8=FIX.${version}|9=${body.length}|${body}`.replaceAll('|', '\x01');
  return Buffer.from(`${start}10=${checksum(start)}\x01`, 'latin1');
}

export function tagsText(tags: FixTags | string): string {
  if (typeof tags === 'string') return tags === '' || tags.endsWith('|') ? tags : `${tags}|`;
  return Object.entries(tags).reduce(
    (text, [tag, value]) => (value === undefined ? text : `${text}${tag}=${value}|`),
    '',
  );
}

export function composeFix(
  login: Omit<FixLogin, 'url'>,
  type: string,
  number: number,
  body: FixTags | string,
  header: FixTags = {},
): Buffer {
  const all = { 34: number, 49: login.senderCompId, 52: fixTime(), 56: login.targetCompId, ...header };
  return frameFix(login.version, `35=${type}|${tagsText(all)}${tagsText(body)}`);
}

export function logonTags({ version, secret }: Omit<FixLogin, 'url'>, seconds = 30): FixTags {
  const password = version === '4.2' ? { 95: secret?.length, 96: secret } : { 554: secret };
  return { 98: 0, 108: seconds, ...password };
}

/** Returns a function that is given each chunk. It throws at a message whose length or checksum is wrong. */
export function fixReader(): (bytes: Uint8Array) => HeardFix[] {
  let rest = '';
  return (bytes) => {
    const heard: HeardFix[] = [];
    rest += Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    for (let end = rest.indexOf('\x0110=') + 8; end > 7 && end <= rest.length; end = rest.indexOf('\x0110=') + 8) {
      const whole = rest.slice(0, end);
      rest = rest.slice(end);
      const fields = whole
        .slice(0, -1)
        .split('\x01')
        .map((field): [number, string] => [Number.parseInt(field, 10), field.slice(field.indexOf('=') + 1)]);
      const message: HeardFix = { kind: fields[2]?.[1] ?? '', text: whole.replaceAll('\x01', '|'), fields };
      for (const [tag, value] of fields) message[tag] ??= value;
      const bodyLength = end - 7 - whole.indexOf('\x0135=') - 1;
      if (Number(message[9]) !== bodyLength || message[10] !== checksum(whole.slice(0, -7)))
        throw new Error(`garbled: ${message.text}`);
      heard.push(message);
    }
    return heard;
  };
}

/** The entries of a group, each as its tags. It ends at the first tag that is not among `tags`, whose first starts an entry. */
export function fixGroup({ fields }: HeardFix, count: number, tags: readonly number[]): Record<number, string>[] {
  const entries: Record<number, string>[] = [];
  const start = fields.findIndex(([tag]) => tag === count);
  for (const [tag, value] of start < 0 ? [] : fields.slice(start + 1)) {
    if (!tags.includes(tag)) break;
    if (tag === tags[0]) entries.push({});
    Object.assign(entries.at(-1) ?? {}, { [tag]: value });
  }
  return entries;
}

/** A FIX connection that numbers what it is told to send, and does nothing else by itself. */
export class RawFix extends RawSocket<HeardFix> {
  readonly login: FixLogin;
  /** Of the next message. */
  number: number;
  private taken = 0;

  constructor(login: FixLogin, number = 1) {
    super(login.url, fixReader());
    this.login = login;
    this.number = number;
  }

  /** A header that gives 34 uses up no number. */
  compose(type: string, body: FixTags | string = '', header: FixTags = {}): Buffer {
    return composeFix(this.login, type, 34 in header ? 0 : this.number++, body, header);
  }

  send(type: string, body: FixTags | string = '', header: FixTags = {}): Promise<unknown> {
    return this.write(this.compose(type, body, header));
  }

  /** Resolves with the answer, or with nothing if the connection closes. */
  logOn(more: FixTags = {}, header: FixTags = {}): Promise<HeardFix | undefined> {
    void this.send('A', { ...logonTags(this.login), ...more }, header);
    return this.next();
  }

  /** The message after the last one that this gave; undefined if the connection closes first. */
  next(): Promise<HeardFix | undefined> {
    return this.at(this.taken++);
  }
}

export async function rawFix(login: FixLogin, number = 1): Promise<RawFix> {
  const connection = new RawFix(login, number);
  await connection.opened;
  return connection;
}
