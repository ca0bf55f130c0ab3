import { connect, type Socket } from 'node:net';
import { FrameSplitter, HEARTBEAT_MS, type Reader } from '@legwork/protocol';

/** Lets a load wait for any state of its connections, and fail as soon as one of them does. */
export class Progress {
  private failure: Error | undefined;
  private readonly waiting: (() => void)[] = [];

  /** Rejects at the first failure, and never resolves. */
  get failed(): Promise<never> {
    return this.until(() => false) as Promise<never>;
  }

  async until(isDone: () => boolean): Promise<void> {
    while (!this.failure && !isDone()) await new Promise<void>((wake) => this.waiting.push(wake));
    if (this.failure) throw this.failure;
  }

  changed(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }

  fail(cause: string): void {
    this.failure ??= new Error(cause);
    this.changed();
  }
}

/** A client that reads at full speed and keeps nothing, so that it is never the one at fault for falling behind. */
export abstract class Line {
  readonly name: string;
  /** Why the venue ended a connection that was meant to stay. */
  cutOff: string | undefined;
  /** Breaks in the numbering of what it was sent. */
  gaps = 0;
  protected readonly progress: Progress;
  protected logoutReason: string | undefined;
  private readonly url: URL;
  private readonly heartbeat: Uint8Array;
  private socket: Socket | undefined;

  constructor(name: string, url: string, heartbeat: Uint8Array, progress: Progress) {
    this.name = name;
    this.url = new URL(url);
    this.heartbeat = heartbeat;
    this.progress = progress;
  }

  get isOpen(): boolean {
    return this.socket !== undefined;
  }

  /** Ends the connection without a word. */
  cut(): void {
    this.socket?.destroy();
    this.socket = undefined;
  }

  /** Resolves once it has all that the venue has sent it, or has been cut off. */
  abstract catchUp(): Promise<void>;

  protected open(): void {
    const socket = connect(Number(this.url.port), this.url.hostname).setNoDelay(true);
    const splitter = new FrameSplitter(1 << 28);
    const timer = setInterval(() => socket.write(this.heartbeat), HEARTBEAT_MS);
    this.socket = socket;
    this.logoutReason = undefined;
    socket.on('error', () => {});
    socket.on('data', (chunk: Buffer) => {
      splitter.push(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length));
      for (let reader = splitter.next(); reader && this.socket === socket; reader = splitter.next())
        this.onFrame(reader, splitter.frameEnd);
      this.progress.changed();
    });
    socket.on('close', () => {
      clearInterval(timer);
      if (this.socket !== socket) return;
      this.socket = undefined;
      this.onLost(this.logoutReason ?? 'no logout');
      this.progress.changed();
    });
  }

  protected write(bytes: Uint8Array): void {
    this.socket?.write(bytes);
  }

  protected onLost(reason: string): void {
    this.cutOff = reason;
  }

  /** The frame runs from the reader's position to `end`. */
  protected abstract onFrame(reader: Reader, end: number): void;
}

/** Reads a number that leads a message as the field with this tag. One that is left out is zero. */
export function leadingNumber(reader: Reader, tag: number): number {
  if (reader.bytes[reader.position] !== tag) return 0;
  reader.position++;
  return reader.uint();
}
