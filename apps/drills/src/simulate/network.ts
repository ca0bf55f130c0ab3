// Connections that delay bytes, split them anywhere, and break with or without a word.
import type { Dial, Wire, WireEvents } from '@legwork/client';
import type { Core } from '@legwork/exchange';
import type { World } from './time.ts';

type Accept = Core['gateway']['accept'];

const USUAL_MS = 0.15;

class Connection implements Wire {
  isCut = false;
  private readonly world: World;
  private readonly client: WireEvents;
  private readonly up: (arrive: () => void) => void;
  private readonly down: (arrive: () => void) => void;
  private server: ReturnType<Accept> | undefined;
  private readonly unread: Uint8Array[] = [];
  private isPaused = false;
  private isClientClosed = false;

  constructor(world: World, client: WireEvents, listener: () => Accept | undefined) {
    this.world = world;
    this.client = client;
    this.up = world.channel(USUAL_MS);
    this.down = world.channel(USUAL_MS);
    this.up(() => {
      const accept = this.isCut ? undefined : listener();
      if (accept) this.open(accept);
      else this.cut();
    });
  }

  send(bytes: Uint8Array): void {
    this.carry(this.up, bytes, (piece) => {
      this.unread.push(piece);
      this.read();
    });
  }

  close(): void {
    this.isClientClosed = true;
    this.up(() => this.isCut || this.cut());
  }

  /** What is on its way is lost. A side that is not told is left to notice the silence. */
  cut({ tellsClient = true, tellsServer = true } = {}): void {
    this.isCut = true;
    if (tellsServer) this.up(() => this.closeServer());
    if (tellsClient) this.down(() => this.closeClient());
  }

  private open(accept: Accept): void {
    this.down(() => this.isCut || this.client.open());
    this.server = accept({
      address: 'simulated',
      buffered: 0,
      send: (bytes, written) => {
        this.carry(this.down, bytes, (piece) => this.isClientClosed || this.client.data(piece));
        if (written) this.down(written);
      },
      pause: () => {
        this.isPaused = true;
      },
      resume: () => {
        this.isPaused = false;
        this.up(() => this.read());
      },
      end: () => this.down(() => this.cut({ tellsClient: !this.isCut })),
    });
  }

  private carry(channel: Connection['up'], bytes: Uint8Array, arrive: (piece: Uint8Array) => unknown): void {
    const { world } = this;
    const split = world.dice.chance(0.1) ? world.dice.below(bytes.length) : 0;
    world.note('bytes', bytes);
    for (const part of [bytes.subarray(0, split), bytes.subarray(split)]) {
      const piece = new Uint8Array(part);
      if (piece.length > 0) channel(() => this.isCut || arrive(piece));
    }
  }

  private read(): void {
    while (!this.isPaused && !this.isCut && this.unread[0]) this.server?.receive(this.unread.shift() as Uint8Array);
  }

  private closeServer(): void {
    const { server } = this;
    this.server = undefined;
    server?.closed();
  }

  private closeClient(): void {
    if (this.isClientClosed) return;
    this.isClientClosed = true;
    this.client.close('the connection closed');
  }
}

export class SimulatedNetwork {
  /** By host name. */
  readonly listeners = new Map<string, Accept>();
  private readonly world: World;
  private connections: Connection[] = [];

  constructor(world: World) {
    this.world = world;
  }

  readonly dial: Dial = (url, events) => {
    const connection = new Connection(this.world, events, () => this.listeners.get(url.hostname));
    this.connections = [...this.whole, connection];
    return connection;
  };

  dropOne(): void {
    const { dice } = this.world;
    dice
      .pick<Connection | undefined>(this.whole)
      ?.cut({ tellsClient: dice.chance(0.8), tellsServer: dice.chance(0.8) });
  }

  /** The server is gone. */
  dropAll(tellsClient: boolean): void {
    this.listeners.clear();
    for (const connection of this.whole) connection.cut({ tellsClient, tellsServer: false });
  }

  private get whole(): Connection[] {
    return this.connections.filter(({ isCut }) => !isCut);
  }
}
