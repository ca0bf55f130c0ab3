import type { Listing } from '@legwork/client';
import { Writer } from '@legwork/protocol';
import type { Peer } from '../net/peer.ts';
import type { Interest } from './interest.ts';

/** Subscribers who get the same bytes, so that a batch is put together once for them all. */
export class Audience {
  readonly interest: Interest;
  readonly members = new Set<Peer>();
  readonly outbox = new Writer(0);
  /** While its snapshot is being sent, it hears only of the instruments up to this id. */
  through = Infinity;
  /** It has had an update since the last End. */
  inCommand = false;

  constructor(interest: Interest) {
    this.interest = interest;
  }

  send({ buffer, byteOffset, length }: Uint8Array): void {
    // Each socket would otherwise wrap the bytes in a Buffer of its own.
    const bytes = Buffer.from(buffer, byteOffset, length);
    for (const member of this.members) member.write(bytes);
  }

  /** It takes each batch's updates whole, as the engine wrote them. */
  get takesAll(): boolean {
    return this.interest.everything && this.through === Infinity;
  }
}

const NOBODY: ReadonlySet<Audience> = new Set();

function index<Key>(map: Map<Key, Set<Audience>>, keys: Iterable<Key>, audience: Audience, isAdded: boolean): void {
  for (const key of keys) {
    const audiences = map.get(key) ?? new Set();
    if (isAdded) audiences.add(audience);
    else audiences.delete(audience);
    if (audiences.size > 0) map.set(key, audiences);
    else map.delete(key);
  }
}

/** Finds who wants an update, at a cost that does not grow with those who do not. */
export class Audiences {
  readonly all = new Set<Audience>();
  /** How many need updates picked out for them, and how many want implied markets. */
  selective = 0;
  implied = 0;
  private readonly shared = new Map<string, Audience>();
  private readonly byProduct = new Map<string, Set<Audience>>();
  private readonly byInstrument = new Map<number, Set<Audience>>();
  private readonly ofEverything = new Map<true, Set<Audience>>();

  /** An audience of one, for as long as its snapshot takes. */
  begin(peer: Peer, interest: Interest): Audience {
    const audience = new Audience(interest);
    audience.through = 0;
    audience.members.add(peer);
    this.set(audience, true);
    return audience;
  }

  join(peer: Peer, interest: Interest): Audience {
    const audience = this.shared.get(interest.key) ?? new Audience(interest);
    if (audience.members.size === 0) {
      this.shared.set(interest.key, audience);
      this.set(audience, true);
    }
    audience.members.add(peer);
    return audience;
  }

  leave(peer: Peer, audience: Audience): void {
    if (!audience.members.delete(peer) || audience.members.size > 0) return;
    if (this.shared.get(audience.interest.key) === audience) this.shared.delete(audience.interest.key);
    this.set(audience, false);
  }

  forEachOf({ definition: { id, product } }: Listing, visit: (audience: Audience) => void): void {
    for (const audience of this.ofEverything.get(true) ?? NOBODY) if (id <= audience.through) visit(audience);
    for (const audience of this.byProduct.get(product) ?? NOBODY) if (id <= audience.through) visit(audience);
    for (const audience of this.byInstrument.get(id) ?? NOBODY) if (id <= audience.through) visit(audience);
  }

  private set(audience: Audience, isAdded: boolean): void {
    const { everything, products, instruments, implied } = audience.interest;
    if (isAdded) this.all.add(audience);
    else this.all.delete(audience);
    if (!audience.takesAll) this.selective += isAdded ? 1 : -1;
    if (implied) this.implied += isAdded ? 1 : -1;
    index(this.ofEverything, everything ? [true] : [], audience, isAdded);
    index(this.byProduct, products, audience, isAdded);
    index(this.byInstrument, instruments, audience, isAdded);
  }
}
